package repl

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
)

// The command, and the keys, that open a file or an entry in the user's own editor.

func (r *REPL) edit(argument string) error {
	if r.lessonIsTyping() { // it may come from anyone
		return mistake{message: "a lesson cannot start an editor"}
	}
	if r.tab != nil {
		r.tab.Edit()
		r.printNote("the program is in the editor; :reload runs it again, with your later entries")
		return nil
	}
	if argument == files.Standard {
		return errInputInUse
	}
	if slices.Contains(rules.Embedded, argument) && !files.Exists(argument) {
		return mistake{message: argument + " is built in", hint: "start a .rules file of your own with the line: extends " + argument}
	}
	path := cmp.Or(files.ParsePath(argument), r.fileToEdit())
	if path == "" || path == files.Standard {
		return r.editEntry(r.session.LastTyped())
	}
	return r.editFile(path)
}

// fileToEdit is the one that the last error blames, or else the one that was being worked on. It may be "".
func (r *REPL) fileToEdit() string {
	last := r.lastError
	blamed := fileOf(last.Span)
	isStuckRun := last.Kind == source.RuntimeError && last.StuckAt.File != nil
	switch {
	case r.ruleFile.path == "":
		return r.session.Loaded()
	case r.ruleFile.has(blamed), r.session.IsLoaded(blamed) && !isStuckRun:
		return blamed
	case r.ruleFile.has(fileOf(last.StuckAt)):
		return fileOf(last.StuckAt)
	case isStuckRun:
		return r.ruleFile.path
	case r.ruleFile.has(r.lastEdited), r.session.IsLoaded(r.lastEdited):
		return r.lastEdited
	default:
		return cmp.Or(r.session.Loaded(), r.ruleFile.path)
	}
}

func fileOf(span source.Span) string {
	if span.File == nil {
		return ""
	}
	return span.File.Name()
}

func (r *REPL) editFile(path string) error {
	isLoaded := r.session.IsLoaded(path) || r.ruleFile.has(path)
	if !isLoaded && r.session.Stopped() {
		return mistake{message: "another file cannot be loaded while an entry is stopped", hint: leaveHint}
	}
	before := files.SavedText(path)
	err := r.runEditor(r.placeToEdit(path))
	if err != nil {
		return err
	}
	if r.session.Stopped() && files.SavedText(path) == before {
		r.printNote("the file has not changed, so the entry stays where it was")
		return nil
	}
	r.lastError = source.Diagnostic{}
	r.lastEdited = path
	switch {
	case isLoaded:
		return r.reload("")
	case !files.Exists(path):
		r.printNote(path + " was not saved, so there is nothing to load")
		return nil
	default:
		return r.loadFile(session.Program{Path: path})
	}
}

// placeToEdit is that of the last error in a file, or else of the stop, if it has either.
func (r *REPL) placeToEdit(path string) editorPlace {
	listing, _ := r.session.Listing() // with an error, it has no place
	for _, span := range []source.Span{r.lastError.Span, r.lastError.StuckAt, listing.Current} {
		if span.File != nil && source.SameFile(span.File.Name(), path) {
			return editorPlace{path: path, line: span.Line(), column: span.Column()}
		}
	}
	return editorPlace{path: path}
}

// editEntry opens a text in a file of its own. What is saved there becomes the next line of input.
func (r *REPL) editEntry(text string) error {
	spare, err := os.CreateTemp("", "entry-*."+r.session.Language().Name())
	if err != nil {
		return err
	}
	defer os.Remove(spare.Name())
	_, err = spare.WriteString(text + "\n")
	err = cmp.Or(err, spare.Close())
	if err != nil {
		return err
	}
	err = r.runEditor(editorPlace{path: spare.Name()})
	if err != nil {
		return err
	}
	saved, err := source.Open(spare.Name())
	if err != nil {
		return err
	}
	r.edited = strings.TrimSpace(saved.SavedText())
	if r.edited == "" {
		r.printNote("the entry is empty, so nothing runs")
	}
	return nil
}

