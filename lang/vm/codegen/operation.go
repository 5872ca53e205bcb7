package codegen

import (
	"fmt"
	"math"

	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// The expressions that evaluate their operands, then compute or touch σ.

// instructions has the instruction of each operator that is just one.
var instructions = map[core.Operator]machine.Op{
	core.Add:      machine.Add,
	core.Subtract: machine.Sub,
	core.Multiply: machine.Mul,
	core.Divide:   machine.Div,
	core.Less:     machine.Less,
	core.Same:     machine.Same,
	core.Not:      machine.Not,
	core.And:      machine.And,
	core.Or:       machine.Or,
	core.Length:   machine.Length,
	core.Nth:      machine.Nth,
	core.Element:  machine.Element,
}

func (g *generator) operation(e *core.Operation, destination machine.Reg) machine.Conclusion {
	operands := g.operands(e.Operands)
	g.at(e.Span, e.Needs)
	switch e.Operator {
	case core.Not, core.Length:
		g.emit(instructions[e.Operator], destination, g.register(operands[0]), 0)
	case core.Add, core.Subtract, core.Multiply, core.Divide, core.Less, core.Same,
		core.And, core.Or, core.Nth, core.Element:
		g.binary(instructions[e.Operator], destination, operands[0], operands[1])
	case core.Integer:
		g.moveInteger(destination, operands[0])
	case core.SetNth:
		g.emit(machine.SetNth, g.register(operands[0]), g.register(operands[1]), g.register(operands[2]))
		g.move(destination, operands[0])
	case core.Native:
		g.native(e, operands, destination)
	default:
		panic(fmt.Sprintf("codegen: unknown operator %d", e.Operator))
	}
	return conclusionOf(e, operands, machine.InRegister(destination))
}

// moveInteger is move, but fails unless value is an integer. Adding 0 does just that.
func (g *generator) moveInteger(destination machine.Reg, value machine.Operand) {
	g.binary(machine.Add, destination, value, machine.Known(machine.Int(0)))
}

// conclusionOf says how e is concluded, given where its operands and its result are.
func conclusionOf(e *core.Operation, operands []machine.Operand, result machine.Operand) machine.Conclusion {
	how := giving(result, e.By)
	how.Choose = chooser(e.Choose, operands, result)
	if detail := e.Detail; detail != nil {
		values := valuesOf(operands, result)
		how.Detail = func(registers []machine.Value) string { return detail(values(registers)) }
	}
	return how
}

// native copies the operands side by side, which is how Go is given them.
func (g *generator) native(e *core.Operation, operands []machine.Operand, destination machine.Reg) {
	first := g.free
	for _, operand := range operands {
		g.move(g.takeRegister(), operand)
	}
	native := machine.Native{Arity: len(operands), Do: e.Do}
	g.emit(machine.CallNative, destination, first, addToTable(&g.code.Natives, native))
}

func (g *generator) alloc(e *core.Alloc, destination machine.Reg) machine.Conclusion {
	size := g.operand(e.Size)
	g.at(e.Span, e.Needs)
	g.emit(machine.Alloc, destination, g.register(size), number(int(e.Holds)))
	return giving(machine.InRegister(destination), e.By)
}

func (g *generator) newObject(e *core.New, destination machine.Reg) machine.Conclusion {
	g.operand(e.Class)
	g.at(e.Span, noRule)
	g.emit(machine.New, destination, addToTable(&g.code.Constants, e.Class.Value), 0)
	return giving(machine.InRegister(destination), e.By)
}

func (g *generator) readField(e *core.ReadField, destination machine.Reg) machine.Conclusion {
	object := g.operand(e.Object)
	g.at(e.Span, e.Needs)
	g.emit(machine.GetField, destination, g.register(object), g.member(e.Field))
	return giving(machine.InRegister(destination), e.By)
}

func (g *generator) fieldAddress(e *core.FieldAddress, destination machine.Reg) machine.Conclusion {
	object := g.operand(e.Object)
	g.at(e.Span, noRule)
	g.emit(machine.Field, destination, g.register(object), g.member(e.Field))
	return machine.Conclusion{Value: machine.InRegister(destination)}
}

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

// A test that is a comparison becomes one instruction, which compares and jumps.

// asComparison gives e if it is a Less or a Same.
func asComparison(e core.Expr) (*core.Operation, bool) {
	operation, ok := e.(*core.Operation)
	return operation, ok && (operation.Operator == core.Less || operation.Operator == core.Same)
}

// A jumpCondition is when such an instruction jumps.
type jumpCondition struct {
	operator   core.Operator
	truthValue truthValue
}

// comparingJumps has the instruction for a second operand in a register, and for an immediate one.
var comparingJumps = map[jumpCondition]struct{ onRegister, onImmediate machine.Op }{
	{core.Less, givesTrue}:  {machine.JumpIfLess, machine.JumpIfLessK},
	{core.Less, givesFalse}: {machine.JumpIfNotLess, machine.JumpIfNotLessK},
	{core.Same, givesTrue}:  {machine.JumpIfSame, machine.JumpIfSameK},
	{core.Same, givesFalse}: {machine.JumpIfNotSame, machine.JumpIfNotSameK},
}

// compareAndJump jumps if the comparison e has that value. It says where the operands are.
func (g *generator) compareAndJump(e *core.Operation, jumping truthValue, target *label) []machine.Operand {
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
	jumps := comparingJumps[jumpCondition{operator: e.Operator, truthValue: jumping}]
	if k, fits := immediate(y); fits {
		g.emitJump(jumps.onImmediate, g.register(x), k, target)
	} else {
		g.emitJump(jumps.onRegister, g.register(x), g.register(y), target)
	}
	return operands
}

// tracedComparison jumps if e is false, and has its steps. No register has the boolean, so e
// is concluded on each side of the jump. It gives the mark for the far side, or nil if e is silent.
func (g *generator) tracedComparison(e *core.Operation, target *label) *machine.Mark {
	j := g.begin(e)
	before := g.level()
	operands := g.compareAndJump(e, givesFalse, target)
	g.release(before)
	if j == nil {
		return nil
	}
	near := conclusionOf(e, operands, machine.Known(machine.Bool(true)))
	far := conclusionOf(e, operands, machine.Known(machine.Bool(false)))
	g.conclude(j, near)
	mark := g.conclusionMark(j, far)
	return &mark
}
