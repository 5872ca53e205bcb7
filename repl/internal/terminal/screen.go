// Package terminal is the only one that knows about a tty: line editing,
// history, signals, and what a stream can show.
package terminal

import (
	"io"
	"os"

	"github.com/mattn/go-colorable"
	"golang.org/x/term"
)

// descriptor gives the file descriptor of a stream, if it is a terminal.
func descriptor[S any](stream S) (int, bool) {
	file, ok := any(stream).(*os.File)
	if !ok {
		return 0, false
	}
	return int(file.Fd()), term.IsTerminal(int(file.Fd()))
}

// IsInput says whether in is a terminal.
func IsInput(in io.Reader) bool {
	_, ok := descriptor(in)
	return ok
}

// Width is the number of columns of out, or 0 if it is not a terminal.
func Width(out io.Writer) int {
	fd, ok := descriptor(out)
	if !ok {
		return 0
	}
	if columns, _, err := term.GetSize(fd); err == nil && columns > 0 {
		return max(columns, 10)
	}
	return 80
}

// Capable says whether out is a terminal that understands control sequences.
func Capable(out io.Writer) bool { return Width(out) > 0 && os.Getenv("TERM") != "dumb" }

// EraseLine erases the line of the cursor, on a terminal that is Capable.
const EraseLine = "\r\x1b[K"

// EraseLastLine erases the line above the cursor and goes there, if out can.
func EraseLastLine(out io.Writer) string {
	if !Capable(out) {
		return ""
	}
	return "\x1b[A" + EraseLine
}

// Color says whether to colour out, for the mode auto, always or never.
func Color(out io.Writer, mode string) bool {
	if Capable(out) {
		colorable.EnableColorsStdout(nil) // a Windows console must be asked
	}
	switch force := os.Getenv("FORCE_COLOR"); {
	case mode == "always" || mode == "never":
		return mode == "always"
	case os.Getenv("NO_COLOR") != "":
		return false
	case force != "":
		return force != "0"
	}
	return Capable(out)
}
