package page

import (
	"unicode/utf16"

	"apsrepl/lang"
)

// span gives the number of a span, and enters its file if that is new.
func (r *recorder) span(at lang.Span) int {
	number, known := r.fileNumbers[at.File]
	if !known {
		number = len(r.Files)
		r.Files = append(r.Files, newFile(r.Language, at.File))
		r.fileNumbers[at.File] = number
	}
	units := r.Files[number].units
	return r.Spans.number(span{number, units[at.Start], units[at.End]})
}

// newFile keeps only the tokens that have a colour.
func newFile(language *lang.Language, source *lang.File) file {
	text := source.Text()
	f := file{Name: source.Name(), Text: text, Tokens: []token{}, units: unitsBefore(text)}
	for _, t := range language.Scan(text) {
		if t.Class != lang.NameToken && t.Class != lang.SymbolToken {
			f.Tokens = append(f.Tokens, token{Class: t.Class, Start: f.units[t.Start], End: f.units[t.End]})
		}
	}
	return f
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
