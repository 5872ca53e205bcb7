// Command apsrepl is a prompt and a debugger for the languages of the course
// "Analyse des Programmes et Sémantique".
//
// It only reads the command line, calls the method of package repl that the
// subcommand names, and turns that method's error into an exit status.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl"
	"apsrepl/repl/terminal"
)

// The exit statuses.
const (
	success      = 0
	runtimeError = 1
	usageError   = 2
	syntaxError  = 3
	typeError    = 4
	interrupted  = 130
)

func main() {
	keepIgnoringQuit()
	status := run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	exit(status)
}

func run(args []string, in io.Reader, out, errs io.Writer) (status int) {
	defer func() {
		cause := recover()
		if cause != nil {
			fmt.Fprintf(errs, "apsrepl: internal error: %v\nThis is a bug in apsrepl, not in your program.\n", cause)
			status = runtimeError
		}
	}()
	var flags commandLine
	command, err := flags.parse(args, out, errs)
	if errors.Is(err, errAnswered) {
		return success
	}
	if err != nil {
		fmt.Fprintf(errs, "error: %s\n  hint: apsrepl --help lists the commands and the flags\n", repl.FlagMessage(err))
		return usageError
	}
	config := flags.config(in, out, errs)
	tuneCollector(config.Options.MaxMemory)
	err = flags.execute(command, repl.New(config))
	status = statusOf(err)
	if command == "lsp" && status == usageError { // its protocol asks for 1
		return runtimeError
	}
	return status
}

// tuneCollector sets the pace of Go's collector, unless the environment does. By default it starts each time
// that the heap has doubled. With the small heaps of most programs that is very often, and each start has a cost.
func tuneCollector(maxMemory int64) {
	const growthPercent = 400
	const debuggerHistory = 256 << 20
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(growthPercent)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(maxMemory + maxMemory/4 + debuggerHistory) // near it, the collector works harder
	}
}

func (c *commandLine) config(in io.Reader, out, errs io.Writer) repl.Config {
	return repl.Config{
		In:          in,
		Out:         out,
		Err:         errs,
		Color:       c.Color,
		Echo:        c.Echo,
		Language:    lang.Named(orZero(c.Lang)),
		Timeout:     time.Duration(c.Timeout),
		FigureWidth: float64(c.Width),
		Options: lang.Options{
			Level:     orZero(c.Level),
			Notation:  orZero(c.Notation),
			NoCheck:   c.NoCheck,
			Strict:    c.Strict,
			Any:       c.Any,
			MaxMemory: int64(c.MaxMemory),
			Schedule:  c.Schedule,
			Seed:      c.Seed,
		},
	}
}

func (c *commandLine) execute(command string, r *repl.REPL) error {
	if c.Rules != nil && command != "dap" && command != "lsp" {
		err := r.StartUnder(*c.Rules, command == "prompt")
		if err != nil {
			return err
		}
	}
	switch command {
	case "prompt":
		return r.Prompt(c.Prompt.Files...)
	case "debug":
		return r.Debug(c.Debug.File)
	case "run":
		return r.Run(c.Run.File, c.Run.State)
	case "check":
		return r.Check(c.Check.Files...)
	case "derive":
		if c.Derive.SmallStep {
			return r.SmallSteps(c.Derive.File, c.Derive.Format)
		}
		return r.Derive(c.Derive.File, c.Derive.Format, c.Derive.Types, orZero(c.Derive.Depth))
	case "rules":
		name := cmp.Or(c.Systems.Name, orZero(c.Rules))
		if c.Systems.Test {
			return r.TestRules(name, orZero(c.Systems.Count))
		}
		return r.Rules(name, orZero(c.Systems.Format))
	case "outcomes":
		return r.Outcomes(c.Outcomes.File)
	case "demo":
		return r.Demo(c.Demo.Name)
	case "export":
		return r.Export(c.Export.File, c.Export.Output, orZero(c.Export.Steps), c.Export.Force)
	case "compare":
		return r.Compare(c.Compare)
	case "quiz":
		return r.Quiz(c.Quiz.File, c.Quiz.Flags)
	case "dap":
		return r.ServeDAP(orZero(c.Rules))
	case "lsp":
		return r.ServeLSP(orZero(c.Rules))
	default:
		panic(fmt.Sprintf("unknown command %q", command))
	}
}

// orZero is the value of a flag, or zero if it was not given.
func orZero[T any](flag *T) T {
	if flag == nil {
		var zero T
		return zero
	}
	return *flag
}

func statusOf(err error) int {
	diagnostic, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	switch {
	case err == nil:
		return success
	case isDiagnostic && diagnostic.Kind == source.SyntaxError:
		return syntaxError
	case isDiagnostic && diagnostic.Kind == source.TypeError:
		return typeError
	case isDiagnostic:
		return runtimeError
	case errors.Is(err, machine.ErrInterrupted):
		return interrupted
	case errors.Is(err, context.DeadlineExceeded):
		return runtimeError
	}
	return usageError
}

// keepIgnoringQuit is for a background job of a script, in which the shell has both Ctrl-C and Ctrl-\ ignored.
// Go leaves the first as it is, but takes the second over before any of our code can look.
func keepIgnoringQuit() {
	if signal.Ignored(os.Interrupt) {
		signal.Ignore(syscall.SIGQUIT)
	}
}

// exit dies of Ctrl-C if that has ended the work, so that it also ends a shell's loop. The shell still shows 130.
func exit(status int) {
	if status == interrupted {
		terminal.DieOf(os.Interrupt)
	}
	os.Exit(status)
}

// commit is set by the linker, in a release.
var commit string

// version names the commit, if the build has noted it. go run does not.
func version() string {
	if commit != "" {
		return "commit " + commit
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(devel)"
	}
	mark := ""
	if slices.Contains(info.Settings, debug.BuildSetting{Key: "vcs.modified", Value: "true"}) {
		mark = "-modified"
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return "commit " + setting.Value + mark
		}
	}
	return cmp.Or(info.Main.Version, "(devel)")
}
