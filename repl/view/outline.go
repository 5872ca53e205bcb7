package view

import (
	"strconv"
	"strings"

	"apsrepl/lang/derivation"
)

// pipeCodeRoom is the most columns of a judgement's code, where a line has no limit.
const pipeCodeRoom = 80

// An outlinePlace is where a judgement stands in an outline.
type outlinePlace struct {
	lasts   []bool // for each level above it, whether the path takes a last premise
	skipped int    // how many of those levels are not drawn
	rounds  int    // it is the rest of a sequence or a loop after so many rounds
}

// outline writes n, with its premises under it. It says whether to go on.
func (w *treeWriter) outline(n *derivation.Node, place outlinePlace) bool {
	if place.skipped > 0 {
		w.shifted = true
	}
	more := true
	for _, line := range w.view.outlineLines(n, place) {
		more = more && w.writeCounted(line)
	}
	for i, premise := range descend(n) {
		more = more && w.outline(premise, place.ofPremise(n, i, w.view.room()))
	}
	return more
}

// outlineLines is all that an outline shows of n itself: its line, and its side
// conditions, which go under it if a terminal has no room after it.
func (v View) outlineLines(n *derivation.Node, place outlinePlace) []string {
	const leastRoom = 20
	line := v.outlineLine(n, place)
	if len(n.Conditions) == 0 {
		return []string{line}
	}
	whole := line + "  " + v.conditions(n.Conditions)
	if v.Width == 0 || fits(whole, v.Width) {
		return []string{whole}
	}
	margin := place.marginUnder(n)
	column := View{Color: v.Color, Width: max(leastRoom, v.Width-columns(margin))}
	lines := []string{line}
	for _, condition := range column.conditionLines(n.Conditions) {
		lines = append(lines, v.faintStrokes(margin)+condition)
	}
	return lines
}

func (v View) outlineLine(n *derivation.Node, place outlinePlace) string {
	name, nameStyle := label(n)
	start := v.faintStrokes(place.margin()) + v.paint(nameStyle, name) + " "
	end := ""
	if n.Folded {
		end = v.Faint("  ⋮ folded")
	}
	codeRoom := pipeCodeRoom
	if v.Width > 0 {
		withoutCode := start + n.Conclusion.Before + n.Conclusion.After + end
		codeRoom = max(leastCode, v.Width-columns(withoutCode))
	}
	return start + v.judgement(n, codeRoom) + end
}

// faintStrokes is Faint for a margin, which is most of a deep outline, and has no text to make safe.
func (v View) faintStrokes(margin string) string {
	if !v.Color {
		return margin
	}
	return v.Faint(margin)
}

// ofPremise is the place of premise i of n, which stands at p in an outline of that width.
// A deep tree starts again at the margin, if it can where a long sequence or loop goes on.
func (p outlinePlace) ofPremise(n *derivation.Node, i, width int) outlinePlace {
	const manyRounds = 8
	last := i == len(n.Premises)-1
	premise := outlinePlace{lasts: append(p.lasts, last), skipped: p.skipped}
	if last && n.Continues {
		premise.rounds = p.rounds + 1
	}
	levels := len(p.lasts) - p.skipped
	tooDeep := levels >= width/4
	deepInLongLoop := levels >= width/10 && premise.rounds >= manyRounds
	if tooDeep || deepInLongLoop {
		premise.skipped = len(p.lasts)
	}
	return premise
}

// margin is the strokes that lead to a line.
func (p outlinePlace) margin() string {
	var margin strings.Builder
	margin.Grow(len("+100000 ") + len("│ ")*(len(p.lasts)-p.skipped))
	if p.skipped > 0 {
		margin.WriteString("+" + strconv.Itoa(p.skipped) + " ")
	}
	for level := p.skipped; level < len(p.lasts); level++ {
		margin.WriteString(p.stroke(level))
	}
	return margin.String()
}

// marginUnder is the margin of a line that goes on from that of n: strokes pass it, and none leads to it.
func (p outlinePlace) marginUnder(n *derivation.Node) string {
	passing := strings.Map(passingStroke, p.margin())
	if len(n.Premises) > 0 {
		return passing + "│   "
	}
	return passing + "    "
}

func passingStroke(r rune) rune {
	if r == '│' || r == '├' {
		return '│'
	}
	return ' '
}

func (p outlinePlace) stroke(level int) string {
	ownLevel := level == len(p.lasts)-1
	last := p.lasts[level]
	switch {
	case ownLevel && last:
		return "└ "
	case ownLevel:
		return "├ "
	case last:
		return "  "
	}
	return "│ "
}
