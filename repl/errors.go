package repl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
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

// noSuch is the mistake of naming a language, an option or a lesson that there is not.
func noSuch(kind, name string, names []string) mistake {
	return mistake{
		message: fmt.Sprintf("there is no %s %s", kind, shorten(name)),
		hint:    fmt.Sprintf("the %ss are %s", kind, strings.Join(names, ", ")),
	}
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
	if slips, ok := errors.AsType[engine.Errors](err); ok {
		for _, slip := range slips {
			c.printError(slip)
		}
		c.lastError = *slips[0]
		return
	}
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		c.lastError = *diagnostic
		c.printToStderr(c.errView().Diagnostic(diagnostic)...)
		return
	}
	if errors.Is(err, machine.ErrInterrupted) {
		c.printToStderr("interrupted")
		return
	}
	misuse, _ := errors.AsType[mistake](err) // any other error has no hint
	c.printToStderr(c.errView().Error(err.Error(), misuse.hint)...)
}

func (c *console) printWarning(message string) { c.printToStderr(c.errView().Warning(message)) }

// The session says what is wrong. The cure is often a :command, which only the prompt knows of.

const (
	leaveHint = ":continue finishes the entry, and :abort gives it up"
	loadHint  = ":load FILE"
)

// addHint gives an error of the session its cure at the prompt. It leaves other errors as they are.
func (r *REPL) addHint(err error) error {
	switch err {
	case session.ErrStopped, session.ErrNotAtAStop:
		return withHint(err, leaveHint)
	case session.ErrNotStopped:
		return withHint(err, ":debug starts one, and :back reopens the last")
	case session.ErrNothingLoaded, session.ErrNoSource:
		return withHint(err, loadHint)
	case lang.ErrNoStep:
		return withHint(err, ":back goes to before the error, where you can assign")
	case session.ErrNoBranches:
		return withHint(err, "go to a step inside a || first")
	}

	switch err := err.(type) {
	case session.RefusedError:
		r.addRefusalHint(err)
		return err.Diagnostic
	case session.UndeclaredError:
		err.Name = shorten(err.Name)
		return withHint(err, source.DidYouMean(err.Nearest))
	case session.UnknownRuleError:
		return withHint(err, unknownRuleHint(err))
	case session.UnrunRuleError:
		if err.Others != "" {
			return withHint(err, "give one of "+err.Others)
		}
		return withHint(err, ":rules shows the evaluation rules")
	case session.AddressError:
		err.Text = shorten(err.Text)
		return withHint(err, "an address is written @0")
	case session.NoCellError, session.UnallocatedError:
		return withHint(err, ":mem shows the live cells")
	case session.NoFieldError:
		err.Field = shorten(err.Field)
		return withHint(err, ":mem shows the objects")
	case session.NoPointError:
		return withHint(err, ":break lists them")
	case session.BranchError:
		return withHint(err, ":threads lists those that can")
	}
	return err
}

func withHint(err error, hint string) mistake { return mistake{message: err.Error(), hint: hint} }

func unknownRuleHint(err session.UnknownRuleError) string {
	switch {
	case rules.IsBuiltin(err.Name):
		return "that is a system of rules: :set rules " + err.Name
	case err.Elsewhere != "":
		return "the rules of " + err.Elsewhere + " have it: :set rules " + err.Elsewhere
	default:
		return cmp.Or(source.DidYouMean(err.Nearest), ":rules shows them all")
	}
}

// addRefusalHint mends the hint of a text that was refused, if it was meant as a command or for another language.
func (r *REPL) addRefusalHint(refused session.RefusedError) {
	wasCommand := r.explainMissingColon(refused)
	if wasCommand || r.session.Language().IsOwn() {
		return
	}
	for _, language := range lang.Languages() {
		if !r.looksLike(language, refused.File) {
			continue
		}
		if refused.Diagnostic.Hint != "" {
			refused.Diagnostic.Hint += "; "
		}
		name := language.Name()
		title := strings.ToUpper(name)
		refused.Diagnostic.Hint += fmt.Sprintf("if this is %s, switch with :lang %s or --lang %s", title, name, name)
	}
}

// looksLike says whether a text parses in another language, and starts with a word that the current one lacks.
func (r *REPL) looksLike(other *lang.Language, file *source.File) bool {
	word, _ := firstWord(strings.TrimSpace(file.Text()))
	foreign := slices.Contains(other.Words(), word) && !slices.Contains(r.session.Vocabulary().Words(), word)
	return foreign && other.Parse(file, front.Entry) == nil
}
