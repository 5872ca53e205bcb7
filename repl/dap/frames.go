package dap

import (
	"cmp"
	"fmt"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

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
		body.StackFrames[mostFrames-1].Name += fmt.Sprintf(", and %d more frames", left)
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
		frame.Source = s.client.source(p.path)
		frame.Line, frame.Column = s.client.lineAndColumn(p.places.Range(at).Start)
	}
	return frame
}

// frameNumber is the number that the session has for a frame. With no id the protocol means the top level.
func (s *server) frameNumber(stack session.Stack, id int) (int, error) {
	_, isBranch := s.stop.waitingAt[id-branchFrameIDs]
	if isBranch || id == noFrameID {
		return stack.Depth(), nil
	}
	number := id - innermostFrameID
	if number < 0 || number > stack.Depth() {
		return 0, fmt.Errorf("there is no frame %d", id)
	}
	return number, nil
}

// selectFrame has the session speak of a frame.
func (s *server) selectFrame(id int) error {
	stack, err := s.program.session.Stack()
	if err != nil {
		return err
	}
	number, err := s.frameNumber(stack, id)
	if err != nil {
		return err
	}
	stack.Select(number)
	return nil
}
