package syntax

import (
	"regexp"
	"sync"

	"apsrepl/lang/source"
)

// A comma is a decimal mark, a sequence and, to some, a mark between thousands.
// The lexer would settle 1.000,5 by taking the longest number first, which is only a guess.

// numberAsTyped is what a person may take for one number: 1,5,2 or 1 ,5 or 1 000 or 1, 000.
var numberAsTyped = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\d+( *[.,]\d+|[ '’_]\d{3}\b|, +0\d+)*`)
})

const numbersHint = "write a number as 1000.5, with nothing between its thousands, and a sequence as 1, 5"

// RefuseAmbiguousNumber is the error for the first number that runs on past its token, or nil.
func RefuseAmbiguousNumber(file *source.File, tokens []Token) *source.Diagnostic {
	for _, token := range tokens {
		if token.Kind != Number {
			continue
		}
		typed := numberAsTyped().FindString(file.Text()[token.Start:])
		if typed == token.Text {
			continue
		}
		at := source.Span{File: file, Start: token.Start, End: token.Start + len(typed)}
		return source.Syntax(at, source.Cut(typed, source.LongestName)+" is ambiguous", numbersHint)
	}
	return nil
}
