package derivation

import "apsrepl/lang/internal/source"

// A Builder grows a tree. S is what its user notes when a judgement begins.
type Builder[S any] struct {
	MaxDepth int // 0 for no limit
	Root     *Node
	open     []Pending[S]
	hidden   int // judgements open inside a folded node
	count    int
}

// A Pending is a node that has begun, with what its builder noted at the time.
type Pending[S any] struct {
	Node  *Node
	Start S
}

// Open is the judgements not yet complete, outermost first.
func (b *Builder[S]) Open() []Pending[S] { return b.open }

// innermost is the last of the open nodes, or nil.
func (b *Builder[S]) innermost() *Node {
	if len(b.open) == 0 {
		return nil
	}
	return b.open[len(b.open)-1].Node
}

// Full says whether the tree has reached MaxNodes.
func (b *Builder[S]) Full() bool { return b.count >= MaxNodes }

// Hidden counts the judgements in progress that are folded away.
func (b *Builder[S]) Hidden() int { return b.hidden }

// Skips says whether a judgement begun now would be folded away.
func (b *Builder[S]) Skips() bool {
	tooDeep := b.MaxDepth > 0 && len(b.open) >= b.MaxDepth
	return b.hidden > 0 || b.Full() || tooDeep
}

// Begin opens a judgement. It calls start only if the node is kept.
func (b *Builder[S]) Begin(start func() S) {
	parent := b.innermost()
	if b.Skips() {
		b.hidden++
		if parent != nil {
			parent.Folded = true
		}
		return
	}
	node := &Node{Open: true}
	if parent == nil {
		b.Root = node
	} else {
		parent.Premises = append(parent.Premises, node)
	}
	b.count++
	b.open = append(b.open, Pending[S]{Node: node, Start: start()})
}

// Conclude ends the innermost judgement by rule, and gives the nodes that are
// now complete: itself and the sequences or loops that it ends. The result is
// valid until the next Begin.
func (b *Builder[S]) Conclude(rule string, continues bool) []Pending[S] {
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
	node.Rule = rule
	node.Continues = continues
	if continues {
		return nil
	}
	return b.complete()
}

// complete closes the innermost node, and those around it that waited for it as their rest.
func (b *Builder[S]) complete() []Pending[S] {
	first := len(b.open) - 1
	for first > 0 && b.open[first-1].Node.Continues {
		first--
	}
	closed := b.open[first:]
	b.open = b.open[:first]
	for _, pending := range closed {
		pending.Node.Open = false
	}
	return closed
}

// Stick marks the innermost open judgement as one that no rule concludes.
func (b *Builder[S]) Stick(cause *source.Diagnostic) {
	node := b.innermost()
	if node == nil {
		return
	}
	node.Rule = ""
	node.Stuck = true
	node.Reason = cause.Message
	if cause.Rule != "" {
		node.Reason += " (rule " + cause.Rule + ")"
	}
}
