// Package derivation builds derivations, of evaluations and of typings alike.
//
// A Builder is told when a judgement begins and when a rule concludes it.
// Sequences and loops arrive flat: their rule concludes after one command or
// round and says that it continues. The judgement that begins next becomes its
// last premise, which nests them again as the rules do.
package derivation

import "apsrepl/lang/internal/source"

// MaxNodes is the size past which a tree is folded.
const MaxNodes = 100_000

// MaxCode is the length past which the code of a judgement is cut.
const MaxCode = 400

// A Node is a judgement with the rule and the premises that give it.
type Node struct {
	Rule       string // empty while it is not known which rule concludes
	Conclusion Judgement
	Value      string // of an expression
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

// A Tree is a derivation and the legend of the names in it.
type Tree struct {
	Root   *Node
	Legend []Definition
}

// A Pending is a node that has begun, with what its builder noted at the time.
type Pending[S any] struct {
	Node  *Node
	Start S
}

// A Builder grows a tree. S is what its user notes when a judgement begins.
type Builder[S any] struct {
	MaxDepth int // 0 for no limit
	Root     *Node
	open     []Pending[S]
	hidden   int // judgements open inside a folded node
	count    int
}

// Full says whether the tree has reached MaxNodes.
func (b *Builder[S]) Full() bool { return b.count >= MaxNodes }

// Hidden counts the judgements in progress that are folded away.
func (b *Builder[S]) Hidden() int { return b.hidden }

// Skips says whether a judgement begun now would be folded away.
func (b *Builder[S]) Skips() bool {
	return b.hidden > 0 || b.Full() || b.MaxDepth > 0 && len(b.open) >= b.MaxDepth
}

// Begin opens a judgement. It calls start only if the node is kept.
func (b *Builder[S]) Begin(start func() S) {
	if b.Skips() {
		if b.hidden++; len(b.open) > 0 {
			b.open[len(b.open)-1].Node.Folded = true
		}
		return
	}
	node := &Node{Open: true}
	if len(b.open) == 0 {
		b.Root = node
	} else {
		parent := b.open[len(b.open)-1].Node
		parent.Premises = append(parent.Premises, node)
	}
	b.count++
	b.open = append(b.open, Pending[S]{node, start()})
}

// Conclude ends the innermost judgement by rule, and gives the nodes that are
// now complete: itself and the sequences or loops that it ends. The result is
// valid until the next Begin.
func (b *Builder[S]) Conclude(rule string, continues bool) []Pending[S] {
	top := len(b.open) - 1
	if b.hidden > 0 {
		if b.hidden--; b.hidden > 0 || continues || !b.open[top].Node.Continues {
			return nil
		}
	} else {
		b.open[top].Node.Rule, b.open[top].Node.Continues = rule, continues
		if continues {
			return nil
		}
	}
	for top > 0 && b.open[top-1].Node.Continues {
		top--
	}
	closed := b.open[top:]
	b.open = b.open[:top]
	for _, pending := range closed {
		pending.Node.Open = false
	}
	return closed
}

// Stick marks the innermost open judgement as one that no rule concludes.
func (b *Builder[S]) Stick(cause *source.Diagnostic) {
	if len(b.open) == 0 {
		return
	}
	node := b.open[len(b.open)-1].Node
	node.Rule, node.Stuck, node.Reason = "", true, cause.Message
	if cause.Rule != "" {
		node.Reason += " (rule " + cause.Rule + ")"
	}
}

// Open is the judgements not yet complete, outermost first.
func (b *Builder[S]) Open() []Pending[S] { return b.open }
