package view

import (
	"iter"
	"runtime"
	"strings"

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
			w.write(v.paint(bad, "✗ stuck:") + " " + Safe(stuck.Reason))
		}
	}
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

// descend gives the premises of a node, to a function that recurses on them. A tree may be
// deeper than the stack of a browser, which Go empties whenever it switches goroutines.
func descend(n *derivation.Node) []*derivation.Node {
	if runtime.GOOS == "js" {
		runtime.Gosched()
	}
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
