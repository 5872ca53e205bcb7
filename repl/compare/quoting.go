package compare

import "strings"

// pathMark is where a line takes the path of the program.
const pathMark = "{}"

// withPath puts a path at each {} of a line. It quotes it as that place needs, since {} may stand in quotes.
func withPath(line, path string) string {
	pieces := strings.Split(line, pathMark)
	filled := pieces[0]
	for i, piece := range pieces[1:] {
		before := strings.Join(pieces[:i+1], pathMark)
		filled += quoted(path, openQuote(before)) + piece
	}
	return filled
}

// openQuote is the quote that is still open at the end of a piece of a line, or "".
func openQuote(piece string) string {
	open := ""
	isEscaped := false
	for _, r := range piece {
		character := string(r)
		switch {
		case isEscaped:
			isEscaped = false
		case character == shellEscape && open != "'":
			isEscaped = true
		case character == open:
			open = ""
		case open == "" && strings.Contains(shellQuotes, character):
			open = character
		}
	}
	return open
}
