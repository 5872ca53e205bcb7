package derivation

import (
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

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
	node.instance.By = by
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
	node.instance.By = nil
	node.Stuck = true
	node.Reason = cause.Message
	if cause.Rule != "" {
		node.Reason += " (rule " + cause.Rule + ")"
	}
}
