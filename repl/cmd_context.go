package repl

import (
	"errors"
	"fmt"
	"strings"

	"apsrepl/repl/internal/session"
	"apsrepl/repl/internal/view"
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
	err := r.printStart(r.session.Reload())
	if givenUp, ok := errors.AsType[session.ReloadError](err); ok {
		r.reportError(givenUp.Err)
		r.printNote("nothing has changed")
		return nil
	}
	return err
}

func (r *REPL) history(string) error {
	r.print(r.view().History(r.session.History())...)
	return nil
}

func (r *REPL) undo(string) error {
	entry, err := r.session.Undo()
	if errors.Is(err, session.ErrNothingToUndo) { // which is no failure
		r.printNote(err.Error())
		return nil
	}
	if err != nil {
		return err
	}
	r.printNote("undone: " + excerpt(entry))
	return nil
}

func (r *REPL) reset(string) error {
	err := r.session.Reset()
	if err != nil {
		return err
	}
	r.printNote("ρ, σ and ω are empty")
	return nil
}

func (r *REPL) save(argument string) error {
	if path := parsePath(argument); fileExists(path) && !isStream(path) {
		return mistake{message: path + " already exists", hint: ":save! " + argument + " overwrites it"}
	}
	return r.overwrite(argument)
}

func (r *REPL) overwrite(argument string) error {
	saved, err := r.session.Save()
	if err != nil {
		return err
	}
	for _, caveat := range saved.Caveats {
		r.printWarning(caveat)
	}
	path := parsePath(argument)
	err = r.writeFile(path, []byte(saved.Text))
	if err != nil {
		return err
	}
	if r.isStandardOutput(path) { // a note would end up in the program
		return nil
	}
	lines := strings.Count(saved.Text, "\n")
	r.printNote(fmt.Sprintf("saved %s to %s", view.Count(lines, "line"), path))
	return nil
}
