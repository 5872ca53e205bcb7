package bopl

import "apsrepl/lang/internal/syntax"

var lexicon = &syntax.Lexicon{
	Keywords: reservedWords,
	Symbols:  []string{":=", "||", "==", "!=", "<=", ">=", "<>", "&&", "++", "+=", "/*"},
	Open:     "begin",
	Close:    "end",
	Program:  "program",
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
