package machine

// An Operand says where a value is. The zero Operand is no value at all.
type Operand struct {
	where    operandPlace
	register Reg
	constant Value
}

type operandPlace uint8

const (
	absent operandPlace = iota
	inRegister
	known
)

// InRegister is the value that a register holds.
func InRegister(r Reg) Operand { return Operand{where: inRegister, register: r} }

// Known is a value that is known before the run.
func Known(v Value) Operand { return Operand{where: known, constant: v} }

// Register is the register of o, if it is in one.
func (o Operand) Register() (Reg, bool) { return o.register, o.where == inRegister }

// Constant is the value of o, if it is known before the run.
func (o Operand) Constant() (Value, bool) { return o.constant, o.where == known }

// Of is o's value among a frame's registers.
func (o Operand) Of(registers []Value) Value {
	value, _ := o.get(registers)
	return value
}

// get is Of, and says whether there is a value.
func (o Operand) get(registers []Value) (Value, bool) {
	if o.where == inRegister {
		return registers[o.register], true
	}
	return o.constant, o.where == known
}
