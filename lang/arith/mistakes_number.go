package arith

import (
	"regexp"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A comma is a decimal mark, a sequence and, to some, a mark between thousands.
// The lexer would settle 1.000,5 by taking the longest number first, which is only a guess.

// numberAsTyped is what a person may take for one number: 1,5,2 or 1 ,5 or 1 000 or 1, 000.
var numberAsTyped = regexp.MustCompile(`^\d+( *[.,]\d+|[ '’_]\d{3}\b|, +0\d+)*`)

const numbersHint = "write a number as 1000.5, with nothing between its thousands, and a sequence as 1, 5"

// refuseAmbiguousNumber is the error for the first number of a line that runs on past its token, or nil.
func refuseAmbiguousNumber(file *source.File, line []syntax.Token) *source.Diagnostic {
	for _, token := range line {
		if token.Kind != syntax.Number {
			continue
		}
		typed := numberAsTyped.FindString(file.Text()[token.Start:])
		if typed == token.Text {
			continue
		}
		at := source.Span{File: file, Start: token.Start, End: token.Start + len(typed)}
		return source.Syntax(at, source.Cut(typed, source.LongestName)+" is ambiguous", numbersHint)
	}
	return nil
}
