package page

import (
	"apsrepl/lang"
	"apsrepl/repl/internal/position"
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

// Places puts the spans and the tokens of a file where a script finds them.
type Places struct{ position.Units }

// NewPlaces measures a file.
func NewPlaces(source *lang.File) Places { return Places{Units: position.NewUnits(source)} }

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
	return Token{Class: t.Class, Start: p.BeforeSaved(t.Start), End: p.BeforeSaved(t.End)}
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
