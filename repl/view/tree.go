package view

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/derivation"
)

// Tree draws a derivation as on the board if it fits, else as an outline, of
// at most so many lines, or NoLimit. Then come its legend, its notes, and why it is stuck.
func (v View) Tree(t *derivation.Tree, most int) iter.Seq[string] {
	return func(yield func(string) bool) {
		if t.Root == nil {
			return
		}
		w := &treeWriter{view: v, yield: yield, limited: most > 0}
		w.derivation(t.Root, most)
		w.legend(t, most/2)
		if stuck := stuckNode(t.Root); stuck != nil {
			w.write(v.whyStuck(stuck))
		}
	}
}

func (v View) whyStuck(n *derivation.Node) string {
	return v.paint(bad, "✗ stuck:") + " " + Safe(n.Reason)
}

// A treeWriter hands over the lines of a tree one by one, since an outline may have very many.
type treeWriter struct {
	view      View
	yield     func(string) bool
	stopped   bool // yield wants no more
	limited   bool // linesLeft counts
	linesLeft int  // for the outline, and then for the legend
	shifted   bool // some line of the outline has started again at the margin
}

func (w *treeWriter) write(line string) {
	if !w.stopped {
		w.stopped = !w.yield(line)
	}
}

// writeCounted writes a line within the limit, or else says that the rest is cut. It says whether to go on.
func (w *treeWriter) writeCounted(line string) bool {
	if w.limited && w.linesLeft == 0 {
		w.write(w.view.Faint("… the rest is cut: :why all and apsrepl derive show a whole tree"))
		return false
	}
	w.linesLeft--
	w.write(line)
	return !w.stopped
}

func (w *treeWriter) derivation(root *derivation.Node, mostLines int) {
	if drawn, ok := w.view.board(root); ok {
		for _, line := range drawn.lines {
			w.write(trimEnd(line))
		}
		return
	}
	w.linesLeft = mostLines
	w.outline(root, outlinePlace{})
	if w.shifted {
		w.write(w.view.Faint("+N in the margin stands for N more levels of indentation"))
	}
}

func (w *treeWriter) legend(t *derivation.Tree, mostLines int) {
	if len(t.Legend) == 0 && len(t.Notes) == 0 {
		return
	}
	w.write("")
	w.linesLeft = mostLines
	for _, definition := range t.Legend {
		more := w.writeCounted(w.view.Definition(definition.Name, definition.Text))
		if !more {
			break
		}
	}
	for _, note := range t.Notes {
		w.write(w.view.Faint(note))
	}
}

// Definition is a line of the legend.
func (v View) Definition(name, text string) string {
	return v.paint(address, name) + " = " + Safe(text)
}

// label is what stands beside a node's bar.
func label(n *derivation.Node) (string, style) {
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

// judgement is what n concludes, with its code cut to codeRoom.
func (v View) judgement(n *derivation.Node, codeRoom int) string {
	c := n.Conclusion
	return Safe(c.Before) + v.Strong(CutCode(c.Code, codeRoom)) + Safe(c.After)
}

// conditions is the side conditions of a node on one line, or nothing if it has none.
func (v View) conditions(conditions []string) string {
	if len(conditions) == 0 {
		return ""
	}
	return v.Faint("where ") + Safe(strings.Join(conditions, conjunction))
}

// conditionLines gives each side condition a line of its own, or more if it must be wrapped.
func (v View) conditionLines(conditions []string) []string {
	var lines []string
	word := "where "
	for _, condition := range conditions {
		lines = append(lines, v.wrap(v.Faint(word)+Safe(condition), len(word))...)
		word = "  and "
	}
	return lines
}

const conjunction = " and "

// phrase is text after its introduction, or nothing if there is no text.
func phrase(introduction, text string) string {
	if text == "" {
		return ""
	}
	return introduction + text
}

// Judgements counts those of a derivation.
func Judgements(root *derivation.Node) int {
	count := 1
	for _, premise := range descend(root) {
		count += Judgements(premise)
	}
	return count
}

// descend gives the premises of a node, to a function that recurses on them.
func descend(n *derivation.Node) []*derivation.Node {
	browserstack.Empty()
	return n.Premises
}

// stuckNode follows the last premises, where a derivation breaks off.
func stuckNode(n *derivation.Node) *derivation.Node {
	for !n.Stuck {
		if len(n.Premises) == 0 {
			return nil
		}
		n = n.Premises[len(n.Premises)-1]
	}
	return n
}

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

// below is the place of a premise, which may be the last.
func (p outlinePlace) below(last bool) outlinePlace {
	return outlinePlace{lasts: append(slices.Clip(p.lasts), last)}
}
