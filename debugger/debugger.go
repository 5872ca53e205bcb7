// Package debugger walks an evaluation forwards and backwards, with
// breakpoints, watches and displays. It returns data and never prints.
//
// A Debugger holds the points, which outlive evaluations. A Debuggee is one
// evaluation under it, and makes the moves.
//
// All it knows of a language is the stream of lang.Events. Going forwards is
// listening to them until one matches; going backwards is replaying a stretch
// of the past to find the last one that did.
package debugger

import (
	"context"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// Kind is the sort of a Point.
type Kind string

// The kinds of Point.
const (
	Breakpoint Kind = "breakpoint"
	Watch      Kind = "watch"
	Display    Kind = "display"
)

// A Point is a breakpoint, a watch or a display.
type Point struct {
	Number int
	Kind   Kind
	Location
	Text     string       // of a watch or a display
	Address  lang.Address // of a watch
	Count    int64        // of the cells of a watch on a whole vector; else 0
	Disabled bool         // it does nothing for now
	Freed    bool         // the watched cell has left σ for good
	Lost     bool         // a new load or a new path lacks the line, the function or the name that it is set on

	// Log, if a breakpoint has it, is called in place of each stop going forwards. A move backwards passes over it.
	// It may look at the evaluation, but not move it.
	Log func()

	query *lang.Query // the condition, or a display's expression

	// Of a breakpoint.
	askedLine     int             // it may have no code
	tied          bool            // File is the name of a text that has been seen
	sameFiles     map[string]bool // for each name met, whether it is File's
	declaringFile string          // the one in which Function was last found
	isAlias       bool            // Function is a second name of a closure, as g is after CONST g f
	code          source.Span     // of the closure that Function was bound to
	earlierHits   int             // in earlier evaluations
	skippedHits   []int64         // the steps of this evaluation at which it was hit too early to stop

	// Of a watch.
	context   *lang.Context // whose σ is watched
	cells     cellSet       // as they were when it was last aimed
	depth     int           // of the call in which it was set
	tracking  tracking
	toldFreed bool // a stop has said that the cell is freed
}

// A Debugger holds the points, which last from one evaluation to the next.
// The zero value is ready to use.
type Debugger struct {
	points     []*Point
	lastNumber int
}

// Points lists the points, oldest first.
func (d *Debugger) Points() []*Point { return slices.Clone(d.points) }

func (d *Debugger) add(p *Point) *Point {
	d.lastNumber++
	p.Number = d.lastNumber
	d.points = append(d.points, p)
	return p
}

// Delete removes the point with that number, and says whether there was one.
func (d *Debugger) Delete(number int) bool {
	before := len(d.points)
	d.points = slices.DeleteFunc(d.points, func(p *Point) bool { return p.Number == number })
	return len(d.points) < before
}

// SetAside starts again with no point. Calling restore puts the old ones back, and numbers the new ones after them.
func (d *Debugger) SetAside() (restore func()) {
	before := *d
	*d = Debugger{}
	return func() {
		since := d.points
		*d = before
		for _, p := range since {
			d.add(p)
		}
	}
}

// MostSteps bounds an expression that is evaluated again and again without being asked for.
const MostSteps = 50_000_000

// Display adds an expression to evaluate at each stop.
func (d *Debugger) Display(expression *source.File) *Point {
	query := &lang.Query{File: expression, Budget: MostSteps}
	return d.add(&Point{Kind: Display, Text: expression.Text(), query: query})
}

// Query is the expression of a display.
func (p *Point) Query() *lang.Query { return p.query }

const innermost = 0 // the number of the frame that is running

// A Debuggee is one evaluation under the debugger.
type Debuggee struct {
	*lang.Evaluation
	debugger *Debugger
	context  *lang.Context
	selected int            // a frame
	lastStop *lang.Snapshot // what Changes compares with
	lastGoal *goal          // of the last move forwards
	interval *interval
}

// Start takes a new evaluation of c, and ties the line breakpoints to its
// code. It lists those that it moved to a later line.
func (d *Debugger) Start(c *lang.Context, e *lang.Evaluation) (s *Debuggee, moved []*Point) {
	s = &Debuggee{Evaluation: e, debugger: d, context: c, lastGoal: &goal{move: Continue}, interval: &interval{}}
	if e.OnlyReads() { // the points stay as the entry before it needs them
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
func (d *Debugger) Reopen(c *lang.Context, e *lang.Evaluation) *Debuggee {
	s := &Debuggee{Evaluation: e, debugger: d, context: c, lastGoal: &goal{move: Continue}}
	s.jump(machine.Forever)
	s.lastStop = s.State(innermost).Snapshot()
	s.beginInterval()
	return s
}

// jump goes to a step that has already run. It cannot be interrupted, or the debuggee would stand anywhere.
func (s *Debuggee) jump(step int64) { s.Seek(context.Background(), step) }

// Select picks the frame that Current shows: 0 is the innermost. It gives the nearest that exists.
func (s *Debuggee) Select(frame int) int {
	s.selected = min(max(frame, innermost), s.Depth())
	return s.selected
}

// Selected is the number of that frame. Each move sets it back to 0.
func (s *Debuggee) Selected() int { return s.selected }

// Current is the state at this step, seen from the selected frame.
func (s *Debuggee) Current() lang.State { return s.State(s.selected) }

// Frame describes frame n, which must exist.
func (s *Debuggee) Frame(n int) lang.Frame {
	for _, frame := range s.Frames(n) {
		return frame
	}
	return lang.Frame{}
}

// Changes is what differs in ρ, σ and ω since the last call. The first gives nothing.
func (s *Debuggee) Changes() lang.Changes {
	old := s.lastStop
	s.lastStop = s.State(innermost).Snapshot()
	if old == nil {
		return lang.Changes{}
	}
	return s.lastStop.Since(old)
}
