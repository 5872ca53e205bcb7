package aps

import (
	"slices"

	"apsrepl/lang/internal/syntax"
)

var commandKeywords = []string{"CONST", "FUN", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL", "RETURN"}

var typeKeywords = []string{"int", "bool", "void"}

var lexicon = &syntax.Lexicon{
	Keywords:      slices.Concat(commandKeywords, []string{"REC", "if", "and", "or"}, typeKeywords),
	Symbols:       []string{"->", ":=", "<-", "==", "!=", "<=", ">=", "<>", "&&", "||"},
	BlockComments: true,
	SignedNumbers: true,
	Open:          "[",
	Close:         "]",
}

var grammar = &syntax.Parser[textSyntax]{Lexicon: lexicon, Tag: tag}

// The concrete syntax. It is a little wider than the language, so that parse.go
// can say what is wrong with, for instance, an if of two operands.

type word = syntax.Word

type textSyntax struct {
	Expr     *exprSyntax     `parser:"(  @@"`
	Block    *blockSyntax    `parser:" | @@"`
	Commands *commandsSyntax `parser:" | @@ )?"`
}

type blockSyntax struct {
	Open     word            `parser:"@'['"`
	Commands *commandsSyntax `parser:"@@?"`
	Close    word            `parser:"@']'"`
}

type commandsSyntax struct {
	First *commandSyntax `parser:"@@"`
	Rest  []*struct {
		Semicolon word           `parser:"@';'"`
		Command   *commandSyntax `parser:"@@?"`
	} `parser:"@@*"`
}

type commandSyntax struct {
	Const *struct {
		Keyword word        `parser:"@'CONST'"`
		Name    word        `parser:"@Name"`
		Type    *typeSyntax `parser:"( (?= 'int' | 'bool' | 'void' | '(':Tagged ) @@ )?"`
		Value   *exprSyntax `parser:"@@"`
	} `parser:"  @@"`
	Fun *struct {
		Keyword word          `parser:"@'FUN'"`
		Rec     bool          `parser:"@'REC'?"`
		Name    word          `parser:"@Name"`
		Type    *typeSyntax   `parser:"@@"`
		Params  *paramsSyntax `parser:"@@"`
		Expr    *exprSyntax   `parser:"( @@"`
		Block   *blockSyntax  `parser:"| @@ )"`
	} `parser:"| @@"`
	Var *struct {
		Keyword word        `parser:"@'VAR'"`
		Name    word        `parser:"@Name"`
		Type    *typeSyntax `parser:"@@"`
	} `parser:"| @@"`
	Proc *struct {
		Keyword word          `parser:"@'PROC'"`
		Rec     bool          `parser:"@'REC'?"`
		Name    word          `parser:"@Name"`
		Params  *paramsSyntax `parser:"@@"`
		Block   *blockSyntax  `parser:"@@"`
	} `parser:"| @@"`
	Echo *struct {
		Keyword word        `parser:"@( 'ECHO' | 'RETURN' )"`
		Value   *exprSyntax `parser:"@@"`
	} `parser:"| @@"`
	Set *struct {
		Keyword word        `parser:"@'SET'"`
		Target  *exprSyntax `parser:"@@"`
		Value   *exprSyntax `parser:"@@"`
	} `parser:"| @@"`
	If *struct {
		Keyword   word         `parser:"@'IF'"`
		Test      *exprSyntax  `parser:"@@"`
		Then      *blockSyntax `parser:"@@"`
		Otherwise *blockSyntax `parser:"@@"`
	} `parser:"| @@"`
	While *struct {
		Keyword word         `parser:"@'WHILE'"`
		Test    *exprSyntax  `parser:"@@"`
		Body    *blockSyntax `parser:"@@"`
	} `parser:"| @@"`
	Call *struct {
		Keyword word          `parser:"@'CALL'"`
		Name    word          `parser:"@Name"`
		Args    []*exprSyntax `parser:"@@*"`
	} `parser:"| @@"`
}

type paramsSyntax struct {
	Open  word         `parser:"@'['"`
	First *paramSyntax `parser:"( @@"`
	Rest  []*struct {
		Separator word         `parser:"@( ',' | ';' )"`
		Param     *paramSyntax `parser:"@@"`
	} `parser:"@@* )?"`
	Close word `parser:"@']'"`
}

type paramSyntax struct {
	Var  word        `parser:"@'var':Tagged?"`
	Name word        `parser:"@Name ':'"`
	Type *typeSyntax `parser:"@@"`
}

type typeSyntax struct {
	Basic   word          `parser:"  @( 'int' | 'bool' | 'void' )"`
	Open    word          `parser:"| @'('"`
	Element *typeSyntax   `parser:"  ( 'vec' @@"`
	Params  []*typeSyntax `parser:"  | @@ ( '*' @@ )*"`
	Result  *typeSyntax   `parser:"    '->' @@ )"`
	Close   word          `parser:"  @')'"`
}

type exprSyntax struct {
	Atom  word `parser:"  @( Name | Number )"`
	Paren *struct {
		Open     word          `parser:"@'('"`
		Special  word          `parser:"( @( 'if' | 'and' | 'or' )"`
		Operator *exprSyntax   `parser:"| @@ )"`
		Args     []*exprSyntax `parser:"@@*"`
		Close    word          `parser:"@')'"`
	} `parser:"| @@"`
	Abs *struct {
		Params *paramsSyntax `parser:"(?= '[':Tagged ) @@"`
		Body   *exprSyntax   `parser:"@@"`
	} `parser:"| @@"`
}

// tag settles the three choices that need more than one token: a [ that opens
// parameters, a var that is the marker and not a name, and a ( that opens the type of a CONST.
func tag(words []word) {
	is := func(i int, texts ...string) bool { return i < len(words) && slices.Contains(texts, words[i].Value) }
	isName := func(i int) bool { return i < len(words) && syntax.TokenKind(words[i].Type) == syntax.Name }
	for i := range words {
		switch {
		case is(i, "[", ",", ";") && is(i+1, "var") && isName(i+2) && is(i+3, ":"):
			words[i].Type, words[i+1].Type = syntax.Tagged, syntax.Tagged
		case is(i, "[") && isName(i+1) && is(i+2, ":"):
			words[i].Type = syntax.Tagged
		case is(i, "CONST") && is(i+2, "("):
			next := i + 2
			for is(next, "(", "vec") {
				next++
			}
			if is(next, typeKeywords...) {
				words[i+2].Type = syntax.Tagged
			}
		}
	}
}
