package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	ctrlZ         = "\x1a" // what DOS ends a file with
	byteOrderMark = "\ufeff"
)

// lookalikes maps what a copy from a PDF or a word processor brings to what was meant.
var lookalikes = map[rune]string{
	'→': "->", '←': "<-", '∗': "*", '×': "*", '−': "-", '–': "-", '‑': "-", '‐': "-", '‖': "||", '∥': "||",
	'ﬀ': "ff", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬃ': "ffi", 'ﬄ': "ffl",
}

// lineEnds are those other than LF. CR LF comes before CR, so that it counts as one.
var lineEnds = []string{"\r\n", "\r", "\u0085", "\u2028", "\u2029"}

// asSaved gives the characters that an editor shows for data, with LF line ends.
func asSaved(data string) string {
	text := strings.TrimPrefix(data, byteOrderMark)
	for _, end := range lineEnds {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return trimCtrlZ(text)
}

func trimCtrlZ(text string) string {
	trimmed := strings.TrimRight(text, "\n")
	if !strings.HasSuffix(trimmed, ctrlZ) {
		return text
	}
	return strings.TrimRight(trimmed, ctrlZ)
}

// An anchor says which column of the saved line is at an offset of the clean text.
// There is one after each place where the two differ.
type anchor struct {
	offset int
	column int
}

// clean gives a saved text in NFC, with ordinary spaces and nothing invisible.
func clean(saved string) (string, []anchor) {
	if !strings.ContainsFunc(saved, isBeyondASCII) {
		return saved, nil
	}
	var text strings.Builder
	var anchors []anchor
	for line := range strings.Lines(saved) {
		if !strings.ContainsFunc(line, isReplaced) && norm.NFC.IsNormalString(line) {
			text.WriteString(line)
			continue
		}
		column := 1
		for line != "" {
			cluster := firstCluster(line)
			line = line[len(cluster):]
			column += utf8.RuneCountInString(cluster)
			cleaned := cleanCluster(cluster)
			text.WriteString(cleaned)
			if cleaned != cluster {
				anchors = append(anchors, anchor{offset: text.Len(), column: column})
			}
		}
	}
	return text.String(), anchors
}

func isBeyondASCII(r rune) bool { return r > unicode.MaxASCII }

func isInvisible(r rune) bool { return isBeyondASCII(r) && unicode.Is(unicode.Cf, r) }

// isReplaced says whether cleanCluster changes a character.
func isReplaced(r rune) bool {
	return isBeyondASCII(r) && (lookalikes[r] != "" || unicode.In(r, unicode.Zs, unicode.Cf))
}

// firstCluster is the first character of text, with the accents and the invisible characters that follow it.
// No cleaning reaches from one cluster into the next.
func firstCluster(text string) string {
	for i, r := range text {
		standsAlone := norm.NFC.PropertiesString(text[i:]).BoundaryBefore() && !isInvisible(r)
		if i > 0 && standsAlone {
			return text[:i]
		}
	}
	return text
}

// cleanCluster replaces each character by the one that a keyboard would have given.
func cleanCluster(cluster string) string {
	if !strings.ContainsFunc(cluster, isBeyondASCII) || !utf8.ValidString(cluster) {
		return cluster
	}
	var plain strings.Builder
	for _, r := range cluster {
		meant, isLookalike := lookalikes[r]
		switch {
		case isLookalike:
			plain.WriteString(meant)
		case unicode.Is(unicode.Zs, r): // a space of any width
			plain.WriteByte(' ')
		case !isInvisible(r):
			plain.WriteRune(r)
		}
	}
	return norm.NFC.String(plain.String())
}
