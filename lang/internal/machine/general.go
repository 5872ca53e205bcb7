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
	switch proto := m.proto(); in.op {
	case Bind:
		result, err = m.bind(r[in.b], proto.slots[in.c], r)
	case Close:
		result, err = m.close(proto.children[in.b], r[in.c], r)
	case Add, Sub, Mul, Div, Less:
		result, err = m.compute(in.op, r[in.b], r[in.c])
	case AddK:
		result, err = m.compute(Add, r[in.b], Int(int64(in.c)))
	case MulK:
		result, err = m.compute(Mul, r[in.b], Int(int64(in.c)))
	case DivK:
		result, err = m.compute(Div, r[in.b], Int(int64(in.c)))
	case Same:
		result = Bool(Equal(r[in.b], r[in.c]))
	case Not:
		err = Mismatch("a boolean", r[in.b])
	case And, Or:
		if err = Mismatch("a boolean", r[in.b]); r[in.b].isBool() {
			err = Mismatch("a boolean", r[in.c])
		}
	case Apply:
		result, err = m.apply(&proto.natives[in.c], r[in.b:])

	case JumpIf, JumpUnless:
		err = Mismatch("a boolean", r[in.a])
	case JumpIfLess, JumpIfNotLess:
		result, err = Compute(Less, r[in.a], r[in.b])
		return in.branch(result.True() == (in.op == JumpIfLess)), err
	case JumpIfLessK, JumpIfNotLessK:
		result, err = Compute(Less, r[in.a], Int(int64(in.b)))
		return in.branch(result.True() == (in.op == JumpIfLessK)), err
	case JumpIfSame, JumpIfNotSame:
		return in.branch(Equal(r[in.a], r[in.b]) == (in.op == JumpIfSame)), nil
	case Call:
		return m.call(in, r)
	case Halt:
		m.status = Finished
		m.step++
		return in, nil

	case NewCell:
		result, err = m.newCell(proto.slots[in.c], r[in.b])
	case Load:
		result, err = m.load(r[in.b])
	case Read:
		result, err = m.readAny(proto.slots[in.c].Holds)
	case Assign:
		return in.skip(1), m.assign(r[in.a], r[in.b])
	case Alloc:
		result, err = m.alloc(r[in.b], Kind(in.c), &r[in.a])
	case Length:
		err = Mismatch("a vector", r[in.b])
	case Element:
		result, err = element(r[in.b], r[in.c])
	case Nth:
		if result, err = element(r[in.b], r[in.c]); err == nil {
			result, err = m.load(result)
		}
	case SetNth:
		if result, err = element(r[in.a], r[in.b]); err == nil {
			return in.skip(1), m.assign(result, r[in.c])
		}

	case New:
		result, err = m.newObject(proto.constants[in.b].Class())
	case Field:
		result, err = field(r[in.b], proto.members[in.c])
	case GetField:
		result, err = field(r[in.b], proto.members[in.c])
		result = result.Content()
	case SetField:
		if result, err = field(r[in.a], proto.members[in.c]); err == nil {
			return in.skip(1), m.assign(result, r[in.b])
		}
	case Method:
		result, err = method(r[in.b], proto.members[in.c])
	case Print:
		return in.skip(1), m.print(r[in.a])

	default:
		return m.parallel(in)
	}
	if err == nil {
		r[in.a] = result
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
	return (*Env)(link.ptr)
}

func (m *Machine) bind(link Value, slot *Slot, r []Value) (Value, error) {
	return pointer(kindEnv, &Env{Parent: envOf(link), Slot: slot, Value: r[slot.reg]}), m.charge(envSize)
}

func (m *Machine) close(proto *Proto, link Value, r []Value) (Value, error) {
	closure, captured := withValues[Closure](len(proto.captures))
	closure.Proto, closure.Captured = proto, captured
	if proto.marks != nil {
		closure.Env = envOf(link)
	}
	for i, from := range proto.captures {
		if from.outer {
			captured[i] = r[0].Closure().Captured[from.index]
		} else {
			captured[i] = r[from.index]
		}
	}
	return closure.Value(), m.charge(closure.size())
}

// call applies a primitive, or makes room on the stack and enters the function.
func (m *Machine) call(in *Instr, r []Value) (*Instr, error) {
	closure := r[in.b].Closure()
	if closure == nil {
		return nil, Mismatch("a function or a procedure", r[in.b])
	}
	callee := closure.Proto
	if callee.Arity != int(in.c) {
		hidden := callee.Arity - len(callee.Params) // a method's receiver
		if callee.Primitive != nil {
			hidden = 0
		}
		return nil, fmt.Errorf("%s takes %s, but is given %d",
			closure.Name(), source.Count(callee.Arity-hidden, "argument"), int(in.c)-hidden)
	}
	if callee.Primitive != nil {
		result, err := m.apply(callee.Primitive, r[in.b+1:])
		if err == nil {
			r[in.a] = result
		}
		return in.skip(1), err
	}
	if len(m.calls) >= MaxDepth {
		return nil, limitError{"the depth of calls has passed its limit of 2,000,000",
			"does the recursion come closer to its base case at each call?"}
	}
	base := m.base + int(in.b)
	if err := m.makeRoom(base+callee.registers, len(m.calls)+1); err != nil {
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
