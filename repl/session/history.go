package session

import (
	"cmp"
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
	if s.protected != nil || count+len(w.waiting) == 0 { // only the user's own reset is to be undone, and only if it drops something
		return nil
	}
	w.waiting = nil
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
	w.lastRead = nil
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

// A Typed is an entry or a load, whatever has become of it.
type Typed struct {
	lang.Source
	Fate Fate
}

// Fate is what has become of an entry.
type Fate string

// The fates.
const (
	InEffect Fate = "in effect"
	Stopped  Fate = "stopped"
	NoEffect Fate = "no effect" // it has failed, or was given up
	Undone   Fate = "undone"    // by an undo, a reset or a reload
	ByHand   Fate = "written at a stop"
	SetAside Fate = "set aside for now" // by a reload that is stopped
	Waiting  Fate = "fails since a reload or a change of rules"
	AtAStop  Fate = "at a stop"
)

func (s *Session) noteTyped(source lang.Source) {
	fate := NoEffect
	if s.Stopped() {
		fate = AtAStop
	}
	s.typed = append(s.typed, &Typed{Source: source, Fate: fate})
}

func (s *Session) noteFate(source lang.Source, fate Fate) {
	for _, typed := range slices.Backward(s.typed) {
		if typed.Source == source {
			typed.Fate = fate
			return
		}
	}
}

// History lists all that has been entered or loaded, in any language, oldest first.
func (s *Session) History() []Typed {
	current := map[lang.Source]Fate{}
	for _, workspace := range s.workspaces {
		for i := range workspace.context.Len() {
			current[workspace.context.Entry(i)] = InEffect
		}
		for _, entry := range workspace.waiting {
			current[entry.Source] = Waiting
		}
	}
	var history []Typed
	for _, typed := range s.typed {
		history = append(history, Typed{Source: typed.Source, Fate: s.fateNow(typed, current[typed.Source])})
	}
	return history
}

// fateNow is given the fate of an entry that a workspace still has, or else "".
func (s *Session) fateNow(typed *Typed, current Fate) Fate {
	isStopped := s.Stopped() && !s.Reopened() && typed.Source == s.paused.Outline().Source
	switch {
	case isStopped:
		return Stopped
	case s.reloading != nil && slices.Contains(s.reloading.todo, typed.Source):
		return SetAside
	case typed.Fate == InEffect:
		return cmp.Or(current, Undone)
	default:
		return typed.Fate
	}
}

// LastTyped is the text of the last entry, as it was typed, or "".
func (s *Session) LastTyped() string {
	for _, typed := range slices.Backward(s.typed) {
		if !typed.Program {
			return typed.File.SavedText()
		}
	}
	return ""
}

// LastFailed is the text of the last entry if that has had no effect, and else "".
func (s *Session) LastFailed() string {
	if len(s.typed) == 0 {
		return ""
	}
	last := s.typed[len(s.typed)-1]
	if last.Program || last.Fate != NoEffect {
		return ""
	}
	return last.File.SavedText()
}
