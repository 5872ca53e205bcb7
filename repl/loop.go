package repl

import (
	"errors"
	"io"
	"os"
	"strings"
	"unicode"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/files"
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
		r.unloaded = files
		r.loadFromCommandLine()
		return r.loop()
	})
}

// loadFromCommandLine leaves the files for later while the rules have a slip, since they would fail under any others.
func (r *REPL) loadFromCommandLine() {
	for len(r.unloaded) > 0 && !r.ruleFile.isPending && !r.session.Stopped() && !r.quitting {
		path := r.unloaded[0]
		r.unloaded = r.unloaded[1:]
		r.reportError(r.loadFile(r.program(path)))
	}
	if r.ruleFile.isPending {
		r.printWarning(view.Safe(r.ruleFile.path) + " is not in use until it is mended: :edit opens it, and :reload reads it again")
	} else {
		r.unloaded = nil
	}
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
	return session.Program{Path: files.ExpandHome(path), Language: r.config.Language}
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
	return r.view().Input(r.session.Vocabulary(), line, cursor)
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
			return machine.ErrInterrupted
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
		return explained{error: machine.ErrInterrupted}
	}
	return nil
}

// echo prints a line as if it had been typed at the prompt. One from the editor may hold line ends.
func (r *REPL) echo(prompt, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		r.printUnwrapped(strings.TrimRight(prompt+r.paint(line, view.NoCursor), " "))
		prompt = r.furtherPrompt()
	}
}

// A reader makes entries and commands of lines, and does each as soon as it is complete.
type reader struct {
	repl    *REPL
	draft   *lang.Draft // the entry in progress, or nil
	command string      // the command that takes the draft as its argument, or ""

	inTranscript bool // the last entry came with a copied prompt
}

// midEntry says whether the next line goes on with an entry.
func (in *reader) midEntry() bool { return in.draft != nil }

// prompt is what to show before the next line.
func (in *reader) prompt() string {
	if in.midEntry() {
		return in.repl.furtherPrompt()
	}
	return in.repl.prompt()
}

func (r *REPL) prompt() string { return r.view().Heading(r.promptName()+">") + " " }

// furtherPrompt is for the later lines of an entry.
func (r *REPL) furtherPrompt() string {
	return r.view().Heading(strings.Repeat(".", len(r.promptName()))+">") + " "
}

func (r *REPL) promptName() string {
	switch {
	case r.quiz != nil:
		return "quiz"
	case r.session.Stopped():
		return "debug"
	}
	return r.session.Language().Name()
}

// read asks for the next line, which starts indented by the brackets that are open.
func (in *reader) read(prompt string) (string, error) {
	const indentWidth, deepest = 2, 12
	r := in.repl
	for r.edited == "" {
		if in.midEntry() {
			r.input.Indent(indentWidth * min(in.draft.Depth(), deepest))
		}
		r.flush()
		line, err := r.readLine(prompt)
		if !errors.Is(err, terminal.ErrEdit) {
			return line, err
		}
		in.edit(line)
		prompt = in.prompt()
	}
	return r.takeEdited(prompt), nil
}

// readLine does not wait for a line of a script whose answer could not be written, or that Ctrl-C has ended.
func (r *REPL) readLine(prompt string) (string, error) {
	switch {
	case r.interactive:
		return r.input.ReadLine(prompt)
	case r.outFailure != nil:
		return "", r.outFailure
	case r.missedCtrlC():
		return "", terminal.ErrInterrupt
	}
	r.prompted = true
	line, err := r.input.ReadLine(prompt)
	r.writeLimit.reset()
	r.writeLimit.setTimeout(r.config.Timeout)
	return line, err
}

// take handles a line, and does the entry or the command that it completes.
func (in *reader) take(line string) {
	r := in.repl
	if r.quiz != nil && r.takeInQuiz(tidy(line)) {
		return
	}
	if in.isCopiedAnswer(line) {
		r.eraseTyped(line)
		return
	}
	typed := in.cutCopiedPrompt(line)
	r.forgetRecentLines()
	if !in.midEntry() && r.isColonlessCommand(tidy(typed)) {
		in.dispatch(":" + strings.TrimSpace(typed))
	} else {
		in.dispatch(typed)
	}
	r.keepPanelsInPlace(typed)
}

// dispatch reads a command from the line once it is tidied. An entry, and a path, stay as they were typed.
func (in *reader) dispatch(typed string) {
	r := in.repl
	tidied := tidy(typed)
	word, argument := firstWord(tidied)
	command := commandNamed(strings.TrimSuffix(word, "!"))
	if in.midEntry() && command != nil && !in.draft.InComment() {
		in.finish() // a command is never part of an entry
	}
	switch {
	case in.midEntry():
		in.add(typed)
	case tidied == "" && r.canRepeatMove():
		r.doCommand(r.lastMove)
	case !strings.HasPrefix(tidied, ":"):
		in.draft = r.session.NewDraft()
		in.command = ""
		in.add(typed)
	case command != nil && command.takesPath(argumentAsTyped(typed)):
		r.doTypedCommand(word + " " + argumentAsTyped(typed))
	case command != nil && command.startsEntry(argument):
		in.draft = r.session.NewDraft()
		entry := command.withoutFlags(argument)
		in.command = strings.TrimSpace(strings.TrimSuffix(tidied, entry))
		in.add(entry)
	default:
		r.doTypedCommand(tidied)
	}
}

func (r *REPL) doTypedCommand(line string) {
	r.remember(line)
	r.doCommand(line)
}

// argumentAsTyped is what follows the command in a line, with nothing tidied.
func argumentAsTyped(line string) string {
	_, command, _ := strings.Cut(line, ":")
	end := strings.IndexFunc(command, unicode.IsSpace)
	if end < 0 {
		return ""
	}
	return strings.TrimSpace(command[end:])
}

func (r *REPL) canRepeatMove() bool { return r.interactive && r.session.Stopped() && r.lastMove != "" }

func (in *reader) add(line string) {
	complete := in.draft.Add(line)
	if complete {
		in.finish()
	}
}

// discard forgets the entry in progress.
func (in *reader) discard() { in.draft = nil }

// finish does the entry in progress, complete or not.
func (in *reader) finish() {
	if !in.midEntry() {
		return
	}
	draft := in.draft
	in.discard()
	switch {
	case in.command != "":
		in.repl.doTypedCommand(in.command + " " + draft.Text())
	case !draft.Blank():
		in.repl.remember(draft.Text())
		in.repl.doEntry(draft.Text())
	}
}

// remember adds to the history what the user has typed, but not what a lesson types.
func (r *REPL) remember(entry string) {
	if !r.lessonIsTyping() {
		r.input.Remember(strings.TrimRight(entry, " \n"))
	}
}

func (r *REPL) doEntry(text string) {
	if r.session.Stopped() {
		r.doEntryAtStop(text)
		return
	}
	err := r.printStart(r.session.Enter(text))
	r.reportError(err)
}

// doEntryAtStop takes an expression or an assignment.
func (r *REPL) doEntryAtStop(text string) {
	printValue := func(result lang.Binding) { r.print(r.view().Answer(result, text)) }
	err := r.printReport(r.session.EnterAtStop(text, printValue))
	r.reportError(err)
	r.noteHiddenCommand(text)
}

// tidy removes from a line the outer spaces, and what editors and PDFs leave in a text.
func tidy(line string) string { return strings.TrimSpace(source.New("", line).Text()) }

// firstWord gives the first word of a text, and the rest.
func firstWord(text string) (word, rest string) {
	end := strings.IndexAny(text, " \t\n")
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimSpace(text[end:])
}
