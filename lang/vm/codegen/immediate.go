package codegen

import (
	"math"

	"apsrepl/lang/vm/machine"
)

// A small integer can stand in an instruction itself, which saves loading it into a register.

// immediate gives value as such an operand, if it can be one. MinInt32 is left out, so that -k fits too.
func immediate(value machine.Operand) (machine.Reg, bool) {
	constant, known := value.Constant()
	n, small := constant.Small()
	fits := known && small && math.MinInt32 < n && n <= math.MaxInt32
	return machine.Reg(n), fits
}

func isImmediate(value machine.Operand) bool {
	_, fits := immediate(value)
	return fits
}

// binary emits destination = x op y.
func (g *generator) binary(op machine.Op, destination machine.Reg, x, y machine.Operand) {
	commutes := op == machine.Add || op == machine.Mul
	if commutes && isImmediate(x) {
		x, y = y, x
	}
	k, fits := immediate(y)
	switch {
	case fits && op == machine.Add:
		g.emit(machine.AddK, destination, g.register(x), k)
	case fits && op == machine.Sub:
		g.emit(machine.AddK, destination, g.register(x), -k)
	case fits && op == machine.Mul:
		g.emit(machine.MulK, destination, g.register(x), k)
	case fits && op == machine.Div && k > 0:
		g.emit(machine.DivK, destination, g.register(x), k)
	default:
		g.emit(op, destination, g.register(x), g.register(y))
	}
}
