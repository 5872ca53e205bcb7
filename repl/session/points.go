package session

import (
	"errors"
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// Breakpoints, watches and displays. They last from one entry to the next, and share their numbers.

// Points lists the points, oldest first, less the watches whose cell is freed.
func (s *Session) Points() []*debugger.Point {
	return slices.DeleteFunc(s.debugger.Points(), func(point *debugger.Point) bool { return point.Freed })
}

// Delete removes the point with that number.
func (s *Session) Delete(number int) error {
	deleted := s.debugger.Delete(number)
	if !deleted {
		return NoPointError{Number: number}
	}
	return nil
}

// Point is the one with that number.
func (s *Session) Point(number int) (*debugger.Point, error) {
	for _, point := range s.Points() {
		if point.Number == number {
			return point, nil
		}
	}
	return nil, NoPointError{Number: number}
}

// DeleteAll removes every point.
func (s *Session) DeleteAll() {
	for _, point := range s.debugger.Points() {
		s.debugger.Delete(point.Number)
	}
}

// SetPointsAside leaves no point, until restore puts them back before those that have been set since.
func (s *Session) SetPointsAside() (restore func()) { return s.debugger.SetAside() }

// A Breakpoint is one that has just been set.
type Breakpoint struct {
	Point     *debugger.Point
	AskedLine int    // Point has a later line if this one has no code
	Pending   bool   // its file or its function is not known yet
	Nearest   string // the function that a pending one may misspell, or ""
}

// Break sets a breakpoint. Its rule may be named in any way that Rules takes, and its condition comes from Expression.
func (s *Session) Break(at debugger.Location) (Breakpoint, error) {
	if at.Rule != "" {
		rule, err := s.evaluationRule(at.Rule)
		if err != nil {
			return Breakpoint{}, err
		}
		at.Rule = rule.Name
	}
	point, known, err := s.debugger.Break(s.workspace.context, s.State(), at)
	if err != nil {
		return Breakpoint{}, err
	}
	breakpoint := Breakpoint{Point: point, AskedLine: at.Line, Pending: !known}
	if breakpoint.Pending && at.Function != "" {
		breakpoint.Nearest = source.Nearest(at.Function, slices.Values(s.Functions()))
	}
	return breakpoint, nil
}

// Display adds an expression to show at each stop.
func (s *Session) Display(expression string) (*debugger.Point, error) {
	file, err := s.Expression(expression)
	if err != nil {
		return nil, err
	}
	return s.debugger.Display(file), nil
}

// Displays lists the displays that are enabled, and whose names are in scope.
func (s *Session) Displays() []*debugger.Point {
	var displays []*debugger.Point
	for _, point := range s.debugger.Points() {
		if point.Kind == debugger.Display && !point.Disabled && s.IsInScope(point.Query().File) {
			displays = append(displays, point)
		}
	}
	return displays
}

// IsInScope says whether a text is an expression whose names are all declared here. It may yet be ill-typed.
func (s *Session) IsInScope(expression *source.File) bool {
	_, err := s.State().TypeOf(expression)
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	if !ok {
		return true
	}
	return diagnostic.Kind != source.SyntaxError && !s.isUnboundName(diagnostic.Span.Text())
}

func (s *Session) isUnboundName(text string) bool {
	tokens := s.Vocabulary().Scan(text)
	isName := len(tokens) == 1 && tokens[0].Class == lang.NameToken || text == "self" || text == "super"
	return isName && !slices.Contains(s.Names(), text)
}

// EvaluateQuery runs a query, such as a display's, on a scratch copy of σ, and calls use while that copy exists.
func (s *Session) EvaluateQuery(query *lang.Query, use func(lang.Binding)) error {
	ctx, done := s.beginWork()
	defer done()
	return s.State().Evaluate(ctx, query, use)
}

// Questions about the writes to some cells, which are given as a left value, a vector, an object or an address.

// Watch sets a watch. Its condition comes from Expression, or is nil.
func (s *Session) Watch(cells string, condition *source.File) (*debugger.Point, error) {
	target, err := s.Locate(cells)
	if err != nil {
		return nil, err
	}
	return s.WatchTarget(cells, target, condition)
}

// WatchTarget is Watch for cells that have been found, and that go by a name.
func (s *Session) WatchTarget(name string, target debugger.Target, condition *source.File) (*debugger.Point, error) {
	depth := 0
	if s.Stopped() { // a move may yet reach a step at which the cell is live
		depth = s.paused.Depth() - s.paused.Selected()
	} else if _, live, _ := s.State().Find(target.At); !live {
		return nil, NoCellError{Address: target.Address}
	}
	watch := s.debugger.Watch(s.workspace.context, name, target, s.State(), depth)
	watch.Condition = condition
	return watch, nil
}

// TakeFreedWatches lists the watches whose cell has left σ for good since the last
// call, and that no Stop has told of. Any method that ends at rest may add some.
func (s *Session) TakeFreedWatches() []*debugger.Point {
	freed := s.freed
	s.freed = nil
	return freed
}

func (s *Session) sweepWatches() {
	if s.Stopped() { // in a later file of a reload, which may yet declare what they watch
		return
	}
	s.freed = append(s.freed, s.debugger.Sweep(s.workspace.context)...)
}

// forgetLaterAddresses is for when the run is about to go another way, in which those may be other cells.
func (s *Session) forgetLaterAddresses() {
	deleted := s.debugger.ForgetAddressesFrom(s.workspace.context, s.State().Allocated())
	s.freed = append(s.freed, deleted...)
}

// Writes is the past of some cells in one entry.
type Writes struct {
	Cells   string            // as they were asked for
	Latest  []debugger.Record // oldest first
	Earlier int               // how many writes came before those
}

// When lists the last writes to some cells, at most so many, up to the stop or in the whole of the last entry.
func (s *Session) When(cells string, most int) (Writes, error) {
	endVisit, err := s.visit()
	if err != nil {
		return Writes{}, err
	}
	defer endVisit()
	target, err := s.Locate(cells)
	if err != nil {
		return Writes{}, err
	}
	if target.At >= s.State().Allocated() {
		return Writes{}, UnallocatedError{Address: target.Address}
	}
	ctx, done := s.beginWork()
	defer done()
	records, total, err := s.paused.WritesTo(ctx, target, most)
	if err != nil {
		return Writes{}, err
	}
	return Writes{Cells: cells, Latest: records, Earlier: total - len(records)}, nil
}
