package machine

import (
	"fmt"

	"apsrepl/lang/internal/source"
)

// MaxDepth is the limit on calls in progress.
const MaxDepth = 2_000_000

// general does the instruction at pc in full, for the cases that quick leaves:
// big integers, allocation, first writes and every error. It says whether quick may go on.
func (m *Machine) general() bool {
	in := m.pc
	m.work += 16
	next, err := m.execute(in, m.stack[m.base:])
	if err != nil {
		m.fail(err)
		return false
	}
	m.pc = next
	return m.status == Paused && m.work < pollEvery
}

// execute gives the instruction that comes next.
func (m *Machine) execute(in *Instr, r []Value) (next *Instr, err error) {
	var result Value
	switch proto := m.proto(); in.Op {
	case Bind:
		result, err = m.bind(r[in.B], proto.code.Slots[in.C], r)
	case Close:
		result, err = m.close(proto.code.Children[in.B], r[in.C], r)
	case Add, Sub, Mul, Div, Less:
		result, err = m.compute(in.Op, r[in.B], r[in.C])
	case AddK:
		result, err = m.compute(Add, r[in.B], Int(int64(in.C)))
	case MulK:
		result, err = m.compute(Mul, r[in.B], Int(int64(in.C)))
	case DivK:
		result, err = m.compute(Div, r[in.B], Int(int64(in.C)))
	case Same:
		result = Bool(Equal(r[in.B], r[in.C]))
	case Not:
		err = Mismatch("a boolean", r[in.B])
	case And, Or:
		if err = Mismatch("a boolean", r[in.B]); r[in.B].isBool() {
			err = Mismatch("a boolean", r[in.C])
		}
	case Apply:
		result, err = m.apply(&proto.code.Natives[in.C], r[in.B:])

	case JumpIf, JumpUnless:
		err = Mismatch("a boolean", r[in.A])
	case JumpIfLess, JumpIfNotLess:
		result, err = Compute(Less, r[in.A], r[in.B])
		return in.branch(result.True() == (in.Op == JumpIfLess)), err
	case JumpIfLessK, JumpIfNotLessK:
		result, err = Compute(Less, r[in.A], Int(int64(in.B)))
		return in.branch(result.True() == (in.Op == JumpIfLessK)), err
	case JumpIfSame, JumpIfNotSame:
		return in.branch(Equal(r[in.A], r[in.B]) == (in.Op == JumpIfSame)), nil
	case Call:
		return m.call(in, r)
	case Halt:
		m.status = Finished
		m.step++
		return in, nil

	case NewCell:
		result, err = m.newCell(proto.code.Slots[in.C], r[in.B])
	case Load:
		result, err = m.load(r[in.B])
	case Read:
		result, err = m.readAny(proto.code.Slots[in.C].Holds)
	case Assign:
		return in.skip(1), m.assign(r[in.A], r[in.B])
	case Alloc:
		result, err = m.alloc(r[in.B], Kind(in.C), &r[in.A])
	case Length:
		err = Mismatch("a vector", r[in.B])
	case Element:
		result, err = element(r[in.B], r[in.C])
	case Nth:
		if result, err = element(r[in.B], r[in.C]); err == nil {
			result, err = m.load(result)
		}
	case SetNth:
		if result, err = element(r[in.A], r[in.B]); err == nil {
			return in.skip(1), m.assign(result, r[in.C])
		}

	case New:
		result, err = m.newObject(proto.code.Constants[in.B].Class())
	case Field:
		result, err = field(r[in.B], proto.code.Members[in.C])
	case GetField:
		result, err = field(r[in.B], proto.code.Members[in.C])
		result = result.Content()
	case SetField:
		if result, err = field(r[in.A], proto.code.Members[in.C]); err == nil {
			return in.skip(1), m.assign(result, r[in.B])
		}
	case Method:
		result, err = method(r[in.B], proto.code.Members[in.C])
	case Print:
		return in.skip(1), m.print(r[in.A])

	default:
		return m.parallel(in)
	}
	if err == nil {
		r[in.A] = result
	}
	return in.skip(1), err
}

func (m *Machine) compute(op Op, x, y Value) (Value, error) {
	result, err := Compute(op, x, y)
	if err != nil {
		return result, err
	}
	return result, m.chargeFor(result, x)
}

