package codegen

import (
	"fmt"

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
