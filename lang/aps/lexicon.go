package aps

import (
	"slices"
	"sync"

	"apsrepl/lang/rules"
	"apsrepl/lang/syntax"
)

// lexicon is that of the grammar, with what the messages and the recovery need to know.
var lexicon = sync.OnceValue(func() *syntax.Lexicon {
	words := *rules.FullGrammar().Lexicon
	words.Symbols = slices.Concat(foreignSymbols, words.Symbols)
	words.Declarers = declarers
	words.StartsCommand = startsCommand
	words.CommandNoun = "command"
	return &words
})

// foreignSymbols are those of other languages, which a message quotes whole.
var foreignSymbols = []string{":=", "<-", "==", "!=", "<=", ">=", "<>", "&&", "||"}

var declarers = []string{"VAR", "CONST", "FUN", "PROC", "REC"}

var typeKeywords = []string{"int", "bool", "void"}

// commandForms lists the commands, each as a hint shows it.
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

// opensParameters tells [x:int] and [var x:int] from a block.
func opensParameters(bracket syntax.Cursor) bool {
	name := bracket.Next()
	if name.Is("var") && name.Next().IsName() {
		name = name.Next()
	}
	return name.IsName() && name.Precedes(":")
}
