package dap

import (
	"errors"
	"slices"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
)

// An editor sends all the breakpoints of one kind at once, or all those of one file, each time that one changes.

// A wish is a breakpoint as the editor has asked for it. One of path, function and dataID says where.
type wish struct {
	kind     kind
	path     string
	line     int // as the editor counts
	function string
	dataID   string

	condition, hitCondition, logMessage string
}

type kind int

const (
	onLine kind = iota
	onFunction
	onData
)

// A breakpoint outlives a program: it may come before the launch, and stays after a restart.
type breakpoint struct {
	wish
	id     int
	point  *debugger.Point // in the session of the program, or nil
	status status          // as the editor knows it
}

// A status is what has become of a wish.
type status struct {
	line    int    // the one that it has moved to, as the editor counts
	problem string // why it cannot stop; empty if it can
}

// breakpointBody has the line even if that is 0, which the library would leave out.
type breakpointBody struct {
	protocol.Breakpoint
	Line *int `json:"line,omitempty"`
}

type breakpointsBody struct {
	Breakpoints []breakpointBody `json:"breakpoints"`
}

type breakpointEventBody struct {
	Reason     string         `json:"reason"`
	Breakpoint breakpointBody `json:"breakpoint"`
}

func (b *breakpoint) body() breakpointBody {
	var body breakpointBody
	body.Id = b.id
	body.Verified = b.status.problem == ""
	body.Message = b.status.problem
	if b.kind == onLine {
		body.Line = new(b.status.line)
	}
	return body
}

func (s *server) setLineBreakpoints(arguments protocol.SetBreakpointsArguments) (breakpointsBody, error) {
	path := editor.PathOf(arguments.Source.Path)
	if path == "" {
		return breakpointsBody{}, errors.New("the source has no path: save the file first")
	}
	asked := arguments.Breakpoints
	if asked == nil { // the older form
		for _, line := range arguments.Lines {
			asked = append(asked, protocol.SourceBreakpoint{Line: line})
		}
	}
	var wishes []wish
	for _, each := range asked {
		wishes = append(wishes, wish{
			kind: onLine, path: path, line: each.Line,
			condition: each.Condition, hitCondition: each.HitCondition, logMessage: each.LogMessage,
		})
	}
	isOfFile := func(old *breakpoint) bool { return old.kind == onLine && source.SameFile(old.path, path) }
	return s.replaceBreakpoints(isOfFile, wishes), nil
}

func (s *server) setFunctionBreakpoints(arguments protocol.SetFunctionBreakpointsArguments) (breakpointsBody, error) {
	var wishes []wish
	for _, each := range arguments.Breakpoints {
		wishes = append(wishes, wish{
			kind: onFunction, function: each.Name,
			condition: each.Condition, hitCondition: each.HitCondition,
		})
	}
	return s.replaceBreakpoints(func(old *breakpoint) bool { return old.kind == onFunction }, wishes), nil
}

func (s *server) setDataBreakpoints(arguments protocol.SetDataBreakpointsArguments) (breakpointsBody, error) {
	var wishes []wish
	for _, each := range arguments.Breakpoints {
		wishes = append(wishes, wish{
			kind: onData, dataID: each.DataId,
			condition: each.Condition, hitCondition: each.HitCondition,
		})
	}
	return s.replaceBreakpoints(func(old *breakpoint) bool { return old.kind == onData }, wishes), nil
}

// setExceptionBreakpoints has nothing to set: a runtime error is always a stop.
func (s *server) setExceptionBreakpoints(r *request, _ none) error {
	s.client.acknowledge(r)
	return nil
}

// replaceBreakpoints keeps each one that is wished for again, with its id and its count of hits.
func (s *server) replaceBreakpoints(isReplaced func(*breakpoint) bool, wishes []wish) breakpointsBody {
	var old []*breakpoint
	for _, b := range s.breakpoints {
		if isReplaced(b) {
			old = append(old, b)
		}
	}
	s.breakpoints = slices.DeleteFunc(s.breakpoints, isReplaced)

	body := breakpointsBody{Breakpoints: []breakpointBody{}}
	place := s.placer()
	for _, wished := range wishes {
		var b *breakpoint
		if i := slices.IndexFunc(old, func(b *breakpoint) bool { return b.wish == wished }); i >= 0 {
			b = old[i]
			old = slices.Delete(old, i, i+1)
		} else {
			s.lastID++
			b = &breakpoint{wish: wished, id: s.lastID}
			place(b)
		}
		s.breakpoints = append(s.breakpoints, b)
		body.Breakpoints = append(body.Breakpoints, b.body())
	}
	for _, b := range old {
		s.remove(b)
	}
	return body
}

func (s *server) remove(b *breakpoint) {
	if b.point != nil {
		_ = s.program.session.Delete(b.point.Number) // the session drops a watch by itself once its cell is freed
	}
}

// placeAllAnew is for a new program. It tells the editor of each breakpoint that fares differently there.
func (s *server) placeAllAnew() {
	place := s.placer()
	for _, b := range s.breakpoints {
		before := b.status
		place(b)
		if b.status != before {
			sendEvent(s.client, "breakpoint", breakpointEventBody{Reason: "changed", Breakpoint: b.body()})
		}
	}
}

// placer gives the function that places breakpoints. Before the launch an editor already wants to
// know the line of each, so that function then tries them out in their file, which it loads once.
func (s *server) placer() func(*breakpoint) {
	if s.program != nil {
		return func(b *breakpoint) { b.point, b.status = s.place(s.program, b.wish) }
	}
	var trial *program
	var loadErr error
	return func(b *breakpoint) {
		if b.kind != onLine { // it is taken on trust, until there is a program to try it in
			return
		}
		if trial == nil && loadErr == nil {
			trial, loadErr = s.load(launchArguments{Program: b.path})
		}
		if loadErr != nil {
			b.status = status{line: b.line, problem: loadErr.Error()}
			return
		}
		_, b.status = s.place(trial, b.wish)
	}
}
