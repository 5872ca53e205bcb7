package page

import (
	"context"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// recentSteps is how far back the tree of a long run goes.
const recentSteps = 300

// recentTree derives only the last steps of a run. Its root stands for all the judgements that were open before them.
// It writes ρ, σ and ω as the debugger does, with no numbers, since those count from the start.
func recentTree(ctx context.Context, e *lang.Evaluation) (*derivation.Tree, error) {
	now := e.Step()
	defer e.Seek(context.Background(), now)
	start := max(beforeStart, now-recentSteps)
	if e.Seek(ctx, start) == machine.Interrupted {
		return nil, lang.ErrInterrupted
	}
	root := openNode(fmt.Sprintf("⋮ %s earlier", english.Plural(int(start+1), "step", "")), 0)
	root.Folded = true
	grower := treeGrower{open: []*derivation.Node{root}, subjects: map[*derivation.Node]subject{}}
	e.Run(context.Background(), now, func(event lang.Event) bool {
		grower.add(event, subject{code: event.Span(), depth: e.Depth()}, e.Step())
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

// A treeGrower nests steps by what they are about.
type treeGrower struct {
	open     []*derivation.Node // outermost first
	subjects map[*derivation.Node]subject
}

func (g *treeGrower) innermost() *derivation.Node { return g.open[len(g.open)-1] }

func (g *treeGrower) add(event lang.Event, about subject, step int64) {
	judgement := event.Judgement()
	switch {
	case judgement == "": // the system of rules has none here
	case !event.Concludes():
		g.begin(openNode(judgement, step), about)
	default:
		if g.subjects[g.innermost()] != about {
			g.beginLate(about, step)
		}
		node := g.innermost()
		node.Conclusion.Code = judgement
		node.Rule = event.Rule()
		node.Ruled = step
		node.Ended = step
		g.open = g.open[:len(g.open)-1]
	}
}

func (g *treeGrower) begin(node *derivation.Node, about subject) {
	parent := g.innermost()
	parent.Premises = append(parent.Premises, node)
	g.open = append(g.open, node)
	g.subjects[node] = about
}

// beginLate begins a judgement whose first step was not seen: it came too early, or is that of
// its first premise, as in a sequence. The latest judgements about parts of its code are its premises.
func (g *treeGrower) beginLate(about subject, step int64) {
	parent := g.innermost()
	first := len(parent.Premises)
	for first > 0 && about.contains(g.subjects[parent.Premises[first-1]]) {
		first--
	}
	node := openNode("", step)
	node.Premises = slices.Clone(parent.Premises[first:])
	reachesFirstStep := first == 0 && len(g.open) == 1
	node.Folded = reachesFirstStep || len(node.Premises) == 0 // some may have come before that step
	if len(node.Premises) > 0 {
		node.Began = node.Premises[0].Began
	}
	parent.Premises = parent.Premises[:first]
	g.begin(node, about)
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
