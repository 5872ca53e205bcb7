package codegen

import (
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
