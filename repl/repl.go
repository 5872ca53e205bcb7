// Package repl is the prompt, and the work of each subcommand.
//
// It is a thin layer. The package session does the work and returns data, and
// view draws that data. What remains here is the talk with the user:
//
//   - loop.go reads lines, and reader.go makes entries and commands of them;
//   - commands.go is the one table of :commands, which also feeds :help,
//     completion and the manual;
//   - each cmd_*.go file has some commands, which parse their argument, call
//     the session, and print what it gives;
//   - report.go prints how an entry or a move has turned out;
//   - errors.go prints errors, after hints.go has added their cure.
package repl

import (
	"context"
	"fmt"
	"io"
	"time"

	"apsrepl/lang"
	"apsrepl/repl/internal/session"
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

	FigureWidth float64 // the widest that a figure in LaTeX may be, in centimetres; 0 for 16
}

// A REPL does one job, such as Prompt or Run. The job reports its errors as they
// come, and returns the first: a *lang.Diagnostic, lang.ErrInterrupted, or
// another error for bad usage or an unreadable file.
type REPL struct {
	config  Config
	session *session.Session
	input   terminal.Input
	console

	interactive bool    // a person is typing
	lastMove    string  // the command that an empty line repeats
	lesson      *lesson // while one is playing
	quitting    bool
	failure     error // the first one, for the exit status
}

// New makes a REPL with empty contexts.
func New(config Config) *REPL {
	r := &REPL{config: config, console: newConsole(config)}
	options := config.Options
	options.Print = r.printUnwrapped
	options.Warn = r.printDiagnostic
	options.Heartbeat = r.heartbeat
	r.session = session.New(session.Config{
		Language: config.Language,
		Options:  options,
		Timeout:  config.Timeout,
		Listener: r.listener(),
		Open:     r.openFile,
		Busy:     r.busy,
	})
	r.setOptions(options)
	return r
}

// setOptions changes the settings, and the notation of all that is drawn.
func (r *REPL) setOptions(options lang.Options) {
	r.session.SetOptions(options)
	r.plain = view.View{}
	if options.Notation != "" {
		r.plain = view.View{Notation: view.Notation(options.Notation), Scalar: r.session.Scalar}
	}
}

// job does work with plain input, unless work opens another, and gives the first failure.
func (r *REPL) job(work func() error) error {
	r.input = terminal.NewPlain(lang.ReadLines(r.config.In), io.Discard)
	defer func() {
		r.flush()
		r.input.Close()
	}()
	r.reportError(work())
	err := r.out.Flush()
	if err != nil {
		r.reportError(fmt.Errorf("cannot write the output: %w", err))
	}
	return r.failure
}

// busy gives the context of some work that Ctrl-C interrupts. A person is shown that long work is alive.
func (r *REPL) busy() (context.Context, func()) {
	ctx, done := r.input.Busy()
	if r.interactive {
		r.startClock()
	}
	return ctx, func() {
		done()
		r.stopClock()
	}
}
