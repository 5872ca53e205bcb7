//go:build unix

package terminal

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/creack/pty"
)

func openTerminal(t *testing.T, columns uint16) *os.File {
	t.Helper()
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		keyboard.Close()
		tty.Close()
	})
	err = pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: columns})
	if err != nil {
		t.Fatal(err)
	}
	return tty
}

func TestWidth(t *testing.T) {
	tests := []struct {
		columns uint16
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
