package debugger

import (
	"context"
	"slices"

	"apsrepl/lang"
)

// A Move is a way to advance, or to go back.
type Move string

// The moves.
const (
	Step     Move = "step"     // to a command, or the body of an expression function
	Next     Move = "next"     // the same, over calls
	Finish   Move = "finish"   // out of the selected call
	Rule     Move = "rule"     // to a conclusion
	Continue Move = "continue" // to a breakpoint or a watch
)

// A goal counts the steps that a move accepts, until it has enough.
type goal struct {
	move  Move
	left  int
	depth int       // the deepest at which Next and Finish may stop
	call  lang.Span // the call that Finish leaves
}

func (s *Session) goal(move Move, count int) *goal {
	g := &goal{move: move, left: count, depth: s.Depth() - s.frame}
	if move == Finish && g.depth > 0 {
		g.depth, g.call = g.depth-1, s.Frame(s.frame+1).Span
	} else if move == Finish {
		g.move = Continue
	}
	s.frame = 0
	return g
}

// wants says whether the move may stop at such an event, if its depth is right.
func (g *goal) wants(e lang.Event, backwards bool) bool {
	switch g.move {
	case Step, Next:
		return e.Stop()
	case Rule:
		return e.Concludes()
	case Finish:
		return !backwards || !e.Concludes() && e.Span() == g.call
	}
	return false
}

// reached counts a wanted event, and says whether it is the last.
func (g *goal) reached(depth int) bool {
	if (g.move == Next || g.move == Finish) && depth > g.depth {
		return false
	}
	g.left, g.depth = g.left-1, depth
	return g.left <= 0
}

// Forward makes a move count times, or until a point triggers. From a runtime error it ends the evaluation.
func (s *Session) Forward(ctx context.Context, move Move, count int) Stop {
	if s.Fault() != nil {
		return Stop{Reason: Ended}
	}
	g, t := s.goal(move, count), s.triggers(ctx, true)
	defer t.close()
	var hits []Hit
	listen := func(e lang.Event) bool {
		hits = t.at(e)
		return hits != nil || g.wants(e, false) && g.reached(s.Depth())
	}
	if g.move == Continue && t.idle() {
		listen = nil
	}
	switch status := s.Run(ctx, lang.End, listen); {
	case status == lang.Finished:
		return Stop{Reason: Ended}
	case status == lang.Failed:
		return Stop{Reason: Faulted}
	case hits != nil:
		return Stop{Triggered, hits}
	case status == lang.Interrupted:
		return Stop{Reason: Interrupted}
	}
	return Stop{Reason: Arrived}
}

// A sighting is a past step at which a move backwards may stop.
type sighting struct {
	step  int64
	depth int
	hits  []Hit
}

// Backward is Forward in reverse. It looks through ever longer stretches of the past, nearest first.
func (s *Session) Backward(ctx context.Context, move Move, count int) Stop {
	const shortest, longest = 1 << 9, 1 << 20
	g, now := s.goal(move, count), s.Step()
	land := func(step int64, stop Stop) Stop {
		s.Seek(context.Background(), step)
		return stop
	}
	counted := slices.ContainsFunc(s.debugger.points, func(p *Point) bool { return p.Hit > 1 })
	if counted { // hits are counted from the start
		if _, ok := s.scan(ctx, &goal{move: Continue}, 0, now, false); !ok {
			return land(now, Stop{Reason: Interrupted})
		}
	}
	for end, length := now, int64(shortest); end > 0; end, length = end-length, min(8*length, longest) {
		seen, ok := s.scan(ctx, g, max(0, end-length), end, true)
		if !ok {
			return land(now, Stop{Reason: Interrupted})
		}
		for _, at := range slices.Backward(seen) {
			if at.hits != nil {
				return land(at.step, Stop{Triggered, at.hits})
			} else if g.reached(at.depth) {
				return land(at.step, Stop{Reason: Arrived})
			}
		}
	}
	return land(0, Stop{Reason: AtStart})
}

// scan replays the steps from first up to end. It says false if it was interrupted.
func (s *Session) scan(ctx context.Context, g *goal, first, end int64, keep bool) (seen []sighting, ok bool) {
	if s.Seek(ctx, first-1) == lang.Interrupted {
		return nil, false
	}
	t := s.triggers(ctx, false)
	defer t.close()
	if g.move == Continue && t.idle() {
		return nil, true
	}
	status := s.Run(ctx, end-1, func(e lang.Event) bool {
		if hits := t.at(e); keep && (hits != nil || g.wants(e, true)) {
			seen = append(seen, sighting{s.Step(), s.Depth(), hits})
		}
		return false
	})
	return seen, status != lang.Interrupted
}
