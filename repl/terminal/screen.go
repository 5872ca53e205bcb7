// Package terminal is the only one that knows about a tty: line editing,
// history, signals, and what a stream can show.
//
// An Input gives the user's lines and their Ctrl-C. The plain one reads any
// stream. The editor takes over a terminal, and a key goes through it so:
//
//   - the device holds the terminal raw, and reads its keyboard in a goroutine;
//   - keys keeps the bytes, sees Ctrl-C and Ctrl-Z even while an entry runs, and
//     takes pastes and escape sequences apart;
//   - a reading does what each key means: to the line, or with the history;
//   - the display draws the line, as rows of cells.
//
// readline sets the terminal's modes, and its buffer holds and edits the line.
// Its own loop is not used: it runs where a panic cannot be recovered, some keys
// make it panic, and it misdraws wide characters and tall lines.
package terminal

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/mattn/go-colorable"
	"golang.org/x/term"
)

// Widths, in columns.
const (
	leastWidth = 10
	usualWidth = 80 // for a terminal that gives no size
)

// A Panel is a part of a web page that stands in for a terminal. A person types in it and
// reads it, but it has no cursor to move, and wraps long lines by itself.
type Panel interface{ Columns() int }

// IsPanel says whether out is a Panel.
func IsPanel(out io.Writer) bool {
	_, isPanel := out.(Panel)
	return isPanel
}

// IsInput says whether a person types in: whether it is a terminal or a Panel.
func IsInput(in io.Reader) bool {
	_, isPanel := in.(Panel)
	_, isTerminal := windowOf(in)
	return isPanel || isTerminal
}

// A window is the size of a terminal.
type window struct{ columns, rows int }

// windowOf says whether a stream is a terminal, and gives its size, which is zero if it tells none.
func windowOf(stream any) (size window, isTerminal bool) {
	file, ok := stream.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return window{}, false
	}
	size.columns, size.rows, _ = term.GetSize(int(file.Fd())) // an error gives 0 and 0
	return size, true
}

// Width is the number of columns of out, or 0 if it is neither a terminal nor a Panel.
func Width(out io.Writer) int {
	if panel, isPanel := out.(Panel); isPanel {
		return max(panel.Columns(), leastWidth)
	}
	size, isTerminal := windowOf(out)
	if !isTerminal {
		return 0
	}
	return max(cmp.Or(size.columns, usualWidth), leastWidth)
}

// Height is the number of lines of out, or 0 if it is not a terminal or gives no size.
func Height(out io.Writer) int {
	size, _ := windowOf(out)
	return size.rows
}

// Capable says whether out is a terminal that understands control sequences.
func Capable(out io.Writer) bool {
	return Width(out) > 0 && !IsPanel(out) && os.Getenv("TERM") != "dumb"
}

// ClearScreen clears the screen and goes to its top left corner, on a terminal that is Capable.
const ClearScreen = "\x1b[H\x1b[2J"

// EraseLine erases the line of the cursor, on a terminal that is Capable.
const EraseLine = "\r\x1b[K"

// EraseLastLine erases the line above the cursor and goes there, if out can.
func EraseLastLine(out io.Writer) string {
	if !Capable(out) {
		return ""
	}
	return cursorUp(1) + EraseLine
}

// Color says whether to colour out, for the mode auto, always or never.
func Color(out io.Writer, mode string) bool {
	if Capable(out) {
		colorable.EnableColorsStdout(nil) // a Windows console must be asked
	}
	force := os.Getenv("FORCE_COLOR")
	switch {
	case mode == "always":
		return true
	case mode == "never", os.Getenv("NO_COLOR") != "":
		return false
	case force != "":
		return force != "0"
	}
	return Capable(out)
}

func cursorUp(rows int) string {
	if rows <= 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%dA", rows)
}
