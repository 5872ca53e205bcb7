package browser

import (
	"bytes"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"apsrepl/lang"
)

// files stands in for the disk. It lasts as long as the tab.
type files struct {
	program Program           // the editor's
	others  map[string][]byte // what has been opened or saved, by name
	loaded  Program           // the editor's, as it was when the session last read it
}

func newFiles() files { return files{others: map[string][]byte{}} }

// takeProgram notes what the editor holds now.
func (t *Tab) takeProgram(program Program) {
	t.files.program = program
	if t.files.isUnedited() {
		t.followMargin(program.Name)
	}
}

// isUnedited says whether the lines of the editor are those that the session knows, if it knows any.
func (f *files) isUnedited() bool {
	return f.loaded.Name != f.program.Name || f.loaded.Text == f.program.Text
}

// FileNames lists the files that can be read.
func (t *Tab) FileNames() []string {
	return append(slices.Sorted(maps.Keys(t.files.others)), t.files.program.Name)
}

// ReadFile reads the editor's text, or another file of the tab.
func (t *Tab) ReadFile(name string) (*lang.File, error) {
	program := t.files.program
	if path.Clean(name) == program.Name {
		t.files.loaded = program
		t.followMargin(nextProgram)
		return lang.ReadFile(program.Name, strings.NewReader(program.Text))
	}
	data, found := t.files.others[path.Clean(name)]
	if !found {
		return nil, fmt.Errorf("cannot read %s: this page has only %s, until you open or drop another file",
			name, strings.Join(t.FileNames(), ", "))
	}
	return lang.ReadFile(name, bytes.NewReader(data))
}

// WriteFile downloads a file. A program is also kept, so that it can be loaded.
func (t *Tab) WriteFile(name string, data []byte) {
	if lang.ForFile(name) != nil {
		t.files.others[path.Clean(name)] = data
	}
	t.send(Reply{Download: &Download{Name: path.Base(name), Data: data}})
}

// open takes a file of the user's. A lesson is played, by the line that it gives. Anything else goes to the editor.
func (t *Tab) open(name string, data []byte) (line string, isLine bool) {
	file, err := lang.ReadFile(name, bytes.NewReader(data))
	if err != nil {
		t.hooks.ReportError(err)
		return "", false
	}
	t.files.others[name] = data
	if lang.ForFile(name) == nil && t.hooks.IsLesson(file) {
		return ":demo " + quoted(name), true
	}
	if warning := file.EncodingWarning(); warning != nil {
		t.hooks.ReportError(warning)
	}
	t.send(Reply{Opened: &Opened{Name: name, Text: file.SavedText()}})
	return "", false
}
