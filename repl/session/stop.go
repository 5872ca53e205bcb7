package session

import (
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang"
)

// How a stop is reached, and how it is left.

// Stopped says whether the session is at a stop, and not at rest.
func (s *Session) Stopped() bool { return s.paused != nil }

// Reopened says whether the session is stopped in an entry that has already ended, so that leaving it loses nothing.
func (s *Session) Reopened() bool { return s.Stopped() && s.paused.Closed() }

// Interrupted says whether the session is stopped because the last move was interrupted.
func (s *Session) Interrupted() bool { return s.Stopped() && s.interrupted }

// reportMove reports where a move has led: to a step, or out of the entry.
func (s *Session) reportMove(at debugger.Stop, cause Cause) Report {
	s.interrupted = at.Reason == debugger.Interrupted
	if at.Reason == debugger.Ended {
		return s.finishPaused(cause)
	}
	return s.stopHere(at, cause)
}

// stopHere describes the current step, and what has happened since the last stop.
func (s *Session) stopHere(at debugger.Stop, cause Cause) Stop {
	stop := Stop{
		Reason:   at.Reason,
		Cause:    cause,
		Step:     s.paused.Step(),
		Frame:    s.paused.Frame(0),
		Reopened: s.Reopened(),
		Fault:    s.paused.Fault(),
		Hits:     at.Hits,
	}
	if event, ok := s.paused.Event(); ok && event.Rule() != "" {
		stop.Conclusion = &Conclusion{Rule: event.Rule(), Judgement: event.Judgement()}
	}
	stop.News = s.paused.TakeNews()
	return stop
}

// finishPaused comes to rest, since the stopped entry is over.
func (s *Session) finishPaused(cause Cause) Report {
	evaluation := s.paused
	if fault := evaluation.Fault(); fault != nil {
		s.tellClosing(evaluation)
		s.leaveStopAndSweep()
		return Failure{Err: fault, Told: true}
	}
	s.paused = nil
	if tell := s.config.Listener.Finished; tell != nil {
		tell(lastNews(evaluation, cause))
	}
	wasReopened := evaluation.Closed()
	if wasReopened {
		evaluation.Close() // puts σ back as the entry had left it
		return Revisited{}
	}
	return s.closeEntry(evaluation)
}

// lastNews is what the last move of an evaluation has done, less what its Answer will tell.
func lastNews(evaluation *debugger.Session, cause Cause) debugger.News {
	all := evaluation.TakeNews()
	var news debugger.News
	if cause != Cause(debugger.Continue) && cause != byUntil { // which ask for a place, and not for the way there
		news.Returned = all.Returned
		news.EarlierReturns = all.EarlierReturns
	}
	switch {
	case evaluation.Closed(): // it has no second Answer
		news.Changes = all.Changes
	case evaluation.Outline().Program:
		news.Memory = all.Memory
	default: // the answer to an entry shows the cells that live on
		news.Memory = slices.DeleteFunc(all.Memory, func(change lang.Change) bool { return change.Kind != lang.Freed })
	}
	return news
}

// Abort comes to rest. An entry that is still running is given up, with the
// reload that it belongs to. Either way the context is as before the stop.
func (s *Session) Abort() error {
	if !s.Stopped() {
		return ErrNotStopped
	}
	s.leaveStopAndSweep()
	return nil
}

// leaveStopAndSweep also finds out which watches have lost their cell.
func (s *Session) leaveStopAndSweep() {
	s.leaveStop()
	s.sweepWatches()
}

// leaveStop comes to rest, with the context as it was before the stop.
func (s *Session) leaveStop() {
	s.paused.Close()
	s.paused = nil
	s.interrupted = false
	s.cancelReload()
}

// reopen makes sure that there is a stop: if there is none, the end of the last entry.
func (s *Session) reopen() error {
	if s.Stopped() {
		return nil
	}
	ctx, done := s.beginWork()
	defer done()
	last, err := s.workspace.context.Last(ctx)
	if err != nil {
		return err
	}
	if last == nil {
		return ErrNoEntry
	}
	s.paused = s.debugger.Reopen(s.workspace.context, last)
	return nil
}

// visit is reopen for one question. After it, endVisit comes back to rest if the session was at rest.
func (s *Session) visit() (endVisit func(), err error) {
	if s.Stopped() {
		return func() {}, nil
	}
	err = s.reopen()
	if err != nil {
		return nil, err
	}
	return s.leaveStopAndSweep, nil
}
