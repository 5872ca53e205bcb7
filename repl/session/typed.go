package session

import (
	"cmp"
	"slices"

	"apsrepl/lang"
)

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
	Waiting  Fate = "fails since a reload"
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
