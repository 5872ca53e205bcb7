package debugger

import (
	"context"
	"slices"
	"strings"

	"apsrepl/lang"
)

// A Session is one evaluation under the debugger.
type Session struct {
	*lang.Evaluation
	debugger *Debugger
	context  *lang.Context
	frame    int
	shot     *lang.Snapshot // of the last stop
}

// Start takes a new evaluation of c, and ties the line breakpoints to its
// code. It lists those that it moved to a later line.
func (d *Debugger) Start(c *lang.Context, e *lang.Evaluation) (s *Session, moved []*Point) {
	d.points = slices.DeleteFunc(d.points, func(p *Point) bool { return p.Freed })
	outline := e.Outline()
	for _, p := range d.points {
		if p.earlier, p.hits = p.earlier+len(p.hits), nil; outline.Program {
			p.earlier = 0
		}
		if strings.Contains(p.Function, ".") {
			p.code = lang.Span{} // the class may be declared anew
		}
		if line := p.Line; line > 0 && (p.inFile(outline.File.Name()) || p.File == "" && outline.Program) {
			if p.settle(outline); p.Line != line {
				moved = append(moved, p)
			}
		}
	}
	return &Session{Evaluation: e, debugger: d, context: c}, moved
}

// Reopen takes an evaluation of c that has been closed, and stands at its end.
func (d *Debugger) Reopen(c *lang.Context, e *lang.Evaluation) *Session {
	e.Seek(context.Background(), lang.End)
	return &Session{Evaluation: e, debugger: d, context: c, shot: e.State(0).Snapshot()}
}

// Select picks the frame that Current shows: 0 is the innermost. It gives the nearest that exists.
func (s *Session) Select(frame int) int {
	s.frame = min(max(frame, 0), s.Depth())
	return s.frame
}

// Selected is the number of that frame. Each move sets it back to 0.
func (s *Session) Selected() int { return s.frame }

// Current is the state at this step, seen from the selected frame.
func (s *Session) Current() lang.State { return s.State(s.frame) }

// Frame describes frame n, which must exist.
func (s *Session) Frame(n int) (frame lang.Frame) {
	for _, frame = range s.Frames(n) {
		break
	}
	return frame
}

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
	Err   error       // why a breakpoint's condition has no value
}

// A Stop is where a move ended.
type Stop struct {
	Reason Reason
	Hits   []Hit
}

// Changes is what differs in ρ, σ and ω since the last call. The first gives nothing.
func (s *Session) Changes() lang.Changes {
	old := s.shot
	if s.shot = s.State(0).Snapshot(); old == nil {
		return lang.Changes{}
	}
	return s.shot.Since(old)
}

// Goto goes to a step, whatever breakpoints are on the way. Past the last step it stays on that.
func (s *Session) Goto(ctx context.Context, step int64) Stop {
	s.frame = 0
	switch s.Seek(ctx, max(step, 0)) {
	case lang.Interrupted:
		return Stop{Reason: Interrupted}
	case lang.Failed:
		return Stop{Reason: Faulted}
	case lang.Finished:
		s.Seek(context.Background(), s.Step()-1)
		return Stop{Reason: AtLast}
	}
	return Stop{Reason: Arrived}
}

// A Record is a write in the past.
type Record struct {
	Step int64 // the first that sees it
	Span lang.Span
	lang.Write
}

// When lists the last writes to a cell up to this step, at most keep of them, and counts them all.
func (s *Session) When(ctx context.Context, address lang.Address, keep int) (records []Record, total int, err error) {
	now := s.Step()
	defer s.Seek(context.Background(), now)
	s.Seek(context.Background(), -1)
	s.OnWrite(func(w lang.Write) {
		if covers(address, w.Address) {
			total++
			records = append(records[max(0, len(records)+1-keep):], Record{s.Step() + 1, s.Span(), w})
		}
	})
	defer s.OnWrite(nil)
	if s.Run(ctx, now, nil) == lang.Interrupted {
		return nil, 0, lang.ErrInterrupted
	}
	return records, total, nil
}
