package session

import (
	"context"
	"errors"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// What can be entered at a stop: an expression, or an assignment. Either takes the number of an entry.

// EnterAtStop takes a text in the ρ of the selected frame. An assignment gives an Assigned. An expression
// runs on a scratch copy of σ, and gives no Report: use is called with its value while that copy exists.
func (s *Session) EnterAtStop(text string, use func(lang.Binding)) (Report, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	file := s.nextEntry(text).File
	isExpression := s.Language().Check(file, asExpression) == nil && !s.isInstructionOnly(file)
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
	return s.evaluate(s.Draft(text).File, use)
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
	s.workspace.look = nil // the entry that has been written to is the last one now
	stop := s.stopHere(debugger.Stop{Reason: debugger.Arrived}, byAssignment)
	return Assigned{Stop: stop, WasReopened: wasReopened}, nil
}
