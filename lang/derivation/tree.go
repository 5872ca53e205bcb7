// Package derivation builds derivations, of evaluations and of typings alike.
//
// A tree is made in two passes. The first gives it its shape, and gives each node
// its Instance: a rule, and a judgement whose terms have no variable left.
//
//   - A Builder is told when a judgement begins and when a rule concludes it.
//     A type checker drives one itself.
//   - For a run, a replay of it drives the Builder through a grower (grower.go, focus.go).
//   - On the machine (run.go), a termMaker gives the terms of each step: ρ and ω (terms.go),
//     its value (values.go) and σ (memories.go).
//   - On the engine (engine_run.go), a converter writes the run's own terms anew (engine_terms.go,
//     engine_states.go). It gives the rules of a file their written form too (engine_rules.go).
//
// The second pass writes the text of each node (write.go), and gives the states short
// names such as σ₂, which a legend spells out (legend.go).
//
// A Step or an EngineStep writes one step on its own, with no tree around it (step.go).
package derivation

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// MaxNodes is the size past which a tree is folded.
const MaxNodes = 100_000

// MaxCode is the length past which the code of a judgement is cut.
const MaxCode = 400

// A Presentation is the rules and the notation in which a tree or a step is shown.
type Presentation struct {
	System   *rule.System
	Notation rule.Notation // in place of the system's own, if set
}

// Style is how values are written.
func (t Presentation) Style() rule.Style {
	style := t.System.Style
	style.Notation = cmp.Or(t.Notation, style.Notation)
	return style
}

// A Tree is a derivation and the legend of the names in it.
type Tree struct {
	Root    *Node
	Legend  []Definition
	Notes   []string // what else the legend says, a sentence each
	Current *Node    // in a tree about a stop: the judgement that begins or is concluded there

	writer *treeWriter
}

// A Node is a judgement with the rule and the premises that give it.
type Node struct {
	Rule       string // empty while it is not known which rule concludes
	Relation   string // the sort of judgement, such as EXPR
	Conclusion Judgement
	From, To   rule.State // the names that the conclusion shows before its code, and after it
	Conditions []string   // the side conditions of the rule, with their values
	Value      string     // of an expression
	Premises   []*Node
	Continues  bool   // the last premise is the rest of a sequence or loop
	Folded     bool   // premises are left out
	Skipped    int64  // so many judgements between it and the node above are left out
	Open       bool   // not concluded
	Stuck      bool   // no rule applies, here or in what is folded
	Reason     string // why it is stuck

	// In an evaluation: the steps at which it began, was given its rule, and was complete.
	Began, Ruled, Ended int64

	Instance          rule.Instance // what it is, before it is written
	use               *use          // nil if its rule has to be matched with it
	hasAssignmentMark bool          // σ was changed by hand here
}

// A use is what the engine has told of a node's rule.
type use struct {
	premises   []rule.MatchedPremise
	conditions []*rule.Term // with their values; then an equation for each σ/ρ
}

// A Judgement is a piece of code with what the rules write around it.
type Judgement struct{ Before, Code, After string }

func (j Judgement) String() string { return j.Before + j.Code + j.After }

// A Definition spells out a name such as ρ₁.
type Definition struct{ Name, Text string }

// A Builder grows a tree.
//
// Sequences and loops arrive flat: their rule concludes after one command or round,
// and says that it continues. The judgement that begins next becomes its last
// premise, which nests them again as the rules do.
type Builder struct {
	MaxDepth int // 0 for no limit
	Root     *Node
	open     []*Node
	hidden   int // judgements open inside a folded node
	count    int
}

// Open is the judgements not yet complete, outermost first.
func (b *Builder) Open() []*Node { return b.open }

// innermost is the last of the open nodes, or nil.
func (b *Builder) innermost() *Node {
	if len(b.open) == 0 {
		return nil
	}
	return b.open[len(b.open)-1]
}

// Hidden counts the judgements in progress that are folded away.
func (b *Builder) Hidden() int { return b.hidden }

// skips says whether a judgement begun now would be folded away.
func (b *Builder) skips() bool {
	tooDeep := b.MaxDepth > 0 && len(b.open) >= b.MaxDepth
	return b.hidden > 0 || b.count >= MaxNodes || tooDeep
}

// Begin opens a judgement, and gives its node, or nil if it is folded away.
func (b *Builder) Begin() *Node {
	parent := b.innermost()
	if b.skips() {
		b.hidden++
		if parent != nil {
			parent.Folded = true
		}
		return nil
	}
	node := &Node{Open: true}
	if parent == nil {
		b.Root = node
	} else {
		parent.Premises = append(parent.Premises, node)
	}
	b.count++
	b.open = append(b.open, node)
	return node
}

// foldOldestPremise takes away the first premise of a node. That premise must have none of its own.
func (b *Builder) foldOldestPremise(node *Node) {
	node.Premises = slices.Delete(node.Premises, 0, 1)
	node.Folded = true
	b.count--
}

// Conclude ends the innermost judgement by a rule, and gives the nodes that are now complete,
// outermost first: the sequences or loops that it ends, and itself. The result is valid
// until the next Begin.
func (b *Builder) Conclude(by *rule.Rule, continues bool) []*Node {
	node := b.innermost()
	if b.hidden > 0 {
		b.hidden--
		// A node that continues waits only for its rest, even when that is folded away.
		endsRest := b.hidden == 0 && !continues && node.Continues
		if !endsRest {
			return nil
		}
		return b.complete()
	}
	node.Instance.By = by
	node.Continues = continues
	if continues {
		return nil
	}
	return b.complete()
}

// complete closes the innermost node, and those around it that waited for it as their rest.
func (b *Builder) complete() []*Node {
	first := len(b.open) - 1
	for first > 0 && b.open[first-1].Continues {
		first--
	}
	closed := b.open[first:]
	b.open = b.open[:first]
	for _, node := range closed {
		node.Open = false
	}
	return closed
}

// MarkStuck marks the innermost open judgement as one that no rule concludes.
func (b *Builder) MarkStuck(cause *source.Diagnostic) {
	node := b.innermost()
	if node == nil {
		return
	}
	node.Instance.By = nil
	node.Stuck = true
	node.Reason = reasonOf(cause)
}

func reasonOf(cause *source.Diagnostic) string {
	if cause.Rule == "" {
		return cause.Message
	}
	return cause.Message + " (rule " + strings.ReplaceAll(cause.Rule, "\n", "; ") + ")"
}

// Blame gives another reason to the judgement that is stuck, which ends the path of last premises.
func (t *Tree) Blame(cause *source.Diagnostic) {
	node := t.Root
	for node != nil && !node.Stuck && len(node.Premises) > 0 {
		node = node.Premises[len(node.Premises)-1]
	}
	if node != nil && node.Stuck {
		node.Reason = reasonOf(cause)
	}
}
