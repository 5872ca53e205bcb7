package codegen

import (
	"math"
	"math/big"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// An assembler appends instructions to the code of one function.
type assembler struct {
	code      machine.Code
	withMarks bool // the code is traced

	site     machine.Site   // that of the next instructions
	waiting  []machine.Mark // the marks before the next instruction
	effects  effects
	unplaced int // jumps whose label has no place yet

	// unset has a bit for each register whose variable may not have been set yet.
	// Every jump carries it to its label, so no construct has to think of it.
	unset big.Int
}

// effects counts the instructions so far that may change σ, and ω.
type effects struct{ writes, prints int }

// A label is a place in the code. Jumps may name it before it is placed.
type label struct {
	placed   bool
	position int
	jumps    []int   // those that wait for it to be placed
	unset    big.Int // the union of what they carry
}

// at sets the place of the errors of the next instructions, and what such an error breaks.
func (a *assembler) at(span source.Span, needs rule.Requirement) {
	a.site.Span = span
	a.site.Needs = needs
}

// noRule is for an error that no rule explains.
var noRule rule.Requirement

// number is an operand that is no register: a count, a distance, or an index in a table.
func number(n int) machine.Reg { return machine.Reg(n) }

// emit adds an instruction. Its Op says which of x, y and z are registers.
func (a *assembler) emit(op machine.Op, x, y, z machine.Reg) {
	in := machine.Instr{Op: op, Steps: uint8(len(a.waiting)), A: int32(x), B: int32(y), C: int32(z)}
	if count := len(a.code.Sites); count == cap(a.code.Sites) {
		a.code.Sites = slices.Grow(a.code.Sites, count) // sites are large, and append would add only a quarter
	}
	a.code.Instrs = append(a.code.Instrs, in)
	a.code.Sites = append(a.code.Sites, a.site)
	if a.withMarks {
		a.code.Marks = append(a.code.Marks, a.waiting)
		a.waiting = nil
	}
	a.effects.count(op)
	if op == machine.Call {
		a.allowPoll()
	}
}

func (e *effects) count(op machine.Op) {
	switch op {
	case machine.Call:
		e.writes++
		e.prints++
	case machine.NewCell, machine.Assign, machine.Alloc, machine.SetNth, machine.New, machine.SetField:
		e.writes++
	case machine.Print:
		e.prints++
	}
}

// allowPoll makes the last instruction count as a step. The machine looks for Ctrl-C and
// for its deadline every so many steps, and plain code, with no marks, would never take one.
func (a *assembler) allowPoll() {
	if !a.withMarks {
		a.code.Instrs[len(a.code.Instrs)-1].Steps = 1
	}
}

// addMark puts a step before the next instruction.
func (a *assembler) addMark(mark machine.Mark) {
	if len(a.waiting) == math.MaxUint8 { // all that one instruction can count
		a.emit(machine.Nop, 0, 0, 0)
	}
	a.waiting = append(a.waiting, mark)
}

// goTo emits a jump that is always taken.
func (a *assembler) goTo(target *label) { a.emitJump(machine.Jump, 0, 0, target) }

// emitJump adds an instruction whose third operand is a label.
func (a *assembler) emitJump(op machine.Op, x, y machine.Reg, target *label) {
	position := len(a.code.Instrs)
	if target.placed { // it goes backwards, so this is a loop
		a.emit(op, x, y, number(target.position-position))
		a.allowPoll()
		return
	}
	a.emit(op, x, y, 0)
	target.jumps = append(target.jumps, position)
	target.unset.Or(&target.unset, &a.unset)
	a.unplaced++
}

// place puts a label before the next instruction.
func (a *assembler) place(l *label) {
	if len(a.waiting) > 0 {
		a.emit(machine.Nop, 0, 0, 0) // these marks are not on the path of the jumps
	}
	l.placed = true
	l.position = len(a.code.Instrs)
	for _, jump := range l.jumps {
		a.code.Instrs[jump].C = int32(l.position - jump)
	}
	a.unplaced -= len(l.jumps)
	a.unset.Or(&a.unset, &l.unset)
}

// addToTable adds an item to one of the code's tables, and gives its number there.
func addToTable[T any](table *[]T, item T) machine.Reg {
	*table = append(*table, item)
	return number(len(*table) - 1)
}
