package page

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// span gives the number of a span, and enters its file if that is new.
func (r *recorder) span(at lang.Span) numberOf[span] {
	number, known := r.fileNumbers[at.File]
	if !known {
		number = len(r.Files)
		r.Files = append(r.Files, newFile(r.Language, at.File))
		r.fileNumbers[at.File] = number
	}
	start, end := r.Files[number].places.Of(at)
	return r.Spans.number(span{number, start, end})
}

func newFile(language *lang.Language, source *lang.File) file {
	places := NewPlaces(source)
	text := source.SavedText()
	return file{Name: source.Name(), Text: text, Tokens: places.Tokens(language.Scan(text)), places: places}
}

// Places turns the spans of a file, which are in bytes of its clean text,
// into places of its text as it was saved, in UTF-16 units.
type Places struct {
	file        *lang.File
	unitsBefore []int // at each byte of the saved text
	lineStarts  []int // in bytes of the saved text; nil if that is the clean text too
}

// NewPlaces measures a file.
func NewPlaces(source *lang.File) Places {
	saved := source.SavedText()
	places := Places{file: source, unitsBefore: unitsBefore(saved)}
	if saved == source.Text() {
		return places
	}
	start := 0
	for line := range strings.SplitSeq(saved, "\n") {
		places.lineStarts = append(places.lineStarts, start)
		start += len(line) + len("\n")
	}
	return places
}

// Of gives the places at which a span starts and ends.
func (p Places) Of(at lang.Span) (start, end int) { return p.place(at.Start), p.place(at.End) }

func (p Places) place(offset int) int {
	if p.lineStarts == nil {
		return p.unitsBefore[offset]
	}
	point := lang.Span{File: p.file, Start: offset, End: offset} // both texts agree on its line and its column
	saved := p.file.SavedText()
	at := p.lineStarts[point.Line()-1]
	for range point.Column() - 1 {
		_, size := utf8.DecodeRuneInString(saved[at:])
		at += size
	}
	return p.unitsBefore[at]
}

// Tokens places those that have a colour, among the tokens of the saved text.
func (p Places) Tokens(scanned []lang.Token) []Token {
	tokens := []Token{}
	for _, t := range scanned {
		if t.Class != lang.NameToken && t.Class != lang.SymbolToken {
			tokens = append(tokens, p.token(t))
		}
	}
	return tokens
}

func (p Places) token(t lang.Token) Token {
	return Token{Class: t.Class, Start: p.unitsBefore[t.Start], End: p.unitsBefore[t.End]}
}

// A BracketPair is a view.BracketPair, with its places.
type BracketPair struct {
	Opening Token `json:"opening"`
	Closing Token `json:"closing"`
}

// Brackets places the pairs among the tokens of the saved text.
func (p Places) Brackets(scanned []lang.Token) []BracketPair {
	pairs := []BracketPair{}
	for _, pair := range view.BracketPairs(scanned) {
		pairs = append(pairs, BracketPair{Opening: p.token(pair.Opening), Closing: p.token(pair.Closing)})
	}
	return pairs
}

// unitsBefore counts the UTF-16 units before each character of text, and before its end.
func unitsBefore(text string) []int {
	before := make([]int, len(text)+1)
	units := 0
	for offset, r := range text {
		before[offset] = units
		units += utf16.RuneLen(r)
	}
	before[len(text)] = units
	return before
}
