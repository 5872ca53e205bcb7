package view

import (
	"fmt"
	"slices"
	"strings"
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
