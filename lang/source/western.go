package source

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Bytes that are not UTF-8 are read as Windows-1252. Any bytes can be, so only the words that come out tell
// whether that was right: a Western word has a few accents, where Привет in Windows-1251 gives Ïðèâåò.

const (
	// noBreakSpace is that character in Windows-1252.
	noBreakSpace = 0xA0

	// joiners are the signs that may stand between two letters.
	joiners = "’‘´–—…·•«»“”°²×÷€\u00ad"
)

// decodeWestern gives data in UTF-8. It leaves as it is whatever already is.
func decodeWestern(data string) string {
	if utf8.ValidString(data) {
		return data
	}
	var text strings.Builder
	for data != "" {
		r, size := utf8.DecodeRuneInString(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// findGarbled gives the offset of the first garbled word of data, if such words outnumber the Western ones.
func findGarbled(data string) (offset int, found bool) {
	if utf8.ValidString(data) {
		return 0, false
	}
	garbled := 0
	western := 0
	for start, word := range words(data) {
		if utf8.ValidString(word) {
			continue
		}
		letters := strings.TrimFunc(decodeWestern(word), isSign)
		switch {
		case isGarbled(letters):
			if garbled == 0 {
				offset = start
			}
			garbled++
		case strings.ContainsFunc(letters, isASCIILetter): // a lone à could be in any code page
			western++
		}
	}
	return offset, garbled > western
}

// words yields each run of ASCII letters and of bytes beyond ASCII, after its offset.
func words(data string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start := 0; start < len(data); {
			end := start + wordLength(data[start:])
			if !yield(start, data[start:end]) {
				return
			}
			start = end + 1
		}
	}
}

func wordLength(data string) int {
	for i, r := range data {
		// The byte of a no-break space also ends à in UTF-8, but the loop steps over whole characters.
		isSpace := data[i] == noBreakSpace
		if isSpace || !isBeyondASCII(r) && !isASCIILetter(r) {
			return i
		}
	}
	return len(data)
}

func isASCIILetter(r rune) bool { return !isBeyondASCII(r) && unicode.IsLetter(r) }

// isSign is true of punctuation and symbols, but not of a byte that Windows-1252 leaves unused.
func isSign(r rune) bool { return !unicode.IsLetter(r) && r != utf8.RuneError }

// isGarbled says whether no Western language would write a word, given without the signs around it.
func isGarbled(word string) bool {
	const mostAccentsInARow = 3 // as in the Icelandic þýðing
	inARow := 0
	for _, r := range word {
		switch {
		case isASCIILetter(r), strings.ContainsRune(joiners, r):
			inARow = 0
		case !unicode.IsLetter(r), r == 'ƒ': // ƒ is how the first byte of a katakana reads, if it was Shift-JIS
			return true
		case inARow == mostAccentsInARow:
			return true
		default:
			inARow++
		}
	}
	hasOnlyAccents := inARow == utf8.RuneCountInString(word)
	isFrench := strings.EqualFold(word, "çà") // the one such word, as in çà et là
	return hasOnlyAccents && inARow > 1 && !isFrench
}

// encodingWarning points at the first garbled word of the data from which file was made. It is nil if there is none.
func encodingWarning(file *File, data string) *Diagnostic {
	offset, found := findGarbled(data)
	if !found {
		return nil
	}
	before, _ := clean(asSaved(data[:offset]))
	rest := data[offset:]
	word, _ := clean(asSaved(rest[:wordLength(rest)]))
	end := min(len(before)+len(word), len(file.text))
	return &Diagnostic{
		Kind:    Warning,
		Span:    Span{File: file, Start: min(len(before), end), End: end},
		Message: "this text is garbled, since its encoding is neither Unicode nor Windows-1252",
		Hint:    "save the file as UTF-8",
	}
}
