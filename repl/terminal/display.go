//go:build !js

package terminal

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const (
	hideCursor = "\x1b[?25l"
	showCursor = "\x1b[?25h"
	// eraseDown erases the cursor's row and all below. It does most of that from the
	// second column, since tmux copies a screen that is erased whole into its scrollback.
	eraseDown = "\r\x1b[C\x1b[J" + EraseLine
)

// A display draws the prompt and the line, over what it drew last.
//
// It ends each row itself, so it knows how many there are whatever a terminal
// does at its margin. Of a line taller than the window, it shows the rows
// around the cursor: a row that has scrolled away could not be erased.
type display struct {
	out      io.Writer
	firstRow int     // of the line, the first that is on the screen
	toCursor []cells // what is on the screen, up to and with the cursor's cell
}

// draw puts the cursor at a position in the line, which counts runes.
func (d *display) draw(prompt, line cells, position int) {
	size := d.window()
	end := cells{{text: " ", columns: 1}} // for the cursor to stand on
	rows := slices.Concat(prompt, line, end).wrap(size.columns)
	row, index := locate(rows, len(prompt)+line.indexOf(position))

	d.scrollTo(row, len(rows), size.rows)
	rows = rows[d.firstRow:min(len(rows), d.firstRow+size.rows)]
	row -= d.firstRow

	var texts []string
	for _, one := range rows {
		texts = append(texts, one.String())
	}
	// Writing the start of its row again brings the cursor there, however wide the terminal makes each character.
	placeCursor := cursorUp(len(rows)-1-row) + "\r" + rows[row][:index].String()
	io.WriteString(d.out, hideCursor+d.erasure()+strings.Join(texts, "\r\n")+placeCursor+showCursor)
	d.toCursor = append(rows[:row], rows[row][:index+1])
}

// locate gives the row of the cell that has count others before it, and its index there.
func locate(rows []cells, count int) (row, index int) {
	for count >= len(rows[row]) {
		count -= len(rows[row])
		row++
	}
	return row, count
}

// scrollTo moves the window over the line as little as will show a row.
func (d *display) scrollTo(row, rows, height int) {
	d.firstRow = min(d.firstRow, row, rows-height)
	d.firstRow = max(d.firstRow, row-height+1, 0)
}

// erasure erases what was drawn. If the window has become narrower since, most terminals have
// folded each row, so it counts the folded rows. xterm cuts them instead, and we cannot tell which
// has happened: there the count is too high, and some output above the prompt is erased too.
func (d *display) erasure() string {
	columns := d.window().columns
	rows := 0
	for _, row := range d.toCursor {
		rows += len(row.wrap(columns))
	}
	return cursorUp(rows-1) + eraseDown
}

// leave puts a text in the place of what was drawn, for good, and goes below
// it. The terminal wraps this text, so that it can be copied as one line.
func (d *display) leave(text string) {
	io.WriteString(d.out, d.erasure()+text+"\n")
	d.forget()
}

// forget is for when something else has written to the screen, and left the cursor on a fresh line.
func (d *display) forget() { d.toCursor = nil }

// usualHeight is for a terminal that gives no size, in rows.
const usualHeight = 24

// window is the true size of the terminal, however narrow, or else the usual one.
func (d *display) window() window {
	size, _ := windowOf(d.out)
	return window{columns: cmp.Or(size.columns, usualWidth), rows: cmp.Or(size.rows, usualHeight)}
}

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
			columns: uniseg.StringWidth(shown),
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
