package session

import "apsrepl/lang"

// The entries so far, as a whole.

// Undo drops the last entry that took effect, and gives it.
func (s *Session) Undo() (lang.Source, error) {
	if s.Stopped() {
		return lang.Source{}, ErrStopped
	}
	last := s.workspace.context.Len() - 1
	if last < 0 {
		return lang.Source{}, ErrNothingToUndo
	}
	undone := s.workspace.context.Entry(last)
	s.keepFirst(last)
	return undone, nil
}

// Reset drops all the entries of the current language.
func (s *Session) Reset() error {
	if s.Stopped() {
		return ErrStopped
	}
	s.keepFirst(0)
	return nil
}

// keepFirst drops all but so many entries.
func (s *Session) keepFirst(count int) {
	s.workspace.context.Rewind(count)
	s.workspace.illTyped = nil
	s.workspace.look = nil
	s.sweepWatches()
}

// Saved is the entries as one program that gives the same ω.
type Saved struct {
	Text    string
	Caveats []string // the reasons why it might not
}

// Save makes one program of the entries. Where it is kept is up to the front end.
func (s *Session) Save() (Saved, error) {
	if s.reloading != nil || s.rerunning { // the program would lack them
		return Saved{}, ErrSetAside
	}
	text, caveats, err := s.workspace.context.Program()
	return Saved{Text: text, Caveats: caveats}, err
}
