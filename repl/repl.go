// Package repl is the prompt, and the work of each subcommand.
//
// It is a thin layer. The package session does the work and returns data, and
// view draws that data. What remains here is the talk with the user:
//
//   - loop.go reads lines, and makes entries and commands of them;
//   - paste.go and colon.go know a copied transcript, and a command with no colon;
//   - commands.go is the one table of :commands, which also feeds help.go, complete.go
//     and the manual; dispatch.go finds a command in it, and flags.go reads its flags;
//   - a command parses its argument, calls the session, and prints what it gives: see context.go, options.go,
//     moves.go, breakpoints.go, derive.go, edit.go, save.go, demo.go and quiz.go;
//   - report.go prints how an entry or a move has turned out, and errors.go an error with its cure;
//   - console.go and files.go reach the streams and the user's files, none of which can hold a job for ever;
//   - run.go, compare.go and servers.go are the subcommands that never prompt;
//   - playground.go puts the same prompt in a web page.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
	"apsrepl/repl/web/browser"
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
// come, and returns the first: a *source.Diagnostic, machine.ErrInterrupted,
// context.DeadlineExceeded for a wait that passes the Timeout, or another error
// for bad usage, an unreadable file or lost output. They may be wrapped.
type REPL struct {
	config  Config
	session *session.Session
	input   terminal.Input
	tab     *browser.Tab // in the playground; else nil
	console

	ctrlC      terminal.CtrlC
	ctrlCsSeen int // by missedCtrlC
	writeLimit writeLimit
	cancelWork context.CancelFunc // interrupts the work in progress, if there is some
	opened     []string           // the paths of the programs and lessons that have been read

	prompted            bool   // a script has been asked for a line
	interactive         bool   // a person is typing
	lastMove            string // the command that an empty line repeats
	edited              string // an entry that has come back from the editor, to be taken as the next line
	lastEdited          string // the path of the file
	ruleFile            ruleFile
	unloaded            []string       // the files of the command line that wait for it
	lesson              *playingLesson // while one is playing
	quiz                *runningQuiz   // while one is on
	madeUpQuizzes       uint64
	debugging           bool   // the last entry that ran has had a stop
	stopView            string // linesView or panelsView
	shown               shownStop
	toldOfHiddenCommand bool
	quitting            bool
	failure             error // the first one, for the exit status
}

// New makes a REPL with empty contexts.
func New(config Config) *REPL {
	r := &REPL{config: config, cancelWork: func() {}, stopView: linesView}
	r.writeLimit.ctrlC = &r.ctrlC
	r.console.open(config, &r.writeLimit, r.loseOutput)
	options := config.Options
	options.Print = r.printUnwrapped
	options.Heartbeat = r.heartbeat
	r.session = session.New(session.Config{
		Language: config.Language,
		Options:  options,
		Timeout:  config.Timeout,
		Listener: r.listener(),
		Open:     r.readFile,
		IsStream: files.IsStream,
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
		r.plain = view.View{Notation: derivation.Notation(options.Notation), Scalar: r.session.Scalar}
	}
}

// job does work with plain input, unless work opens another, and gives the first failure.
// Ctrl-C counts before any, unless a person was typing, for whom it only pauses an entry or drops a line.
// The work's own error cannot tell of it: another may have come first, or the work may have been too near its end.
func (r *REPL) job(work func() error) error {
	r.ctrlC.Listen()
	r.doJob(work)
	r.ctrlC.Stop()
	if r.ctrlC.Count() > 0 && !r.interactive {
		return machine.ErrInterrupted
	}
	return r.failure
}

func (r *REPL) doJob(work func() error) {
	r.input = terminal.NewPlain(source.Lines(r.config.In), io.Discard, &r.ctrlC)
	defer func() {
		r.flush()
		r.input.Close()
	}()
	r.reportError(work())
	r.flush()
	switch {
	case errors.Is(r.outFailure, machine.ErrInterrupted):
		r.writeToStderr([]string{machine.ErrInterrupted.Error()})
	case r.outFailure != nil:
		r.writeToStderr(r.errView().Error(r.outFailure.Error(), ""))
	}
}

// missedCtrlC says whether Ctrl-C has come, since it was last asked, during work that ended without noticing it.
func (r *REPL) missedCtrlC() bool {
	seen := r.ctrlCsSeen
	r.ctrlCsSeen = r.ctrlC.Count()
	return r.ctrlCsSeen > seen && !r.session.Interrupted() && !errors.Is(r.failure, machine.ErrInterrupted)
}

// giveUp ends the job. Its error counts even at a terminal or in a lesson, unless another came first.
func (r *REPL) giveUp(err error) {
	r.quitting = true
	r.cancelWork()
	if r.failure == nil {
		r.failure = err
	}
}

// loseOutput ends the job, since nobody would see what it does.
func (r *REPL) loseOutput(cause error) {
	r.outFailure = fmt.Errorf("cannot write the output: %w", files.SystemReason(cause))
	r.giveUp(r.outFailure)
}

// busy gives the context of some work that Ctrl-C interrupts. A person is shown that long work is alive.
func (r *REPL) busy() (context.Context, func()) {
	ctx, done := r.input.Busy()
	ctx, cancel := context.WithCancel(ctx)
	r.cancelWork = cancel
	if r.outFailure != nil {
		cancel()
	}
	r.writeLimit.setTimeout(r.config.Timeout)
	if r.interactive {
		r.started = time.Now()
	}
	return ctx, func() {
		cancel()
		done()
		r.stopClock()
		if r.interactive {
			r.writeLimit.reset()
		}
	}
}
