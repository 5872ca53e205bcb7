//go:build !js

package terminal

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// keys holds what the terminal has sent until a line is awaited. While an
// entry runs, it picks Ctrl-C and Ctrl-Z out, since they cannot wait.
type keys struct {
	arrived notice

	mutex     sync.Mutex // guards all that follows
	pending   []byte     // read from the terminal, and not yet decoded
	ended     bool       // the terminal gives no more
	pasting   bool       // inside a bracketed paste
	pasted    int        // how many of the pending bytes came as a paste without brackets
	afterCR   bool       // so that CRLF is one line end
	interrupt func()     // set while an entry runs
}

func newKeys() *keys { return &keys{arrived: newNotice()} }

// receive takes the result of one read of the terminal.
func (k *keys) receive(data []byte, err error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.pending = append(k.pending, data...)
	lines := bytes.FieldsFunc(data, isLineEnd)
	if len(lines) > 1 { // nobody types two lines at once
		k.pasted = len(k.pending)
	}
	k.ended = err != nil
	k.checkInterrupt()
	k.arrived.send()
}

// next gives the next key, or keyNone if none is complete. It never waits.
func (k *keys) next() (found key, ended bool) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for {
		found, used := k.decode()
		if used == 0 {
			return key{}, k.ended
		}
		found.pasted = k.inPaste()
		k.drop(used)
		if found.code != keyNone {
			return found, false
		}
	}
}

func (k *keys) inPaste() bool { return k.pasting || k.pasted > 0 }

func (k *keys) drop(count int) {
	k.pending = k.pending[count:]
	k.pasted = max(0, k.pasted-count)
}

// lineWaits says whether a whole line has already come.
func (k *keys) lineWaits() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	waiting := k.pending
	if k.afterCR {
		waiting = bytes.TrimPrefix(waiting, []byte("\n"))
	}
	return bytes.ContainsFunc(waiting, isLineEnd)
}

// escapeWaits says whether the last key was Escape, which may yet start a sequence.
func (k *keys) escapeWaits() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return string(k.pending) == escape
}

// onInterrupt has Ctrl-C call f, until it is called with nil.
func (k *keys) onInterrupt(f func()) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.interrupt = f
	k.checkInterrupt()
}

// checkInterrupt interrupts the entry that runs, at Ctrl-C or when the terminal
// is gone. It also drops what was typed ahead of Ctrl-C, as a terminal does.
func (k *keys) checkInterrupt() {
	if k.interrupt == nil {
		return
	}
	_, after, pressed := bytes.Cut(k.pending, []byte{readline.CharInterrupt})
	if pressed {
		k.pending = after
	}
	if pressed || k.ended {
		k.pasting = false
		k.pasted = 0
		k.interrupt()
	}
}

// takeCtrlZ removes a Ctrl-Z that has come while an entry runs, and says whether there was one.
func (k *keys) takeCtrlZ() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.interrupt == nil {
		return false
	}
	at := bytes.LastIndexByte(k.pending, readline.CharCtrlZ)
	if at < 0 || bytes.Contains(k.pending[at:], []byte(pasteEnd)) { // old DOS files end with one
		return false
	}
	k.pending = slices.Delete(k.pending, at, at+1)
	k.pasted = min(k.pasted, len(k.pending))
	return true
}

// A key is one thing that the user does: a key that acts, or some text.
type key struct {
	code   rune   // a control character, one of readline's Meta keys, or one of the codes below
	text   string // for keyText
	pasted bool
}

// The codes for which readline has no name.
const (
	keyNone   rune = 0
	keyCtrlX  rune = 24
	keyText   rune = utf8.MaxRune + 1
	keyDelete rune = utf8.MaxRune + 2 // unlike Ctrl-D, it never ends the input
)

