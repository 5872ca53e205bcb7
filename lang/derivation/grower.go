package derivation

import (
	"fmt"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// The bounds on deriving a run that may never end.
const (
	maxSteps = 1_000_000_000 // before it is given up
	cutSteps = 5_000_000     // of such a run, that the tree covers
)

func stillRunning(at source.Span) *source.Diagnostic {
	return &source.Diagnostic{
		Kind:    source.RuntimeError,
		Span:    at,
		Message: fmt.Sprintf("still running after %d steps, the limit for a derivation", maxSteps),
		Hint:    "does the program end?",
	}
}

const contextNote = "The program starts from what the earlier entries have left, and not from ∅."

// startsFromNothing is true of a program whose judgement shows no state that it starts from.
func startsFromNothing(root *Node) bool {
	relation := root.Claim.Relation
	return relation.Role == engine.Programs && engine.IndexOf(relation.Given, term.Environment, term.Memory) < 0
}

// A grower grows the tree of a run from its steps, whether the machine or the engine takes them.
type grower struct {
	Builder
	focus *focus // nil for a whole tree
	notes []string
}

// isFolded says whether this step is inside a judgement that has no node.
func (g *grower) isFolded() bool { return g.hidden > 0 || g.focus.isInGap() }

// beginAt gives a judgement its node, or else nil.
func (g *grower) beginAt(step int64) *Node {
	var node *Node
	if g.focus != nil {
		node = g.beginInFocus()
	} else {
		node = g.Begin()
	}
	if node != nil {
		node.Began = step
		node.Ruled = machine.Forever
		node.Ended = machine.Forever
	}
	return node
}

// concludeAt gives the nodes that a step completes. Even a folded one may end a sequence or a loop that has a node.
func (g *grower) concludeAt(step int64, by string, continues bool) []*Node {
	if g.focus.isInGap() {
		return nil
	}
	if !g.isFolded() {
		g.innermost().Ruled = step
	}
	complete := g.Conclude(by, continues)
	for _, node := range complete {
		node.Ended = step
	}
	return complete
}

// finish writes the tree, which is stuck if there is a fault.
func (g *grower) finish(writer *Writer, fault *source.Diagnostic) *Tree {
	if fault != nil {
		g.MarkStuck(fault)
	}
	writer.isWhole = !g.hasFolded && g.focus == nil
	tree := writer.tree(g.Root)
	tree.Notes = g.notes
	if g.focus != nil {
		tree.Current = g.focus.finish()
	}
	return tree
}

// An assignment entered at a stop changes σ by no rule. A tree puts the change between two
// judgements, marks the one at which the run was stopped, and has a note that tells the rest.

// assignmentMark follows the conclusion of that judgement.
const assignmentMark = "†"

// markInnermost marks the judgement of this step or, if that is folded away, the one that holds it.
func (g *grower) markInnermost() {
	if node := g.innermost(); node != nil {
		node.hasAssignmentMark = true
	}
}

func (g *grower) noteAssignment(step int64, concludes bool, code *rule.Subject, entered source.Span) {
	const codeWidth = 60
	place := "before"
	if concludes {
		place = "after"
	}
	note := fmt.Sprintf("%s At step %d, just %s %s, σ was changed by hand and by no rule: %s",
		assignmentMark, step, place, code.Code(codeWidth/2), entered.Excerpt(codeWidth))
	g.notes = append(g.notes, note)
}
