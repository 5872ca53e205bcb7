package dap

import (
	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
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
		m.err = editor.Guard(func() (err error) {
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
	err := editor.Guard(func() error { return s.reportEnd(m) })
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

// forgetSteps is for a move that ends a row of them.
func (p *program) forgetSteps() {
	p.trail = nil
	p.chosenBranch = 0
}

func (s *server) continueForwards(r *request, _ none) error {
	answer(s.client, r, protocol.ContinueResponseBody{AllThreadsContinued: true})
	s.program.forgetSteps()
	s.startMove(&move{run: s.program.forward(debugger.Continue)})
	return nil
}

func (s *server) continueBackwards(r *request, _ none) error {
	s.client.acknowledge(r)
	s.program.forgetSteps()
	s.startMove(&move{run: s.program.backward(debugger.Continue)})
	return nil
}

func (s *server) sendContinued() {
	sendEvent(s.client, "continued", protocol.ContinuedEventBody{ThreadId: s.stop.thread, AllThreadsContinued: true})
}
