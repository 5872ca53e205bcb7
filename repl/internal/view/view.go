// Package view draws ρ, σ, stops, errors and trees as text. Its functions give
// whole lines, and never let a user's text through as a control sequence.
package view

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
	"github.com/fatih/color"
	"golang.org/x/text/width"
)

// Notation is a way to write values.
type Notation string

// The notations: 121, #121 and inN(121).
const (
	Short   Notation = "short"
	Lecture Notation = "lecture"
	Formal  Notation = "formal"
)

// A View draws for one stream.
type View struct {
	Color    bool
	Width    int // of a terminal; 0 for a pipe, where nothing is wrapped
	Notation Notation
}

// A style is what some text stands for.
type style struct{ *color.Color }

func newStyle(attributes ...color.Attribute) style {
	c := color.New(attributes...)
	c.EnableColor() // each View decides, not the package
	return style{c}
}

var (
	strong  = newStyle(color.Bold)
	faint   = newStyle(color.Faint)
	keyword = newStyle(color.FgMagenta, color.Bold)
	builtin = newStyle(color.FgBlue)
	number  = newStyle(color.FgYellow)
	typed   = newStyle(color.FgGreen)
	address = newStyle(color.FgCyan)
	good    = newStyle(color.FgGreen, color.Bold)
	bad     = newStyle(color.FgRed, color.Bold)
	warning = newStyle(color.FgYellow, color.Bold)
	heading = newStyle(color.FgCyan, color.Bold)
	marked  = newStyle(color.ReverseVideo)
)

// paint makes text safe, and gives it a style.
func (v View) paint(s style, text string) string {
	if text = Safe(text); !v.Color || text == "" || s.Color == nil {
		return text
	}
	return s.Sprint(text)
}

// Faint is a remark.
func (v View) Faint(text string) string { return v.paint(faint, text) }

// Strong is a name or a title.
func (v View) Strong(text string) string { return v.paint(strong, text) }

// Heading is a prompt or the title of a section.
func (v View) Heading(text string) string { return v.paint(heading, text) }

// Safe replaces the characters that a terminal would obey rather than show.
func Safe(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r) || unicode.Is(unicode.Cf, r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// Count gives "1 cell" or "1,000 cells".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%s %s", humanize.Comma(int64(n)), noun)
}

// glyph gives the length in bytes and the width of what starts text: a character, or a colour.
func glyph(text string) (size, columns int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\x1b':
		return max(1, strings.IndexByte(text, 'm')+1), 0
	case r < utf8.RuneSelf:
		return 1, 1
	case unicode.Is(unicode.Mn, r):
		return size, 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return size, 2
	}
	return size, 1
}

// columns is the width of text on a terminal.
func columns(text string) int {
	total := 0
	for text != "" {
		size, n := glyph(text)
		text, total = text[size:], total+n
	}
	return total
}

// fitting is the length of the longest start of text that takes at most room columns.
func fitting(text string, room int) int {
	for at := 0; at < len(text); {
		size, n := glyph(text[at:])
		if room -= n; room < 0 {
			return at
		}
		at += size
	}
	return len(text)
}

// Cut shortens text to room columns, the last being an ellipsis.
func Cut(text string, room int) string {
	if fitting(text, room) == len(text) {
		return text
	}
	kept := text[:fitting(text, max(0, room-1))]
	if strings.Contains(kept, "\x1b") {
		kept += "\x1b[0m"
	}
	return kept + "…"
}

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func pad(text string, room int) string { return text + spaces(room-columns(text)) }

// Wrap breaks a line at spaces to fit the terminal, and indents what follows a break.
func (v View) Wrap(line string) []string {
	indent := len(line) - len(strings.TrimLeft(line, " "))
	return v.wrap(line, indent+2)
}

// Paragraph is Wrap for prose, which has no indent.
func (v View) Paragraph(text string) []string { return v.wrap(Safe(text), 0) }

func (v View) wrap(line string, indent int) []string {
	var lines []string
	indent = min(indent, v.Width/2)
	for lead := ""; ; lead = spaces(indent) {
		end := fitting(line, max(2, v.Width-len(lead)))
		if v.Width == 0 || end == len(line) {
			return append(lines, lead+line)
		}
		if space := strings.LastIndexByte(line[:end+1], ' '); space > end/3 {
			end = space
		}
		lines, line = append(lines, lead+strings.TrimRight(line[:end], " ")), strings.TrimLeft(line[end:], " ")
	}
}

// Table gives a line for each name and its text, in two columns. A row with no name is a heading.
func (v View) Table(indent int, rows [][2]string) []string {
	const widest = 30
	room := 0
	for _, row := range rows {
		if n := columns(row[0]); n <= widest {
			room = max(room, n)
		}
	}
	var lines []string
	for _, row := range rows {
		if row[0] == "" {
			lines = append(lines, v.Heading(row[1]))
			continue
		}
		lines = append(lines, v.wrap(spaces(indent)+pad(v.Strong(row[0]), room)+"  "+Safe(row[1]), indent+room+2)...)
	}
	return lines
}

// Grid lays words out in columns.
func (v View) Grid(words []string) []string {
	const most = 120
	room := 0
	for _, word := range words[:min(most, len(words))] {
		room = max(room, columns(word)+2)
	}
	var lines []string
	across := max(1, v.room()/room)
	for i, word := range words[:min(most, len(words))] {
		if i%across == 0 {
			lines = append(lines, "")
		}
		lines[len(lines)-1] = pad(lines[len(lines)-1], i%across*room) + Cut(Safe(word), v.room())
	}
	if len(words) > most {
		lines = append(lines, v.Faint(fmt.Sprintf("… and %d more", len(words)-most)))
	}
	return lines
}

// room is the width to draw in. A pipe has none, but a drawing needs one.
func (v View) room() int {
	if v.Width == 0 {
		return 100
	}
	return v.Width
}
