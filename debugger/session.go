package debugger

import (
	"context"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

const (
	beforeStart = -1 // the step at which an evaluation stands before its first
	innermost   = 0  // the number of the frame that is running
)

// A Session is one evaluation under the debugger.
type Session struct {
	*lang.Evaluation
	debugger *Debugger
	context  *lang.Context
	selected int            // a frame
	lastStop *lang.Snapshot // what Changes compares with
	lastGoal *goal          // of the last move forwards
	journey  *journey
}

// Start takes a new evaluation of c, and ties the line breakpoints to its
// code. It lists those that it moved to a later line.
func (d *Debugger) Start(c *lang.Context, e *lang.Evaluation) (s *Session, moved []*Point) {
	s = &Session{Evaluation: e, debugger: d, context: c, lastGoal: &goal{move: Continue}, journey: &journey{}}
	if e.IsLook() { // the points stay as the entry before it needs them
		return s, nil
	}
	d.points = slices.DeleteFunc(d.points, func(p *Point) bool { return p.Freed })
	outline := e.Outline()
	for _, p := range d.points {
		hasMoved := p.prepare(outline)
		if hasMoved {
			moved = append(moved, p)
		}
	}
	return s, moved
}

// Reopen takes an evaluation of c that has been closed, and stands at its end.
func (d *Debugger) Reopen(c *lang.Context, e *lang.Evaluation) *Session {
	s := &Session{Evaluation: e, debugger: d, context: c, lastGoal: &goal{move: Continue}}
	s.jump(machine.Forever)
	s.lastStop = s.State(innermost).Snapshot()
	s.beginJourney()
	return s
}

// jump goes to a step that has already run. It cannot be interrupted, or the session would stand anywhere.
func (s *Session) jump(step int64) { s.Seek(context.Background(), step) }

// Select picks the frame that Current shows: 0 is the innermost. It gives the nearest that exists.
func (s *Session) Select(frame int) int {
	s.selected = min(max(frame, innermost), s.Depth())
	return s.selected
}

// Selected is the number of that frame. Each move sets it back to 0.
func (s *Session) Selected() int { return s.selected }

// Current is the state at this step, seen from the selected frame.
func (s *Session) Current() lang.State { return s.State(s.selected) }

// Frame describes frame n, which must exist.
func (s *Session) Frame(n int) lang.Frame {
	for _, frame := range s.Frames(n) {
		return frame
	}
	return lang.Frame{}
}

// Changes is what differs in ρ, σ and ω since the last call. The first gives nothing.
func (s *Session) Changes() lang.Changes {
	old := s.lastStop
	s.lastStop = s.State(innermost).Snapshot()
	if old == nil {
		return lang.Changes{}
	}
	return s.lastStop.Since(old)
}
