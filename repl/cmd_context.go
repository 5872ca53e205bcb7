package repl

import (
	"errors"

	"apsrepl/repl/session"
)

// The commands that change the context as a whole.

var errInputInUse = mistake{message: "the prompt is already reading the standard input"}

// A starter is a way to start a program: the session's Load, or its DebugProgram.
type starter func(session.Program) (session.Report, error)

func (r *REPL) startProgram(start starter, program session.Program) error {
	if program.Path == standardStream && r.interactive {
		return errInputInUse
	}
	return r.printStart(start(program))
}

// startTypedPath is startProgram for the argument of a command.
func (r *REPL) startTypedPath(start starter, argument string) error {
	if argument == standardStream {
		return errInputInUse
	}
	return r.startProgram(start, session.Program{Path: parsePath(argument)})
}

func (r *REPL) load(argument string) error { return r.startTypedPath(r.session.Load, argument) }

func (r *REPL) reload(string) error {
	if r.session.Loaded() == standardStream { // it cannot be read twice
		return session.ErrNothingLoaded
	}
	if r.session.Stopped() && !r.session.Reopened() && r.session.Loaded() != "" {
		r.printNote("the entry is given up")
	}
	return r.printStart(r.session.Reload())
}

func (r *REPL) history(string) error {
	r.print(r.view().History(r.session.History())...)
	return nil
}

func (r *REPL) undo(string) error {
	entry, err := r.session.Undo()
	switch {
	case errors.Is(err, session.ErrNothingToUndo): // which is no failure
		r.printNote(err.Error())
	case err != nil:
		return err
	case entry.File == nil:
		r.printNote("undone: :reset")
	default:
		r.printNote("undone: " + excerpt(entry))
	}
	return nil
}

func (r *REPL) reset(string) error {
	err := r.session.Reset()
	switch {
	case err != nil:
		return err
	case r.session.EntryCounts()[r.session.Language()] == 0:
		r.printNote("ρ, σ and ω are empty")
	default:
		r.printNote("ρ, σ and ω are as your own last entry left them")
	}
	return nil
}
