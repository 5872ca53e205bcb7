package view

import (
	"strings"

	"apsrepl/lang/derivation"
)

// premiseGap is the space between two premises that stand side by side.
const premiseGap = 3

// A figure is a rectangle of text. The zero figure is empty.
type figure struct {
	lines    []string
	width    int
	from, to int // the columns between which its conclusion lies, with its side conditions
}

// stacked is a figure of lines, one above the other.
func stacked(lines ...string) figure {
	width := 0
	for _, line := range lines {
		width = max(width, columns(line))
	}
	return figure{lines: lines, width: width, from: 0, to: width}
}

// beside puts two figures side by side, on the same base line.
func beside(left, right figure) figure {
	if left.lines == nil {
		return right
	}
	height := max(len(left.lines), len(right.lines))
	lines := make([]string, height)
	copy(lines[height-len(left.lines):], left.lines)
	offset := left.width + premiseGap
	top := height - len(right.lines)
	for i, line := range right.lines {
		lines[top+i] = pad(lines[top+i], offset) + line
	}
	return figure{lines: lines, width: offset + right.width, from: left.from, to: offset + right.to}
}

// over centres premises and a conclusion on a bar, which has a name beside it.
func over(premises figure, conclusion, name string) figure {
	above := premises.to - premises.from
	below := columns(conclusion)
	barWidth := max(above, below)
	overhang := (barWidth - above) / 2
	shift := max(0, overhang-premises.from) // of the premises, so that the bar has room on their left
	barStart := shift + premises.from - overhang
	from := barStart + (barWidth-below)/2

	var lines []string
	for _, line := range premises.lines {
		lines = append(lines, spaces(shift)+line)
	}
	lines = append(lines, spaces(barStart)+bar(barWidth, name), spaces(from)+conclusion)
	width := max(shift+premises.width, barStart+barWidth+1+columns(name))
	return figure{lines: lines, width: width, from: from, to: from + below}
}

func bar(width int, name string) string { return strings.Repeat("─", width) + " " + name }

// A boardStyle is one way to draw a tree on the board.
type boardStyle struct {
	codeRoom         int  // the most columns of a judgement's code
	conditionsBeside bool // side conditions follow the rule's name, and are not under the conclusion
}

// board draws a derivation as one does on the board, in a narrower and narrower
// style until it fits. It says false if it never does.
func (v View) board(root *derivation.Node) (figure, bool) {
	const mostLevels = 24
	styles := []boardStyle{
		{codeRoom: v.room(), conditionsBeside: true},
		{codeRoom: v.room()},
		{codeRoom: 56},
		{codeRoom: 32},
		{codeRoom: 20},
	}
	for _, style := range styles {
		if drawn, ok := v.inference(root, style, mostLevels); ok {
			return drawn, true
		}
	}
	return figure{}, false
}

// inference draws the premises side by side over a bar, unless that gets too
// wide, or takes more than levelsLeft levels above n.
func (v View) inference(n *derivation.Node, style boardStyle, levelsLeft int) (figure, bool) {
	if levelsLeft == 0 && len(n.Premises) > 0 {
		return figure{}, false
	}
	var row figure
	for _, premise := range n.Premises {
		drawn, ok := v.inference(premise, style, levelsLeft-1)
		if !ok {
			return figure{}, false
		}
		row = beside(row, drawn)
		if row.width > v.room() {
			return figure{}, false
		}
	}
	if n.Folded {
		row = beside(row, stacked(v.Faint("⋮ folded")))
	}
	name, nameStyle := label(n)
	name = v.paint(nameStyle, name)
	if style.conditionsBeside {
		name += phrase(" ", v.conditions(n.Conditions))
	}
	drawn := over(row, v.judgement(n, style.codeRoom), name)
	if !style.conditionsBeside {
		drawn = v.withConditions(drawn, n.Conditions)
	}
	return drawn, drawn.width <= v.room()
}

// withConditions puts side conditions under the conclusion of a figure, as :rules does.
func (v View) withConditions(drawn figure, conditions []string) figure {
	const leastRoom = 32
	column := View{Color: v.Color, Width: max(leastRoom, drawn.to-drawn.from)}
	for _, line := range column.conditionLines(conditions) {
		drawn.lines = append(drawn.lines, spaces(drawn.from)+line)
		drawn.to = max(drawn.to, drawn.from+columns(line))
	}
	drawn.width = max(drawn.width, drawn.to)
	return drawn
}
