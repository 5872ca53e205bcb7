package session

import (
	"context"
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

// Forward makes a move count times, or until a point triggers. From a runtime error it ends the entry as failed.
func (s *Session) Forward(move debugger.Move, count int) (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	arrival := s.advance(s.paused, move, count)
	return s.reportMove(arrival, Cause(move)), nil
}

func (s *Session) advance(evaluation *debugger.Debuggee, move debugger.Move, count int) debugger.Stop {
	ctx, done := s.beginRun()
	defer done()
	return evaluation.Forward(ctx, move, count)
}

// Resume goes on with a Forward that has been interrupted, to where it would have stopped.
func (s *Session) Resume() (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	ctx, done := s.beginRun()
	stop := s.paused.Resume(ctx)
	done()
	return s.reportMove(stop, Cause(debugger.Continue)), nil
}

// Until goes on to a line of a file, unless a point triggers first.
func (s *Session) Until(file string, line int) (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	ctx, done := s.beginRun()
	stop, err := s.paused.Until(ctx, file, line)
	done()
	if err != nil {
		return nil, err
	}
	return s.reportMove(stop, byUntil), nil
}

// LineWithCode is the line at which Until would stop.
func (s *Session) LineWithCode(file string, line int) (int, error) {
	if !s.Stopped() {
		return 0, ErrNotStopped
	}
	return s.paused.LineWithCode(file, line)
}

// Restart goes back to the first command. At rest it reopens the last entry.
func (s *Session) Restart() (Report, error) {
	err := s.reopen()
	if err != nil {
		return nil, err
	}
	ctx, done := s.beginRun()
	stop := s.paused.Restart(ctx)
	done()
	return s.reportMove(stop, byStart), nil
}

// ForwardFromStart makes a move from before the first step, so that a point there triggers too.
// At rest it reopens the last entry.
func (s *Session) ForwardFromStart(move debugger.Move) (Report, error) {
	err := s.reopen()
	if err != nil {
		return nil, err
	}
	s.paused.Seek(context.Background(), machine.BeforeStart)
	return s.Forward(move, 1)
}

// Assignments lists those that were entered at the stops of the stopped entry, and that it replays.
func (s *Session) Assignments() []lang.Assignment {
	if !s.Stopped() {
		return nil
	}
	return s.paused.Assignments()
}

// Backward is Forward in reverse. At rest it reopens the last entry, finished or failed.
func (s *Session) Backward(move debugger.Move, count int) (Report, error) {
	err := s.reopen()
	if err != nil {
		return nil, err
	}
	ctx, done := s.beginWork()
	stop := s.paused.Backward(ctx, move, count)
	done()
	return s.reportMove(stop, Cause(move)+" back"), nil
}

// Goto goes to a step, past any point; machine.Forever is the last one. At rest it reopens the last entry.
func (s *Session) Goto(step int64) (Report, error) {
	err := s.reopen()
	if err != nil {
		return nil, err
	}
	ctx, done := s.beginRun()
	stop := s.paused.Goto(ctx, step)
	done()
	return s.reportMove(stop, byGoto), nil
}

// Threads lists the live branches, if a parallel composition is in progress.
func (s *Session) Threads() ([]machine.Thread, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	return s.paused.Threads(), nil
}

// GiveTurn gives the next turn to a branch, and forgets the steps after this one.
func (s *Session) GiveTurn(branch int) (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	if len(s.paused.Threads()) == 0 {
		return nil, ErrNoBranches
	}
	if _, live := s.Thread(branch); !live {
		return nil, BranchError{Number: branch}
	}
	if s.isInProtectedEntry() {
		return nil, ErrProtected
	}
	if s.Reopened() {
		s.paused.RunAgain()
	}
	s.paused.Prefer(branch)
	s.workspace.lastRead = nil
	s.forgetLaterAddresses()
	if thread, _ := s.Thread(branch); !thread.Current {
		return TurnPromised{Branch: branch}, nil
	}
	return s.reportMove(debugger.Stop{Reason: debugger.Arrived}, byTurn), nil
}

// Thread is the branch with a number, at a stop.
func (s *Session) Thread(branch int) (thread machine.Thread, live bool) {
	threads := s.paused.Threads()
	i := slices.IndexFunc(threads, func(t machine.Thread) bool { return t.Number == branch })
	if i < 0 {
		return machine.Thread{}, false
	}
	return threads[i], true
}
