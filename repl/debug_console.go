//go:build !js

package repl

import (
	"errors"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/dap"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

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
	if errors.Is(err, lang.ErrInterrupted) { // the adapter knows why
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
			rows = append(rows, view.Row{Name: command.synopsis(), Text: command.summary})
		}
	}
	c.repl.print("Type an expression, or one of these commands.")
	c.repl.print(c.repl.view().Table(rows)...)
}
