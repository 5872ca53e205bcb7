package aps

import "apsrepl/lang/internal/syntax"

var grammar = &syntax.Parser[textSyntax]{Lexicon: lexicon, IsTagged: isTagged}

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
