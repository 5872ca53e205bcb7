package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// ctrlZ is what DOS ends a file with.
const ctrlZ = "\x1a"

// lookalikes maps what a copy from a PDF or a word processor brings to what was meant.
var lookalikes = map[rune]string{
	'→': "->", '←': "<-", '∗': "*", '×': "*", '−': "-", '–': "-", '‑': "-", '‐': "-", '‖': "||", '∥': "||",
	'ﬀ': "ff", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬃ': "ffi", 'ﬄ': "ffl",
	'\u0085': "\n", '\u2028': "\n", '\u2029': "\n",
}

// clean gives text in NFC, with LF line ends, ordinary spaces and nothing invisible.
func clean(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	text = trimCtrlZ(text)
	if !strings.ContainsFunc(text, isBeyondASCII) {
		return text
	}
	return norm.NFC.String(plainCharacters(text))
}

func trimCtrlZ(text string) string {
	trimmed := strings.TrimRight(text, "\n")
	if !strings.HasSuffix(trimmed, ctrlZ) {
		return text
	}
	return strings.TrimRight(trimmed, ctrlZ)
}

func isBeyondASCII(r rune) bool { return r > unicode.MaxASCII }

// plainCharacters replaces each character of text by the one that a keyboard would have given.
func plainCharacters(text string) string {
	var plain strings.Builder
	for i, r := range text {
		isInvalid := r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError))
		if isInvalid {
			r = charmap.Windows1252.DecodeByte(text[i]) // not UTF-8, so a Western code page
		}
		meant, isLookalike := lookalikes[r]
		switch {
		case isLookalike:
			plain.WriteString(meant)
		case unicode.Is(unicode.Zs, r): // a space of any width
			plain.WriteByte(' ')
		case unicode.Is(unicode.Cf, r): // invisible, so dropped
		default:
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
