package derivation

import (
	"slices"
	"strings"
)

// The most that a legend spells out.
const (
	legendWord   = 40   // characters of a name, a value or a line
	legendCells  = 24   // cells of a memory
	legendWrites = 4    // writes that lead from one memory to the next
	legendLines  = 6    // lines that lead from one output to the next
	legendVisits = 1000 // names and cells looked at, to find a memory
)

// usedIn keeps the definitions that a tree mentions, and those that they mention.
func usedIn(root *Node, legend []Definition) []Definition {
	m := mentions{texts: map[string]string{}, found: map[string]bool{}}
	for _, definition := range legend {
		m.texts[definition.Name] = definition.Text
	}
	if root != nil {
		m.scanTree(root)
	}
	isUnused := func(definition Definition) bool { return !m.found[definition.Name] }
	return slices.DeleteFunc(legend, isUnused)
}

// mentions gathers the names that some texts mention.
type mentions struct {
	texts map[string]string // the definition of each name
	found map[string]bool
}

// scanTree keeps its own queue, since the tree of a loop is as deep as the loop is long.
func (m mentions) scanTree(root *Node) {
	queue := []*Node{root}
	for len(queue) > 0 {
		node := queue[0]
		queue = append(queue[1:], node.Premises...)
		m.scan(node.Conclusion.Before)
		m.scan(node.Conclusion.After)
	}
}

func (m mentions) scan(text string) {
	for name := range strings.FieldsFuncSeq(text, separatesNames) {
		if !m.found[name] {
			m.found[name] = true
			m.scan(m.texts[name])
		}
	}
}

func separatesNames(r rune) bool {
	return !strings.ContainsRune("ρσω₀₁₂₃₄₅₆₇₈₉", r)
}
