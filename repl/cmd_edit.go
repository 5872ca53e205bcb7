package repl

import (
	"cmp"
	"os"
	"strings"

	"apsrepl/lang/source"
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
	if argument == standardStream {
		return errInputInUse
	}
	path := cmp.Or(parsePath(argument), r.session.Loaded())
	if path == "" || path == standardStream {
		return r.editEntry(r.session.LastTyped())
	}
	return r.editFile(path)
}

func (r *REPL) editFile(path string) error {
	isLoaded := r.session.IsLoaded(path)
	if !isLoaded && r.session.Stopped() {
		return mistake{message: "another file cannot be loaded while an entry is stopped", hint: leaveHint}
	}
	before := savedText(path)
	err := r.runEditor(r.placeToEdit(path))
	if err != nil {
		return err
	}
	if r.session.Stopped() && savedText(path) == before {
		r.printNote("the file has not changed, so the entry stays where it was")
		return nil
	}
	r.lastError = source.Span{}
	switch {
	case isLoaded:
		return r.reload("")
	case !fileExists(path):
		r.printNote(path + " was not saved, so there is nothing to load")
		return nil
	default:
		return r.startProgram(r.session.Load, session.Program{Path: path})
	}
}

// savedText is "" for a file that cannot be read, and for a stream, which could keep us waiting.
func savedText(path string) string {
	if isStream(path) {
		return ""
	}
	file, err := source.Open(path)
	if err != nil {
		return ""
	}
	return file.SavedText()
}

// placeToEdit is that of the last error in a file, or else of the stop, if it has either.
func (r *REPL) placeToEdit(path string) editorPlace {
	listing, _ := r.session.Listing() // with an error, it has no place
	for _, span := range []source.Span{r.lastError, listing.Current} {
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
