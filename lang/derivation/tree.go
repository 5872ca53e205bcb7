// Package derivation builds derivations, of evaluations and of typings alike.
//
// A tree is made in two passes. The first replays a run, and gives each node its Claim: a judgement in the terms of a rule file.
//
//   - A grower is told when a judgement begins and when a rule concludes it (grower.go, focus.go).
//   - The engine has those terms already (engine_run.go). Every typing comes from it.
//   - A run of the machine (machine_run.go) is seen in a mirror, which gives the terms for its values and its states
//     (mirror*.go). Its code is read again by the file's grammar, and the rule that it names is tried there (texts.go).
//
// The second pass writes each node (write.go), as a Writer writes any judgement (judgements.go) and any term (terms.go).
// States get short names such as σ₂, which a legend spells out (legend.go, memories.go).
//
// A Step or an EngineStep writes one step on its own, with no tree around it (step.go).
package derivation

import (
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// MaxNodes is the size past which a tree is folded.
const MaxNodes = 100_000

// maxCode is the length past which the code of a judgement is cut.
const maxCode = 400

// A Tree is a derivation and the legend of the names in it.
type Tree struct {
	Root    *Node
	Legend  []Definition
	Notes   []string // what else the legend says, a sentence each
	Current *Node    // in a tree about a stop: the judgement that begins or is concluded there

	Writer *Writer // writes more terms, with the names that the legend has
}

// A Node is a judgement with the rule and the premises that give it.
type Node struct {
	Rule       string // empty while it is not known which rule concludes
	Relation   string // the sort of judgement, such as EXPR
	Conclusion Judgement
	From, To   State    // the names that the conclusion shows before its code, and after it
	Conditions []string // the side conditions of the rule, with their values
	Value      string   // of an expression
	Premises   []*Node
	Continues  bool   // the last premise is the rest of a sequence or loop
	Folded     bool   // premises are left out
	Skipped    int64  // so many judgements between it and the node above are left out
	Open       bool   // not concluded
	Stuck      bool   // no rule applies, here or in what is folded
	Reason     string // why it is stuck

	// In an evaluation: the steps at which it began, was given its rule, and was complete.
	Began, Ruled, Ended int64

	Claim             Claim // what it is, before it is written
	hasAssignmentMark bool  // σ was changed by hand here
}

// A State is the names of an environment, a memory and an output.
type State struct{ Rho, Sigma, Omega string }

// A Claim is a judgement, in the terms of a rule file.
type Claim struct {
	Relation     *engine.Relation
	Given, Found []term.Term  // a part is nil if it is not known, and so is Found while the judgement is open
	By           *engine.Rule // nil if it is not known which case of the rule applies

	subject  *rule.Subject
	meanings *engine.Meanings // of the letters of By, if they are known
	workings string           // how the value was computed, where the machine says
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
	MaxDepth  int // 0 for no limit
	Root      *Node
	open      []*Node
	hidden    int // judgements open inside a folded node
	count     int
	hasFolded bool
}

// innermost is the last of the open nodes, or nil.
func (b *Builder) innermost() *Node {
	if len(b.open) == 0 {
		return nil
	}
	return b.open[len(b.open)-1]
}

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
		b.hasFolded = true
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
func (b *Builder) Conclude(by string, continues bool) []*Node {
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
	node.Rule = by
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
	node.Rule = ""
	node.Stuck = true
	node.Reason = reasonOf(cause)
}

func reasonOf(cause *source.Diagnostic) string {
	if cause.Rule == "" {
		return cause.Message
	}
	return cause.Message + " (rule " + strings.ReplaceAll(cause.Rule, "\n", "; ") + ")"
}

// Blame gives another reason to the judgement that is stuck, which ends the path of last premises, if the cause lies in its code.
func (t *Tree) Blame(cause *source.Diagnostic) {
	node := t.Root
	for node != nil && !node.Stuck && len(node.Premises) > 0 {
		node = node.Premises[len(node.Premises)-1]
	}
	if node == nil || !node.Stuck {
		return
	}
	code := term.PlaceOf(node.Claim.Given[node.Claim.Relation.Subject])
	if code == nil || (code.Start < cause.Span.End && cause.Span.Start < code.End) {
		node.Reason = reasonOf(cause)
	}
}
