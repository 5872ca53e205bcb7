package aps

import "apsrepl/lang/syntax"

var grammar = &syntax.Parser[textSyntax]{Lexicon: lexicon, IsTagged: isTagged}

var commandGrammar = syntax.Production[commandSyntax](grammar)

// The concrete syntax. It is a little wider than the language, so that parse.go
// can say what is wrong with, for instance, an if of two operands.
//
// The tags of a struct, read from top to bottom, are one production. In them, @ stores
// the next word in the field, @@ reads the field's own production, and (?= …) only looks.
//
// A text is parsed one command at a time, with the commands of each block as one Folded
// token. So the parser never looks into a commandsSyntax: that is there to explain errors.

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
	First *commandSyntax       `parser:"@@"`
	Rest  []*nextCommandSyntax `parser:"@@*"`
}

type nextCommandSyntax struct {
	Semicolon word           `parser:"@';'"`
	Command   *commandSyntax `parser:"@@?"`
}

// Commands.

type commandSyntax struct {
	Const  *constSyntax  `parser:"  @@"`
	Fun    *funSyntax    `parser:"| @@"`
	Var    *varSyntax    `parser:"| @@"`
	Proc   *procSyntax   `parser:"| @@"`
	Echo   *echoSyntax   `parser:"| @@"`
	Set    *setSyntax    `parser:"| @@"`
	If     *ifSyntax     `parser:"| @@"`
	While  *whileSyntax  `parser:"| @@"`
	Call   *callSyntax   `parser:"| @@"`
	Return *returnSyntax `parser:"| @@"`
	Folded bool          `parser:"| @Folded"`
}

type constSyntax struct {
	Keyword word        `parser:"@'CONST'"`
	Name    word        `parser:"@Name"`
	Type    *typeSyntax `parser:"( (?= 'int' | 'bool' | 'void' | '(':Tagged ) @@ )?"`
	Value   *exprSyntax `parser:"@@"`
}

type funSyntax struct {
	Keyword word          `parser:"@'FUN'"`
	Rec     bool          `parser:"@'REC'?"`
	Name    word          `parser:"@Name"`
	Type    *typeSyntax   `parser:"@@"`
	Params  *paramsSyntax `parser:"@@"`
	Expr    *exprSyntax   `parser:"( @@"`
	Block   *blockSyntax  `parser:"| @@ )"`
}

type varSyntax struct {
	Keyword word        `parser:"@'VAR'"`
	Name    word        `parser:"@Name"`
	Type    *typeSyntax `parser:"@@"`
}

type procSyntax struct {
	Keyword word          `parser:"@'PROC'"`
	Rec     bool          `parser:"@'REC'?"`
	Name    word          `parser:"@Name"`
	Params  *paramsSyntax `parser:"@@"`
	Block   *blockSyntax  `parser:"@@"`
}

type echoSyntax struct {
	Keyword word        `parser:"@'ECHO'"`
	Value   *exprSyntax `parser:"@@"`
}

type setSyntax struct {
	Keyword word        `parser:"@'SET'"`
	Target  *exprSyntax `parser:"@@"`
	Value   *exprSyntax `parser:"@@"`
}

type ifSyntax struct {
	Keyword   word         `parser:"@'IF'"`
	Test      *exprSyntax  `parser:"@@"`
	Then      *blockSyntax `parser:"@@"`
	Otherwise *blockSyntax `parser:"@@"`
}

type whileSyntax struct {
	Keyword word         `parser:"@'WHILE'"`
	Test    *exprSyntax  `parser:"@@"`
	Body    *blockSyntax `parser:"@@"`
}

type callSyntax struct {
	Keyword word          `parser:"@'CALL'"`
	Name    word          `parser:"@Name"`
	Args    []*exprSyntax `parser:"@@*"`
}

type returnSyntax struct {
	Keyword word        `parser:"@'RETURN'"`
	Value   *exprSyntax `parser:"@@"`
}

// Parameters and types.

type paramsSyntax struct {
	Open  word               `parser:"@'['"`
	First *paramSyntax       `parser:"( @@"`
	Rest  []*nextParamSyntax `parser:"  @@* )?"`
	Close word               `parser:"@']'"`
}

type nextParamSyntax struct {
	Separator word         `parser:"@( ',' | ';' )"`
	Param     *paramSyntax `parser:"@@"`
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

// Expressions.

type exprSyntax struct {
	Atom        word               `parser:"  @Name | @Number"`
	Paren       *parenSyntax       `parser:"| @@"`
	Abstraction *abstractionSyntax `parser:"| @@"`
}

// A parenSyntax is an application, or one of the lazy forms.
type parenSyntax struct {
	Open     word          `parser:"@'('"`
	Operator *exprSyntax   `parser:"( @@"`
	Keyword  word          `parser:"| @( 'if' | 'and' | 'or' ) )"`
	Args     []*exprSyntax `parser:"@@*"`
	Close    word          `parser:"@')'"`
}

type abstractionSyntax struct {
	Params *paramsSyntax `parser:"(?= '[':Tagged ) @@"`
	Body   *exprSyntax   `parser:"@@"`
}
