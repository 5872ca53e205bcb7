package codegen

import (
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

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
