package machine

// The Builder's choice of instructions for operands that may be constants.

// Operand offers a register to evaluate, and keeps it, as a pending value, only
// if that is where the value ends up.
func (b *Builder) Operand(evaluate func(dst Reg) Operand) Operand {
	level := b.Level()
	r := b.Temp()
	value := evaluate(r)
	if value == In(r) {
		b.Hold(r)
	} else {
		b.Release(level)
	}
	return value
}

// Put emits dst = o.
func (b *Builder) Put(dst Reg, o Operand) {
	if o.reg > 0 {
		b.Move(dst, o.reg-1)
	} else {
		b.Set(dst, o.constant)
	}
}

// Reg gives a register that holds o, taking one for a constant.
func (b *Builder) Reg(o Operand) Reg {
	if o.reg > 0 {
		return o.reg - 1
	}
	r := b.Temp()
	b.Set(r, o.constant)
	return r
}

// Of is o's value among a frame's registers.
func (o Operand) Of(registers []Value) Value {
	v, _ := o.get(registers)
	return v
}

func (o Operand) immediate() (Reg, bool) {
	k, small := Immediate(o.constant)
	return k, small && o.reg == 0
}

// Binary emits dst = x op y, for Add, Sub, Mul, Div, Less, Same, And and Or.
func (b *Builder) Binary(op Op, dst Reg, x, y Operand) {
	if _, ok := x.immediate(); ok && (op == Add || op == Mul) {
		x, y = y, x
	}
	switch k, ok := y.immediate(); {
	case ok && op == Add:
		b.Emit(AddK, dst, b.Reg(x), k)
	case ok && op == Sub:
		b.Emit(AddK, dst, b.Reg(x), -k)
	case ok && op == Mul:
		b.Emit(MulK, dst, b.Reg(x), k)
	case ok && op == Div && k > 0:
		b.Emit(DivK, dst, b.Reg(x), k)
	default:
		b.Emit(op, dst, b.Reg(x), b.Reg(y))
	}
}

// JumpWhen jumps if x op y is want, for Less and Same.
func (b *Builder) JumpWhen(op Op, x, y Operand, want bool, to *Label) {
	if k, ok := x.immediate(); ok && op == Same {
		x, y = y, x
	} else if ok {
		x, y, want = y, Is(Int(int64(k)+1)), !want // k < y is not (y < k+1)
	}
	jump := JumpIfLess
	if op == Same {
		jump = JumpIfSame
	}
	if !want {
		jump++ // each comparison is followed by its negation
	}
	if k, ok := y.immediate(); ok {
		b.Jump(jump+JumpIfLessK-JumpIfLess, b.Reg(x), k, to)
	} else {
		b.Jump(jump, b.Reg(x), b.Reg(y), to)
	}
}

// JumpOn jumps if the boolean x is want.
func (b *Builder) JumpOn(x Operand, want bool, to *Label) {
	op := JumpUnless
	if want {
		op = JumpIf
	}
	b.Jump(op, b.Reg(x), 0, to)
}

// Test falls through if x op y holds, and concludes j by rule yes. Calling
// otherwise starts the other path, on which j is concluded by rule no.
func (b *Builder) Test(j *Judgement, level Level, op Op, x, y Operand, yes, no string) (otherwise func()) {
	var failed Label
	b.JumpWhen(op, x, y, false, &failed)
	b.Release(level)
	if j == nil {
		return func() { b.Place(&failed) }
	}
	b.By(j, yes, Is(Bool(true)))
	mark := b.marks[len(b.marks)-1]
	return func() {
		b.Place(&failed)
		mark.Rule, mark.Value = no, Is(Bool(false))
		b.mark(mark)
	}
}
