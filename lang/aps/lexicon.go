package aps

import (
	"slices"

	"apsrepl/lang/syntax"
)

var lexicon = &syntax.Lexicon{
	Keywords:      reservedWords,
	Unreserved:    unreservedCommands(),
	IsKeywordHere: onlyCommandFits,
	Declarers:     declarers,
	Symbols:       []string{"->", ":=", "<-", "==", "!=", "<=", ">=", "<>", "&&", "||"},
	BlockComments: true,
	SignedNumbers: true,
	Open:          "[",
	Close:         "]",
	StartsCommand: startsCommand,
	CommandNoun:   "command",
}

// reservedWords never grows: a word added here would break the programs that use it as a name.
var reservedWords = []string{
	"CONST", "FUN", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL", "RETURN",
	"REC", "if", "and", "or", "int", "bool", "void",
}

var declarers = []string{"VAR", "CONST", "FUN", "PROC", "REC"}

var typeKeywords = []string{"int", "bool", "void"}

// commandForms lists the commands, each as a hint shows it. A keyword that is
// not reserved is a name everywhere but at the start of a command.
var commandForms = []struct{ keyword, form string }{
	{keyword: "CONST", form: "CONST x int 3"},
	{keyword: "FUN", form: "FUN f int [x:int, y:bool] body"},
	{keyword: "VAR", form: "VAR x int"},
	{keyword: "PROC", form: "PROC p [x:int, var y:int] [ commands ]"},
	{keyword: "ECHO", form: "ECHO (add x 1)"},
	{keyword: "SET", form: "SET x (add x 1)"},
	{keyword: "IF", form: "IF test [ commands ] [ commands ]"},
	{keyword: "WHILE", form: "WHILE test [ commands ]"},
	{keyword: "CALL", form: "CALL p 1 (adr x)"},
	{keyword: "RETURN", form: "RETURN (add x 1)"},
}

var commandKeywords = listCommandKeywords()

func listCommandKeywords() []string {
	var keywords []string
	for _, each := range commandForms {
		keywords = append(keywords, each.keyword)
	}
	return keywords
}

// formOf shows how the command of keyword is written. It is "" for any other word.
func formOf(keyword string) string {
	if i := slices.Index(commandKeywords, keyword); i >= 0 {
		return commandForms[i].form
	}
	return ""
}

func unreservedCommands() []string {
	isReserved := func(keyword string) bool { return slices.Contains(reservedWords, keyword) }
	return slices.DeleteFunc(listCommandKeywords(), isReserved)
}

// onlyCommandFits says whether a word stands where a command could start, and no name could be.
func onlyCommandFits(at syntax.Cursor) bool {
	if at.IsFirst() {
		return !at.IsLast() // alone, it is an expression
	}
	isParameter := at.Precedes(":")
	return at.Follows("[", ";") && !isParameter
}

// isTagged settles the three choices of the grammar that need more than one token.
func isTagged(token syntax.Cursor) bool {
	switch token.Text() {
	case "[":
		return opensParameters(token)
	case "var":
		return isVarMarker(token)
	case "(":
		return opensConstType(token)
	}
	return false
}

// opensParameters tells [x:int] and [var x:int] from a block.
func opensParameters(bracket syntax.Cursor) bool {
	first := bracket.Next()
	return isParameterName(first) || isVarMarker(first)
}

// isVarMarker tells the var of [var x:int] from a parameter named var.
func isVarMarker(token syntax.Cursor) bool {
	return token.Is("var") && token.Follows("[", ",", ";") && isParameterName(token.Next())
}

func isParameterName(token syntax.Cursor) bool { return token.IsName() && token.Precedes(":") }

// opensConstType tells the type in CONST v (vec int) … from the value in CONST x (f 1).
func opensConstType(parenthesis syntax.Cursor) bool {
	name := parenthesis.Previous()
	if !name.Follows("CONST") {
		return false
	}
	next := parenthesis
	for next.Is("(", "vec") {
		next = next.Next()
	}
	return next.Is(typeKeywords...)
}
