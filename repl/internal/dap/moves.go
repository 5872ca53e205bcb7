package dap

import (
	"slices"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/session"
	"apsrepl/repl/internal/wire"
)

// A motion is a call of the session that moves.
type motion func() (session.Report, error)

// A move is one that the editor has asked for.
type move struct {
	arrival string // the reason to give for its stop, if nothing else has caused that
	run     motion
	resume  motion // in place of run, after it has been cut short; nil if run will do

	isPaused bool // by the editor

	report session.Report // how it has ended
	err    error
}

func (s *server) startMove(m *move) {
	s.stop = nil
	s.startTask(&task{move: m}, func() {
		m.err = wire.Guard(func() (err error) {
			m.report, err = m.run()
			return err
		})
	})
}

// endMove says nothing of a move that has only been cut short for another request.
func (s *server) endMove(m *move) {
	if isInterrupted(m.report) && !m.isPaused {
		s.suspended = m
		return
	}
	err := wire.Guard(func() error { return s.reportEnd(m) })
	if err != nil {
		s.program.printError(err)
		s.exit(failureStatus)
	}
}

func isInterrupted(report session.Report) bool {
	stop, isStop := report.(session.Stop)
	return isStop && stop.Reason == debugger.Interrupted
}

func (s *server) resumeMove() {
	m := s.suspended
	s.suspended = nil
	if m.resume != nil {
		m.run = m.resume
	}
	s.startMove(m)
}

func (p *program) forward(kind debugger.Move) motion {
	return func() (session.Report, error) { return p.session.Forward(kind, 1) }
}

func (p *program) backward(kind debugger.Move) motion {
	return func() (session.Report, error) { return p.session.Backward(kind, 1) }
}

func (p *program) goTo(step int64) motion {
	return func() (session.Report, error) { return p.session.Goto(step) }
}

// stoppingAtEnd goes back to the last step, if a motion has finished the program.
func (p *program) stoppingAtEnd(forwards motion) motion {
	return func() (session.Report, error) {
		report, err := forwards()
		switch report.(type) {
		case session.Answer, session.Revisited:
			return p.session.Goto(lang.End)
		}
		return report, err
	}
}

// stepArguments are those of next, stepIn, stepOut and stepBack.
type stepArguments struct {
	ThreadID    int    `json:"threadId"`
	Granularity string `json:"granularity"`
}

func (a stepArguments) isByRule() bool { return a.Granularity == "instruction" }

func kindOfStep(command string, arguments stepArguments) debugger.Move {
	switch {
	case command == "stepOut":
		return debugger.Finish
	case arguments.isByRule():
		return debugger.Rule
	case command == "stepIn":
		return debugger.Step
	default:
		return debugger.Next
	}
}

// step first gives the turn to its thread, if that is a branch that waits. Any other id stands for the one that runs.
func (s *server) step(r *request, arguments stepArguments) error {
	p := s.program
	err := s.selectFrame(innermostFrameID)
	if err != nil {
		return err
	}
	if _, waits := s.stop.waitingAt[arguments.ThreadID]; waits && s.stop.Fault == nil {
		_, err = p.session.GiveTurn(arguments.ThreadID)
		if err != nil {
			return err
		}
	}
	s.client.acknowledge(r)
	p.trail = append(p.trail, s.stop.Step)
	m := &move{arrival: "step", run: p.forward(kindOfStep(r.Command, arguments)), resume: p.session.Resume}
	if p.launch.StopAtEnd && s.stop.Reason != debugger.AtLast {
		m.run = p.stoppingAtEnd(m.run)
		m.resume = p.stoppingAtEnd(m.resume)
	}
	s.startMove(m)
	return nil
}

// stepBack undoes the last move by step, whichever it was. With none to undo, it steps back over calls.
func (s *server) stepBack(r *request, arguments stepArguments) error {
	p := s.program
	err := s.selectFrame(innermostFrameID)
	if err != nil {
		return err
	}
	s.client.acknowledge(r)
	run := p.backward(debugger.Next)
	if arguments.isByRule() {
		run = p.backward(debugger.Rule)
	} else if len(p.trail) > 0 {
		run = p.goTo(p.trail[len(p.trail)-1])
	}
	s.startMove(&move{arrival: "step", run: run})
	return nil
}

// cutTrailAt keeps the part of the trail that is before a step.
func (p *program) cutTrailAt(step int64) {
	p.trail = slices.DeleteFunc(p.trail, func(from int64) bool { return from >= step })
}

func (s *server) continueForwards(r *request, _ none) error {
	answer(s.client, r, protocol.ContinueResponseBody{AllThreadsContinued: true})
	s.program.trail = nil
	s.startMove(&move{run: s.program.forward(debugger.Continue)})
	return nil
}

func (s *server) continueBackwards(r *request, _ none) error {
	s.client.acknowledge(r)
	s.program.trail = nil
	s.startMove(&move{run: s.program.backward(debugger.Continue)})
	return nil
}
