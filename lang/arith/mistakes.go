package arith

import (
	"regexp"
	"sync"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// mistakes words the syntax errors: syntax.Mistake says how to read a row.
var mistakes = &syntax.Mistakes{
	Rows: []syntax.Mistake{{ // x = 3
		Tokens:  "^=|:=",
		Message: "a name is bound with <-",
		Hint:    "x <- 3",
	}, { // (1 + 2
		Explain: (*syntax.Failure).Unbalanced,
	}, { // 1 + *
		Explain: unexplained,
	}},
}

func explain(f *syntax.Failure) *source.Diagnostic {
	err := mistakes.Explain(f)
	err.Incomplete = false // an entry is one line
	return err
}

func unexplained(f *syntax.Failure) *source.Diagnostic {
	return f.Expected("an expression is made of numbers, names, + - * /, <- and parentheses",
		syntax.Wanted{What: "an operand", Sample: "0"},
		syntax.Wanted{What: "an operator", Sample: "*"})
}

// A comma is a decimal mark, a sequence and, to some, a mark between thousands.
// The lexer would settle 1.000,5 by taking the longest number first, which is only a guess.

// numberAsTyped is what a person may take for one number: 1,5,2 or 1 ,5 or 1 000 or 1, 000.
var numberAsTyped = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\d+( *[.,]\d+|[ '’_]\d{3}\b|, +0\d+)*`)
})

const numbersHint = "write a number as 1000.5, with nothing between its thousands, and a sequence as 1, 5"

// refuseAmbiguousNumber is the error for the first number of a line that runs on past its token, or nil.
func refuseAmbiguousNumber(file *source.File, line []syntax.Token) *source.Diagnostic {
	for _, token := range line {
		if token.Kind != syntax.Number {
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
