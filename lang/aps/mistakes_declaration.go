package aps

import (
	"fmt"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes in the head of a declaration, and in parameters.

// isDeclaredName says whether token stands where a declaration has its name.
func isDeclaredName(token syntax.Cursor) bool { return token.Follows(declarers...) }

// foundTypeThenName says whether the parse stopped at something like int x.
func foundTypeThenName(f *syntax.Failure) bool {
	return f.Found.Is(typeKeywords...) && f.After.IsName()
}

// typeBeforeName explains: VAR int x
func typeBeforeName(f *syntax.Failure) *source.Diagnostic {
	if !isDeclaredName(f.Found) || !foundTypeThenName(f) {
		return nil
	}
	keywords := currentCommand(f)
	if keywords == "PROC" {
		return f.Error(f.Found, "a PROC has no result type", "remove it: "+formOf("PROC"))
	}
	if f.Before.Is("REC") {
		keywords += " REC"
	}
	return f.Error(f.Found, "the name comes before the type", fmt.Sprintf("%s %s %s", keywords, f.After, f.Found))
}

// compoundTypeBeforeName explains: VAR (vec int) v
func compoundTypeBeforeName(f *syntax.Failure) *source.Diagnostic {
	if isDeclaredName(f.Found) && f.Found.Is("(") {
		return f.Error(f.Found, "the name comes before the type", "the form is "+formOf(currentCommand(f)))
	}
	return nil
}

// declarationWithoutKeyword explains: int x
func declarationWithoutKeyword(f *syntax.Failure) *source.Diagnostic {
	if !foundTypeThenName(f) || !acceptsCommand(f) {
		return nil
	}
	hint := fmt.Sprintf("VAR %s %s", f.After, f.Found)
	if f.After.Precedes("[", "(") || f.Found.Is("void") {
		hint = formOf("FUN") + ", or " + formOf("PROC")
	}
	return f.Error(f.Found, "a declaration starts with its keyword", hint)
}

// recBeforeKeyword explains: REC FUN f int [x:int] x
func recBeforeKeyword(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("REC") && acceptsCommand(f) {
		return f.Error(f.Found, "REC comes after FUN or PROC", "write FUN REC, or PROC REC")
	}
	return nil
}

// keywordAsName explains: VAR if int
func keywordAsName(f *syntax.Failure) *source.Diagnostic {
	if isDeclaredName(f.Found) && f.Found.IsKeyword() {
		return f.Error(f.Found, f.Found.String()+" is a keyword, so it cannot be a name", "choose another name")
	}
	return nil
}

const parametersHint = "parameters are written [x:int, y:bool]"

// nearParameters says whether the parse stopped in a FUN or a PROC, or just after a parameter of an abstraction.
func nearParameters(f *syntax.Failure) bool {
	keyword := currentCommand(f)
	return keyword == "FUN" || keyword == "PROC" || f.Accepts(",")
}

// typeBeforeParameter explains: PROC p [int x] []
func typeBeforeParameter(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("[", ",") && foundTypeThenName(f) && nearParameters(f) {
		return f.Error(f.Found, "a parameter's name comes before its type", fmt.Sprintf("%s:%s", f.After, f.Found))
	}
	return nil
}

// varInCapitals explains: PROC p [VAR x:int] []
func varInCapitals(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("VAR") && nearParameters(f) && f.Mends(f.Found, "var") {
		return f.Error(f.Found, "VAR is in the wrong case here", "write var")
	}
	return nil
}

// varParameterWithoutType explains: PROC p [var x] []
func varParameterWithoutType(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("var") && f.Found.IsName() && nearParameters(f) {
		message := fmt.Sprintf("parameter %s needs a colon and its type", f.Found)
		return f.Error(f.Found, message, fmt.Sprintf("var %s:int", f.Found))
	}
	return nil
}

// parameterWithoutType explains: PROC p [x, y] []
func parameterWithoutType(f *syntax.Failure) *source.Diagnostic {
	if !f.AtEnd() && nearParameters(f) && f.Accepts(":") {
		return f.Error(f.Before, fmt.Sprintf("parameter %s needs a colon and its type", f.Before), parametersHint)
	}
	return nil
}

// parametersWithoutComma explains: PROC p [x:int y:int] []
func parametersWithoutComma(f *syntax.Failure) *source.Diagnostic {
	if f.Found.IsName() && f.Accepts(",") && !f.After.Is("]", ",") {
		return f.Error(f.Found, "a comma is missing before "+f.Found.String(), parametersHint)
	}
	return nil
}

// funWithoutResultType explains: FUN f [x:int] x
func funWithoutResultType(f *syntax.Failure) *source.Diagnostic {
	name := f.Before
	if name.Follows("FUN", "REC") && f.Found.Is("[") && currentCommand(f) == "FUN" && acceptsType(f) {
		hint := fmt.Sprintf("add it, as in FUN %s int, or write PROC for no result", name)
		return f.Error(f.Found, "the type of the result is missing", hint)
	}
	return nil
}

// procWithResultType explains: PROC p void [x:int] []
func procWithResultType(f *syntax.Failure) *source.Diagnostic {
	name := f.Before
	if name.Follows("PROC", "REC") && f.Found.Is(typeKeywords...) && currentCommand(f) == "PROC" {
		return f.Error(f.Found, "a PROC has no result type", "remove it: "+formOf("PROC"))
	}
	return nil
}

// parametersInParentheses explains: FUN f int (x:int) x
func parametersInParentheses(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("(") && !f.Before.Is("]") && nearParameters(f) && f.Accepts("[") {
		return f.Error(f.Found, "parameters go in square brackets", parametersHint)
	}
	return nil
}

// parametersInParenthesesAfterName explains: FUN f (x:int) x
func parametersInParenthesesAfterName(f *syntax.Failure) *source.Diagnostic {
	parenthesis := f.Before // it was read as the start of the result's type
	name := parenthesis.Previous()
	if name.Follows("FUN", "REC") && parenthesis.Is("(") && f.After.Is(":") && nearParameters(f) {
		return f.Error(parenthesis, "parameters go in square brackets", parametersHint)
	}
	return nil
}

// bodyWithoutParameters explains: PROC p [ ECHO 1 ]
func bodyWithoutParameters(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("[") && startsCommand(f.Found) && nearParameters(f) {
		return f.Error(f.Before, "the parameters are missing before the body",
			"write [] if there are none: "+formOf(currentCommand(f)))
	}
	return nil
}
