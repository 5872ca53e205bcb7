package codegen

import (
	"fmt"

	"apsrepl/lang/vm/machine"
)

// Registers are taken and given back as a stack.

// closureRegister holds the closure of the running function.
const closureRegister machine.Reg = 0

// argument is the register of argument i, counted from 0.
func argument(i int) machine.Reg { return machine.Reg(1 + i) }

func (g *generator) takeRegister() machine.Reg {
	taken := g.free
	g.free++
	g.code.Registers = max(g.code.Registers, int(g.free))
	return taken
}

// hold says that r has a value that waits for its operation. Until it is
// released, that value is a root of σ.
func (g *generator) hold(r machine.Reg) {
	g.site.Held = &machine.Slot{Parent: g.site.Held, Register: r}
}

// A level is what is in use at some point of the code: registers, names and held values.
type level struct {
	free        machine.Reg
	scope, held *machine.Slot
	work        *machine.Work
}

func (g *generator) level() level {
	return level{free: g.free, scope: g.site.Scope, held: g.site.Held, work: g.site.Work}
}

// release drops the values held since before, and gives their registers back
// unless a name has been declared above them.
func (g *generator) release(before level) {
	g.site.Held = before.held
	g.site.Work = before.work
	if g.site.Scope == before.scope {
		g.free = before.free
	}
}

// leaveScope forgets the names declared since before, and releases the rest.
func (g *generator) leaveScope(before level) {
	g.site.Scope = before.scope
	g.release(before)
}

// move emits destination = value, unless the value is there already.
func (g *generator) move(destination machine.Reg, value machine.Operand) {
	if constant, known := value.Constant(); known {
		g.load(destination, constant)
		return
	}
	if source, _ := value.Register(); source != destination {
		g.emit(machine.Move, destination, source, 0)
	}
}

// load emits destination = constant.
func (g *generator) load(destination machine.Reg, constant machine.Value) {
	if n, fits := immediate(machine.Known(constant)); fits {
		g.emit(machine.SmallInt, destination, n, 0)
		return
	}
	g.emit(machine.Constant, destination, addToTable(&g.code.Constants, constant), 0)
}

// register gives a register that holds value. For a constant it takes one.
func (g *generator) register(value machine.Operand) machine.Reg {
	if r, inRegister := value.Register(); inRegister {
		return r
	}
	r := g.takeRegister()
	g.move(r, value)
	return r
}

// A name is a register of the function that declares it. An inner function
// captures its value when the closure is made. For a variable that value is the
// address of its cell, so that both see the same writes.

// A home is where a name is kept.
type home struct {
	owner   *generator      // the function that declares it
	link    machine.Reg     // where the ρ that ends with it is, if a closure keeps that ρ
	literal machine.Operand // its value, if the shortcuts know it
}

// settle says that slot is in register r, without bringing it into scope.
func (g *generator) settle(slot *machine.Slot, r machine.Reg) {
	slot.Register = r
	g.homes[slot] = &home{owner: g}
}

func (g *generator) homeOf(slot *machine.Slot) *home {
	found := g.homes[slot]
	if found == nil {
		panic(fmt.Sprintf("codegen: %s is used before it is declared", slot.Name))
	}
	return found
}

// declare brings slot into scope, with its value in r.
func (g *generator) declare(slot *machine.Slot, r machine.Reg) {
	outerRho := g.rho()
	g.settle(slot, r)
	slot.Parent = g.site.Scope
	g.site.Scope = slot

	// The debugger shows all the ρ of a closure, and not only the names that it uses.
	if g.traced && slot.Kept {
		link := g.takeRegister()
		g.homeOf(slot).link = link
		g.emit(machine.ExtendRho, link, outerRho, addToTable(&g.code.Slots, slot))
	}
	if g.shortcuts {
		g.clearReplaced(slot)
	}
}

// rho is the register that holds the current ρ. At the start of a function it is in its closure.
func (g *generator) rho() machine.Reg {
	if g.site.Scope == nil {
		return closureRegister
	}
	return g.homeOf(g.site.Scope).link
}

// declareVariable gives slot a cell that holds initial, with its address in r, and brings it into scope.
func (g *generator) declareVariable(slot *machine.Slot, r machine.Reg, initial machine.Operand) {
	if g.hasNoCell(slot) {
		g.move(r, initial)
	} else {
		before := g.level()
		g.emit(machine.NewCell, r, g.register(initial), addToTable(&g.code.Slots, slot))
		g.release(before)
	}
	g.declare(slot, r)
}

// fetch gives a register with ρ(slot). It uses spare for a name of an outer function.
func (g *generator) fetch(slot *machine.Slot, spare machine.Reg) machine.Reg {
	if g.homeOf(slot).owner == g {
		return slot.Register
	}
	g.emit(machine.Captured, spare, number(g.capture(slot)), 0)
	return spare
}

// capture gives the rank of slot among the values that this function's closures capture.
func (g *generator) capture(slot *machine.Slot) int {
	if rank, captured := g.captured[slot]; captured {
		return rank
	}
	from := machine.Capture{Index: int32(slot.Register)}
	if g.homeOf(slot).owner != g.outer {
		from = machine.Capture{Outer: true, Index: int32(g.outer.capture(slot))}
	}
	g.captured[slot] = int(addToTable(&g.code.Captures, from))
	g.proto.Free = append(g.proto.Free, slot)
	return g.captured[slot]
}
