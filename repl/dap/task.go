package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/lang"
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
	if errors.Is(err, lang.ErrInterrupted) {
		return context.Cause(p.taskContext)
	}
	return err
}