func (m *Machine) apply(native *Native, args []Value) (Value, error) {
	args = args[:native.Arity]
	result, err := native.Do(args)
	if err != nil || len(args) == 0 {
		return result, err
	}
	return result, m.chargeFor(result, args[0])
}

// chargeFor counts the memory of a big result, and the time that a big operand took.
func (m *Machine) chargeFor(result, operand Value) error {
	if n := as[bigInt](operand, KindInt); n != nil {
		m.work += n.size()
	}
	if n := as[bigInt](result, KindInt); n != nil {
		m.work += n.size()
		return m.charge(n.size())
	}
	return nil
}

// envOf is the ρ that a Bind left in a register, or that of a closure.
func envOf(link Value) *Env {
	if closure := link.Closure(); closure != nil {
		return closure.Env
	}
	return as[Env](link, kindEnv)
}

func (m *Machine) bind(link Value, slot *Slot, r []Value) (Value, error) {
	return pointer(kindEnv, &Env{Parent: envOf(link), Slot: slot, Value: r[slot.Register]}), m.charge(envSize)
}

func (m *Machine) close(proto *Proto, link Value, r []Value) (Value, error) {
	closure, captured := withValues[Closure](len(proto.code.Captures))
	closure.Proto, closure.Captured = proto, captured
	if proto.traced() {
		closure.Env = envOf(link)
	}
	for i, from := range proto.code.Captures {
		if from.Outer {
			captured[i] = r[0].Closure().Captured[from.Index]
		} else {
			captured[i] = r[from.Index]
		}
	}
	return closure.Value(), m.charge(closure.size())
}

// call applies a primitive, or makes room on the stack and enters the function.
func (m *Machine) call(in *Instr, r []Value) (*Instr, error) {
	closure := r[in.B].Closure()
	if closure == nil {
		return nil, Mismatch("a function or a procedure", r[in.B])
	}
	callee := closure.Proto
	if callee.Arity != int(in.C) {
		hidden := callee.Arity - len(callee.Params) // a method's receiver
		if callee.Primitive != nil {
			hidden = 0
		}
		return nil, fmt.Errorf("%s takes %s, but is given %d",
			closure.Name(), source.Count(callee.Arity-hidden, "argument"), int(in.C)-hidden)
	}
	if callee.Primitive != nil {
		result, err := m.apply(callee.Primitive, r[in.B+1:])
		if err == nil {
			r[in.A] = result
		}
		return in.skip(1), err
	}
	if len(m.calls) >= MaxDepth {
		return nil, limitError{"the depth of calls has passed its limit of 2,000,000",
			"does the recursion come closer to its base case at each call?"}
	}
	base := m.base + int(in.B)
	if err := m.makeRoom(base+callee.code.Registers, len(m.calls)+1); err != nil {
		return nil, err
	}
	m.calls, m.base = append(m.calls, in), base
	return callee.entry, nil
}

func (m *Machine) makeRoom(registers, depth int) error {
	if registers > len(m.stack) {
		size := max(registers, 2*len(m.stack), 64)
		if err := m.charge(int64(size-len(m.stack)) * valueSize); err != nil {
			return err
		}
		m.stack = append(make([]Value, 0, size), m.stack...)[:size]
	}
	if depth > cap(m.calls) {
		m.calls = append(make([]*Instr, 0, min(2*depth+16, MaxDepth)), m.calls...)
	}
	return nil
}

var errTooLongLine = limitError{"this value would print as more than 64 MiB, the limit for a line", ""}

func (m *Machine) print(v Value) error {
	if m.replaying || m.printed >= m.config.Keep && m.config.Print == nil {
		m.printed++
		return nil
	}
	line, whole := Printed(v, 64<<20)
	if !whole {
		return errTooLongLine
	}
	m.work += int64(len(line))
	if m.printed < m.config.Keep {
		size := int64(len(line)) + 24
		if err := m.charge(size); err != nil {
			return err
		}
		m.output, m.outBytes = append(m.output[:m.printed], line), m.outBytes+size
	}
	m.printed++
	if m.config.Print != nil {
		m.config.Print(line)
	}
	return nil
}
