package front

import (
	"strings"

	"apsrepl/lang/source"
)

// A saved program is pieces of its entries, with the comments that stood between them.

// A Piece is some code with its comments, or comments alone.
type Piece struct {
	Code   string
	above  []string
	beside string // what follows it on its line
}

// Pieces cuts a file at some spans, which are in order. It gives the comments that open the file, a piece
// for each span, and the comments that are left.
func Pieces(file *source.File, spans ...source.Span) (head Piece, pieces []Piece, tail Piece) {
	text := file.Text()
	at := 0
	isHead := true // nothing but comments has come yet
	isNewLine := true
	for at < len(text) {
		length, _ := source.CommentLength(text[at:])
		switch {
		case len(spans) > 0 && at == spans[0].Start:
			pieces = append(pieces, Piece{Code: spans[0].Text(), above: tail.above})
			tail = Piece{}
			length = spans[0].End - at
			spans = spans[1:]
			isHead = false
			isNewLine = false
		case length == 0:
			length = 1
			isHead = isHead && strings.TrimSpace(text[at:at+1]) == ""
			isNewLine = isNewLine || text[at] == '\n'
		case isHead:
			head.above = append(head.above, text[at:at+length])
		case isNewLine:
			tail.above = append(tail.above, text[at:at+length])
		default:
			pieces[len(pieces)-1].beside += " " + text[at:at+length]
		}
		at += length
	}
	return head, pieces, tail
}

// Lines writes pieces one under the other, with a separator between each code and the next.
func Lines(indent, separator string, pieces ...Piece) string {
	lastCode := 0
	for i, piece := range pieces {
		if piece.Code != "" {
			lastCode = i
		}
	}
	var out strings.Builder
	for i, piece := range pieces {
		for _, comment := range piece.above {
			out.WriteString(indent + comment + "\n")
		}
		if i == lastCode {
			separator = ""
		}
		if piece.Code != "" {
			out.WriteString(indent + piece.Code + separator + piece.beside + "\n")
		}
	}
	return out.String()
}
