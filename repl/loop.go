package repl

import (
	"errors"
	"io"
	"os"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// Prompt loads the files, then reads entries until the input ends.
func (r *REPL) Prompt(files ...string) error {
	return r.job(func() error {
		r.openPrompt()
		if r.interactive && r.onScreen() {
			r.printBanner()
		}
		for _, path := range files {
			if r.session.Stopped() || r.quitting { // the file before this one is paused, or has ended the job
				break
			}
			r.reportError(r.startProgram(r.session.Load, r.program(path)))
		}
		return r.loop()
	})
}

// Debug is Prompt, stopped before the first command of a file.
func (r *REPL) Debug(path string) error {
	return r.job(func() error {
		r.openPrompt()
		err := r.startProgram(r.session.DebugProgram, r.program(path))
		if err != nil && r.interactive { // there is nothing to debug
			r.interactive = false // so that the error sets the exit status
			return err
		}
		r.reportError(err)
		return r.loop()
	})
}

// program is a file that the command line names. A shell leaves a ~ that is in quotes, after =, or on Windows.
func (r *REPL) program(path string) session.Program {
	return session.Program{Path: expandHome(path), Language: r.config.Language}
}

// openPrompt sets the input up for a person, if there is one.
func (r *REPL) openPrompt() {
	r.interactive = terminal.IsInput(r.config.In)
	if r.interactive {
		r.input.Close()
		r.input = r.terminalInput()
	}
}

// terminalInput is the line editor if it can run, and otherwise plain lines.
func (r *REPL) terminalInput() terminal.Input {
	if r.config.In == os.Stdin && terminal.Capable(r.stdout) {
		editor, err := terminal.NewEditor(r.stdout, r.editorHooks(), &r.ctrlC)
		if err == nil {
			return editor
		}
	}
	prompts := r.stderr
	if r.onScreen() {
		prompts = r.stdout
	}
	return terminal.NewPlain(source.Lines(r.config.In), prompts, &r.ctrlC)
}

func (r *REPL) editorHooks() terminal.Hooks {
	return terminal.Hooks{
		Complete: r.complete,
		List:     func(words []string) []string { return r.view().Grid(words) },
		Paint:    r.paint,
		Resized:  r.repaint,
		Warn:     r.printWarning,
	}
}

func (r *REPL) paint(line string, cursor int) string {
	return r.view().Input(r.session.Language(), line, cursor)
}

func (r *REPL) printBanner() {
	v := r.view()
	r.print(v.Strong("apsrepl") + ": the semantics of APS and BOPL, one rule at a time")
	advice := "New here? Type " + v.Heading(":demo tour") + ". " + v.Heading(":help") + " lists the commands"
	if r.tab == nil {
		advice += ", and Ctrl-D leaves"
	}
	r.print(advice + ".")
}

// loop takes lines until the input ends or the user quits.
func (r *REPL) loop() error {
	in := reader{repl: r}
	for !r.quitting {
		if r.lesson != nil && !in.midEntry() {
			r.advanceLesson()
			continue
		}
		prompt := in.prompt()
		line, err := in.read(prompt)
		switch {
		case errors.Is(err, terminal.ErrInterrupt) && r.interactive:
			in.discard()
			r.endQuiz()
		case errors.Is(err, terminal.ErrInterrupt):
			r.endQuiz()
			return lang.ErrInterrupted
		case errors.Is(err, io.EOF):
			in.finish()
			r.endQuiz()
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
	if r.session.Interrupted() {
		return explained{error: lang.ErrInterrupted}
	}
	return nil
}

// echo prints a line as if it had been typed at the prompt. One from the editor may hold line ends.
func (r *REPL) echo(prompt, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		r.printUnwrapped(strings.TrimRight(prompt+r.paint(line, view.NoCursor), " "))
		prompt = r.prompt(furtherLine)
	}
}
