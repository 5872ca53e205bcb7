//go:build !js

package repl

import (
	"cmp"
	"errors"
	"os"
	"slices"
	"syscall"
	"time"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/compare"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// Compare tests a student's own evaluator and type checker. A difference counts as a runtime error.
// Their runs are out of the terminal's reach, so a signal that would end the process first lets them be ended.
func (r *REPL) Compare(flags compare.Flags) error {
	config := compare.Config{
		Flags:   flags,
		Level:   cmp.Or(r.config.Options.Level, "aps2"),
		Seed:    *cmp.Or(r.config.Options.Seed, new(uint64(1))),
		Timeout: cmp.Or(r.config.Timeout, 5*time.Second),
		Screen:  &compareScreen{repl: r},
	}
	var ending os.Signal
	err := r.job(func() (err error) {
		if slices.Contains(flags.Paths, "{}") {
			return mistake{message: "{} stands outside the command", hint: "put all of it in quotes: --run './exeprog {}'"}
		}
		config.Files, err = compare.ReadPrograms(flags.Paths, r.readFile)
		if err != nil {
			return err
		}
		ctx, done := r.busy()
		defer done()
		ctx, stop := compare.CatchEndings(ctx)
		differs, err := compare.Run(ctx, config)
		ending = stop()
		return comparisonError(differs, err)
	})
	if ending != nil && ending != syscall.SIGPIPE { // the job has failed on that, as output that cannot be written
		terminal.DieOf(ending)
	}
	return err
}

func comparisonError(differs bool, err error) error {
	switch {
	case errors.Is(err, compare.ErrUnreadable):
		return mistake{message: err.Error(), hint: "given the program at {}, it must print the values of the ECHOs, " +
			"or its verdict, best on lines of their own"}
	case errors.Is(err, machine.ErrInterrupted):
		return explained{error: err}
	case differs && err == nil:
		return explained{error: &source.Diagnostic{Kind: source.RuntimeError, Message: "the results differ"}}
	default:
		return err
	}
}

// A compareScreen is the console, as package compare needs it.
type compareScreen struct {
	repl  *REPL
	shown time.Time // when the progress was last drawn
}

func (s *compareScreen) View() view.View { return s.repl.view() }

func (s *compareScreen) Print(lines ...string) {
	s.repl.print(lines...)
	s.repl.flush()
}

func (s *compareScreen) PrintCode(line string) { s.repl.printUnwrapped(line) }

func (s *compareScreen) ShowProgress(text string) {
	const period = 50 * time.Millisecond
	isDue := s.repl.progress == "" || time.Since(s.shown) >= period
	if isDue && terminal.Capable(s.repl.stdout) {
		s.shown = time.Now()
		s.repl.drawProgress(text)
		s.repl.flush()
	}
}
