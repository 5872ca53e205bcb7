package lang

import (
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// A Source is a text to evaluate: a whole program as a file holds one, or an entry.
type Source struct {
	File    *source.File
	Program bool
}

func sourceOf(unit *front.Unit) Source {
	return Source{File: unit.File, Program: unit.Form == front.Program}
}

func (s Source) form() front.Form {
	if s.Program {
		return front.Program
	}
	return front.Entry
}
