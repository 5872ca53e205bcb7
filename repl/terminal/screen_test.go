//go:build unix

package terminal

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/creack/pty"
)

func openTerminal(t *testing.T, columns int) *os.File {
	t.Helper()
	_, tty := openPseudoTerminal(t, window{columns: columns, rows: usualHeight})
	return tty
}

func openPseudoTerminal(t *testing.T, size window) (keyboard, tty *os.File) {
	t.Helper()
	keyboard, tty, err := pty.Open()
	must(t, err)
	t.Cleanup(func() {
		keyboard.Close()
		tty.Close()
	})
	setSize(t, tty, size)
	return keyboard, tty
}

func setSize(t *testing.T, tty *os.File, size window) {
	t.Helper()
	must(t, pty.Setsize(tty, &pty.Winsize{Cols: uint16(size.columns), Rows: uint16(size.rows)}))
}

func TestSize(t *testing.T) {
	tty := openTerminal(t, 44)
	columns, rows := Width(tty), Height(tty)
	if columns != 44 || rows != usualHeight {
		t.Errorf("a terminal is %d by %d", columns, rows)
	}
	columns, rows = Width(io.Discard), Height(io.Discard)
	if columns != 0 || rows != 0 {
		t.Errorf("a stream is %d by %d", columns, rows)
	}
}

func TestWidth(t *testing.T) {
	tests := []struct {
		columns int
		want    int
	}{
		{columns: 44, want: 44},
		{columns: 3, want: leastWidth},
		{columns: 0, want: usualWidth},
	}
	for _, test := range tests {
		if got := Width(openTerminal(t, test.columns)); got != test.want {
			t.Errorf("%d columns: got %d, want %d", test.columns, got, test.want)
		}
	}
}

func TestOtherStreamsAreNoTerminals(t *testing.T) {
	if Width(io.Discard) != 0 || EraseLastLine(io.Discard) != "" || IsInput(strings.NewReader("")) {
		t.Error("a stream is taken for a terminal")
	}
	if !IsInput(openTerminal(t, usualWidth)) {
		t.Error("a terminal is not taken for one")
	}
}

func TestColor(t *testing.T) {
	tty := openTerminal(t, usualWidth)
	tests := []struct {
		out                        io.Writer
		mode, term, noColor, force string
		want                       bool
	}{
		{out: tty, mode: "auto", want: true},
		{out: tty, mode: "auto", term: "dumb", want: false},
		{out: tty, mode: "auto", force: "0", want: false},
		{out: tty, mode: "auto", noColor: "1", force: "1", want: false},
		{out: tty, mode: "never", force: "1", want: false},
		{out: io.Discard, mode: "auto", want: false},
		{out: io.Discard, mode: "auto", force: "1", want: true},
		{out: io.Discard, mode: "always", noColor: "1", want: true},
	}
	for _, test := range tests {
		t.Setenv("TERM", test.term)
		t.Setenv("NO_COLOR", test.noColor)
		t.Setenv("FORCE_COLOR", test.force)
		if got := Color(test.out, test.mode); got != test.want {
			t.Errorf("%+v: got %t", test, got)
		}
	}
}
