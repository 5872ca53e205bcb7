package terminal

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// Some keys, as readline knows them.
const (
	noKey           = ""
	keyUp           = string(rune(readline.CharPrev))
	keyDown         = string(rune(readline.CharNext))
	keyRight        = string(rune(readline.CharForward))
	keyLeft         = string(rune(readline.CharBackward))
	keyHome         = string(rune(readline.CharLineStart))
	keyEnd          = string(rune(readline.CharLineEnd))
	keyWordLeft     = "\x1bb"
	keyWordRight    = "\x1bf"
	keyCutWordRight = "\x1bd"
	keyCutWordLeft  = "\x1b\x7f"
)

// escapeKeys gives the key for each sequence that terminals send, without the Escape that starts it.
var escapeKeys = map[string]string{
	"[A": keyUp, "OA": keyUp,
	"[B": keyDown, "OB": keyDown,
	"[C": keyRight, "OC": keyRight,
	"[D": keyLeft, "OD": keyLeft,
	"[H": keyHome, "OH": keyHome, "[1~": keyHome, "[7~": keyHome,
	"[F": keyEnd, "OF": keyEnd, "[4~": keyEnd, "[8~": keyEnd,
	"b": keyWordLeft, "[1;5D": keyWordLeft, "[1;3D": keyWordLeft,
	"f": keyWordRight, "[1;5C": keyWordRight, "[1;3C": keyWordRight,
	"d": keyCutWordRight, "\x7f": keyCutWordLeft,
}

// The sequences for which readline has no key.
const (
	pasteStart     = "\x1b[200~"
	pasteEnd       = "\x1b[201~"
	deleteSequence = "\x1b[3~"
)

// escapeSequence matches Escape and then [ with its parameters and its last
// character, O and a character, or any other character.
var escapeSequence = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\x1b(\[[0-?]*[ -/]*[^ -?]|O[\s\S]|[^\[O])`)
})

// decode gives what readline should see of the first pending bytes, and how many
// they are: none while a key is incomplete.
func (k *keys) decode() (key string, used int) {
	if !utf8.FullRune(k.pending) {
		return noKey, 0
	}
	r, size := utf8.DecodeRune(k.pending)
	endsCRLF := r == '\n' && k.afterCR
	k.afterCR = r == '\r'
	pastedControl := k.pasting && r < ' ' && !isLineEnd(r)
	switch {
	case r == readline.CharEsc:
		return k.decodeEscape()
	case r == '\t' && k.tabIsPasted():
		return k.queue(insert("    ")), size
	case r == '\t':
		return k.queue(k.complete), size
	case r == 0, endsCRLF, pastedControl:
		return noKey, size
	case r == readline.CharCtrlZ:
		return k.queue(k.suspend), size
	case r == editKey:
		return k.queue(nil), size // the user's own Ctrl-G must not take the edit of a later one
	}
	// readline draws the whole line again at each character, so a long text goes in at once.
	const longText = 80
	if text := leadingText(k.pending); len(text) > longText {
		return k.queue(insert(string(text))), len(text)
	}
	return string(r), size
}

// tabIsPasted says whether the first pending byte, a tab, came in a paste, or with text right behind it.
func (k *keys) tabIsPasted() bool {
	textFollows := len(k.pending) > 1 && k.pending[1] >= ' '
	return k.pasting || k.pasted > 0 || textFollows
}

// leadingText is the start of data, up to a control key or a character that is broken or incomplete.
func leadingText(data []byte) []byte {
	end := bytes.IndexFunc(data, func(r rune) bool {
		return r < ' ' || r == readline.CharBackspace || r == utf8.RuneError
	})
	if end < 0 {
		return data
	}
	return data[:end]
}

// decodeEscape is decode when the first pending byte is Escape. It drops a sequence that it does not know.
func (k *keys) decodeEscape() (key string, used int) {
	sequence := string(escapeSequence().Find(k.pending)) // empty while it is incomplete
	name := strings.TrimPrefix(sequence, "\x1b")
	switch {
	case sequence == pasteStart:
		k.pasting = true
	case sequence == pasteEnd:
		k.pasting = false
	case sequence == deleteSequence:
		return k.queue(deleteForward), len(sequence)
	case escapeKeys[name] != noKey && !k.pasting:
		return escapeKeys[name], len(sequence)
	case utf8.RuneCountInString(name) == 1: // Escape alone, then another key
		return noKey, 1
	}
	return noKey, len(sequence)
}