// escapeKeys gives the key for each sequence that terminals send, without the Escape that starts it.
var escapeKeys = map[string]rune{
	"[A": readline.CharPrev, "OA": readline.CharPrev,
	"[B": readline.CharNext, "OB": readline.CharNext,
	"[C": readline.CharForward, "OC": readline.CharForward,
	"[D": readline.CharBackward, "OD": readline.CharBackward,
	"[H": readline.CharLineStart, "OH": readline.CharLineStart,
	"[1~": readline.CharLineStart, "[7~": readline.CharLineStart,
	"[F": readline.CharLineEnd, "OF": readline.CharLineEnd,
	"[4~": readline.CharLineEnd, "[8~": readline.CharLineEnd,
	"b": readline.MetaBackward, "[1;5D": readline.MetaBackward, "[1;3D": readline.MetaBackward,
	"f": readline.MetaForward, "[1;5C": readline.MetaForward, "[1;3C": readline.MetaForward,
	"d": readline.MetaDelete, "\x7f": readline.MetaBackspace,
	"[3~": keyDelete,
}

const (
	escape     = "\x1b"
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
	pastedTab  = "    " // what a tab in a paste becomes
)

// escapeSequence matches Escape and then [ with its parameters and its last
// character, O and a character, or any other character.
var escapeSequence = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\x1b(\[[ -?]*[^ -?]|O[\s\S]|[^\[O])`)
})

// decode gives the key that the pending bytes start with, and how many they
// are: none while it is incomplete. Bytes that mean nothing give keyNone.
func (k *keys) decode() (found key, used int) {
	if !utf8.FullRune(k.pending) {
		return key{}, 0
	}
	first, size := utf8.DecodeRune(k.pending)
	endsCRLF := first == '\n' && k.afterCR
	k.afterCR = first == '\r'
	switch {
	case first == readline.CharEsc:
		return k.decodeEscape()
	case first == readline.CharInterrupt:
		k.pasting = false // or a paste whose end was lost would leave no way out
		return key{code: first}, size
	case endsCRLF:
		return key{}, size
	case isLineEnd(first):
		return key{code: readline.CharEnter}, size
	case first == '\t' && k.tabIsPasted():
		return key{code: keyText, text: pastedTab}, size
	case isControlKey(first) && k.pasting:
		return key{}, size
	case isControlKey(first):
		return key{code: first}, size
	case first == utf8.RuneError:
		return key{code: keyText, text: string(first)}, size
	}
	text := leadingText(k.pending)
	return key{code: keyText, text: string(text)}, len(text)
}

func isControlKey(r rune) bool { return r < ' ' || r == readline.CharBackspace }

func isLineEnd(r rune) bool { return r == '\r' || r == '\n' }

// tabIsPasted says whether the first pending byte, a tab, came in a paste, or with text right behind it.
func (k *keys) tabIsPasted() bool {
	textFollows := len(k.pending) > 1 && !isControlKey(rune(k.pending[1]))
	return k.inPaste() || textFollows
}

// leadingText is the start of data, up to a control key or a character that is broken or incomplete.
func leadingText(data []byte) []byte {
	end := bytes.IndexFunc(data, func(r rune) bool { return isControlKey(r) || r == utf8.RuneError })
	if end < 0 {
		return data
	}
	return data[:end]
}

// decodeEscape is decode when the first pending byte is Escape. It drops a sequence that it does not know.
func (k *keys) decodeEscape() (found key, used int) {
	sequence := string(escapeSequence().Find(k.pending))
	name := strings.TrimPrefix(sequence, escape)
	last, lastSize := utf8.DecodeLastRuneInString(sequence)
	switch {
	case sequence == "": // it is incomplete
		return key{}, 0
	case sequence == pasteStart:
		k.pasting = true
	case sequence == pasteEnd:
		k.pasting = false
	case escapeKeys[name] != keyNone && !k.pasting:
		return key{code: escapeKeys[name]}, len(sequence)
	case utf8.RuneCountInString(name) == 1: // Escape alone, then another key
		return key{code: readline.CharEsc}, len(escape)
	case isControlKey(last) || last >= utf8.RuneSelf: // another key has cut the sequence short
		return key{}, len(sequence) - lastSize
	}
	return key{}, len(sequence)
}
