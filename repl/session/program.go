package session

import (
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The ways to take a source whole, with no answer and no stop.

// Errors finds the syntax and type errors of a program, and says whether there are more than it lists.
func (s *Session) Errors(program lang.Source) (errors []*source.Diagnostic, hasMore bool) {
	return s.workspace.context.Errors(program.File, nil)
}

// Run checks and runs a program at full speed, on a scratch copy: only its output remains.
func (s *Session) Run(program lang.Source) error {
	if s.Stopped() {
		return ErrStopped
	}
	ctx, done := s.beginRun()
	defer done()
	return s.workspace.context.Run(ctx, program.File)
}

// Apply runs a source to its end, past any point, and keeps its effect. If it is interrupted, it has none.
func (s *Session) Apply(source lang.Source) error {
	if s.Stopped() {
		return ErrStopped
	}
	evaluation, err := s.workspace.context.Start(source)
	if err != nil {
		return err
	}
	defer evaluation.Close()
	ctx, done := s.beginRun()
	defer done()
	status := evaluation.Run(ctx, machine.Forever, nil)
	if status == machine.Interrupted {
		return lang.ErrInterrupted
	}
	return evaluation.Fault()
}
