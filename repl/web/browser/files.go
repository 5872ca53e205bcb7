package browser

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// files stands in for the disk. It lasts as long as the tab.
type files struct {
	contents map[string]string // of all that has been in the editor, opened or saved, by name
	program  Program           // the editor's
	loaded   Program           // the editor's, as it was when the session last read it

	marginIsCopied bool // the session has the breakpoints of program
}

func newFiles() files { return files{contents: map[string]string{}} }

// isEditedSinceLoad says whether the session knows an older text of the editor's program, with other lines.
func (f *files) isEditedSinceLoad() bool {
	return f.loaded.Name == f.program.Name && f.loaded.Text != f.program.Text
}

// FileNames lists the files that can be read.
func (t *Tab) FileNames() []string { return slices.Sorted(maps.Keys(t.files.contents)) }

// ReadFile reads a file of the tab. If that is the editor's, the session also gets the margin that goes with its text.
func (t *Tab) ReadFile(name string) (*source.File, error) {
	name = path.Clean(name)
	content, found := t.files.contents[name]
	if !found {
		return nil, fmt.Errorf("cannot read %s: this page has only %s, until you open or drop another file",
			name, strings.Join(t.FileNames(), ", "))
	}
	if name == t.files.program.Name {
		t.files.loaded = t.files.program
		t.copyMarginToSession(nextProgram) // under its name, their lines would be looked for in the old text
	}
	return source.Read(name, strings.NewReader(content))
}

// WriteFile downloads a file. A program is also kept, so that it can be loaded.
func (t *Tab) WriteFile(name string, data []byte) {
	if lang.ForFile(name) != nil {
		t.files.contents[path.Clean(name)] = string(data)
	}
	t.send(Reply{Download: &Download{Name: path.Base(name), Data: data}})
}

// open takes a file of the user's. A lesson is played, by the command that this gives. Anything else goes to the editor.
func (t *Tab) open(name string, data []byte) (command string, hasCommand bool) {
	file, err := source.Read(name, bytes.NewReader(data))
	if err != nil {
		t.hooks.ReportError(err)
		return "", false
	}
	t.files.contents[name] = string(data)
	if lang.ForFile(name) == nil && t.hooks.IsLesson(file) {
		return ":demo " + quoted(name), true
	}
	if lang.ForFile(name) == nil {
		name += "." + cmp.Or(languageThatTakes(file), languageOf(t.files.program.Name)).Name()
	}
	t.send(Reply{Opened: &Opened{Name: name, Text: file.SavedText()}})
	return "", false
}
