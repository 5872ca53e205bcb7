// Package derivation builds derivations, of evaluations and of typings alike.
//
// A tree is made in two passes. The first gives it its shape, and gives each node
// its Instance: a rule, and a judgement whose terms have no variable left.
//
//   - A Builder is told when a judgement begins and when a rule concludes it (builder.go).
//     A type checker drives one itself.
//   - For an evaluation, a Run decides how much to derive (run.go, focus.go), and a replay of
//     it drives the Builder (replay.go, edits.go).
//   - A termMaker gives the terms of each step (terms.go): its value (values.go, closures.go),
//     ρ (environments.go), σ (memories.go, heap.go) and ω (outputs.go).
//
// The second pass writes the text of each node (write.go), and gives the states short
// names such as σ₂, which a legend spells out (legend.go).
//
// A Step writes one step on its own, with no tree around it.
package derivation

import (
	"cmp"

	"apsrepl/lang/rule"
)

// MaxNodes is the size past which a tree is folded.
const MaxNodes = 100_000

// MaxCode is the length past which the code of a judgement is cut.
const MaxCode = 400

// A Telling is the rules in which a tree or a step is told.
type Telling struct {
	System   *rule.System
	Notation rule.Notation // in place of the system's own, if set
}

// Style is how values are written.
func (t Telling) Style() rule.Style {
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

	writer *treeWriter // see reading.go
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

	instance    rule.Instance // what it is, before it is written
	hasEditMark bool          // see edits.go
}

// InstanceOf gives the instance of a node, which whoever builds the tree fills in.
// A method would become part of the API of package lang, which exports Node.
func InstanceOf(node *Node) *rule.Instance { return &node.instance }

// A Judgement is a piece of code with what the rules write around it.
type Judgement struct{ Before, Code, After string }

func (j Judgement) String() string { return j.Before + j.Code + j.After }

// A Definition spells out a name such as ρ₁.
type Definition struct{ Name, Text string }
