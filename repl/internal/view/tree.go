package view

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"apsrepl/lang"
)

// label is what stands beside a node's bar.
func label(n *lang.Node) (string, style) {
	switch {
	case n.Stuck:
		return "✗ stuck", bad
	case n.Rule == "":
		return "? open", warning
	case n.Open:
		return "(" + n.Rule + ") open", warning
	}
	return "(" + n.Rule + ")", keyword
}

// CutCode is Cut at the end of a word.
func CutCode(code string, room int) string {
	cut := Cut(code, room)
	if space := strings.LastIndexByte(cut, ' '); cut != code && space > len(cut)/2 {
		return cut[:space] + " …"
	}
	return cut
}

func (v View) judgement(n *lang.Node, codeRoom int) string {
	c := n.Conclusion
	return Safe(c.Before) + v.Strong(CutCode(c.Code, codeRoom)) + Safe(c.After)
}

// Tree draws a derivation as on the board if it fits, else as an outline, of
// at most so many lines if most is positive. Then come its legend and why it is stuck.
func (v View) Tree(t *lang.Tree, most int) iter.Seq[string] {
	return func(yield func(string) bool) {
		left := most
		bounded := func(line string) bool {
			if left--; most > 0 && left < 0 {
				yield(v.Faint("… the rest is cut: give :why a depth, or use apsrepl derive"))
				return false
			}
			return yield(line)
		}
		if t.Root == nil {
			return
		}
		if drawn, ok := v.board(t.Root); ok {
			for _, line := range drawn.lines {
				yield(strings.TrimRight(line, " "))
			}
		} else {
			o := outliner{View: v, yield: bounded}
			if o.outline(t.Root, nil, 0, 0); o.shifted {
				yield(v.Faint("+N in the margin stands for N more levels of indentation"))
			}
		}
		if left = most / 2; len(t.Legend) > 0 {
			yield("")
		}
		for _, definition := range t.Legend {
			if !bounded(v.paint(address, definition.Name) + " = " + Safe(definition.Text)) {
				break
			}
		}
		if stuck := stuckNode(t.Root); stuck != nil {
			yield(v.paint(bad, "✗ stuck:") + " " + Safe(stuck.Reason))
		}
	}
}

// stuckNode follows the last premises, where a derivation breaks off.
func stuckNode(n *lang.Node) *lang.Node {
	for !n.Stuck {
		if len(n.Premises) == 0 {
			return nil
		}
		n = n.Premises[len(n.Premises)-1]
	}
	return n
}

// A figure is a rectangle of text. Its last line has text from column from up to column to.
type figure struct {
	lines           []string
	width, from, to int
}

func (v View) board(root *lang.Node) (figure, bool) {
	for _, codeRoom := range []int{v.room(), 56, 32, 20} {
		if drawn, ok := v.inference(root, codeRoom, 0); ok {
			return drawn, true
		}
	}
	return figure{}, false
}

// inference draws the premises side by side over a bar, unless that gets too large.
func (v View) inference(n *lang.Node, codeRoom, depth int) (figure, bool) {
	const tallest = 24
	var row figure
	for _, premise := range n.Premises {
		if depth == tallest {
			return row, false
		}
		drawn, ok := v.inference(premise, codeRoom, depth+1)
		if row = beside(row, drawn); !ok || row.width > v.room() {
			return row, false
		}
	}
	if n.Folded {
		row = beside(row, text(v.Faint("⋮ folded")))
	}
	name, s := label(n)
	drawn := over(row, v.judgement(n, codeRoom), v.paint(s, name))
	return drawn, drawn.width <= v.room()
}

func text(line string) figure { return figure{[]string{line}, columns(line), 0, columns(line)} }

