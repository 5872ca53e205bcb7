package terminal

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// An edit changes the line and the cursor.
type edit func(line []rune, cursor int) ([]rune, int)

// keys stands between the terminal and readline, and gives it one key at a
// time. What readline does badly or not at all becomes an edit: it is queued,
// and readline is sent Ctrl-G, which does nothing but call its listener.
type keys struct {
	mutex     sync.Mutex
	arrived   *sync.Cond
	pending   []byte
	ended     bool
	pasting   bool   // inside a bracketed paste
	pasted    int    // how many of the pending bytes came as a paste without brackets
	afterCR   bool   // so that CRLF is one line end
	interrupt func() // set while an entry runs
	edits     []edit

	complete, suspend edit
}

const (
	ctrlC      = readline.CharInterrupt
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// pump reads the terminal all the time, so that Ctrl-C is seen while an entry runs.
func (k *keys) pump(in io.Reader) {
	for buffer := make([]byte, 1<<16); ; {
		n, err := in.Read(buffer)
		k.mutex.Lock()
		if k.pending = append(k.pending, buffer[:n]...); len(bytes.FieldsFunc(buffer[:n], isLineEnd)) > 1 {
			k.pasted = len(k.pending)
		}
		k.ended = err != nil
		k.seeInterrupt()
		k.mutex.Unlock()
		if k.arrived.Signal(); err != nil {
			return
		}
	}
}

func isLineEnd(r rune) bool { return r == '\r' || r == '\n' }

// onInterrupt has Ctrl-C call f, until it is called with nil.
func (k *keys) onInterrupt(f func()) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.interrupt = f
	k.seeInterrupt()
}

// seeInterrupt also drops what was typed ahead of Ctrl-C, as a terminal does.
func (k *keys) seeInterrupt() {
	if i := bytes.IndexByte(k.pending, ctrlC); k.interrupt != nil && (i >= 0 || k.ended) {
		k.pending, k.pasting, k.pasted = k.pending[i+1:], false, 0
		k.interrupt()
	}
}

func (k *keys) Read(p []byte) (int, error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for {
		key, used := k.next()
		k.pending, k.pasted = k.pending[used:], max(0, k.pasted-used)
		switch {
		case key != "":
			return copy(p, key), nil
		case used > 0:
		case k.ended:
			return 0, io.EOF
		default:
			k.arrived.Wait()
		}
	}
}

func (k *keys) Close() error { return nil }

func (k *keys) queue(e edit) string {
	k.edits = append(k.edits, e)
	return string(rune(readline.CharBell))
}

// nextEdit is the edit that goes with the Ctrl-G that readline has just read.
func (k *keys) nextEdit() edit {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if len(k.edits) == 0 {
		return nil
	}
	e := k.edits[0]
	k.edits = k.edits[1:]
	return e
}

// next gives what readline should see of the first pending bytes, and how many
// they are: none while a key is incomplete.
func (k *keys) next() (key string, used int) {
	if !utf8.FullRune(k.pending) {
		return "", 0
	}
	r, size := utf8.DecodeRune(k.pending)
	afterCR := k.afterCR
	k.afterCR = r == '\r'
	switch {
	case r == '\n' && afterCR:
		return "", 1
	case r == readline.CharEsc:
		return k.escape()
	case r == '\t' && (k.pasting || k.pasted > 0 || len(k.pending) > 1 && k.pending[1] >= ' '):
		return k.queue(insert("    ")), 1
	case r == '\t':
		return k.queue(k.complete), 1
	case r == 0, k.pasting && r < ' ' && !isLineEnd(r):
		return "", 1
	case r == readline.CharCtrlZ:
		return k.queue(k.suspend), 1
	case r == readline.CharBell:
		return k.queue(nil), 1
	}
	// readline draws the whole line again at each character, so a long text goes in at once.
	const long = 80
	run := k.pending
	if end := bytes.IndexFunc(run, func(r rune) bool { return r < ' ' || r == readline.CharBackspace || r == utf8.RuneError }); end >= 0 {
		run = run[:end]
	}
	if len(run) > long {
		return k.queue(insert(string(run))), len(run)
	}
	return string(r), size
}

var escapeSequence = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\x1b(\[[0-?]*[ -/]*[^ -?]|O[\s\S]|[^\[O])`)
})

// escapes gives the keys that readline knows for the sequences that terminals send.
var escapes = map[string]string{
	"[A": "\x10", "OA": "\x10", "[B": "\x0e", "OB": "\x0e", "[C": "\x06", "OC": "\x06", "[D": "\x02", "OD": "\x02",
	"[H": "\x01", "OH": "\x01", "[1~": "\x01", "[7~": "\x01", "[F": "\x05", "OF": "\x05", "[4~": "\x05", "[8~": "\x05",
	"b": "\x1bb", "[1;5D": "\x1bb", "[1;3D": "\x1bb", "f": "\x1bf", "[1;5C": "\x1bf", "[1;3C": "\x1bf", "d": "\x1bd", "\x7f": "\x1b\x7f",
}

func (k *keys) escape() (key string, used int) {
	sequence := string(escapeSequence().Find(k.pending))
	switch name := strings.TrimPrefix(sequence, "\x1b"); {
	case sequence == pasteStart || sequence == pasteEnd:
		k.pasting = sequence == pasteStart
	case name == "[3~":
		return k.queue(deleteForward), len(sequence)
	case escapes[name] != "" && !k.pasting:
		return escapes[name], len(sequence)
	case utf8.RuneCountInString(name) == 1: // Escape alone, then another key
		return "", 1
	}
	return "", len(sequence)
}

func insert(text string) edit {
	return func(line []rune, cursor int) ([]rune, int) {
		return slices.Insert(line, cursor, []rune(text)...), cursor + utf8.RuneCountInString(text)
	}
}

func deleteForward(line []rune, cursor int) ([]rune, int) {
	return slices.Delete(line, cursor, min(cursor+1, len(line))), cursor
}
