package session

import (
	"fmt"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// Saved is the entries as one program that gives the same ω.
type Saved struct {
	Text    string
	Caveats []string // the reasons why it might not
}

// Save makes one program of the entries. Where it is kept is up to the front end, which then calls NoteSaved.
func (s *Session) Save() (Saved, error) {
	if s.Stopped() { // the program would lack the entry that is stopped
		return Saved{}, ErrStopped
	}
	text, caveats, err := s.workspace.context.Program()
	for _, entry := range s.workspace.waiting {
		caveats = append(caveats, fmt.Sprintf("%s fails since a reload, and is left out", entry.File.Name()))
	}
	return Saved{Text: text, Caveats: caveats}, err
}

// savedEntries are the first ones of a context, once they have been saved over a file that was loaded.
// A reload runs that file in their place, or it would do them twice.
type savedEntries struct {
	program lang.Source
	count   int
}

// NoteSaved says that the file at path now holds what Save gave.
func (s *Session) NoteSaved(path string, saved Saved) {
	w := s.workspace
	if s.IsLoaded(path) {
		program := lang.Source{File: source.New(path, saved.Text), Program: true}
		w.saved = savedEntries{program: program, count: w.context.Len()}
		w.loaded = path
	}
}
