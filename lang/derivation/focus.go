package derivation

import (
	"slices"
)

// A tree about a stop has only the path from the root to the current judgement, and the
// premises beside that path, folded. However long the run, it is small.
//
// Whether a judgement is on the path is known only at the stop. So the run is replayed twice:
// first to find the path, which takes only counting, and then to build its nodes.

// The bounds on such a tree.
const (
	pathStart    = 6  // judgements kept at the start of a long path
	pathEnd      = 40 // and at its end
	mostPremises = 8  // of a judgement on it: the latest
)

// A waypoint is a judgement on the path.
type waypoint struct {
	number    int64 // how many judgements began before it
	code      any   // the same for all the rounds of a loop
	continues bool
	skipped   int64 // judgements left out just before it
	next      int64 // the number of the one that follows it on the path, kept or not
}

// A pathFinder keeps the judgements that are open.
type pathFinder struct {
	path  []waypoint
	begun int64
	ended int // how many of them the last step has completed: they are dropped at the next
}

// focus is for a run that has been heard up to the stop.
func (f *pathFinder) focus(hasFailed bool) *focus {
	if hasFailed {
		f.dropEnded() // failing is one more step
	}
	return &focus{ahead: shortened(f.path)}
}

func (f *pathFinder) dropEnded() {
	f.path = f.path[:len(f.path)-f.ended]
	f.ended = 0
}

func (f *pathFinder) begin(code any) {
	number := f.begun
	f.begun++
	f.dropEnded()
	if len(f.path) > 0 {
		f.path[len(f.path)-1].next = number
	}
	f.path = append(f.path, waypoint{number: number, code: code})
	f.dropOldRound()
}

// dropOldRound keeps the first round of a loop and the last few, since it may have any number.
// When round 5 begins, the path … 1 2 3 4 5 becomes … 1 3 4 5, and 3 counts one as skipped.
func (f *pathFinder) dropOldRound() {
	const keptRounds = 3
	newest := len(f.path) - 1
	old := newest - keptRounds
	first := old - 1
	if first < 0 {
		return
	}
	loop := f.path[newest].code
	for _, round := range f.path[first:newest] {
		if round.code != loop || !round.continues {
			return
		}
	}
	next := &f.path[old+1]
	next.skipped += f.path[old].skipped + 1
	f.path = slices.Delete(f.path, old, old+1)
}

func (f *pathFinder) conclude(continues bool) {
	f.dropEnded()
	top := len(f.path) - 1
	if continues {
		f.path[top].continues = true
		return
	}
	f.ended = 1
	for f.ended <= top && f.path[top-f.ended].continues {
		f.ended++
	}
}

// shortened is path without its middle, if it is long.
func shortened(path []waypoint) []waypoint {
	resume := len(path) - pathEnd
	if resume <= pathStart {
		return path
	}
	for _, left := range path[pathStart:resume] {
		path[resume].skipped += left.skipped + 1
	}
	return slices.Concat(path[:pathStart], path[resume:])
}

// A focus guides a replay along a path.
type focus struct {
	ahead   []waypoint // those that have not begun
	begun   int64
	last    waypoint // the latest that has
	node    *Node    // its node
	inGap   bool     // the run is among the judgements that the path leaves out
	severed []*Node  // those that continue, but whose rest is left out
}

// isInGap may be asked of nil, which has no gap.
func (f *focus) isInGap() bool { return f != nil && f.inGap }

// beginInFocus gives the judgement its node, or else nil.
func (g *grower) beginInFocus() *Node {
	f := g.focus
	number := f.begun
	f.begun++
	isWaypoint := len(f.ahead) > 0 && number == f.ahead[0].number
	isLeftOutOfPath := len(f.ahead) > 0 && f.node != nil && number == f.last.next
	switch {
	case isWaypoint:
		return g.beginWaypoint()
	case isLeftOutOfPath:
		f.beginGap()
		return nil
	case f.inGap:
		return nil
	default:
		return g.beginBesidePath()
	}
}

// beginBesidePath adds a premise to the last waypoint, which keeps only its latest ones.
func (g *grower) beginBesidePath() *Node {
	premise := g.Begin()
	if premise != nil && len(g.focus.node.Premises) > mostPremises {
		g.foldOldestPremise(g.focus.node)
	}
	return premise
}

func (g *grower) beginWaypoint() *Node {
	f := g.focus
	f.inGap = false
	f.last = f.ahead[0]
	f.ahead = f.ahead[1:]
	g.MaxDepth = len(g.open) + 2 // the waypoint, and its premises
	f.node = g.Begin()
	if f.node != nil {
		f.node.Skipped = f.last.skipped
	}
	return f.node
}

// nearsWaypoint says whether one may begin at the next step, which opens a few judgements at most.
func (f *focus) nearsWaypoint() bool {
	const few = 16
	return f != nil && len(f.ahead) > 0 && f.ahead[0].number-f.begun < few
}

// beginGap starts the part of the path that is left out. A node that continues would be completed with
// the next node that ends, which is no longer its rest. So it is marked as not continuing, until finish.
func (f *focus) beginGap() {
	f.inGap = true
	if f.node.Continues {
		f.node.Continues = false
		f.severed = append(f.severed, f.node)
	}
}

// finish gives the node of the current judgement.
func (f *focus) finish() *Node {
	for _, node := range f.severed {
		node.Continues = true
	}
	return f.node
}
