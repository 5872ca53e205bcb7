package session

import (
	"context"
	"errors"
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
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
		return Failure{Err: fault, Reported: true}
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
func lastNews(evaluation *debugger.Debuggee, cause Cause) debugger.News {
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

// What can be entered at a stop: an expression, or an assignment. Either takes the number of an entry.

// EnterAtStop takes a text in the ρ of the selected frame. An assignment gives an Assigned. An expression
// runs on a scratch copy of σ, and gives no Report: use is called with its value while that copy exists.
func (s *Session) EnterAtStop(text string, use func(lang.Binding)) (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	file := s.nextEntry(text).File
	isExpression := s.Parse(file, front.Expression) == nil && !s.isInstructionOnly(file)
	if isExpression {
		return nil, s.evaluate(file, use)
	}
	return s.assign(file, func(ctx context.Context) error {
		return s.paused.Assign(ctx, s.paused.Selected(), file)
	})
}

// SetCell writes the value of an expression in any live cell, as an assignment would. It gives an Assigned.
func (s *Session) SetCell(cell lang.Address, expression string) (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	file := s.nextEntry(expression).File
	return s.assign(file, func(ctx context.Context) error {
		return s.paused.AssignCell(ctx, s.paused.Selected(), cell, file)
	})
}

// isInstructionOnly says whether a text has no type as an expression, and yet is a good entry, as BOPL's skip is.
func (s *Session) isInstructionOnly(file *source.File) bool {
	const rootOnly = 1
	_, expressionErr := s.State().TypeOf(file)
	if expressionErr == nil {
		return false
	}
	_, entryErr := s.State().Typing(lang.Source{File: file}, rootOnly)
	return entryErr == nil
}

// Evaluate runs an expression on a scratch copy of σ, at a stop or at rest, and
// calls use while that copy exists. It does not count as an entry.
func (s *Session) Evaluate(text string, use func(lang.Binding)) error {
	return s.evaluate(s.SourceOf(text).File, use)
}

func (s *Session) evaluate(file *source.File, use func(lang.Binding)) error {
	ctx, done := s.beginRun()
	defer done()
	err := s.State().Evaluate(ctx, &lang.Query{File: file, Loud: true}, use)
	return refusal(lang.Source{File: file}, err)
}

// assign makes the write that a text asks for, and reports it.
func (s *Session) assign(file *source.File, write func(context.Context) error) (Report, error) {
	if s.isInProtectedEntry() {
		return nil, ErrProtected
	}
	wasReopened := s.Reopened()
	ctx, done := s.beginRun()
	err := write(ctx)
	done()
	if errors.Is(err, lang.ErrNotAnAssignment) {
		return nil, ErrNotAtAStop
	}
	if err != nil {
		return nil, refusal(lang.Source{File: file}, err)
	}
	s.noteFate(lang.Source{File: file}, ByHand)
	s.forgetLaterAddresses()
	s.interrupted = false
	s.workspace.lastRead = nil // the entry that has been written to is the last one now
	stop := s.stopHere(debugger.Stop{Reason: debugger.Arrived}, byAssignment)
	return Assigned{Stop: stop, WasReopened: wasReopened}, nil
}
