package codegen

import (
	"slices"

	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// Nobody watches plain code, so it may skip what only the steps would show. Each
// shortcut recognises a shape and generates it in fewer instructions, or says that
// it does not apply. None is needed: the tests also run with all of them off.

// commandShortcut generates c, if it knows a quicker way.
func (g *generator) commandShortcut(c core.Command) (exits []exit, taken bool) {
	switch c := c.(type) {
	case *core.Assign:
		return nil, g.assignRegister(c) || g.assignElement(c)
	case *core.Return:
		return nil, g.returnAtOnce(c)
	case *core.If:
		return g.ifWithOneArm(c)
	case *core.Loop:
		return g.loopWithTestLast(c), true
	default:
		return nil, false
	}
}

// assignElement writes a cell of a vector without making its address.
func (g *generator) assignElement(c *core.Assign) bool {
	element, ok := c.Target.(*core.Operation)
	if !ok || element.Operator != core.Element {
		return false
	}
	before := g.level()
	value := g.operand(c.Value)
	vector := g.operand(element.Operands[0])
	index := g.operand(element.Operands[1])
	g.at(element.Span, element.Needs)
	g.emit(machine.SetNth, g.register(vector), g.register(index), g.register(value))
	g.release(before)
	return true
}

// returnAtOnce takes no exit, since there is no judgement to conclude on the way out.
func (g *generator) returnAtOnce(c *core.Return) bool {
	if g.proto.Entry || c.Prints {
		return false
	}
	g.giveBack(c.Value)
	return true
}

// giveBackShortcut has each case of a conditional return by itself.
func (g *generator) giveBackShortcut(e core.Expr) bool {
	conditional, ok := e.(*core.Conditional)
	if !ok {
		return false
	}
	otherwise := g.branchUnless(conditional.Test)
	g.giveBack(conditional.Then.Value)
	g.resume(otherwise)
	g.giveBack(conditional.Otherwise.Value)
	return true
}

// ifWithOneArm does not jump over a second arm that is empty.
func (g *generator) ifWithOneArm(c *core.If) (exits []exit, taken bool) {
	if doesSomething(c.Otherwise.Body) {
		return nil, false
	}
	otherwise := g.branchUnless(c.Test)
	exits = g.command(c.Then.Body)
	g.resume(otherwise)
	return exits, true
}

func doesSomething(c core.Command) bool {
	switch c := c.(type) {
	case *core.Sequence:
		return slices.ContainsFunc(c.Commands, doesSomething)
	case *core.Block:
		return slices.ContainsFunc(c.Commands, doesSomething)
	default:
		return true
	}
}

// loopWithTestLast puts the test at the bottom, so that a round takes one jump and
// not two.
func (g *generator) loopWithTestLast(c *core.Loop) []exit {
	var body, start label
	g.goTo(&start)
	g.place(&body)
	exits := g.command(c.Body)
	g.place(&start)
	g.optionalCommand(c.Before)
	g.jumpWhen(c.Test, givesTrue, &body)
	return exits
}

// jumpShortcut is jumpFor for the tests whose boolean need not be computed.
func (g *generator) jumpShortcut(by use, test core.Expr, jumping truthValue, target *label) bool {
	if comparison, ok := asComparison(test); ok {
		g.compareAndJump(comparison, jumping, target)
		return true
	}
	if lazy, ok := test.(*core.Lazy); ok {
		g.jumpOnLazy(by, lazy, jumping, target)
		return true
	}
	if negation, ok := asNegation(test); ok {
		g.jumpFor(use{span: negation.Span, needs: negation.Needs}, negation.Operands[0], !jumping, target)
		return true
	}
	return false
}

func (g *generator) jumpOnLazy(by use, e *core.Lazy, jumping truthValue, target *label) {
	var past label
	decisive := truthValue(e.Decisive)
	if decisive == jumping {
		g.jumpWhen(e.Left, decisive, target)
	} else {
		g.jumpWhen(e.Left, decisive, &past)
	}
	g.jumpFor(by, e.Right, jumping, target) // e only passes this value on
	g.place(&past)
}

func asNegation(e core.Expr) (*core.Operation, bool) {
	operation, ok := e.(*core.Operation)
	return operation, ok && operation.Operator == core.Not
}

// The shortcuts about names. A variable that nothing else can reach needs no
// cell: its register holds its content. A constant that is a literal needs no register.

// hasNoCell says whether slot is a variable that lives in its register.
func (g *generator) hasNoCell(slot *machine.Slot) bool {
	return g.shortcuts && slot.Variable && !slot.Escapes
}

// reserveAddresses skips an address for each of the variables that has no cell.
// A program can print the address of an object, which must be as in traced code.
func (g *generator) reserveAddresses(variables ...*machine.Slot) {
	count := 0
	for _, slot := range variables {
		if g.hasNoCell(slot) {
			count++
		}
	}
	if count > 0 {
		g.emit(machine.Reserve, 0, number(count), 0)
	}
}

// noteInitial records whether a new variable starts unset, which a read must look out for.
func (g *generator) noteInitial(slot *machine.Slot, initial machine.Value) {
	if g.hasNoCell(slot) && initial.Kind() == machine.KindAny {
		g.unset.SetBit(&g.unset, int(slot.Register), 1)
	}
}

func (g *generator) mayBeUnset(slot *machine.Slot) bool {
	return g.unset.Bit(int(slot.Register)) == 1
}

// assignRegister evaluates the value straight into the variable's register.
func (g *generator) assignRegister(c *core.Assign) bool {
	variable, ok := c.Target.(*core.Address)
	if !ok || !g.hasNoCell(variable.Slot) {
		return false
	}
	slot := variable.Slot
	g.evaluateInto(slot.Register, c.Value)
	g.unset.SetBit(&g.unset, int(slot.Register), 0) // an any that is copied here has been read already
	return true
}

// noteLiteral remembers the value of a constant that is defined as an integer.
func (g *generator) noteLiteral(c *core.Define) {
	if literal, ok := c.Value.(*core.Constant); ok && literal.Value.Kind() == machine.KindInt {
		g.homeOf(c.Slot).literal = machine.Known(literal.Value)
	}
}

// nameShortcut says where the value of a literal, or of a variable with no cell, is.
func (g *generator) nameShortcut(slot *machine.Slot, destination machine.Reg) (value machine.Operand, taken bool) {
	literal := g.homeOf(slot).literal
	_, isLiteral := literal.Constant()
	switch {
	case isLiteral:
		return literal, true
	case !g.hasNoCell(slot):
		return machine.Operand{}, false
	case g.mayBeUnset(slot):
		g.emit(machine.Read, destination, slot.Register, addToTable(&g.code.Slots, slot))
		return machine.InRegister(destination), true
	default:
		return machine.InRegister(slot.Register), true
	}
}

// clearReplaced empties the register of the name that slot replaces, so that
// Go's collector can have the vector or the closure that it held.
func (g *generator) clearReplaced(slot *machine.Slot) {
	if old := slot.Replaces; old != nil && old.Holds == machine.KindAny { // neither an integer nor a boolean
		g.load(old.Register, machine.Nil())
	}
}
