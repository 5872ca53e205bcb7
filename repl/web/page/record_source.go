package page

import (
	"path/filepath"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/position"
	"apsrepl/repl/view"
)

// span gives the number of a span, and enters its file if that is new.
func (r *recorder) span(at source.Span) numberOf[span] {
	number, known := r.fileNumbers[at.File]
	if !known {
		number = len(r.Files)
		r.Files = append(r.Files, newFile(r.Language, at.File))
		r.fileNumbers[at.File] = number
	}
	start, end := r.Files[number].places.Of(at)
	return r.Spans.number(span{number, start, end})
}

func newFile(language *lang.Language, code *source.File) file {
	places := NewPlaces(code)
	text := code.SavedText()
	return file{Name: nameOf(code), Text: text, Tokens: places.Tokens(language.Scan(text)), places: places}
}

// nameOf leaves the folders out: a page is handed round, and they are its author's own business.
func nameOf(code *source.File) string { return filepath.Base(code.Name()) }

// errorLines words a fault, with the files that it names as nameOf has them.
func (r *recorder) errorLines(fault *source.Diagnostic) []string {
	files := []*source.File{fault.Span.File}
	for _, call := range fault.Calls {
		files = append(files, call.From.File)
	}
	var names []string
	for _, file := range files {
		names = append(names, view.Safe(file.Name()), view.Safe(nameOf(file)))
	}
	shorter := strings.NewReplacer(names...)
	lines := r.View.DiagnosticAtSource(fault)
	for i, line := range lines {
		lines[i] = shorter.Replace(line)
	}
	return lines
}

// Places puts the spans and the tokens of a file where a script finds them.
type Places struct{ position.Units }

// NewPlaces measures a file.
func NewPlaces(code *source.File) Places { return Places{Units: position.NewUnits(code)} }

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
