package terminal

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/chzyer/readline"
)

// drain takes all the keys that are complete.
func drain(k *keys) []key {
	var all []key
	for {
		found, _ := k.next()
		if found.code == keyNone {
			return all
		}
		all = append(all, found)
	}
}

// acting is how describe shows a key that is not text.
func acting(code rune) string { return fmt.Sprintf("⟨%d⟩", code) }

func describe(all []key) string {
	var seen strings.Builder
	for _, one := range all {
		if one.code == keyText {
			seen.WriteString(one.text)
		} else {
			seen.WriteString(acting(one.code))
		}
	}
	return seen.String()
}

func TestDecoding(t *testing.T) {
	enter := acting(readline.CharEnter)
	tab := acting(readline.CharTab)
	arrows := acting(readline.CharPrev) + acting(readline.CharBackward) + acting(readline.MetaForward)
	tests := []struct{ name, sent, want string }{
		{name: "text", sent: "aé\r", want: "aé" + enter},
		{name: "CRLF", sent: "a\r\n\n", want: "a" + enter + enter},
		{name: "Ctrl-Space", sent: "a\x00b", want: "ab"},
		{name: "arrows", sent: "\x1b[A\x1bOD\x1b[1;5C", want: arrows},
		{name: "Delete", sent: deleteKey, want: acting(keyDelete)},
		{name: "an unknown sequence", sent: "\x1b[15~a", want: "a"},
		{name: "an incomplete sequence", sent: "a\x1b[1;", want: "a"},
		{name: "a sequence cut short", sent: "\x1b[1\r", want: enter},
		{name: "an incomplete character", sent: "a\xc3", want: "a"},
		{name: "a broken character", sent: "a\xc3b", want: "a\ufffdb"},
		{name: "Escape alone", sent: "\x1bx", want: acting(readline.CharEsc) + "x"},
		{name: "Tab", sent: "a\t\r", want: "a" + tab + enter},
		{name: "a tab before text", sent: "\ta", want: "    a"},
		{name: "a tab among lines", sent: "a\t\rb", want: "a    " + enter + "b"},
		{name: "a paste", sent: pasteStart + "\t\x01\x7f\x1b[A\r" + pasteEnd, want: "    " + enter},
		{name: "after a paste", sent: pasteStart + "a" + pasteEnd + "\t", want: "a" + tab},
		{name: "a paste with no end", sent: pasteStart + ctrlC + "\t", want: acting(readline.CharInterrupt) + tab},
	}
	for _, test := range tests {
		k := newKeys()
		k.receive([]byte(test.sent), nil)
		if got := describe(drain(k)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestKeyMayComeInPieces(t *testing.T) {
	k := newKeys()
	k.receive([]byte("\x1b["), nil)
	if got := describe(drain(k)); got != "" {
		t.Errorf("half a sequence gives %q", got)
	}
	k.receive([]byte("A"), nil)
	if got := describe(drain(k)); got != acting(readline.CharPrev) {
		t.Errorf("got %q", got)
	}
}

func TestKeysWhileAnEntryRuns(t *testing.T) {
	tests := []struct {
		name, sent, left string
		err              error
		interrupts       int
		suspends         bool
	}{
		{name: "typing ahead", sent: "ab", left: "ab"},
		{name: "Ctrl-C", sent: "a" + ctrlC + "b", left: "b", interrupts: 1},
		{name: "Ctrl-Z", sent: "a" + ctrlZ + "b", left: "ab", suspends: true},
		{name: "a pasted Ctrl-Z", sent: pasteStart + "a" + ctrlZ + pasteEnd, left: "a"},
		{name: "the terminal is gone", sent: "ab", err: io.EOF, left: "ab", interrupts: 1},
	}
	for _, test := range tests {
		k := newKeys()
		interrupts := 0
		k.onInterrupt(func() { interrupts++ })
		k.receive([]byte(test.sent), test.err)
		suspends := k.takeCtrlZ()
		k.onInterrupt(nil)
		left := describe(drain(k))
		if left != test.left || interrupts != test.interrupts || suspends != test.suspends {
			t.Errorf("%s: %d interrupts, suspends: %t, and %q is left", test.name, interrupts, suspends, left)
		}
	}
}
