package arith

import (
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// explanations are tried in order, and the first that fits wins.
var explanations = []syntax.Explanation{
	bindingWithEquals,
	unbalancedParenthesis,
}

// explain words a syntax error.
func explain(f *syntax.Failure) *source.Diagnostic {
	err := f.Explain(explanations)
	if err == nil {
		err = unexplained(f)
	}
	err.Incomplete = false // an entry is one line
	return err
}

// bindingWithEquals explains: x = 3
func bindingWithEquals(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("=", ":=") {
		return f.Error(f.Found, "a name is bound with <-", "x <- 3")
	}
	return nil
}

// unbalancedParenthesis explains: (1 + 2
func unbalancedParenthesis(f *syntax.Failure) *source.Diagnostic { return f.Unbalanced() }

// unexplained says what was expected, for a mistake that no explanation knows.
func unexplained(f *syntax.Failure) *source.Diagnostic {
	return f.Expected("an expression is made of numbers, names, + - * /, <- and parentheses",
		syntax.Wanted{What: "an operand", Sample: "0"},
		syntax.Wanted{What: "an operator", Sample: "*"})
}
