//go:build !js

package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/vm/machine"
	"apsrepl/repl/dap"
	"apsrepl/repl/files"
	"apsrepl/repl/lsp"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// The two servers for editors. They speak on the input and the output, and are no part of the playground.
// They read their rules themselves, since those may be half written, and change while a server runs.

// ServeDAP speaks the Debug Adapter Protocol until the editor leaves.
func (r *REPL) ServeDAP(rules string) error {
	return r.serve("debug adapter", func(ctx context.Context) error {
		return dap.Serve(ctx, dap.Config{
			In:         r.config.In,
			Out:        r.config.Out,
			Language:   r.config.Language,
			Options:    r.config.Options,
			Rules:      files.ExpandHome(rules),
			Timeout:    r.config.Timeout,
			NewConsole: newDebugConsole,
		})
	})
}

// ServeLSP speaks the Language Server Protocol until the editor leaves.
func (r *REPL) ServeLSP(rules string) error {
	return r.serve("language server", func(ctx context.Context) error {
		return lsp.Serve(ctx, lsp.Config{
			In:       r.config.In,
			Out:      r.config.Out,
			Language: r.config.Language,
			Options:  r.config.Options,
			Rules:    files.ExpandHome(rules),
		})
	})
}

// serve runs a server until its editor leaves. A person who starts one is told why it seems to do nothing.
//
// Some editors leave by closing the input and sending SIGINT. Either may be noticed first, so the
// signal is a normal end, and is still caught after the server has ended.
func (r *REPL) serve(what string, server func(context.Context) error) error {
	isForPerson := terminal.IsInput(r.config.In)
	r.ctrlC.Listen()
	ctx, done := r.ctrlC.Busy()
	defer done()
	if isForPerson {
		r.printToStderr(fmt.Sprintf("This %s is for an editor to start. It waits for messages; Ctrl-C leaves.", what))
	}
	err := server(ctx)
	hadSignal := ctx.Err() != nil
	switch {
	case hadSignal && isForPerson:
		err = machine.ErrInterrupted
	case hadSignal:
		err = nil
	}
	r.reportError(err)
	return err
}

// A debugConsole is a prompt on the session of a debug adapter, for the commands that only look.
type debugConsole struct {
	repl    *REPL
	printed *strings.Builder
}

func newDebugConsole(s *session.Session) dap.Console {
	printed := &strings.Builder{}
	r := New(Config{Out: printed, Err: printed, Color: "never"})
	r.session = s
	r.interactive = true // so that a long tree is cut
	r.setOptions(s.Options())
	return debugConsole{repl: r, printed: printed}
}

func (c debugConsole) View() view.View { return c.repl.plain }

func (c debugConsole) Look(line string) (string, error) {
	word, argument := firstWord(line)
	command := commandNamed(strings.TrimSuffix(word, "!"))
	switch {
	case command == nil: // runCommand says why
	case !command.onlyLooks:
		return "", c.asPrinted(mistake{
			message: ":" + command.name + " does more than look, so it is for the prompt alone",
			hint:    ":help lists the commands of this console",
		})
	case command.name == "help" && argument == "":
		c.printHelp()
		return c.takePrinted(), nil
	}
	err := c.repl.runCommand(line)
	if err != nil {
		return "", c.asPrinted(err)
	}
	return c.takePrinted(), nil
}

// asPrinted is an error as the prompt prints it, after whatever the command has printed.
func (c debugConsole) asPrinted(err error) error {
	c.repl.reportError(err)
	printed := c.takePrinted()
	if errors.Is(err, machine.ErrInterrupted) { // the adapter knows why
		return err
	}
	return errors.New(printed)
}

func (c debugConsole) takePrinted() string {
	c.repl.flush()
	printed := strings.TrimSuffix(c.printed.String(), "\n")
	c.printed.Reset()
	return printed
}

func (c debugConsole) Complete(before string) (start int, words []string) {
	start, words = c.repl.complete(before)
	isRefused := func(word string) bool {
		command := commandNamed(strings.TrimSpace(word))
		return command != nil && !command.onlyLooks
	}
	return start, slices.DeleteFunc(words, isRefused)
}

func (c debugConsole) printHelp() {
	var rows []view.Row
	for _, command := range allCommands() {
		if command.onlyLooks {
			rows = append(rows, command.helpRow())
		}
	}
	c.repl.print("Type an expression, or one of these commands.")
	c.repl.print(c.repl.view().Table(rows)...)
}
