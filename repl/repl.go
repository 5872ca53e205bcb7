// Package repl is the prompt, and the work of each subcommand.
//
// loop.go reads lines and makes entries of them, and entry.go runs those.
// commands.go is the one table of :commands, which also feeds :help,
// completion and the manual.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/terminal"
	"apsrepl/repl/internal/view"
)

// Config is what the command line decides.
type Config struct {
	In       io.Reader
	Out, Err io.Writer
	Color    string         // auto, always or never
	Echo     bool           // print prompts and input too
	Language *lang.Language // nil to go by the extension of each file, else APS
	Options  lang.Options   // the REPL sets their callbacks itself
	Timeout  time.Duration  // for each entry or move; 0 for none
}

// A REPL does one job, such as Prompt or Run. The job reports its errors as they
// come, and returns the first: a *lang.Diagnostic, lang.ErrInterrupted, or
// another error for bad usage or an unreadable file.
type REPL struct {
	config Config
	console
	input terminal.Input

	*workspace
	workspaces map[*lang.Language]*workspace
	debugger   debugger.Debugger
	session    *debugger.Session // while an evaluation is stopped
	lastMove   string            // what an empty line repeats
	reloading  *reload           // while the file of a :reload runs
	lesson     *lesson           // while one is playing

	entered     int  // counts the entries, to name them
	interactive bool // a person is typing
	interrupted bool // the stop that we are at came from Ctrl-C
	quitting    bool
	failure     error
}

// A workspace is what each language keeps for itself.
type workspace struct {
	context *lang.Context
	loaded  string       // the path of the last :load, even one that failed
	refused *lang.Source // the last entry, if it had a type error
}

// New makes a REPL with empty contexts.
func New(config Config) *REPL {
	r := &REPL{config: config, console: newConsole(config), workspaces: map[*lang.Language]*workspace{}}
	r.config.Options.Print, r.config.Options.Heartbeat = r.printOutput, r.heartbeat
	r.config.Options.Warn = func(d *lang.Diagnostic) { r.complain(r.errView().Diagnostic(d)...) }
	if config.Language == nil {
		config.Language = lang.Languages()[0]
	}
	r.switchTo(config.Language)
	return r
}

func (r *REPL) switchTo(language *lang.Language) {
	if r.workspaces[language] == nil {
		r.workspaces[language] = &workspace{context: lang.NewContext(language, r.config.Options)}
	}
	r.workspace = r.workspaces[language]
	r.context.Options = r.config.Options
}

func (r *REPL) language() *lang.Language { return r.context.Language() }

// state is the moment that questions are about: the stop, if there is one.
func (r *REPL) state() lang.State {
	if r.session != nil {
		return r.session.Current()
	}
	return r.context.State()
}

// job does work with plain input, unless work opens another, and gives the first failure.
func (r *REPL) job(work func() error) error {
	r.input = terminal.NewPlain(lang.ReadLines(r.config.In), io.Discard)
	defer func() {
		r.flush()
		r.input.Close()
	}()
	r.report(work())
	if err := r.out.Flush(); err != nil {
		r.report(fmt.Errorf("cannot write the output: %w", err))
	}
	return r.failure
}

// busy gives the context of some work that Ctrl-C interrupts.
func (r *REPL) busy() (context.Context, func()) {
	ctx, done := r.input.Busy()
	r.startClock(r.interactive)
	return ctx, func() {
		done()
		r.startClock(false)
	}
}

// running is busy for work that runs a program, and so has a time limit.
func (r *REPL) running() (context.Context, func()) {
	ctx, done := r.busy()
	if r.config.Timeout <= 0 {
		return ctx, done
	}
	ctx, cancel := context.WithTimeoutCause(ctx, r.config.Timeout, fmt.Errorf("the time limit of %s is passed (--timeout)", r.config.Timeout))
	return ctx, func() {
		cancel()
		done()
	}
}

// A mistake is a misuse of the prompt, with its cure.
type mistake struct{ message, hint string }

func (m mistake) Error() string { return m.message }

// A shown error has been explained already, and only has to count.
type shown struct{ error }

func (s shown) Unwrap() error { return s.error }

// report shows an error, which may be nil, and keeps the first for the exit status.
func (r *REPL) report(err error) {
	if err == nil {
		return
	}
	if r.failure == nil && !r.interactive && r.lesson == nil {
		r.failure = err
	}
	if _, ok := errors.AsType[shown](err); !ok {
		r.complain(describe(r.errView(), err)...)
	}
}

func describe(v view.View, err error) []string {
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		return v.Diagnostic(d)
	}
	if errors.Is(err, lang.ErrInterrupted) {
		return []string{"interrupted"}
	}
	m, _ := errors.AsType[mistake](err)
	return v.Error(err.Error(), m.hint)
}
