package aps

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/internal/source"
)

// A level is one of the course's successive languages.
type level int

const (
	aps0 level = iota
	aps1
	aps1a
	aps2
	aps3
	anyLevel // all of them, and the conveniences
)

var levelNames = []string{"aps0", "aps1", "aps1a", "aps2", "aps3"}

func levelNamed(name string) level {
	if i := slices.Index(levelNames, name); i >= 0 {
		return level(i)
	}
	return anyLevel
}

// refuse is the error for a construct that first appears at needed, or nil.
func (l level) refuse(at source.Span, what string, needed level) *source.Diagnostic {
	switch {
	case l >= needed:
		return nil
	case needed == anyLevel:
		return source.Syntax(at, fmt.Sprintf("%s is not in the course's grammar for %s", what, levelNames[l]),
			"it is accepted when no level is set")
	}
	return source.Syntax(at, fmt.Sprintf("%s needs level %s, and the level is %s", what, levelNames[needed], levelNames[l]),
		"--level "+levelNames[needed]+", or :set level "+levelNames[needed])
}

// isCourseName says whether name matches [a-zA-Z][a-zA-Z0-9]*.
func isCourseName(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r == '_' || r > unicode.MaxASCII })
}
