//go:build !js

package terminal

import (
	"cmp"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"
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
	size := windowOf(d.out)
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

// erasure erases what was drawn. If the window has become narrower since, the terminal has folded each row.
func (d *display) erasure() string {
	columns := windowOf(d.out).columns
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

// A window is the room in which the editor draws.
type window struct{ columns, rows int }

// windowOf gives the true size of out, however narrow, or else the usual one.
func windowOf(out io.Writer) window {
	usual := window{columns: usualWidth, rows: usualHeight}
	file, ok := out.(*os.File)
	if !ok {
		return usual
	}
	columns, rows, _ := term.GetSize(int(file.Fd())) // an error gives 0 and 0
	return window{columns: cmp.Or(columns, usual.columns), rows: cmp.Or(rows, usual.rows)}
}
