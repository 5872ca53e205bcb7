package bopl

import "apsrepl/lang/syntax"

var lexicon = &syntax.Lexicon{
	Keywords:      reservedWords,
	Unreserved:    []string{"skip"},
	IsKeywordHere: isWholeInstruction,
	Declarers:     []string{"class", "Int", "Bool"},
	Symbols:       []string{":=", "||", "==", "!=", "<=", ">=", "<>", "&&", "++", "+=", "/*"},
	Open:          "begin",
	Close:         "end",
	AlsoOpens:     "class",
	Program:       "program",
	StartsCommand: startsInstruction,
	CommandNoun:   "instruction",
}

// reservedWords never grows: a word added here would break the programs that use it as a name.
// The lexicon's Unreserved and IsKeywordHere are for a new keyword.
var reservedWords = []string{
	"program", "class", "extends", "is", "vars", "methods", "end", "let", "in", "begin",
	"return", "writeln", "if", "then", "else", "while", "do", "not", "and", "or", "instanceof",
	"true", "false", "nil", "null", "self", "super", "new",
	"Int", "Bool", "Void", "Object", "Obj",
}

var typeKeywords = []string{"Int", "Bool", "Void", "Object", "Obj"}

// isWholeInstruction says whether a word is all that stands in the place of an instruction, as no name can be.
// A word that is the whole text may be a variable: see parseRequest.
func isWholeInstruction(word syntax.Cursor) bool {
	endsText := word.IsLast() || (word.Precedes(";") && word.Next().IsLast())
	if word.IsFirst() && endsText {
		return false
	}
	ends := word.IsLast() || word.Precedes(";", "||", "end")
	return ends && isWhereInstructionStarts(word)
}

// isWhereInstructionStarts says whether an instruction could start at token, to judge by the one before it.
func isWhereInstructionStarts(token syntax.Cursor) bool {
	return token.IsFirst() || token.Follows("begin", ";", "||", "in", "end") // the end is that of a class
}

// startsInstruction says whether a word can only be the first of an instruction, and not of a branch of ||.
func startsInstruction(word syntax.Cursor) bool {
	isOperand := word.Follows(".", "new", "instanceof", "not", "and", "or", "=", "<", "+", "-", "*", "/")
	isAssigned := word.IsName() && word.Precedes(":=") && !isOperand
	return (isAssigned || word.Is("writeln", "return", "if", "while")) && !word.Follows("||")
}
