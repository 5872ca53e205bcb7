package view

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// columnGap is the space between two columns of a table or a grid.
const columnGap = 2

// Wrap breaks a line at spaces to fit the terminal, and indents what follows a break.
func (v View) Wrap(line string) []string { return v.wrap(line, indentOf(line)+2) }

// Labelled writes a text after a label, and keeps its further lines clear of that.
func (v View) Labelled(label, text string) []string {
	line := v.Faint(label) + Safe(text)
	return v.wrap(line, columns(label))
}

// Paragraph is Wrap for prose, which has no indent.
func (v View) Paragraph(text string) []string {
	const noIndent = 0
	return v.wrap(Safe(text), noIndent)
}

func (v View) wrap(line string, indent int) []string {
	const widestGlyph = 2 // with less room, a line might take nothing
	if v.Width == 0 {
		return []string{line}
	}
	var lines []string
	margin := ""
	for {
		room := max(widestGlyph, v.Width-len(margin))
		if fits(line, room) {
			return append(lines, margin+line)
		}
		end := breakAt(line, room)
		lines = append(lines, margin+trimEnd(line[:end]))
		line = strings.TrimLeft(line[end:], " ")
		margin = spaces(min(indent, v.Width/2))
	}
}

// breakAt says where to break a line that is wider than room: at its last space
// that fits, or inside a word if that would leave too little on the line.
func breakAt(line string, room int) int {
	end := fitting(line, room)
	space := strings.LastIndexByte(line[:end+1], ' ')
	if space > end/3 {
		return space
	}
	return end
}

// A Row is a line of a table: a name, and a text that wraps in its own column.
type Row struct{ Name, Text string }

// A Section is some rows under a title.
type Section struct {
	Title string
	Rows  []Row
}

// Table draws rows in two columns.
func (v View) Table(rows []Row) []string {
	const noMargin = ""
	return v.rows(rows, noMargin, nameRoom(rows))
}

// Sections draws one table, with each title over its indented rows.
func (v View) Sections(sections []Section) []string {
	const margin = "  "
	room := 0
	for _, section := range sections {
		room = max(room, nameRoom(section.Rows))
	}
	var lines []string
	for _, section := range sections {
		lines = append(lines, v.Heading(section.Title))
		lines = append(lines, v.rows(section.Rows, margin, room)...)
	}
	return lines
}

// nameRoom is the width of the first column. A very long name does not widen it.
func nameRoom(rows []Row) int {
	const widestName = 30
	room := 0
	for _, row := range rows {
		room = widen(room, row.Name, widestName)
	}
	return room
}

func (v View) rows(rows []Row, margin string, nameRoom int) []string {
	var lines []string
	for _, row := range rows {
		line := margin + pad(v.Strong(row.Name), nameRoom) + spaces(columnGap) + Safe(row.Text)
		lines = append(lines, v.wrap(line, len(margin)+nameRoom+columnGap)...)
	}
	return lines
}

// Grid lays words out in columns. There must be at least one word.
func (v View) Grid(words []string) []string {
	const mostWords = 120
	shown := firstOf(words, mostWords)
	wordRoom := 0
	for _, word := range shown {
		wordRoom = max(wordRoom, columns(word)+columnGap)
	}
	across := max(1, v.room()/wordRoom)
	var lines []string
	for row := range slices.Chunk(shown, across) {
		line := ""
		for i, word := range row {
			line = pad(line, i*wordRoom) + Cut(Safe(word), v.room())
		}
		lines = append(lines, line)
	}
	if len(words) > mostWords {
		lines = append(lines, v.Faint(fmt.Sprintf("… and %d more", len(words)-mostWords)))
	}
	return lines
}

// glue is a space at which no line breaks.
const glue = "\u00a0"

// unglued gives back ordinary spaces to lines that have been wrapped.
func unglued(lines []string) []string {
	for i := range lines {
		lines[i] = strings.ReplaceAll(lines[i], glue, " ")
	}
	return lines
}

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

func (v View) wrapAll(lines []string) []string {
	var wrapped []string
	for _, line := range lines {
		wrapped = append(wrapped, v.Wrap(line)...)
	}
	return wrapped
}
