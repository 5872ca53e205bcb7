package page

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/view"
)

// A Tree is a derivation, as the viewer takes it. viewer/derivation.js has the same types.
type Tree struct {
	Texts  table[string] `json:"texts"`
	Nodes  []node        `json:"nodes"` // each comes after its parent
	Legend []definition  `json:"legend"`
	Notes  []string      `json:"notes"`
}

// A node is a judgement of the derivation. It is an array, since a page has very many.
type node [nodeParts]int64

// The parts of a node.
const (
	nodeParent     = iota // or noParent
	nodeBegan             // the step at which it begins
	nodeRuled             // the step at which it has its rule, or never
	nodeEnded             // the step at which it is complete, or never
	nodeRule              // a text, like the three parts of its judgement
	nodeBefore            // what stands before the code
	nodeCode              // the code
	nodeAfter             // and after it
	nodeContinues         // 1 if its last premise is the rest of a sequence or a loop
	nodeConditions        // a text: its side conditions
	nodeSkipped           // how many judgements are left out between it and its parent
	nodeFolded            // 1 if premises of it are left out
	nodeParts
)

const (
	noParent = -1
	never    = -1
)

// A definition is a name, such as ρ₁, and what it stands for.
type definition [2]string

func newTree(source *derivation.Tree) *Tree {
	const mostDefinition = 300
	t := &Tree{Texts: newTable[string](), Nodes: []node{}, Legend: []definition{}, Notes: []string{}}
	for _, each := range source.Legend {
		t.Legend = append(t.Legend, definition{each.Name, view.Cut(each.Text, mostDefinition)})
	}
	t.Notes = append(t.Notes, source.Notes...)
	if source.Root == nil {
		return t
	}

	// A stack and no recursion, since a tree may be deeper than a browser's stack.
	type visit struct {
		node   *derivation.Node
		parent int
	}
	stack := []visit{{node: source.Root, parent: noParent}}
	for len(stack) > 0 {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		number := len(t.Nodes)
		t.Nodes = append(t.Nodes, t.node(next.node, next.parent))
		for _, premise := range slices.Backward(next.node.Premises) {
			stack = append(stack, visit{node: premise, parent: number})
		}
	}
	return t
}

func (t *Tree) node(n *derivation.Node, parent int) node {
	shown := node{
		nodeParent:     int64(parent),
		nodeBegan:      n.Began,
		nodeRuled:      stepOrNever(n.Ruled),
		nodeEnded:      stepOrNever(n.Ended),
		nodeRule:       t.text(n.Rule),
		nodeBefore:     t.text(n.Conclusion.Before),
		nodeCode:       t.text(codeOf(n)),
		nodeAfter:      t.text(n.Conclusion.After),
		nodeConditions: t.text(strings.Join(n.Conditions, " and ")),
		nodeSkipped:    n.Skipped,
	}
	if n.Continues {
		shown[nodeContinues] = 1
	}
	if n.Folded {
		shown[nodeFolded] = 1
	}
	return shown
}

// codeOf cuts the code of a judgement. One that has no other part is all in its code, and is cut already.
func codeOf(n *derivation.Node) string {
	if n.Conclusion.After == "" {
		return n.Conclusion.Code
	}
	return view.CutCode(n.Conclusion.Code, mostText)
}

func (t *Tree) text(text string) int64 { return int64(t.Texts.number(text)) }

func stepOrNever(step int64) int64 {
	if step == machine.Forever {
		return never
	}
	return step
}

// recentSteps is how far back the tree of a long run goes.
const recentSteps = 300

// recentTree derives only the last steps of a run. Its root stands for all the judgements that were open before them.
// It writes ρ, σ and ω as the debugger does, with no numbers, since those count from the start.
func recentTree(ctx context.Context, e *lang.Evaluation) (*derivation.Tree, error) {
	now := e.Step()
	defer e.Seek(context.Background(), now)
	start := max(machine.BeforeStart, now-recentSteps)
	if e.Seek(ctx, start) == machine.Interrupted {
		return nil, machine.ErrInterrupted
	}
	root := openNode(fmt.Sprintf("⋮ %s earlier", english.Plural(int(start+1), "step", "")), 0)
	root.Folded = true
	builder := treeBuilder{open: []*derivation.Node{root}, subjects: map[*derivation.Node]subject{}}
	e.Run(context.Background(), now, func(event lang.Event) bool {
		builder.add(event, subject{code: event.Span(), depth: e.Depth()}, e.Step())
		return false // keep running
	})
	const note = "The run is long, so this is the tree of its last steps. :why replays all of it."
	return &derivation.Tree{Root: root, Notes: []string{note}}, nil
}

func openNode(judgement string, step int64) *derivation.Node {
	node := &derivation.Node{Began: step, Ruled: machine.Forever, Ended: machine.Forever}
	node.Conclusion.Code = judgement
	return node
}

// A treeBuilder nests steps by what they are about.
type treeBuilder struct {
	open     []*derivation.Node // outermost first
	subjects map[*derivation.Node]subject
}

func (b *treeBuilder) innermost() *derivation.Node { return b.open[len(b.open)-1] }

func (b *treeBuilder) add(event lang.Event, about subject, step int64) {
	judgement := event.Judgement()
	switch {
	case judgement == "": // the system of rules has none here
	case !event.Concludes():
		b.begin(openNode(judgement, step), about)
	default:
		if b.subjects[b.innermost()] != about {
			b.beginLate(about, step)
		}
		node := b.innermost()
		node.Conclusion.Code = judgement
		node.Rule = event.Rule()
		node.Ruled = step
		node.Ended = step
		b.open = b.open[:len(b.open)-1]
	}
}

func (b *treeBuilder) begin(node *derivation.Node, about subject) {
	parent := b.innermost()
	parent.Premises = append(parent.Premises, node)
	b.open = append(b.open, node)
	b.subjects[node] = about
}

// beginLate begins a judgement whose first step was not seen: it came too early, or is that of
// its first premise, as in a sequence. The latest judgements about parts of its code are its premises.
func (b *treeBuilder) beginLate(about subject, step int64) {
	parent := b.innermost()
	first := len(parent.Premises)
	for first > 0 && about.contains(b.subjects[parent.Premises[first-1]]) {
		first--
	}
	node := openNode("", step)
	node.Premises = slices.Clone(parent.Premises[first:])
	reachesFirstStep := first == 0 && len(b.open) == 1
	node.Folded = reachesFirstStep || len(node.Premises) == 0 // some may have come before that step
	if len(node.Premises) > 0 {
		node.Began = node.Premises[0].Began
	}
	parent.Premises = parent.Premises[:first]
	b.begin(node, about)
}

// A subject is what a judgement is about: some code, so many calls deep.
type subject struct {
	code  source.Span
	depth int
}

// contains is true of a part of the code, and of what a call made from it runs.
func (s subject) contains(other subject) bool {
	if other.depth != s.depth {
		return other.depth > s.depth
	}
	return s.code.File == other.code.File && s.code.Start <= other.code.Start && other.code.End <= s.code.End
}