// takeEdited gives the entry that was edited. A person is shown it, as if it had been typed.
func (r *REPL) takeEdited(prompt string) string {
	entry := r.edited
	r.edited = ""
	if r.interactive {
		r.echo(prompt, entry)
	}
	return entry
}

// edit is Ctrl-X Ctrl-E, on a line that has not been sent. If the editor fails, the text is back at the prompt.
func (in *reader) edit(line string) {
	r := in.repl
	text := line
	if in.midEntry() {
		text = strings.TrimSpace(in.command + " " + in.draft.Text() + "\n" + line)
	}
	in.discard()
	err := r.editEntry(cmp.Or(strings.TrimSpace(text), r.session.LastTyped()))
	if err != nil {
		r.reportError(err)
		r.input.Prefill(text)
	}
}

// How to start the user's own text editor.

const editorHint = "set VISUAL or EDITOR to an editor that waits, as nano or code --wait does"

// An editorPlace is a file, and where to open it. The line is 0 for nowhere in particular.
type editorPlace struct {
	path         string
	line, column int
}

// runEditor waits until the editor is left.
func (r *REPL) runEditor(place editorPlace) error {
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if editor == "" && r.interactive {
		editor = installedEditor()
	}
	if editor == "" {
		return mistake{message: "there is no editor to start", hint: editorHint}
	}
	cmd := editorCommand(runtime.GOOS, editor, place)
	if r.interactive { // it must not read the rest of a script
		cmd.Stdin = r.config.In
	}
	cmd.Stdout = r.stdout
	cmd.Stderr = r.stderr

	r.flush()
	var err error
	r.input.Lend(func() { err = cmd.Run() })
	if err != nil {
		return mistake{message: fmt.Sprintf("the editor %s has failed (%v), so nothing runs", editor, err)}
	}
	return nil
}

// installedEditor is the easiest of those that a system usually has, or "".
func installedEditor() string {
	for _, name := range []string{"nano", "notepad", "vi"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	return ""
}

// editorCommand lets a shell read the editor's own options, but never the path, which it only hands on.
// Windows has no such shell.
func editorCommand(system, editor string, place editorPlace) *exec.Cmd {
	if files.Exists(editor) && filepath.IsAbs(editor) { // its path may have spaces
		return exec.Command(editor, place.arguments(editor)...)
	}
	words := splitWords(editor)
	arguments := place.arguments(words[0])
	if system == "windows" {
		return exec.Command(words[0], slices.Concat(words[1:], arguments)...)
	}
	return exec.Command("sh", slices.Concat([]string{"-c", editor + ` "$@"`, "sh"}, arguments)...)
}

// splitWords cuts a command at the spaces that are not in quotes, and drops the quotes. A backslash is part of a path.
func splitWords(command string) []string {
	quoted := regexp.MustCompile(`"([^"]*)"|'([^']*)'`)
	word := regexp.MustCompile(`(` + quoted.String() + `|\S)+`)
	var words []string
	for _, found := range word.FindAllString(command, -1) {
		words = append(words, quoted.ReplaceAllString(found, "$1$2"))
	}
	return words
}

// arguments says the place in the way of an editor.
func (p editorPlace) arguments(editor string) []string {
	path := p.path
	if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "+") { // it would be taken for an option
		path = "./" + path
	}
	if p.line == 0 {
		return []string{path}
	}
	withPlace := fmt.Sprintf("%s:%d:%d", path, p.line, p.column)
	name := strings.TrimSuffix(filepath.Base(editor), filepath.Ext(editor))
	switch strings.ToLower(name) {
	case "code", "codium", "code-insiders", "cursor":
		return []string{"--goto", withPlace}
	case "subl", "zed", "hx":
		return []string{withPlace}
	case "kate":
		return []string{"--line", fmt.Sprint(p.line), path}
	case "notepad++":
		return []string{fmt.Sprintf("-n%d", p.line), path}
	case "notepad", "open", "xdg-open": // they take no place
		return []string{path}
	default:
		return []string{fmt.Sprintf("+%d", p.line), path}
	}
}
