package session

import (
	"fmt"
	"slices"

	"apsrepl/lang"
)

// The entries so far, as a whole.

// Undo drops the last entry, and gives it. Once there is none left, it undoes the last Reset, and gives no File.
func (s *Session) Undo() (lang.Source, error) {
	if s.Stopped() {
		return lang.Source{}, ErrStopped
	}
	w := s.workspace
	count := w.context.Len()
	lastWaiting := len(w.waiting) - 1
	switch {
	case count <= s.protected[s.Language()] && count > 0:
		return lang.Source{}, ErrNothingToUndo
	case lastWaiting >= 0 && w.waiting[lastWaiting].after == count:
		undone := w.waiting[lastWaiting].Source
		w.waiting = w.waiting[:lastWaiting]
		return undone, nil
	case count > 0:
		undone := w.context.Entry(count - 1)
		s.keepFirst(count - 1)
		if undone.Program {
			w.forgetLastLoad()
		}
		return undone, nil
	case w.undoReset != nil && s.protected == nil:
		w.undoReset()
		w.undoReset = nil
		return lang.Source{}, nil
	default:
		return lang.Source{}, ErrNothingToUndo
	}
}

// forgetLastLoad has a reload speak of the last file that is still in effect, if there is one.
func (w *workspace) forgetLastLoad() {
	for _, source := range w.work() {
		if source.Program {
			w.loaded = source.File.Name()
		}
	}
}

// Reset drops all the entries of the current language that are not protected.
func (s *Session) Reset() error {
	if s.Stopped() {
		return ErrStopped
	}
	count := s.workspace.context.Len()
	kept := min(s.protected[s.Language()], count)
	restore := s.keepFirst(kept)
	if s.protected == nil && count > 0 { // the reset that is to be undone is the user's own, which keeps no entry
		s.workspace.undoReset = restore
	}
	return nil
}

// keepFirst drops all but so many entries. Calling restore brings the others back, with their watches.
func (s *Session) keepFirst(count int) (restore func()) {
	w := s.workspace
	before := *w
	points := s.Points()
	restoreContext := w.context.Rewind(count)
	w.waiting = slices.DeleteFunc(slices.Clone(w.waiting), func(entry waiting) bool { return entry.after > count })
	w.saved.count = min(w.saved.count, count)
	w.illTyped = nil
	w.look = nil
	s.sweepWatches()
	before.undoReset = nil // or each reset would keep all those before it in memory
	return func() {
		restoreContext()
		*w = before
		for _, point := range points {
			point.Freed = false
		}
		s.sweepWatches()
	}
}

// EntryCounts is how many entries each language has.
type EntryCounts map[*lang.Language]int

// EntryCounts counts those that are in effect.
func (s *Session) EntryCounts() EntryCounts {
	counts := EntryCounts{}
	for language, w := range s.workspaces {
		counts[language] = w.context.Len()
	}
	return counts
}

// Protect puts the first entries of each language out of reach: they cannot be dropped or run anew. nil ends that.
func (s *Session) Protect(counts EntryCounts) { s.protected = counts }

// isInProtectedEntry says whether the session is stopped in one, reopened.
func (s *Session) isInProtectedEntry() bool {
	context := s.workspace.context
	for i := range min(s.protected[s.Language()], context.Len()) {
		if context.Entry(i) == s.paused.Outline().Source {
			return true
		}
	}
	return false
}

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
	if lang.SameFile(path, w.loaded) || s.LoadedText(path) != nil {
		program := lang.Source{File: lang.NewFile(path, saved.Text), Program: true}
		w.saved = savedEntries{program: program, count: w.context.Len()}
		w.loaded = path
	}
}

// LoadedText is the file at path as the context has it, or nil if no load of it is in effect.
func (s *Session) LoadedText(path string) *lang.File {
	work := s.workspace.work()
	load := lastLoad(work, path)
	if load < 0 {
		return nil
	}
	return work[load].File
}
