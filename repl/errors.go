package repl

import (
	"errors"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/view"
)

// A mistake is a misuse of the prompt, with its cure.
type mistake struct {
	message string
	hint    string
}

func (m mistake) Error() string { return m.message }

// shorten cuts what the user typed, for a message that repeats it.
func shorten(typed string) string {
	const room = 40
	return view.Cut(typed, room)
}

// An explained error is one that the output has already told of. It only has to count as a failure.
type explained struct{ error }

func (e explained) Unwrap() error { return e.error }

// reportError prints an error with its hint, and counts it as a failure. It does nothing with nil.
func (r *REPL) reportError(err error) {
	if err == nil {
		return
	}
	err = r.addHint(err)
	r.recordFailure(err)
	if _, ok := errors.AsType[explained](err); !ok {
		r.printError(err)
	}
}

// recordFailure keeps the first error of a script. Those of a person or of a lesson leave the exit status alone.
func (r *REPL) recordFailure(err error) {
	if r.failure == nil && !r.interactive && r.lesson == nil {
		r.failure = err
	}
}

// printError prints an error without counting it as a failure.
func (c *console) printError(err error) {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		c.lastError = diagnostic.Span
		c.printDiagnostic(diagnostic)
		return
	}
	if errors.Is(err, lang.ErrInterrupted) {
		c.printToStderr("interrupted")
		return
	}
	misuse, _ := errors.AsType[mistake](err) // any other error has no hint
	c.printToStderr(c.errView().Error(err.Error(), misuse.hint)...)
}

func (c *console) printDiagnostic(diagnostic *source.Diagnostic) {
	c.printToStderr(c.errView().Diagnostic(diagnostic)...)
}

func (c *console) printWarning(message string) { c.printToStderr(c.errView().Warning(message)) }
