package codegen

import (
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// A test that is a comparison becomes one instruction, which compares and jumps.

// asComparison gives e if it is a Less or a Same.
func asComparison(e core.Expr) (*core.Operation, bool) {
	operation, ok := e.(*core.Operation)
	return operation, ok && (operation.Operator == core.Less || operation.Operator == core.Same)
}

// A jumpCondition is when such an instruction jumps.
type jumpCondition struct {
	operator core.Operator
	outcome  outcome
}

// comparingJumps has the instruction for a second operand in a register, and for an immediate one.
var comparingJumps = map[jumpCondition]struct{ onRegister, onImmediate machine.Op }{
	{core.Less, givesTrue}:  {machine.JumpIfLess, machine.JumpIfLessK},
	{core.Less, givesFalse}: {machine.JumpIfNotLess, machine.JumpIfNotLessK},
	{core.Same, givesTrue}:  {machine.JumpIfSame, machine.JumpIfSameK},
	{core.Same, givesFalse}: {machine.JumpIfNotSame, machine.JumpIfNotSameK},
}

// compareAndJump jumps if the comparison e has that outcome. It says where the operands are.
func (g *generator) compareAndJump(e *core.Operation, jumping outcome, target *label) []machine.Operand {
	operands := g.operands(e.Operands)
	x, y := operands[0], operands[1]

	// Only the second operand can be immediate.
	if k, fits := immediate(x); fits {
		x, y = y, x
		if e.Operator == core.Less { // k < y ⇔ ¬(y < k+1)
			y = machine.Known(machine.Int(int64(k) + 1))
			jumping = !jumping
		}
	}

	g.at(e.Span, e.Needs)
	jumps := comparingJumps[jumpCondition{operator: e.Operator, outcome: jumping}]
	if k, fits := immediate(y); fits {
		g.emitJump(jumps.onImmediate, g.register(x), k, target)
	} else {
		g.emitJump(jumps.onRegister, g.register(x), g.register(y), target)
	}
	return operands
}

// tracedComparison is compareAndJump with the steps of e. No register has the boolean, so e
// is concluded on each side of the jump. It gives the mark for the far side, or nil if e is silent.
func (g *generator) tracedComparison(e *core.Operation, jumping outcome, target *label) *machine.Mark {
	j := g.begin(e)
	before := g.level()
	operands := g.compareAndJump(e, jumping, target)
	g.release(before)
	if j == nil {
		return nil
	}
	near := conclusionOf(e, operands, machine.Known(machine.Bool(!bool(jumping))))
	far := conclusionOf(e, operands, machine.Known(machine.Bool(bool(jumping))))
	g.conclude(j, near)
	mark := g.conclusionMark(j, far)
	return &mark
}
