package debugger

import (
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// A goal counts the steps that a move accepts, until it has enough.
type goal struct {
	move  Move
	left  int         // how many more it needs
	depth int         // the deepest at which Next and Finish may stop
	call  source.Span // the call that Finish leaves
	until *Point      // the line at which a Continue stops too, or nil
}

// newGoal is for a move that starts from the selected frame.
func (s *Session) newGoal(move Move, count int) *goal {
	depth := s.Depth() - s.selected
	switch {
	case move != Finish:
		return &goal{move: move, left: count, depth: depth}
	case depth > 0:
		caller := s.Frame(s.selected + 1)
		return &goal{move: Finish, left: count, depth: depth - 1, call: caller.Span}
	}
	return &goal{move: Continue} // the top level has no call to leave
}

// wantsForwards says whether the move may stop at such an event, if its depth is right.
func (g *goal) wantsForwards(e lang.Event) bool {
	switch g.move {
	case Step, Next:
		return e.Stop()
	case Rule:
		return e.Concludes() && e.Rule() != ""
	case Finish:
		return true
	default: // Continue, like any Move that a caller makes up, stops only at points
		return g.until != nil && g.until.isAt(e)
	}
}

// wantsBackwards is the same, but that Finish goes back to where its call begins.
func (g *goal) wantsBackwards(e lang.Event) bool {
	if g.move == Finish {
		return !e.Concludes() && e.Span() == g.call
	}
	return g.wantsForwards(e)
}

// count takes a wanted event at some depth of calls, and says whether it is the last that the move needs.
func (g *goal) count(depth int) (reached bool) {
	overCalls := g.move == Next || g.move == Finish
	if overCalls && depth > g.depth {
		return false
	}
	g.left--
	g.depth = depth
	return g.left <= 0
}
