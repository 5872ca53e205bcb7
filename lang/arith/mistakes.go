package arith

import (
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
