package session

import (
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
	w := s.workspace
	count := w.context.Len()
	before := *w
	before.undoReset = nil // or each reset would keep all those before it in memory
	points := s.Points()
	restoreContext := s.keepFirst(min(s.protected[s.Language()], count))
	if s.protected != nil || count == 0 { // only the user's own reset is to be undone, and only if it drops something
		return nil
	}
	w.undoReset = func() {
		restoreContext()
		*w = before
		for _, point := range points {
			point.Freed = false
		}
		s.sweepWatches()
	}
	return nil
}

// keepFirst drops all but so many entries. Calling restoreContext brings the others back.
func (s *Session) keepFirst(count int) (restoreContext func()) {
	w := s.workspace
	restoreContext = w.context.Rewind(count)
	w.waiting = slices.DeleteFunc(slices.Clone(w.waiting), func(entry waiting) bool { return entry.after > count })
	w.saved.count = min(w.saved.count, count)
	w.illTyped = nil
	w.look = nil
	s.sweepWatches()
	return restoreContext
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
