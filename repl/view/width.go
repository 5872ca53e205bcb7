package view

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A colour is a sequence that starts with colorStart and ends with colorEnd.
const (
	colorStart = '\x1b'
	colorEnd   = 'm'
	colorReset = "\x1b[0m"
)

const ellipsis = "…"

// glyph gives the length in bytes and the width of what starts text: a character, or a colour.
func glyph(text string) (size, columns int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == colorStart:
		return max(1, strings.IndexByte(text, colorEnd)+1), 0
	case r < utf8.RuneSelf:
		return 1, 1
	case unicode.Is(unicode.Mn, r): // an accent, drawn over the character before it
		return size, 0
	case isWide(r):
		return size, 2
	}
	return size, 1
}

func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}

// columns is the width of text on a terminal.
func columns(text string) int {
	total := 0
	for text != "" {
		size, n := glyph(text)
		text = text[size:]
		total += n
	}
	return total
}

// fitting is the length in bytes of the longest start of text that takes at most room columns.
func fitting(text string, room int) int {
	for at := 0; at < len(text); {
		size, n := glyph(text[at:])
		if n > room {
			return at
		}
		room -= n
		at += size
	}
	return len(text)
}

// fits says whether text takes at most room columns. It reads no further than that.
func fits(text string, room int) bool { return fitting(text, room) == len(text) }

// Cut shortens text to room columns, the last being an ellipsis.
func Cut(text string, room int) string {
	if fits(text, room) {
		return text
	}
	kept := text[:fitting(text, max(0, room-1))]
	if strings.ContainsRune(kept, colorStart) {
		kept += colorReset
	}
	return kept + ellipsis
}

// CutCode is Cut at the end of a word.
func CutCode(code string, room int) string {
	cut := Cut(code, room)
	space := strings.LastIndexByte(cut, ' ')
	if cut != code && space > len(cut)/2 {
		return cut[:space] + " " + ellipsis
	}
	return cut
}

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

// pad adds spaces to text until it takes room columns.
func pad(text string, room int) string { return text + spaces(room-columns(text)) }

// widen is the room of a column once it holds text. A text wider than limit
// overflows instead, so that one long row does not push all the others aside.
func widen(room int, text string, limit int) int {
	n := columns(text)
	if n > limit {
		return room
	}
	return max(room, n)
}

// indentOf counts the spaces that start line.
func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// indented moves lines two columns to the right.
func indented(lines []string) []string {
	moved := make([]string, len(lines))
	for i, line := range lines {
		moved[i] = "  " + line
	}
	return moved
}

func trimEnd(line string) string { return strings.TrimRight(line, " ") }
