package session

import (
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
	Running  Fate = "stopped"
	NoEffect Fate = "no effect" // it has failed, or was given up
	Undone   Fate = "undone"    // by an undo, a reset or a reload
	AtAStop  Fate = "at a stop"
)

func (s *Session) noteTyped(source lang.Source) {
	fate := NoEffect
	if s.Stopped() {
		fate = AtAStop
	}
	s.typed = append(s.typed, &Typed{Source: source, Fate: fate})
}

func (s *Session) noteEffect(source lang.Source) {
	for _, typed := range slices.Backward(s.typed) {
		if typed.Source == source {
			typed.Fate = InEffect
			return
		}
	}
}

// History lists all that has been entered or loaded, in any language, oldest first.
func (s *Session) History() []Typed {
	kept := map[lang.Source]bool{}
	for _, workspace := range s.workspaces {
		for i := range workspace.context.Len() {
			kept[workspace.context.Entry(i)] = true
		}
	}
	var history []Typed
	for _, typed := range s.typed {
		shown := *typed
		if s.Stopped() && !s.Reopened() && typed.Source == s.paused.Outline().Source {
			shown.Fate = Running
		} else if typed.Fate == InEffect && !kept[typed.Source] {
			shown.Fate = Undone
		}
		history = append(history, shown)
	}
	return history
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
