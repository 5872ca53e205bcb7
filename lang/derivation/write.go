package derivation

import (
	"cmp"
	"fmt"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/rule"
)

// Written gives its text to each node of a typing, and makes the tree.
func Written(root *Node, presentation Presentation) *Tree {
	return newTreeWriter(presentation, newFindings()).tree(root)
}

// A treeWriter writes the instances of a tree's nodes.
type treeWriter struct {
	Presentation
	legend *legend
	codes  map[*rule.Subject]string // a loop meets the same code many times

	// Kept from one node to the next only to save allocating them.
	match    rule.Match
	premises []*rule.Judgement
}

func newTreeWriter(presentation Presentation, found *findings) *treeWriter {
	return &treeWriter{
		Presentation: presentation,
		legend:       newLegend(presentation.Style(), found),
		codes:        map[*rule.Subject]string{},
	}
}

func (w *treeWriter) tree(root *Node) *Tree {
	if root != nil {
		w.write(root)
	}
	return &Tree{Root: root, Legend: w.legend.all(), writer: w}
}

// write goes through a tree in the order of the run, so that states are numbered as they come.
func (w *treeWriter) write(node *Node) {
	browserstack.Empty()
	judgement := &node.Instance.Conclusion
	judgement.Open = node.Open
	node.From = w.legend.writer.State(judgement.Visible().From)
	for _, premise := range node.Premises {
		w.write(premise)
	}

	parts := w.legend.writer.Parts(*judgement)
	before, after := judgement.Relation.Notation(parts)
	if node.hasAssignmentMark {
		after += " " + assignmentMark
	}
	node.Conclusion = Judgement{Before: before, Code: w.code(judgement.Subject), After: after}
	node.To = parts.To
	node.Relation = judgement.Relation.Name
	node.Rule = rule.NameOf(node.Instance.By)
	if node.Open || node.Instance.By == nil {
		return
	}
	if judgement.Relation.Kind == rule.Evaluation {
		uncut := w.legend.writer
		uncut.Uncut = true
		node.Value = uncut.Term(judgement.Value)
	}
	node.Conditions = w.conditions(node)
}

func (w *treeWriter) code(subject *rule.Subject) string {
	code, ok := w.codes[subject]
	if !ok {
		code = subject.Code(MaxCode)
		w.codes[subject] = code
	}
	return code
}

// conditions writes those of a node's rule. Their values come from the premises, so a folded node has none.
func (w *treeWriter) conditions(node *Node) []string {
	if node.use != nil {
		return w.legend.writer.Terms(node.use.conditions)
	}
	by := node.Instance.By
	if node.Folded || (len(by.Conditions) == 0 && !by.Restricts) {
		return nil
	}
	if w.find(&w.match, node) != nil {
		return nil // an unchecked program has given it values that no rule is about
	}
	return w.legend.writer.Terms(w.match.Conditions(w.compute))
}

// find matches a node with its rule.
func (w *treeWriter) find(match *rule.Match, node *Node) error {
	w.premises = w.premises[:0]
	for _, premise := range node.Premises {
		w.premises = append(w.premises, &premise.Instance.Conclusion)
	}
	return match.Find(&node.Instance, w.premises)
}

// compute is ρ(x), σ(a) or φ(inFR(φ)). Any other term is its own value.
func (w *treeWriter) compute(t *rule.Term) *rule.Term {
	if !t.Is(rule.LookupForm) {
		return t
	}
	function := t.Operands[0]
	argument := t.Operands[1]
	switch function.Sort {
	case rule.Environment:
		return rule.Bound(function, argument.Text)
	case rule.Memory:
		return variableAt(function, argument)
	default:
		return w.legend.unfolded[function]
	}
}

// variableAt is σ(a) for the address of a variable in APS. It is nil if σ is too large to be known.
func variableAt(sigma, address *rule.Term) *rule.Term {
	for !sigma.Is(CellsForm) {
		if sigma.Is(rule.RestrictForm) {
			sigma = sigma.Operands[0]
			continue
		}
		before, stored, value := rule.LastStore(sigma)
		if rule.Same(stored, address) {
			return value
		}
		sigma = before
	}
	return cellAt(sigma, address)
}

// cellAt looks for an address in [@0 = 1; @1 = any].
func cellAt(listed, address *rule.Term) *rule.Term {
	cells := listed.Operands[0]
	for _, cell := range cells.Operands {
		if cell != andMore && rule.Same(cell.Operands[0], address) {
			return cell.Operands[1]
		}
	}
	return nil
}

// A Reading goes back from the text of a whole tree to its terms, for whoever explains it.
type Reading struct {
	Presentation
	writer *treeWriter
}

// Reading gives that of the tree.
func (t *Tree) Reading() Reading {
	return Reading{Presentation: t.writer.Presentation, writer: t.writer}
}

// Writer writes terms as the tree does. It adds nothing to the legend: what has no name there keeps its letter.
func (r Reading) Writer() rule.Writer {
	name := func(t *rule.Term) string { return cmp.Or(r.writer.legend.names[t.Label], t.Label.Letter) }
	return rule.Writer{Style: r.Style(), Name: name}
}

// Match says what the letters of a node's rule stand for. It also gives the rule's own side conditions, with their values.
func (r Reading) Match(node *Node) (match *rule.Match, conditions []*rule.Term, err error) {
	if use := node.use; use != nil {
		by := node.Instance.By
		return &rule.Match{Rule: by, Premises: use.premises}, use.conditions[:len(by.Conditions)], nil
	}
	match = &rule.Match{}
	err = r.writer.find(match, node)
	if err != nil {
		return nil, nil, err
	}
	return match, match.Conditions(r.writer.compute)[:len(match.Rule.Conditions)], nil
}

// Captured is the ρ that a closure has captured, or nil for any other term.
func (r Reading) Captured(value *rule.Term) *rule.Term { return r.writer.legend.captured[value] }

// A Range is some consecutive addresses.
type Range struct{ First, Last int64 }

func (r Range) String() string {
	if r.First == r.Last {
		return fmt.Sprintf("@%d", r.First)
	}
	return fmt.Sprintf("@%d..@%d", r.First, r.Last)
}

// Freed lists the blocks that a σ/ρ frees.
func (r Reading) Freed(restriction *rule.Term) []Range { return r.writer.legend.freed[restriction] }
