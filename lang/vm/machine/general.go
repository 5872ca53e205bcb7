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

// The instructions that compute, and those that jump on a test.

// arithmetic gives b op y.
func (m *Machine) arithmetic(in *Instr, r registers, op Op, y Value) (*Instr, error) {
	x := r[in.B]
	result, err := Compute(op, x, y)
	if err != nil {
		return nil, err
	}
	if err := m.chargeForBig(result, x); err != nil {
		return nil, err
	}
	return r.give(in, result)
}

// apply gives the result of a native, on the registers from first on.
func (m *Machine) apply(in *Instr, r registers, native *Native, first int32) (*Instr, error) {
	args := r[first:][:native.Arity]
	result, err := native.Do(args)
	if err != nil {
		return nil, err
	}
	if len(args) > 0 {
		if err := m.chargeForBig(result, args[0]); err != nil {
			return nil, err
		}
	}
	return r.give(in, result)
}

// chargeForBig counts the memory of a big result, and the time that a big operand took.
func (m *Machine) chargeForBig(result, operand Value) error {
	if n := operand.bigInt(); n != nil {
		m.work += n.size()
	}
	if n := result.bigInt(); n != nil {
		m.work += n.size()
		return m.charge(n.size())
	}
	return nil
}

// same is the languages' equality. It has no answer for any, which only an integer of APS can be here.
func same(x, y Value) (bool, error) {
	switch {
	case x.is(KindAny):
		return false, Mismatch("an integer", x)
	case y.is(KindAny):
		return false, Mismatch("an integer", y)
	default:
		return Equal(x, y), nil
	}
}

func compare(in *Instr, r registers) (*Instr, error) {
	isSame, err := same(r[in.B], r[in.C])
	if err != nil {
		return nil, err
	}
	return r.give(in, Bool(isSame))
}

func negate(in *Instr, r registers) (*Instr, error) {
	x := r[in.B]
	if !x.isBool() {
		return nil, Mismatch("a boolean", x)
	}
	return r.give(in, Bool(!x.True()))
}

// connect does And and Or.
func connect(in *Instr, r registers) (*Instr, error) {
	x, y := r[in.B], r[in.C]
	switch {
	case !x.isBool():
		return nil, Mismatch("a boolean", x)
	case !y.isBool():
		return nil, Mismatch("a boolean", y)
	case in.Op == And:
		return r.give(in, Bool(x.True() && y.True()))
	default:
		return r.give(in, Bool(x.True() || y.True()))
	}
}

func jumpOnBoolean(in *Instr, x Value) (*Instr, error) {
	if !x.isBool() {
		return nil, Mismatch("a boolean", x)
	}
	wanted := in.Op == JumpIf
	return in.jumpIf(x.True() == wanted), nil
}

func jumpOnLess(in *Instr, x, y Value) (*Instr, error) {
	less, err := Compute(Less, x, y)
	if err != nil {
		return nil, err
	}
	wanted := in.Op == JumpIfLess || in.Op == JumpIfLessK
	return in.jumpIf(less.True() == wanted), nil
}

func jumpOnSame(in *Instr, x, y Value) (*Instr, error) {
	isSame, err := same(x, y)
	if err != nil {
		return nil, err
	}
	wanted := in.Op == JumpIfSame || in.Op == JumpIfSameK
	return in.jumpIf(isSame == wanted), nil
}
