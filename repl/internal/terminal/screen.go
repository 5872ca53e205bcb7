// Package terminal is the only one that knows about a tty: line editing,
// history, signals, and what a stream can show.
//
// An Input gives the user's lines and their Ctrl-C. The plain one reads any
// stream. The editor takes over a terminal: its bytes go first to keys, which
// sees Ctrl-C even while an entry runs and takes pastes and escape sequences
// apart, and then to readline, which edits and draws the line.
package terminal

import (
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

// IsInput says whether in is a terminal.
func IsInput(in io.Reader) bool {
	file, ok := in.(*os.File)
	return ok && isTerminal(file)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// Width is the number of columns of out, or 0 if it is not a terminal.
func Width(out io.Writer) int {
	file, ok := out.(*os.File)
	if !ok || !isTerminal(file) {
		return 0
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns <= 0 {
		return usualWidth
	}
	return max(columns, leastWidth)
}

// Height is the number of lines of out, or 0 if it is not a terminal or gives no size.
func Height(out io.Writer) int {
	file, ok := out.(*os.File)
	if !ok || !isTerminal(file) {
		return 0
	}
	_, lines, _ := term.GetSize(int(file.Fd()))
	return max(lines, 0)
}

// Capable says whether out is a terminal that understands control sequences.
func Capable(out io.Writer) bool { return Width(out) > 0 && os.Getenv("TERM") != "dumb" }

// EraseLine erases the line of the cursor, on a terminal that is Capable.
const EraseLine = "\r\x1b[K"

// EraseLastLine erases the line above the cursor and goes there, if out can.
func EraseLastLine(out io.Writer) string {
	const cursorUp = "\x1b[A"
	if !Capable(out) {
		return ""
	}
	return cursorUp + EraseLine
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
