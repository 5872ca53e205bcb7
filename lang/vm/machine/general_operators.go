package machine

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
