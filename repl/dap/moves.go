package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
)

// A task is work on the session that may take long: a move, or the answer to a question.
// It runs in a goroutine of its own, so that the server still hears pause, cancel and disconnect.
type task struct {
	move     *move    // one of
	question *request // these two is set

	done       chan struct{}
	cancelWith context.CancelCauseFunc
}

func (t *task) cancel() { t.cancelWith(errCancelled) }

func (s *server) startTask(t *task, work func()) {
	program := s.program
	program.taskContext, t.cancelWith = context.WithCancelCause(s.ctx)
	t.done = make(chan struct{})
	s.task = t
	go func() {
		defer close(t.done)
		work()
		program.output.flush()
	}()
}

// questionLimit ends a question that does not, since an editor shows no way to pause one.
const questionLimit = 10 * time.Second

func (s *server) startQuestion(r *request, answer func()) {
	t := &task{question: r}
	s.startTask(t, func() {
		timer := t.limitTo(questionLimit)
		defer timer.Stop()
		answer()
	})
}

// limitTo interrupts the task after some time. A deadline would not do: a run takes one for a runtime error.
func (t *task) limitTo(limit time.Duration) *time.Timer {
	return time.AfterFunc(limit, func() { t.cancelWith(fmt.Errorf("there is no answer after %s", limit)) })
}

// taskDone is nil if there is no task, and a nil channel is never ready.
func (s *server) taskDone() <-chan struct{} {
	if s.task == nil {
		return nil
	}
	return s.task.done
}

// awaitQuickTask gives a new task a moment. So a step is over before the next request is
// read, even from a client that sends it without waiting for the stop.
func (s *server) awaitQuickTask() {
	const moment = 100 * time.Millisecond
	if s.task == nil {
		return
	}
	select {
	case <-s.task.done:
		s.endTask()
	case <-time.After(moment):
	}
}

// endTask tells how a move has ended, and takes the requests that have waited.
func (s *server) endTask() {
	ended := s.task
	ended.cancel()
	s.task = nil
	s.program.taskContext = s.ctx
	if ended.move != nil {
		s.endMove(ended.move)
	}

	waiting := s.waiting
	s.waiting = nil
	for _, r := range waiting {
		s.dispatch(r)
	}
	if s.suspended != nil {
		s.resumeMove()
	}
}

// cancel gives up a question that is being answered, or any request that waits.
func (s *server) cancel(r *request, arguments protocol.CancelArguments) error {
	isMeant := func(other *request) bool { return other != nil && other.Seq == arguments.RequestId }
	if s.task != nil && isMeant(s.task.question) {
		s.task.cancel()
	}
	if i := slices.IndexFunc(s.waiting, isMeant); i >= 0 {
		s.client.refuse(s.waiting[i], errCancelled)
		s.waiting = slices.Delete(s.waiting, i, i+1)
	}
	s.client.acknowledge(r)
	return nil
}

func (s *server) pause(r *request, _ none) error {
	if len(s.waiting) > 0 { // one of them may start the move that is meant
		s.task.cancel()
		s.waiting = append(s.waiting, r)
		return nil
	}
	if s.task == nil && s.suspended == nil && s.stop == nil {
		return s.whyNotStopped()
	}
	s.client.acknowledge(r)
	switch {
	case s.suspended != nil:
		paused := s.suspended
		s.suspended = nil
		paused.isPaused = true
		s.endMove(paused)
	case s.task != nil && s.task.move != nil:
		s.task.move.isPaused = true
		s.task.cancel()
	case s.task != nil:
		s.task.cancel()
	default: // the program has just stopped, and the editor is about to hear of it
	}
	return nil
}

// withCause says why the work of a task was interrupted, if that is its error.
func (p *program) withCause(err error) error {
	if errors.Is(err, machine.ErrInterrupted) {
		return context.Cause(p.taskContext)
	}
	return err
}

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
	stop, isStop := m.report.(session.Stop)
	if isStop && stop.Reason == debugger.Interrupted && !m.isPaused {
		s.suspended = m
		return
	}
	err := editor.Guard(func() error { return s.reportEnd(m) })
	if err != nil {
		s.program.printError(err)
		s.exit(failureStatus)
	}
}

