package aps

import (
	"fmt"
	"slices"
	"unicode"

	"apsrepl/lang/source"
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

// levelNamed is anyLevel for a name that is no level's, such as "".
func levelNamed(name string) level {
	if i := slices.Index(levelNames, name); i >= 0 {
		return level(i)
	}
	return anyLevel
}

// refuse is the error for a construct that first appears at needed, or nil.
func (l level) refuse(at source.Span, what string, needed level) *source.Diagnostic {
	if l >= needed {
		return nil
	}
	current := levelNames[l]
	if needed == anyLevel {
		message := fmt.Sprintf("%s is not in the course's grammar for %s", what, current)
		return source.Syntax(at, message, "it is accepted when no level is set")
	}
	later := levelNames[needed]
	message := fmt.Sprintf("%s needs level %s, and the level is %s", what, later, current)
	return source.Syntax(at, message, fmt.Sprintf("--level %s, or :set level %s", later, later))
}

// isCourseName says whether a name, which cannot start with a digit, matches [a-zA-Z][a-zA-Z0-9]*.
func isCourseName(name string) bool {
	for _, r := range name {
		if r == '_' || r > unicode.MaxASCII {
			return false
		}
	}
	return true
}
