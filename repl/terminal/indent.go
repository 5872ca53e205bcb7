//go:build !js

package terminal

import (
	"strings"
	"unicode/utf8"
)

// level is one step of indentation, in spaces.
const level = 2

// An indentation is the spaces that were typed for the user at the start of a
// line. Its zero value is for a line whose spaces are the user's own.
type indentation struct {
	depth int // for a line that closes nothing
	typed int // what the line has now
}

// isAllOf says whether a line holds nothing else.
func (i *indentation) isAllOf(l line) bool {
	return i.typed > 0 && l.text() == strings.Repeat(" ", i.typed)
}

// shrink takes some spaces off for good.
func (i *indentation) shrink(l line, spaces int) {
	i.depth = max(0, i.depth-spaces)
	i.retype(l, i.depth)
}

// follow keeps the line a level to the left for as long as it starts by closing something.
func (i *indentation) follow(l line) {
	if i.depth == 0 {
		return
	}
	text := l.text()
	code := strings.TrimLeft(text, " ")
	switch {
	case len(text)-len(code) != i.typed: // the user has changed the spaces
		*i = indentation{}
	case startsByClosing(code):
		i.retype(l, max(0, i.depth-level))
	default:
		i.retype(l, i.depth)
	}
}

// retype changes the number of spaces, and leaves the cursor on its character.
func (i *indentation) retype(l line, spaces int) {
	cursor := max(0, l.cursor()+spaces-i.typed)
	l.replace(0, i.typed, strings.Repeat(" ", spaces))
	l.moveTo(cursor)
	i.typed = spaces
}

func startsByClosing(code string) bool {
	rest, startsWithEnd := strings.CutPrefix(code, "end")
	if startsWithEnd {
		next, _ := utf8.DecodeRuneInString(rest)
		return !inWord(next)
	}
	return strings.HasPrefix(code, "]") || strings.HasPrefix(code, ")")
}
