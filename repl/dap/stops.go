package dap

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// The statuses with which a program exits.
const (
	successStatus = 0
	failureStatus = 1
)

// A stop is where the program waits, and all that holds only until it moves.
type stop struct {
	session.Stop
	thread    int                 // the one that runs
	waitingAt map[int]source.Span // where each other one stands

	handles map[int]lister       // what the editor can unfold
	memory  map[int][]lang.Block // σ as each frame names it, once it has been asked for
	writes  int                  // how many cells have been written here
}

// reportEnd tells where a move has led.
func (s *server) reportEnd(m *move) error {
	if m.err != nil {
		return m.err
	}
	switch report := m.report.(type) {
	case session.Stop:
		s.reportStop(report, m.arrival)
	case session.Failure: // its stop has shown the error
		s.exit(failureStatus)
	default:
		s.exit(successStatus)
	}
	return nil
}

func (s *server) reportStop(at session.Stop, arrival string) {
	p := s.program
	if at.Fault != nil {
		p.printError(at.Fault)
		if p.launch.NoDebug {
			s.exit(failureStatus)
			return
		}
	}
	for _, hit := range at.Hits {
		if hit.Err != nil {
			p.output.add(errorCategory, "the condition of this breakpoint has no value: "+messageOf(hit.Err))
		}
	}
	p.output.flush()
	p.stepStarts = slices.DeleteFunc(p.stepStarts, func(start int64) bool { return start >= at.Step })
	s.stop = &stop{Stop: at, handles: map[int]lister{}, memory: map[int][]lang.Block{}}
	s.updateThreads()
	s.sendStopped(s.reasonFor(at, arrival))
}

func (s *server) sendStopped(body protocol.StoppedEventBody) {
	body.ThreadId = s.stop.thread
	body.AllThreadsStopped = true
	s.client.sendEvent("stopped", body)
}

func (s *server) reasonFor(at session.Stop, arrival string) protocol.StoppedEventBody {
	if fault, ok := errors.AsType[*source.Diagnostic](at.Fault); ok {
		return protocol.StoppedEventBody{Reason: "exception", Description: "Stuck on an error", Text: fault.Message}
	}
	switch at.Reason {
	case debugger.Triggered:
		return s.reasonForHits(at.Hits)
	case debugger.Interrupted:
		return protocol.StoppedEventBody{Reason: "pause"}
	case debugger.AtStart:
		return protocol.StoppedEventBody{Reason: "entry", Description: "At the start"}
	case debugger.AtLast:
		return protocol.StoppedEventBody{Reason: arrival, Description: "At the end"}
	default:
		return protocol.StoppedEventBody{Reason: arrival}
	}
}

func (s *server) reasonForHits(hits []debugger.Hit) protocol.StoppedEventBody {
	body := protocol.StoppedEventBody{Reason: "breakpoint"}
	for _, b := range s.breakpoints {
		for _, hit := range hits {
			if hit.Point == b.point {
				body.HitBreakpointIds = append(body.HitBreakpointIds, b.id)
			}
		}
	}
	first := hits[0]
	switch {
	case first.Point.Kind == debugger.Watch:
		body.Reason = "data breakpoint"
		body.Description = s.program.describeWrite(first)
	case first.Point.Line == 0:
		body.Reason = "function breakpoint"
	}
	return body
}

func (p *program) describeWrite(hit debugger.Hit) string {
	if hit.Write == nil {
		return hit.Point.Text + " is freed"
	}
	return hit.Point.Text + ": " + p.view().Write(*hit.Write)
}

func (s *server) exceptionInfo(none) (protocol.ExceptionInfoResponseBody, error) {
	fault, ok := errors.AsType[*source.Diagnostic](s.stop.Fault)
	if !ok {
		return protocol.ExceptionInfoResponseBody{}, errors.New("the program is not at a runtime error")
	}
	kind := string(fault.Kind)
	description := strings.TrimPrefix(messageOf(fault), kind+": ")
	return protocol.ExceptionInfoResponseBody{ExceptionId: kind, Description: description, BreakMode: "always"}, nil
}

// The live branches of || are the threads, under their own numbers. Outside one, there is a single thread.

func mainThread(id int) protocol.Thread { return protocol.Thread{Id: id, Name: "main"} }

// listThreads gives those of the last stop, so it can be asked while the program runs.
func (s *server) listThreads(none) (protocol.ThreadsResponseBody, error) {
	return protocol.ThreadsResponseBody{Threads: s.threads}, nil
}

