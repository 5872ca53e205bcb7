package aps

import (
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Mistakes in the writing of a type.

const typesHint = "the types are int, bool, (vec t) and (t1 * t2 -> t)"

// vecWithoutParentheses explains: VAR v vec int
func vecWithoutParentheses(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is("vec") && acceptsType(f) {
		return f.Error(f.Found, "a vector type needs parentheses", "(vec int)")
	}
	return nil
}

// constVecWithoutParentheses explains: CONST v vec int (alloc 3)
func constVecWithoutParentheses(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("vec") && f.Before.Previous().Follows("CONST") && !startsCommand(f.Found) { // vec was read as the value
		return f.Error(f.Before, "a vector type needs parentheses", "(vec int)")
	}
	return nil
}

// arrowWithoutParentheses explains: VAR f int -> int
func arrowWithoutParentheses(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("int", "bool", ")") && f.Found.Is("->", "*") && !f.Accepts(")") {
		return f.Error(f.Found, "a function type needs parentheses", "(int * int -> int)")
	}
	return nil
}

// severalArrows explains: VAR f (int -> int -> int)
func severalArrows(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Follows("->") && f.Found.Is("->") {
		return f.Error(f.Found, "a function type has one arrow",
			"(int * int -> int) takes two arguments, and (int -> (int -> int)) one at a time")
	}
	return nil
}

// typeInBrackets explains: WHILE true [int]
func typeInBrackets(f *syntax.Failure) *source.Diagnostic {
	if f.Before.Is("[") && f.Found.Is(typeKeywords...) {
		return f.Error(f.Before, "a type has no square brackets", typesHint)
	}
	return nil
}

// commaBetweenTypes explains: VAR f (int, int -> int)
func commaBetweenTypes(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(",") && f.Accepts("->") {
		return f.Error(f.Found, "the types of the parameters are separated by *", "(int * int -> int)")
	}
	return nil
}

// needlessParenthesesInType explains: VAR x (int)
func needlessParenthesesInType(f *syntax.Failure) *source.Diagnostic {
	if f.Found.Is(")") && f.Accepts("->") {
		return f.Error(f.Found, "parentheses in a type are for functions and vectors only", typesHint)
	}
	return nil
}

// unknownTypeName explains: VAR x float
func unknownTypeName(f *syntax.Failure) *source.Diagnostic {
	if f.Found.IsName() && acceptsType(f) {
		return f.Error(f.Found, f.Found.String()+" is not a type", typesHint)
	}
	return nil
}

// unknownConstTypeName explains: CONST v (list int) (alloc 3)
//
// The type may be left out, so one that is unknown was read as the value.
func unknownConstTypeName(f *syntax.Failure) *source.Diagnostic {
	keyword, found := f.Latest(commandKeywords...)
	if !found || !keyword.Is("CONST") {
		return nil
	}
	var suspects []syntax.Cursor
	depth := 0
	at := keyword.Next()
	for depth > 0 || at.Follows("CONST") { // one word after the name, or all that is in one pair of parentheses
		at = at.Next()
		if !at.IsName() && !at.Is("(", ")", "*", "->") && !at.Is(typeKeywords...) {
			return nil
		}
		if at.IsName() && !at.Is("vec") {
			suspects = append(suspects, at)
		}
		depth += lexicon.Nesting(at.Text())
	}
	next := at.Next()
	valueFollows := (startsOperand(next) || next.Is("[")) && !isAssignmentSign(next.Next())
	typeGoesOn := next.Is(typeKeywords...) || (next.Is("<") && next.Precedes(typeKeywords...)) // list int, or list<int>
	if !(valueFollows || typeGoesOn) || len(suspects) == 0 || suspects[0].Is(builtinNames...) || f.Declares(suspects[0].Text()) {
		return nil
	}
	return f.Error(suspects[0], suspects[0].String()+" is not a type", typesHint)
}
