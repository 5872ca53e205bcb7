// Command apsrepl is a prompt and a debugger for the languages of the course
// "Analyse des Programmes et Sémantique".
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/alecthomas/kong"

	"apsrepl/lang"
	"apsrepl/repl"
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

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, in io.Reader, out, errs io.Writer) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(errs, "apsrepl: internal error: %v\nThis is a bug in apsrepl, not in your program.\n", cause)
			status = runtimeError
		}
	}()
	var flags commandLine
	done := false // after --help or --version
	parser := kong.Must(&flags, kong.Name("apsrepl"), kong.Description(description), kong.Writers(out, errs),
		kong.WithHyphenPrefixedParameters(true), kong.Vars{"version": "apsrepl " + version()}, kong.Exit(func(int) { done = true }), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	parsed, err := parser.Parse(args)
	if done {
		return success
	} else if err != nil {
		fmt.Fprintf(errs, "error: %s\n  hint: apsrepl --help lists the commands and the flags\n", reword(err))
		return usageError
	}
	config := flags.config()
	config.In, config.Out, config.Err = in, out, errs
	tuneCollector(config.Options.MaxMemory)
	return statusOf(flags.do(parsed.Selected().Name, repl.New(config)))
}

func statusOf(err error) int {
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		switch d.Kind {
		case lang.SyntaxError:
			return syntaxError
		case lang.TypeError:
			return typeError
		}
		return runtimeError
	}
	switch {
	case err == nil:
		return success
	case errors.Is(err, lang.ErrInterrupted):
		return interrupted
	}
	return usageError
}

// tuneCollector has Go's collector work harder as the process nears the
// program's memory limit, plus room for the debugger's history.
func tuneCollector(limit int64) {
	const history = 256 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit + limit/4 + history)
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
