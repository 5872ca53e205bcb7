package derivation

import (
	"cmp"
	"fmt"

	"apsrepl/lang/rule"
)

// A Reading goes back from the text of a whole tree to its terms, for whoever explains it.
type Reading struct {
	Telling
	writer *treeWriter
}

// ReadingOf gives that of a tree. A method would become part of the API of package lang, which exports Tree.
func ReadingOf(tree *Tree) Reading { return Reading{Telling: tree.writer.Telling, writer: tree.writer} }

// Writer writes terms as the tree does. It adds nothing to the legend: what has no name there keeps its letter.
func (r Reading) Writer() rule.Writer {
	name := func(t *rule.Term) string { return cmp.Or(r.writer.legend.names[t.Label], t.Label.Letter) }
	return rule.Writer{Style: r.Style(), Name: name}
}

// Match says what the letters of a node's rule stand for. It also gives the rule's own side conditions, with their values.
func (r Reading) Match(node *Node) (match *rule.Match, conditions []*rule.Term, err error) {
	match = &rule.Match{}
	err = r.writer.find(match, node)
	if err != nil {
		return nil, nil, err
	}
	return match, match.Conditions(r.writer.compute)[:len(match.Rule.Conditions)], nil
}

// Captured is the ρ that a closure has captured, or nil for any other term.
func (r Reading) Captured(value *rule.Term) *rule.Term {
	if r.writer.legend.memories == nil {
		return nil
	}
	return r.writer.legend.memories.values.captured[value]
}

// A Range is some consecutive addresses.
type Range struct{ First, Last int64 }

func (r Range) String() string {
	if r.First == r.Last {
		return fmt.Sprintf("@%d", r.First)
	}
	return fmt.Sprintf("@%d..@%d", r.First, r.Last)
}

// Freed lists the blocks that a σ/ρ frees.
func (r Reading) Freed(restriction *rule.Term) []Range {
	var blocks []Range
	for _, b := range r.writer.legend.memories.freed[restriction] {
		blocks = append(blocks, Range{First: b.address, Last: b.address + b.extent - 1})
	}
	return blocks
}
