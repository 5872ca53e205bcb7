// Package derivation builds derivations, of evaluations and of typings alike.
//
// A Builder gives a tree its shape. It is told when a judgement begins and when
// a rule concludes it. Sequences and loops arrive flat: their rule concludes
// after one command or round and says that it continues. The judgement that
// begins next becomes its last premise, which nests them again as the rules do.
// Names gives short names such as σ₂ to what would be too long in a judgement,
// and keeps their legend.
//
// A type checker drives those two itself. For an evaluation the work is in three parts:
//
//   - a Run decides how much of it to derive (run.go);
//   - a replay of it drives a Builder, and knows nothing of notation (replay.go);
//   - a teller says which rule each step applies and writes its judgement
//     (teller.go), with the names of ρ, σ and ω (environments.go, memories.go, outputs.go).
//
// A Step tells one step on its own, with no tree around it.
package derivation

import "apsrepl/lang/internal/rule"

// MaxNodes is the size past which a tree is folded.
const MaxNodes = 100_000

// MaxCode is the length past which the code of a judgement is cut.
const MaxCode = 400

// A Tree is a derivation and the legend of the names in it.
type Tree struct {
	Root   *Node
	Legend []Definition
	Notes  []string // what else the legend says, a sentence each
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
	Open       bool   // not concluded
	Stuck      bool   // no rule applies, here or in what is folded
	Reason     string // why it is stuck

	// In an evaluation: the steps at which it began, was given its rule, and was complete.
	Began, Ruled, Ended int64
}

// A Judgement is a piece of code with what the rules write around it.
type Judgement struct{ Before, Code, After string }

func (j Judgement) String() string { return j.Before + j.Code + j.After }

// A Definition spells out a name such as ρ₁.
type Definition struct{ Name, Text string }
