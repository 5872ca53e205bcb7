//go:build !js

package terminal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// A colour is a sequence that starts with colorStart and ends with colorEnd.
const (
	colorStart = "\x1b["
	colorEnd   = "m"
	colorReset = "\x1b[0m"
)

// A cell is a character as the screen shows it.
type cell struct {
	text    string
	color   string // the last colour before it, if any
	runes   int    // how much of the line it stands for
	columns int
}

type cells []cell

// cellsOf cuts a coloured text into characters.
func cellsOf(painted string) cells {
	text, colors := splitColors(painted)
	var all cells
	characters := uniseg.NewGraphemes(text)
	for characters.Next() {
		start, _ := characters.Positions()
		shown := visible(characters.Str())
		all = append(all, cell{
			text:    shown,
			color:   colors[start],
			runes:   utf8.RuneCountInString(characters.Str()),
			columns: columnsOf(shown),
		})
	}
	return all
}

// splitColors gives a text without its colours, and the colour of each of its bytes.
func splitColors(painted string) (text string, colors []string) {
	var plain strings.Builder
	color := ""
	for painted != "" {
		before, sequence, _ := strings.Cut(painted, colorStart)
		plain.WriteString(before)
		for range len(before) {
			colors = append(colors, color)
		}
		parameters, after, _ := strings.Cut(sequence, colorEnd)
		color = colorStart + parameters + colorEnd
		painted = after
	}
	return plain.String(), colors
}

// visible gives a look to a character that has none, or that a terminal would obey.
func visible(character string) string {
	first, _ := utf8.DecodeRuneInString(character)
	switch {
	case first == '\t':
		return " "
	case first == '\n':
		return lineEnd
	case unicode.IsMark(first): // an accent with no letter
		return "◌" + character
	case uniseg.StringWidth(character) == 0:
		return string(utf8.RuneError)
	}
	return character
}

// columnsOf is the most that a character may take: some terminals draw an
// emoji of several runes as one picture, and others draw each of its runes.
func columnsOf(character string) int {
	if len(character) == 1 {
		return 1
	}
	apart := 0
	for _, r := range character {
		apart += runeColumns(r)
	}
	return max(apart, uniseg.StringWidth(character))
}

func runeColumns(r rune) int {
	const firstSkinTone, lastSkinTone = '\U0001F3FB', '\U0001F3FF'
	if firstSkinTone <= r && r <= lastSkinTone { // alone, it is a square of that colour
		return 2
	}
	return uniseg.StringWidth(string(r))
}

// indexOf finds the cell that starts at a position in the line, which counts runes.
func (c cells) indexOf(position int) int {
	for index, one := range c {
		if position <= 0 {
			return index
		}
		position -= one.runes
	}
	return len(c)
}

// wrap cuts cells into rows. A wide character that does not fit starts the next one.
func (c cells) wrap(columns int) []cells {
	var rows []cells
	start := 0
	used := 0
	for index, one := range c {
		if used > 0 && used+one.columns > columns {
			rows = append(rows, c[start:index])
			start = index
			used = 0
		}
		used += one.columns
	}
	return append(rows, c[start:])
}

// String is what draws the cells. It starts and ends with no colour.
func (c cells) String() string {
	var out strings.Builder
	color := ""
	for _, one := range c {
		if one.color != color {
			out.WriteString(colorReset + one.color)
			color = one.color
		}
		out.WriteString(one.text)
	}
	if color != "" {
		out.WriteString(colorReset)
	}
	return out.String()
}
