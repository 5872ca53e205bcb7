package debugger

import (
	"context"
	"fmt"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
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

// Reason is why a move ended.
type Reason string

// The reasons.
const (
	Arrived     Reason = "arrived"
	Triggered   Reason = "triggered"   // by the Hits
	Interrupted Reason = "interrupted" // the context.Context was cancelled
	Faulted     Reason = "faulted"     // at a runtime error
	AtStart     Reason = "start"       // there is nothing before
	AtLast      Reason = "last"        // there is no later step
	Ended       Reason = "ended"       // the evaluation is over: Close it
)

// A Hit is a point that has something to say at a stop.
type Hit struct {
	Point *Point
	Write *lang.Write // what a watch saw; nil if its cell was freed
	Err   error       // why the point's condition has no value
}

// A Stop is where a move ended.
type Stop struct {
	Reason Reason
	Hits   []Hit
}

// Forward makes a move count times, or until a point triggers. From a runtime error it ends the evaluation.
func (s *Debuggee) Forward(ctx context.Context, move Move, count int) Stop {
	return s.forward(ctx, s.newGoal(move, count))
}

// Resume goes on with the last move forwards, after it has been interrupted. With none, it is Continue.
func (s *Debuggee) Resume(ctx context.Context) Stop { return s.forward(ctx, s.lastGoal) }

// Until is Continue, which also stops where a breakpoint on a line of a file would.
func (s *Debuggee) Until(ctx context.Context, file string, line int) (Stop, error) {
	until, err := s.breakpointAt(file, line)
	if err != nil {
		return Stop{}, err
	}
	return s.forward(ctx, &goal{move: Continue, until: until}), nil
}

// LineWithCode is the line at which Until would stop: the first that has code, from the given one on.
func (s *Debuggee) LineWithCode(file string, line int) (int, error) {
	until, err := s.breakpointAt(file, line)
	if err != nil {
		return 0, err
	}
	return until.Line, nil
}

// breakpointAt makes one that is in no list of points.
func (s *Debuggee) breakpointAt(file string, line int) (*Point, error) {
	breakpoint := newBreakpoint(Location{File: file, Line: line})
	found, err := breakpoint.findIn(append(s.context.Outlines(), s.Outline()))
	if err != nil {
		return nil, err
	}
	if !found {
		return nil, fmt.Errorf("%s has not been loaded", file)
	}
	return breakpoint, nil
}

func (s *Debuggee) forward(ctx context.Context, g *goal) Stop {
	if s.Fault() != nil {
		return Stop{Reason: Ended}
	}
	s.selected = innermost
	s.lastGoal = g
	t := s.newTriggers(ctx)
	defer t.close()
	t.logs = true
	t.awaitFrees()

	var hits []Hit
	var arrived bool
	listen := func(e lang.Event) bool {
		depth := s.Depth()
		s.follow(depth)
		hits = t.at(e)
		if hits != nil {
			return true
		}
		arrived = g.wantsForwards(e) && g.count(depth)
		return arrived
	}
	if g.move == Continue && g.until == nil && t.isEmpty() {
		listen = nil // no step can stop it, and the machine is faster unheard
		s.interval.followed = false
	}
	status := s.Run(ctx, machine.Forever, listen)
	switch {
	case status == machine.Finished:
		return Stop{Reason: Ended}
	case status == machine.Failed:
		return Stop{Reason: Faulted}
	case hits != nil:
		return Stop{Reason: Triggered, Hits: hits}
	case status == machine.Interrupted && !arrived:
		return Stop{Reason: Interrupted}
	}
	return Stop{Reason: Arrived}
}

// Restart goes to the first command, whatever breakpoints are on the way.
func (s *Debuggee) Restart(ctx context.Context) Stop {
	s.jump(machine.BeforeStart)
	s.Run(ctx, machine.Forever, lang.Event.StartsCommand)
	return s.Goto(ctx, s.Step())
}

// Goto goes to a step, whatever breakpoints are on the way. Past the last step it stays on that.
func (s *Debuggee) Goto(ctx context.Context, step int64) Stop {
	s.selected = innermost
	s.interval.followed = false
	status := s.Seek(ctx, max(step, 0))
	switch status {
	case machine.Paused:
		return Stop{Reason: Arrived}
	case machine.Interrupted:
		return Stop{Reason: Interrupted}
	case machine.Failed:
		return Stop{Reason: Faulted}
	case machine.Finished:
		s.jump(s.Step() - 1)
		return Stop{Reason: AtLast}
	default:
		panic(fmt.Sprintf("debugger: unknown status %v", status))
	}
}

// A goal counts the steps that a move accepts, until it has enough.
type goal struct {
	move  Move
	left  int         // how many more it needs
	depth int         // the deepest at which Next and Finish may stop
	call  source.Span // the call that Finish leaves
	until *Point      // the line at which a Continue stops too, or nil
}

// newGoal is for a move that starts from the selected frame.
func (s *Debuggee) newGoal(move Move, count int) *goal {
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
		return e.StartsCommand()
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
