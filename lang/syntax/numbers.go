package syntax

import (
	"math/big"
	"regexp"
	"strings"
	"sync"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// ReadNumber reads an integer, or an exact real: 3.14 and 3,14 are both 314/100. With an error it gives 0.
func ReadNumber(text string) (machine.Value, error) {
	whole, decimals, isReal := strings.Cut(strings.ReplaceAll(text, ",", "."), ".")
	digits, err := machine.ParseInt(whole + decimals)
	switch {
	case err != nil:
		return machine.Int(0), err
	case !isReal:
		return digits, nil
	}
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(decimals))), nil)
	return machine.Real(new(big.Rat).SetFrac(digits.Big(), power)), nil
}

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
