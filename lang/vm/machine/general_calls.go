package machine

import (
	"fmt"

	"github.com/dustin/go-humanize/english"
)

// The instructions that make closures, and that enter and leave them.

// MaxDepth is the limit on calls in progress.
const MaxDepth = 2_000_000

var errTooDeep = limitError{
	message: "the depth of calls has passed its limit of 2,000,000",
	hint:    "does the recursion come closer to its base case at each call?",
}

// envOf is the ρ that an ExtendRho left in a register, or that of a closure.
func envOf(link Value) *Env {
	if closure := link.Closure(); closure != nil {
		return closure.Env
	}
	return as[Env](link, kindEnv)
}

func (m *Machine) bind(in *Instr, r registers) (*Instr, error) {
	slot := m.code().Slots[in.C]
	env := &Env{Parent: envOf(r[in.B]), Slot: slot, Value: r[slot.Register]}
	if err := m.charge(envSize); err != nil {
		return nil, err
	}
	return r.give(in, pointer(kindEnv, env))
}

func (m *Machine) makeClosure(in *Instr, r registers) (*Instr, error) {
	child := m.code().Children[in.B]
	closure, captured := withValues[Closure](len(child.code.Captures))
	closure.Proto = child
	closure.Captured = captured
	if child.traced() {
		closure.Env = envOf(r[in.C])
	}
	for i, from := range child.code.Captures {
		if from.Outer {
			captured[i] = r[0].Closure().Captured[from.Index]
		} else {
			captured[i] = r[from.Index]
		}
	}
	if err := m.charge(closure.size()); err != nil {
		return nil, err
	}
	return r.give(in, closure.Value())
}

func (m *Machine) call(in *Instr, r registers) (*Instr, error) {
	closure := r[in.B].Closure()
	if closure == nil {
		return nil, Mismatch("a function or a procedure", r[in.B])
	}
	callee := closure.Proto
	if callee.Arity != int(in.C) {
		return nil, wrongArgumentCount(closure, int(in.C))
	}
	if callee.Primitive != nil {
		return m.apply(in, r, callee.Primitive, in.B+1)
	}
	return m.enter(in, callee)
}

func wrongArgumentCount(closure *Closure, given int) error {
	callee := closure.Proto
	unwritten := 0 // a method's receiver is no argument to whoever wrote the call
	if callee.Primitive == nil {
		unwritten = callee.Arity - len(callee.Params)
	}
	wanted := english.Plural(callee.Arity-unwritten, "argument", "")
	return fmt.Errorf("%s takes %s, but is given %d", closure.Name(), wanted, given-unwritten)
}

// enter starts a frame at the call's register b, where the closure and its arguments already are.
func (m *Machine) enter(call *Instr, callee *Proto) (*Instr, error) {
	if callee.Entry { // the verifier cannot see where a closure among the constants or the methods comes from
		panic("machine: an entry is called")
	}
	if len(m.calls) >= MaxDepth {
		return nil, errTooDeep
	}
	base := m.base + int(call.B)
	if err := m.growStack(base + callee.code.Registers); err != nil {
		return nil, err
	}
	m.growCalls(len(m.calls) + 1)
	m.calls = append(m.calls, call)
	m.base = base
	return callee.entry, nil
}

// growStack makes room for so many registers in all.
func (m *Machine) growStack(needed int) error {
	const smallest = 64
	if needed <= len(m.stack) {
		return nil
	}
	size := max(needed, 2*len(m.stack), smallest)
	if err := m.charge(sizeOfValues(size - len(m.stack))); err != nil {
		return err
	}
	grown := make([]Value, size)
	copy(grown, m.stack)
	m.stack = grown
	return nil
}

// growCalls makes room for depth calls. There is never room past MaxDepth, so quick need not test that limit.
func (m *Machine) growCalls(depth int) {
	const spare = 16
	if depth <= cap(m.calls) {
		return
	}
	grown := make([]*Instr, 0, min(2*depth+spare, MaxDepth))
	m.calls = append(grown, m.calls...)
}

// leave ends the running function, and with that its caller's Call.
func (m *Machine) leave(result Value) (*Instr, error) {
	depth := len(m.calls) - 1
	call := m.calls[depth]
	m.calls = m.calls[:depth]
	m.base -= int(call.B)
	return registers(m.stack[m.base:]).give(call, result)
}

// halt ends the run. That is one more step.
func (m *Machine) halt(in *Instr) (*Instr, error) {
	m.status = Finished
	m.step++
	return in, nil
}
