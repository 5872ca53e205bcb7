package generate

import (
	"fmt"
	"strconv"

	"apsrepl/lang/aps/sketch"
)

// Every vector has at least two cells, so that index never leaves one.

func (g apsGenerator) index() string {
	if g.has("if") && g.dice.oneIn(10) {
		return fmt.Sprintf("(if %s 1 0)", g.expression(boolType, 0))
	}
	return pick(g.dice, "0", "1")
}

// vector writes one that is new, or one with a cell changed.
func (g apsGenerator) vector(t *apsType, depth int) string {
	others := g.visible(ofType(t))
	switch {
	case g.Wild && t.element.isScalar() && g.dice.oneIn(8):
		return pick(g.dice, "(alloc 3)", "(alloc 70)") // the machine saves a long one in several pages, when it takes a checkpoint
	case g.has("vset") && len(others) > 0 && !t.holdsFunction() && g.dice.oneIn(2):
		return fmt.Sprintf("(vset %s %s %s)", g.pickBinding(others).name, g.index(), g.expression(t.element, depth))
	case g.has("vset"):
		return fmt.Sprintf("(vset (vset (alloc 2) 0 %s) 1 %s)", g.expression(t.element, 0), g.expression(t.element, depth))
	case len(others) > 0:
		return g.pickBinding(others).name
	default:
		return pick(g.dice, "(alloc 2)", "(alloc 3)")
	}
}

func (g apsGenerator) element(t *apsType, depth int) string {
	return fmt.Sprintf("(nth %s %s)", g.expression(vectorOf(t), depth), g.index())
}

func (g apsGenerator) length(depth int) string {
	return fmt.Sprintf("(len %s)", g.expression(vectorOf(intType), depth))
}

// newCells gives an alloc, and the commands that then set each of the cells of the vector called name.
func (g apsGenerator) newCells(name string, t *apsType) (alloc string, commands []string) {
	length := pick(g.dice, 2, 2, 3)
	if g.Brief || t.element.isVector() {
		length = 2
	}
	for i := range length {
		cell := fmt.Sprintf("(nth %s %d)", name, i)
		if t.element.isVector() && !g.dice.oneIn(4) {
			row, rowCommands := g.newCells(cell, t.element)
			commands = append(commands, "SET "+cell+" "+row)
			commands = append(commands, rowCommands...)
		} else {
			commands = append(commands, "SET "+cell+" "+g.expression(t.element, 0))
		}
	}
	return "(alloc " + strconv.Itoa(length) + ")", commands
}

// A place is a left value, and the type of what it holds.
type place struct {
	text string
	typ  *apsType
}

// cells lists some cells of the vectors in scope, and of the vectors in those.
func (g apsGenerator) cells() []place {
	var cells []place
	isVectorOfData := func(b binding) bool { return b.typ.isVector() && !b.typ.holdsFunction() }
	for _, b := range g.visible(isVectorOfData) {
		vector := place{text: b.name, typ: b.typ}
		for vector.typ.isVector() {
			vector = place{text: fmt.Sprintf("(nth %s %s)", vector.text, g.index()), typ: vector.typ.element}
			cells = append(cells, vector)
		}
	}
	return cells
}

// reference writes an argument for a var parameter. Callers ask canCall first.
func (g apsGenerator) reference(t *apsType) string {
	return "(adr " + pick(g.dice, g.addressable(t)...) + ")"
}

func (g apsGenerator) addressable(t *apsType) []string {
	var places []string
	for _, variable := range g.visible(isSettable) {
		if variable.typ.is(t) {
			places = append(places, variable.name, variable.name)
		}
	}
	if g.has(sketch.AddressOfCell) {
		for _, cell := range g.cells() {
			if cell.typ.is(t) {
				places = append(places, cell.text)
			}
		}
	}
	return places
}

// canCall says whether each var parameter has something in scope to stand for.
func (g apsGenerator) canCall(function binding) bool {
	for _, p := range function.typ.parameters {
		if p.isVar && len(g.addressable(p.typ)) == 0 {
			return false
		}
	}
	return true
}