// updateThreads takes those of a new stop, and tells the editor which have come and gone.
func (s *server) updateThreads() {
	branches, _ := s.program.session.Threads() // which fails only at rest
	var threads []protocol.Thread
	s.stop.waitingAt = map[int]source.Span{}
	for _, branch := range branches {
		threads = append(threads, protocol.Thread{Id: branch.Number, Name: fmt.Sprintf("branch %d", branch.Number)})
		if branch.Current {
			s.stop.thread = branch.Number
		} else {
			s.stop.waitingAt[branch.Number] = branch.Next
		}
	}
	if s.stop.thread == 0 {
		s.stop.thread = 1
		for hasThread(threads, s.stop.thread) {
			s.stop.thread++
		}
		threads = append(threads, mainThread(s.stop.thread))
	}
	s.sendThreadEvents(s.threads, threads, "exited")
	s.sendThreadEvents(threads, s.threads, "started")
	s.threads = threads
}

func hasThread(threads []protocol.Thread, id int) bool {
	return slices.ContainsFunc(threads, func(thread protocol.Thread) bool { return thread.Id == id })
}

// sendThreadEvents sends an event for each of some threads that is not among others.
func (s *server) sendThreadEvents(some, others []protocol.Thread, reason string) {
	for _, thread := range some {
		if !hasThread(others, thread.Id) {
			s.client.sendEvent("thread", protocol.ThreadEventBody{Reason: reason, ThreadId: thread.Id})
		}
	}
}

// The id of a frame needs no table. The thread that runs has its calls from innermostFrameID on. A branch
// that waits has one frame, whose id is branchFrameIDs plus its number, and whose ρ is that of the top level.
const (
	noFrameID        = 0
	innermostFrameID = 1
	branchFrameIDs   = 1 << 30
)

// mostFrames is how many an editor gets at once. A stack may have millions.
const mostFrames = 10_000

func (s *server) stackTrace(arguments protocol.StackTraceArguments) (protocol.StackTraceResponseBody, error) {
	body := protocol.StackTraceResponseBody{StackFrames: []protocol.StackFrame{}, TotalFrames: 1}
	if next, waits := s.stop.waitingAt[arguments.ThreadId]; waits {
		if arguments.StartFrame <= 0 {
			body.StackFrames = append(body.StackFrames, s.stackFrame(branchFrameIDs+arguments.ThreadId, "", next))
		}
		return body, nil
	}
	if arguments.ThreadId != s.stop.thread {
		return body, fmt.Errorf("there is no thread %d", arguments.ThreadId)
	}
	stack, err := s.program.session.Stack()
	if err != nil {
		return body, err
	}
	body.TotalFrames = stack.Depth() + 1
	first, end := page(arguments.StartFrame, arguments.Levels, body.TotalFrames)
	if first == end {
		return body, nil
	}
	for frame := range stack.Frames(first, min(end, first+mostFrames)-1) {
		at := frame.Span
		if s.stop.Reason == debugger.AtLast { // it is the whole program, whose start would mislead
			at.Start = at.End
		}
		body.StackFrames = append(body.StackFrames, s.stackFrame(innermostFrameID+frame.Number, frame.Call, at))
	}
	left := end - first - mostFrames
	if left > 0 && arguments.Levels <= 0 { // an editor that asks for all never asks for more
		body.StackFrames[mostFrames-1].Name += ", and " + english.Plural(left, "more frame", "")
	}
	return body, nil
}

// page gives the indexes, from first up to end, that an editor asks for among so many. A count of 0 means all.
func page(start, count, size int) (first, end int) {
	first = min(max(start, 0), size)
	if count <= 0 {
		return first, size
	}
	return first, first + min(count, size-first)
}

// stackFrame gives no source to code that was typed at a stop, such as a function written in a cell. It
// gives no end either: VS Code would select all up to there, and the next key would replace it.
func (s *server) stackFrame(id int, call string, at source.Span) protocol.StackFrame {
	p := s.program
	frame := protocol.StackFrame{Id: id, Name: cmp.Or(p.view().Values(call), "top level")}
	if at.File == p.file {
		frame.Source, frame.Line, frame.Column = p.locate(at)
	}
	return frame
}

// selectFrame has the session speak of a frame. With no id the protocol means the top level.
func (s *server) selectFrame(id int) error {
	stack, err := s.program.session.Stack()
	if err != nil {
		return err
	}
	number := id - innermostFrameID
	if _, isBranch := s.stop.waitingAt[id-branchFrameIDs]; isBranch || id == noFrameID {
		number = stack.Depth()
	}
	if number < 0 || number > stack.Depth() {
		return fmt.Errorf("there is no frame %d", id)
	}
	stack.Select(number)
	return nil
}
