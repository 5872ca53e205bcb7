package view

import (
	"iter"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/derivation"
)

// Prose tells a derivation as one does in an exam: the goal first, then what it
// needs. Each judgement has a number, in the order of a walk from the root.
func (v View) Prose(t *derivation.Tree) iter.Seq[string] {
	return func(yield func(string) bool) {
		if t.Root == nil {
			return
		}
		w := &proseWriter{treeWriter: treeWriter{view: v, yield: yield}, sizes: []int{0}}
		w.count(t.Root)
		w.tell(t.Root, goal, noParent)
		w.legend(t)
	}
}

// The number of the root, and that of what the root is a premise of.
const (
	goal     = 1
	noParent = 0
)

// A proseWriter hands over the lines of Prose.
type proseWriter struct {
	treeWriter
	sizes []int // for the number of each judgement, how many its derivation has
}

// count fills sizes in, so that a judgement can name its premises before they are told.
func (w *proseWriter) count(n *derivation.Node) {
	number := len(w.sizes)
	w.sizes = append(w.sizes, 0)
	for _, premise := range descend(n) {
		w.count(premise)
	}
	w.sizes[number] = len(w.sizes) - number
}

// tell writes the paragraph of n, and then those of its premises.
func (w *proseWriter) tell(n *derivation.Node, number, parent int) {
	if w.stopped {
		return
	}
	premises := make([]int, len(n.Premises))
	next := number + 1
	for i := range premises {
		premises[i] = next
		next += w.sizes[next]
	}
	start := strconv.Itoa(number) + ". "
	subject := opening(w.view.judgement(n, pipeCodeRoom), number, parent)
	w.paragraph(start+subject+" "+w.view.justification(n, premises)+".", len(start))
	for i, premise := range descend(n) {
		w.tell(premise, premises[i], number)
	}
}

// opening starts the sentence on a judgement. It recalls what that is needed for, unless it was just told.
func opening(judgement string, number, parent int) string {
	switch {
	case number == goal:
		return "Our goal is " + judgement + ". It"
	case parent != number-1:
		return "Back to " + strconv.Itoa(parent) + ": " + judgement
	}
	return judgement
}

// justification ends that sentence: how n stands, and what it rests on.
func (v View) justification(n *derivation.Node, premises []int) string {
	grounds := groundsOf(n, premises)
	conditions := Safe(strings.Join(n.Conditions, conjunction))
	switch {
	case n.Stuck:
		return v.paint(bad, "is stuck") + phrase(" after ", grounds) + phrase(", with ", conditions) +
			phrase(": ", Safe(n.Reason))
	case n.Rule == "":
		return v.paint(warning, "is still open") + phrase(" after ", grounds) + phrase(", with ", conditions) +
			": its rule is not known yet"
	}
	rule := v.ruleName(n.Rule)
	switch {
	case n.Open:
		return v.paint(warning, "is still open") + ": it would follow by " + rule +
			phrase(", which so far has ", grounds) + phrase(", with ", conditions)
	case grounds == "":
		return "holds by " + rule + phrase(", since ", conditions)
	}
	return "follows by " + rule + " from " + grounds + phrase(", since ", conditions)
}

// groundsOf names the premises of n, as in "2, 3 and 7".
func groundsOf(n *derivation.Node, premises []int) string {
	var names []string
	for _, number := range premises {
		names = append(names, strconv.Itoa(number))
	}
	if n.Folded {
		names = append(names, "premises that are folded")
	}
	return english.WordSeries(names, "and")
}

func (w *proseWriter) legend(t *derivation.Tree) {
	const indent = 4
	if len(t.Legend) > 0 {
		w.write("")
		w.write("In these judgements:")
	}
	for _, definition := range t.Legend {
		w.paragraph("  "+w.view.Definition(definition.Name, definition.Text), indent)
	}
	if len(t.Notes) > 0 {
		w.write("")
	}
	for _, note := range t.Notes {
		w.paragraph("Note: "+Safe(note), indent)
	}
}

// beforeNumberAndDot finds the spaces where a break would start a line like that of a judgement.
var beforeNumberAndDot = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(` (\d+\.)`)
})

// paragraph writes text, wrapped to fit a terminal.
func (w *proseWriter) paragraph(text string, indent int) {
	if w.view.Width == 0 {
		w.write(text)
		return
	}
	text = beforeNumberAndDot().ReplaceAllString(text, glue+"$1")
	for _, line := range unglued(w.view.wrap(text, indent)) {
		w.write(line)
	}
}
