package dap

import (
	"errors"
	"strings"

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

	handles map[int]opener       // what the editor can unfold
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
	}
	if at.Fault != nil && p.launch.NoDebug {
		s.exit(failureStatus)
		return
	}
	for _, hit := range at.Hits {
		if hit.Err != nil {
			p.output.add(errorCategory, "the condition of this breakpoint has no value: "+messageOf(hit.Err))
		}
	}
	p.output.flush()
	p.cutTrailAt(at.Step)
	s.stop = &stop{Stop: at, handles: map[int]opener{}, memory: map[int][]lang.Block{}}
	s.updateThreads()
	s.sendStopped(s.reasonFor(at, arrival))
}

func (s *server) sendStopped(body protocol.StoppedEventBody) {
	body.ThreadId = s.stop.thread
	body.AllThreadsStopped = true
	sendEvent(s.client, "stopped", body)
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
	var body protocol.StoppedEventBody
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
	default:
		body.Reason = "breakpoint"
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
