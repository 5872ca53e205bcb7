package view

import (
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/term"
)

// The room for the instruction of a configuration.
const (
	leastInstruction = 20 // however narrow the terminal
	enoughForASide   = 50 // with less, a run whose instructions are cut is drawn as a chain
)

const (
	transitionArrow = "→"
	underTransition = "    " // the margin of what a transition does
)

// SmallSteps draws a run with one line for each transition, and under it what that writes and prints.
// The lines are wrapped already: that of a transition must stay whole.
func (v View) SmallSteps(run []transition.Configuration) []string {
	first := run[0]
	last := run[len(run)-1]
	lines := v.spelledOut(first)
	if room, isEnough := v.roomForSides(run); isEnough {
		lines = append(lines, v.sideBySide(run, room)...)
	} else {
		lines = append(lines, v.chain(run)...)
	}
	lines = append(lines, v.ending(run)...)
	if last.Sigma != first.Sigma {
		lines = append(lines, v.spelledOut(last)...)
	}
	return lines
}

// roomForSides is the room for each instruction of a line that has two, and whether it is enough.
// It is the same on all lines, so that a right side comes again as the next left side.
func (v View) roomForSides(run []transition.Configuration) (room int, isEnough bool) {
	if v.Width == 0 || len(run) == 1 {
		return v.room(), true
	}
	widestRules := 0
	for _, c := range run {
		widestRules = max(widestRules, columns(v.rulesOf(c)))
	}
	sides := v.Width - columns(" "+transitionArrow+" ") - widestRules
	room = sides/2 - frameWidth(run[len(run)-1])
	isCut := func(c transition.Configuration) bool { return !fitsWhole(c, room) }
	return room, room >= enoughForASide || !slices.ContainsFunc(run, isCut)
}

func fitsWhole(c transition.Configuration, room int) bool {
	code := c.Rest.Code(within(room)).String()
	return fits(code, room) && !hasCut(code)
}

func within(room int) func(text string) bool {
	return func(text string) bool { return fits(text, room) }
}

// sideBySide writes each transition whole: ⟨i, σ⟩ → ⟨i′, σ′⟩.
func (v View) sideBySide(run []transition.Configuration, room int) []string {
	var lines []string
	for i, to := range run[1:] {
		from := run[i]
		left := v.configuration(from, room, strong)
		right := v.configuration(to, room, plain)
		lines = append(lines, left+" "+transitionArrow+" "+right+v.rulesOf(from))
		lines = append(lines, v.effects(from, to)...)
	}
	return lines
}

// chain writes each configuration once, as on a board: a transition starts from the one above it.
func (v View) chain(run []transition.Configuration) []string {
	const margin = "  "
	first := run[0]
	lines := []string{margin + v.configuration(first, v.Width-len(margin)-frameWidth(first), strong)}
	for i, to := range run[1:] {
		from := run[i]
		rules := v.rulesOf(from)
		room := v.Width - len(margin) - frameWidth(to) - columns(rules)
		lines = append(lines, transitionArrow+" "+v.configuration(to, room, strong)+rules)
		lines = append(lines, v.effects(from, to)...)
	}
	return lines
}

// configuration writes ⟨i, σ⟩, with i cut to room, and with a style for the unit that moves next.
func (v View) configuration(c transition.Configuration, room int, unitStyle style) string {
	room = max(room, leastInstruction)
	code := c.Rest.Code(within(room))
	if code.Moving == "" {
		code.Before = CutCode(code.Before, room)
	} else {
		code.Moving = CutCode(code.Moving, room-columns(code.Before)-columns(code.After))
	}
	painted := Safe(code.Before) + v.paint(unitStyle, code.Moving) + Safe(code.After)
	return "⟨" + painted + ", " + v.sigma(c) + "⟩"
}

// frameWidth is what a configuration takes besides its instruction.
func frameWidth(c transition.Configuration) int { return columns("⟨, " + sigmaName(c) + "⟩") }

// rulesOf is the end of the line of the transition that leaves c.
func (v View) rulesOf(c transition.Configuration) string {
	return "  " + v.ruleName(strings.Join(c.Rules, ", "))
}

func (v View) sigma(c transition.Configuration) string { return v.paint(address, sigmaName(c)) }

func sigmaName(c transition.Configuration) string {
	return "σ" + term.Subscript(strconv.Itoa(c.Sigma))
}

// effects says what a transition prints, and defines the σ that it makes.
func (v View) effects(from, to transition.Configuration) []string {
	lines := v.printedBy(from)
	if len(from.Written.List) == 0 {
		return lines
	}
	definition := v.sigma(to) + " = " + v.sigma(from) + v.cellList(from.Written, ":=")
	return append(lines, v.wrapBetweenCells(underTransition+definition)...)
}

func (v View) printedBy(c transition.Configuration) []string {
	var lines []string
	for _, printed := range c.Printed {
		lines = append(lines, v.Wrap(underTransition+v.Faint("prints ")+Safe(printed))...)
	}
	return lines
}

// spelledOut lists the σ of c, if it is known.
func (v View) spelledOut(c transition.Configuration) []string {
	if c.Cells == nil {
		return nil
	}
	if len(c.Cells.List) == 0 {
		return []string{v.sigma(c) + " = ∅"}
	}
	return v.wrapBetweenCells(v.sigma(c) + " = " + v.cellList(*c.Cells, "="))
}

func (v View) wrapBetweenCells(line string) []string { return unglued(v.Wrap(line)) }

// cellList is for wrapBetweenCells.
func (v View) cellList(cells transition.Cells, sign string) string {
	var parts []string
	for _, cell := range cells.List {
		parts = append(parts, Safe(cell.Name)+glue+sign+glue+v.Atom(lang.ValueOf(cell.Value)))
	}
	if cells.More {
		parts = append(parts, ellipsis)
	}
	return "[" + strings.Join(parts, "; ") + "]"
}

// ending shows the last configuration, unless a transition has led to skip there.
func (v View) ending(run []transition.Configuration) []string {
	last := run[len(run)-1]
	var remark string
	switch {
	case last.Stuck:
		remark = v.paint(bad, "✗ stuck")
	case !last.Rest.IsSkip():
		remark = v.paint(warning, "not finished")
	case len(run) == 1:
		remark = v.Faint("nothing to run")
	default:
		return nil
	}
	remark = "  " + remark
	room := v.room() - frameWidth(last) - columns(remark)
	line := v.configuration(last, room, strong) + remark
	return append([]string{line}, v.printedBy(last)...)
}
