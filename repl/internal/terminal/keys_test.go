package terminal

import (
	"io"
	"strings"
	"testing"
)

func newTestKeys() *keys { return newKeys(insert("Tab"), insert("Ctrl-Z")) }

// drain gives all that readline would get, with what each edit inserts between ⟨ and ⟩.
func drain(k *keys) string {
	k.receive(nil, io.EOF)
	var seen strings.Builder
	buffer := make([]byte, 16)
	for {
		n, err := k.Read(buffer)
		if err != nil {
			return seen.String()
		}
		if buffer[0] != editKey {
			seen.Write(buffer[:n])
			continue
		}
		var line []rune
		edit := k.nextEdit()
		if edit != nil {
			line, _ = edit(line, 0)
		}
		seen.WriteString("⟨" + string(line) + "⟩")
	}
}

func TestWhatReadlineSees(t *testing.T) {
	long := strings.Repeat("é", 41)
	tests := []struct{ name, sent, want string }{
		{name: "text", sent: "aé\r", want: "aé\r"},
		{name: "CRLF", sent: "a\r\n\n", want: "a\r\n"},
		{name: "Ctrl-Space", sent: "a\x00b", want: "ab"},
		{name: "Ctrl-Z", sent: "\x1a", want: "⟨Ctrl-Z⟩"},
		{name: "Ctrl-G", sent: "\a\t", want: "⟨⟩⟨Tab⟩"},
		{name: "arrows", sent: "\x1b[A\x1bOD\x1b[1;5C", want: keyUp + keyLeft + keyWordRight},
		{name: "Delete", sent: "\x1b[3~", want: "⟨⟩"},
		{name: "an unknown sequence", sent: "\x1b[15~a", want: "a"},
		{name: "an incomplete sequence", sent: "a\x1b[1;", want: "a"},
		{name: "an incomplete character", sent: "a\xc3", want: "a"},
		{name: "Escape alone", sent: "\x1bx", want: "x"},
		{name: "Tab", sent: "a\t\r", want: "a⟨Tab⟩\r"},
		{name: "a tab before text", sent: "\ta", want: "⟨    ⟩a"},
		{name: "a tab among lines", sent: "a\t\rb", want: "a⟨    ⟩\rb"},
		{name: "a paste", sent: pasteStart + "\t\x01\x1b[A\r" + pasteEnd, want: "⟨    ⟩\r"},
		{name: "after a paste", sent: pasteStart + "a" + pasteEnd + "\t", want: "a⟨Tab⟩"},
		{name: "a long text", sent: long + "\r", want: "⟨" + long + "⟩\r"},
	}
	for _, test := range tests {
		k := newTestKeys()
		k.receive([]byte(test.sent), nil)
		if got := drain(k); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestKeyMayComeInPieces(t *testing.T) {
	k := newTestKeys()
	k.receive([]byte("\x1b["), nil)
	key, used := k.decode()
	if key != noKey || used != 0 {
		t.Errorf("half a sequence gives %q, and uses %d bytes", key, used)
	}
	k.pump(strings.NewReader("A"))
	if got := drain(k); got != keyUp {
		t.Errorf("got %q", got)
	}
}

func TestInterruptWhileAnEntryRuns(t *testing.T) {
	tests := []struct {
		name, sent, left string
		err              error
		interrupts       int
	}{
		{name: "typing ahead", sent: "ab", left: "ab", interrupts: 0},
		{name: "Ctrl-C", sent: "a\x03b", left: "b", interrupts: 1},
		{name: "the terminal is gone", sent: "ab", err: io.EOF, left: "ab", interrupts: 1},
	}
	for _, test := range tests {
		k := newTestKeys()
		interrupts := 0
		k.onInterrupt(func() { interrupts++ })
		k.receive([]byte(test.sent), test.err)
		k.onInterrupt(nil)
		left := drain(k)
		if left != test.left || interrupts != test.interrupts {
			t.Errorf("%s: %d interrupts, and %q is left", test.name, interrupts, left)
		}
	}
}
