package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/terminal"
)

// Prompt loads the files, then reads entries until the input ends.
func (r *REPL) Prompt(files ...string) error {
	return r.job(func() error {
		r.openPrompt(true)
		for _, path := range files {
			if r.session != nil {
				break // interrupted
			}
			r.report(r.loadFile(path, r.config.Language, false))
		}
		return r.loop()
	})
}

// Debug is Prompt, stopped before the first command of a file.
func (r *REPL) Debug(path string) error {
	return r.job(func() error {
		r.openPrompt(false)
		err := r.loadFile(path, r.config.Language, true)
		if err != nil && r.interactive { // there is nothing to debug
			r.interactive = false
			return err
		}
		r.report(err)
		return r.loop()
	})
}

// openPrompt sets the input up for a person, if there is one.
func (r *REPL) openPrompt(banner bool) {
	if r.interactive = terminal.IsInput(r.config.In); !r.interactive {
		return
	}
	r.input.Close()
	r.input = nil
	if r.config.In == os.Stdin && terminal.Capable(r.stdout) {
		r.input, _ = terminal.NewEditor(r.stdout, terminal.Hooks{ // without it, plain lines do
			Complete: r.complete,
			List:     func(words []string) []string { return r.view().Grid(words) },
			Paint:    func(line string, cursor int) string { return r.view().Input(r.language(), line, cursor) },
			Warn:     func(message string) { r.complain(r.errView().Warning(message)) },
		})
	}
	if r.input == nil {
		prompts := r.stderr
		if terminal.Width(r.stdout) > 0 {
			prompts = r.stdout
		}
		r.input = terminal.NewPlain(lang.ReadLines(r.config.In), prompts)
	}
	if v := r.view(); banner && v.Width > 0 {
		r.print(v.Strong("apsrepl")+": the semantics of APS and BOPL, one rule at a time",
			"New here? Type "+v.Heading(":demo tour")+". "+v.Heading(":help")+" lists the commands, and Ctrl-D leaves.")
	}
}

func (r *REPL) prompt(continued bool) string {
	name := r.language().Name()
	if r.session != nil {
		name = "debug"
	}
	if continued {
		name = strings.Repeat(".", len(name))
	}
	return r.view().Heading(name+">") + " "
}

// A reader makes entries and commands of lines.
type reader struct {
	*REPL
	draft   *lang.Draft // the entry in progress
	command string      // what goes before it, if it is the argument of a command
}

func (r *REPL) loop() error {
	in := reader{REPL: r}
	for !r.quitting {
		if r.lesson != nil && in.draft == nil {
			r.advanceLesson()
			continue
		}
		prompt := r.prompt(in.draft != nil)
		r.flush()
		line, err := r.input.ReadLine(prompt)
		switch {
		case errors.Is(err, terminal.ErrInterrupt) && r.interactive:
			in.draft = nil
		case errors.Is(err, terminal.ErrInterrupt):
			return lang.ErrInterrupted
		case errors.Is(err, io.EOF):
			in.finish()
			r.quitting = true
		case err != nil:
			return err
		default:
			if r.config.Echo && !r.interactive {
				r.echo(prompt, line)
			}
			in.take(line)
		}
	}
	if r.session != nil && r.interrupted {
		return shown{lang.ErrInterrupted}
	}
	return nil
}

func (r *REPL) echo(prompt, line string) {
	r.printOutput(strings.TrimRight(prompt+r.view().Input(r.language(), line, -1), " "))
}

// take handles a line, and does the entry or the command that it completes.
func (in *reader) take(line string) {
	trimmed := strings.TrimSpace(lang.NewFile("", line).Text())
	name, argument := split(trimmed)
	command, err := findCommand(name)
	if in.draft != nil && command != nil && !in.draft.InComment() {
		in.finish() // a command is never part of an entry
	}
	switch {
	case in.draft != nil:
	case trimmed == "" && in.interactive && in.session != nil && in.lastMove != "":
		in.report(in.do(in.lastMove))
		return
	case !strings.HasPrefix(trimmed, ":"):
		in.draft, in.command = in.language().NewDraft(), ""
	case err == nil && command.takes == anEntry && argument != "" && !(command.name == "debug" && isPath(argument)):
		in.draft, in.command, line = in.language().NewDraft(), name+" ", argument
	default:
		in.remember(trimmed)
		in.report(in.do(trimmed))
		return
	}
	if in.draft.Add(line) {
		in.finish()
	}
}

// finish does the entry in progress, complete or not.
func (in *reader) finish() {
	draft := in.draft
	if in.draft = nil; draft == nil || draft.Blank() && in.command == "" {
		return
	}
	in.remember(in.command + draft.Text())
	if in.command != "" {
		in.report(in.do(in.command + draft.Text()))
	} else {
		in.report(in.enter(draft.Text()))
	}
}

func (r *REPL) remember(entry string) {
	if r.lesson == nil || r.lesson.viewers {
		r.input.Remember(strings.TrimRight(entry, " \n"))
	}
}

// split gives the first word of a text, and the rest.
func split(text string) (first, rest string) {
	if i := strings.IndexAny(text, " \t\n"); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

// draftFile makes a file of some code, named as the next entry would be.
func (r *REPL) draftFile(text string) *lang.File {
	return lang.NewFile(fmt.Sprintf("<%d>", r.entered+1), text)
}

// entryFile makes the file of the next entry.
func (r *REPL) entryFile(text string) *lang.File {
	defer func() { r.entered++ }()
	return r.draftFile(text)
}
