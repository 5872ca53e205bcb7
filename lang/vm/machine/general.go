package machine

import "fmt"

// generalWork is about how many steps quick takes in the time of one general instruction.
const generalWork = 16

// general does the instruction at pc in full, for the cases that quick leaves:
// big integers, allocation, first writes and every error. It says whether quick may go on.
func (m *Machine) general() bool {
	m.work += generalWork
	next, err := m.execute(m.pc, m.stack[m.base:])
	if err != nil {
		m.fail(err)
		return false
	}
	m.pc = next
	return m.status == Paused && m.work < pollEvery
}

// registers is the stack, from the running function's register 0 on.
type registers []Value

// give ends an instruction that has a result: that goes in a, and the next instruction follows.
func (r registers) give(in *Instr, result Value) (*Instr, error) {
	r[in.A] = result
	return in.next(), nil
}

// execute is the definition of every instruction. It gives the one that comes next.
// After an error that means nothing, and register a is as it was.
func (m *Machine) execute(in *Instr, r registers) (next *Instr, err error) {
	switch in.Op {
	case Nop:
		return in.next(), nil
	case Move:
		return r.give(in, r[in.B])
	case SmallInt:
		return r.give(in, immediate(in.B))
	case Constant:
		return r.give(in, m.code().Constants[in.B])
	case Captured:
		return r.give(in, r[0].Closure().Captured[in.B])
	case ExtendRho:
		return m.bind(in, r)
	case Close:
		return m.makeClosure(in, r)

	case Add, Sub, Mul, Div, Less:
		return m.arithmetic(in, r, in.Op, r[in.C])
	case AddK:
		return m.arithmetic(in, r, Add, immediate(in.C))
	case MulK:
		return m.arithmetic(in, r, Mul, immediate(in.C))
	case DivK:
		return m.arithmetic(in, r, Div, immediate(in.C))
	case Same:
		return compare(in, r)
	case Not:
		return negate(in, r)
	case And, Or:
		return connect(in, r)
	case CallNative:
		return m.apply(in, r, &m.code().Natives[in.C], in.B)

	case Jump:
		return in.target(), nil
	case JumpIf, JumpUnless:
		return jumpOnBoolean(in, r[in.A])
	case JumpIfLess, JumpIfNotLess:
		return jumpOnLess(in, r[in.A], r[in.B])
	case JumpIfLessK, JumpIfNotLessK:
		return jumpOnLess(in, r[in.A], immediate(in.B))
	case JumpIfSame, JumpIfNotSame:
		return jumpOnSame(in, r[in.A], r[in.B])
	case JumpIfSameK, JumpIfNotSameK:
		return jumpOnSame(in, r[in.A], immediate(in.B))
	case Call:
		return m.call(in, r)
	case Return:
		return m.leave(r[in.A])
	case Halt:
		return m.halt(in)

	case NewCell:
		return m.newCell(in, r)
	case Reserve:
		return m.reserve(in)
	case Load:
		return m.load(in, r, r[in.B])
	case Read:
		return m.read(in, r)
	case Assign:
		return m.assign(in, r[in.A], r[in.B])
	case Alloc:
		return m.alloc(in, r)
	case Length:
		return length(in, r)
	case Nth:
		return m.nth(in, r)
	case SetNth:
		return m.setNth(in, r)
	case Element:
		return element(in, r)

	case New:
		return m.newObject(in, r)
	case GetField:
		return m.getField(in, r)
	case SetField:
		return m.setField(in, r)
	case Field:
		return m.field(in, r)
	case Method:
		return m.method(in, r)
	case Print:
		return in.next(), m.print(r[in.A])

	case Branches:
		return m.makeBranches(in)
	case Spawn:
		return m.spawn(in)
	case Yield:
		return m.yield(in)
	case Join:
		return m.join(in)

	default:
		panic(fmt.Sprintf("machine: unknown operation %d", in.Op))
	}
}

// immediate is an operand that is itself an integer, and not a register.
func immediate(operand int32) Value { return Int(int64(operand)) }