// beside puts two figures side by side, on the same base line.
func beside(left, right figure) figure {
	const gap = 3
	if left.lines == nil {
		return right
	}
	lines, offset := make([]string, max(len(left.lines), len(right.lines))), left.width+gap
	copy(lines[len(lines)-len(left.lines):], left.lines)
	for i, line := range right.lines {
		at := len(lines) - len(right.lines) + i
		lines[at] = pad(lines[at], offset) + line
	}
	return figure{lines, offset + right.width, left.from, offset + right.to}
}

// over centres premises and a conclusion on a bar.
func over(premises figure, conclusion, name string) figure {
	above, below := premises.to-premises.from, columns(conclusion)
	bar := max(above, below)
	start := premises.from - (bar-above)/2
	shift := max(0, -start)
	start += shift
	var lines []string
	for _, line := range premises.lines {
		lines = append(lines, spaces(shift)+line)
	}
	from := start + (bar-below)/2
	lines = append(lines, spaces(start)+strings.Repeat("─", bar)+" "+name, spaces(from)+conclusion)
	return figure{lines, max(shift+premises.width, start+bar+1+columns(name)), from, from + below}
}

// An outliner gives a line for each judgement, with its premises under it.
type outliner struct {
	View
	yield   func(string) bool
	shifted bool // some line has started again at the margin
}

// branches are the margin's strokes: beside a line's own premise or further left, and for a last premise or not.
var branches = map[[2]bool]string{{false, false}: "│ ", {false, true}: "  ", {true, false}: "├ ", {true, true}: "└ "}

// outline draws n. lasts says, for each level above it, whether the path takes
// a last premise; the first skipped levels are not drawn. n is the rest of a
// sequence or a loop after so many rounds.
func (v *outliner) outline(n *lang.Node, lasts []bool, skipped, rounds int) bool {
	margin := ""
	if skipped > 0 {
		margin, v.shifted = fmt.Sprintf("+%d ", skipped), true
	}
	for i := skipped; i < len(lasts); i++ {
		margin += branches[[2]bool{i == len(lasts)-1, lasts[i]}]
	}
	name, s := label(n)
	start, end := v.Faint(margin)+v.paint(s, name)+" ", ""
	if n.Folded {
		end = v.Faint("  ⋮ folded")
	}
	codeRoom := 80
	if v.Width > 0 {
		codeRoom = max(12, v.Width-columns(start+n.Conclusion.Before+n.Conclusion.After+end))
	}
	if !v.yield(start + v.judgement(n, codeRoom) + end) {
		return false
	}
	for i, premise := range n.Premises {
		// A deep tree starts again at the margin, if it can where a long sequence or loop goes on.
		last, shift, round := i == len(n.Premises)-1, skipped, 0
		if last && n.Continues {
			round = rounds + 1
		}
		if drawn := len(lasts) - skipped; drawn >= v.room()/4 || drawn >= v.room()/10 && round >= 8 {
			shift = len(lasts)
		}
		if !v.outline(premise, append(lasts, last), shift, round) {
			return false
		}
	}
	return true
}

// Rule draws an inference rule, with its premises one above the other if they do not fit side by side.
func (v View) Rule(r lang.Rule) []string {
	var row figure
	for _, premise := range r.Premises {
		row = beside(row, text(premise))
	}
	name := v.paint(keyword, "("+r.Name+")")
	if row.width+columns(name)+3 > v.room() {
		row = figure{lines: slices.Clone(r.Premises)}
		for _, premise := range r.Premises {
			row.width = max(row.width, columns(premise))
		}
		row.to = row.width
	}
	drawn := over(row, r.Conclusion, name)
	if drawn.width+2 > v.room() {
		drawn.lines = slices.Concat(r.Premises, []string{strings.Repeat("─", max(2, v.room()-columns(name)-3)) + " " + name, r.Conclusion})
	}
	var lines []string
	for _, line := range drawn.lines {
		lines = append(lines, "  "+line)
	}
	if r.Condition != "" {
		lines = append(lines, "  "+v.Faint("where")+" "+r.Condition)
	}
	return lines
}