func (s *server) resumeMove() {
	m := s.suspended
	s.suspended = nil
	if m.resume != nil {
		m.run = m.resume
	}
	s.startMove(m)
}

func (s *server) continueForwards(r *request, _ none) error {
	s.client.answer(r, protocol.ContinueResponseBody{AllThreadsContinued: true})
	s.startContinue(s.program.session.Forward)
	return nil
}

func (s *server) continueBackwards(r *request, _ none) error {
	s.client.acknowledge(r)
	s.startContinue(s.program.session.Backward)
	return nil
}

// startContinue ends a row of steps.
func (s *server) startContinue(direction func(debugger.Move, int) (session.Report, error)) {
	s.program.stepStarts = nil
	s.program.chosenBranch = 0
	s.startMove(&move{run: func() (session.Report, error) { return direction(debugger.Continue, 1) }})
}

func (s *server) sendContinued() {
	s.client.sendEvent("continued", protocol.ContinuedEventBody{ThreadId: s.stop.thread, AllThreadsContinued: true})
}

// step is next, stepIn, stepOut and stepBack, whose arguments are alike.
func (s *server) step(r *request, arguments protocol.NextArguments) error {
	p := s.program
	err := s.selectFrame(innermostFrameID)
	if err != nil {
		return err
	}
	_, waits := s.stop.waitingAt[arguments.ThreadId]
	if waits && s.stop.Fault == nil && r.Command != "stepBack" { // that branch is now the one that steps follow
		p.chosenBranch = arguments.ThreadId
		_, err = p.session.GiveTurn(p.chosenBranch)
		if err != nil {
			return err
		}
	}
	s.client.acknowledge(r)
	isByRule := arguments.Granularity == "instruction"
	if isByRule { // it comes from the extension, and VS Code itself has not seen it go
		s.sendContinued()
	}
	kind := debugger.Next
	switch {
	case r.Command == "stepOut":
		kind = debugger.Finish
	case isByRule:
		kind = debugger.Rule
	case r.Command == "stepIn":
		kind = debugger.Step
	}
	if r.Command == "stepBack" {
		s.startMove(&move{arrival: "step", run: func() (session.Report, error) { return p.stepBack(kind) }})
		return nil
	}
	p.stepStarts = append(p.stepStarts, s.stop.Step)
	stopsAtEnd := p.launch.StopAtEnd && s.stop.Reason != debugger.AtLast
	forward := func() (session.Report, error) { return p.session.Forward(kind, 1) }
	s.startMove(&move{
		arrival: "step",
		run:     func() (session.Report, error) { return p.stepForward(forward, stopsAtEnd) },
		resume:  func() (session.Report, error) { return p.stepForward(p.session.Resume, stopsAtEnd) },
	})
	return nil
}

// stepBack undoes the last move by step, whichever it was. With none to undo, it steps back over calls.
func (p *program) stepBack(kind debugger.Move) (session.Report, error) {
	if kind == debugger.Rule || len(p.stepStarts) == 0 {
		return p.session.Backward(kind, 1)
	}
	return p.session.Goto(p.stepStarts[len(p.stepStarts)-1])
}

// stepForward may go back to the last step, if it has finished the program. It gives the next
// turn to the chosen branch too, so that its steps do not wander to another.
func (p *program) stepForward(forward motion, stopsAtEnd bool) (session.Report, error) {
	report, err := forward()
	switch report.(type) {
	case session.Answer, session.Revisited:
		if stopsAtEnd {
			report, err = p.session.Goto(machine.Forever)
		}
	}
	arrival, isStop := report.(session.Stop)
	if !isStop || arrival.Reason != debugger.Arrived {
		return report, err
	}
	chosen, isLive := p.session.Thread(p.chosenBranch)
	if !isLive {
		p.chosenBranch = 0
	}
	if !isLive || chosen.Current {
		return report, nil
	}
	turned, err := p.session.GiveTurn(p.chosenBranch)
	if _, isPromised := turned.(session.TurnPromised); isPromised { // the stop is the same
		return report, nil
	}
	return turned, err
}
