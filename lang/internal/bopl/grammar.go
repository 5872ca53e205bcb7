package bopl

import "apsrepl/lang/internal/syntax"

var typeKeywords = []string{"Int", "Bool", "Void", "Object", "Obj"}

var lexicon = &syntax.Lexicon{
	Keywords: append([]string{"program", "class", "extends", "is", "vars", "methods", "end", "let", "in", "begin",
		"return", "writeln", "if", "then", "else", "while", "do", "not", "and", "or", "instanceof",
		"true", "false", "nil", "null", "self", "super", "new"}, typeKeywords...),
	Symbols: []string{":=", "||", "==", "!=", "<=", ">=", "<>", "&&", "++", "+=", "/*"},
	Open:    "begin",
	Close:   "end",
	Program: "program",
}

var grammar = &syntax.Parser[textSyntax]{Lexicon: lexicon}

// The concrete syntax. An instruction that starts as an expression is read as
// one, and parse.go tells which instruction it is.

type word = syntax.Word

type textSyntax struct {
	Program word           `parser:"@'program'?"`
	Classes []*classSyntax `parser:"@@*"`
	Let     word           `parser:"( @'let'"`
	Decls   []*declSyntax  `parser:"  ( (?! Name ( ':=' | '.' ) ) @@ )*"`
	In      word           `parser:"  @'in'? )?"`
	Insts   *instsSyntax   `parser:"@@?"`
}

type classSyntax struct {
	Keyword word            `parser:"@'class'"`
	Name    word            `parser:"@Name"`
	Super   *typeSyntax     `parser:"( 'extends' @@ )?"`
	Is      word            `parser:"@'is'"`
	Fields  []*declSyntax   `parser:"( 'vars' @@* )?"`
	Methods []*methodSyntax `parser:"( 'methods' @@* )?"`
	End     word            `parser:"@'end'?"`
}

type typeSyntax struct {
	Word word `parser:"@( 'Int' | 'Bool' | 'Void' | 'Object' | 'Obj' | Name )"`
}

type nameSyntax struct {
	Word word `parser:"@Name"`
}

type declSyntax struct {
	Type      *typeSyntax   `parser:"@@"`
	Names     []*nameSyntax `parser:"@@ ( ',' @@ )*"`
	Semicolon word          `parser:"@';'"`
}

type paramSyntax struct {
	Type *typeSyntax `parser:"@@"`
	Name word        `parser:"@Name"`
}

type methodSyntax struct {
	Result *typeSyntax    `parser:"@@"`
	Name   word           `parser:"@Name"`
	Params []*paramSyntax `parser:"'(' ( @@ ( ( ',' | ';' ) @@ )* )? ')'"`
	Locals []*declSyntax  `parser:"( 'let' @@* 'in' )?"`
	Body   *blockSyntax   `parser:"@@"`
}

type blockSyntax struct {
	Begin word         `parser:"@'begin'"`
	Insts *instsSyntax `parser:"@@?"`
	End   word         `parser:"@'end'"`
}

type instsSyntax struct {
	First *instSyntax `parser:"@@"`
	Rest  []*struct {
		Semicolon word        `parser:"@';'"`
		Inst      *instSyntax `parser:"@@?"`
	} `parser:"@@*"`
}

type instSyntax struct {
	Branches []*simpleSyntax `parser:"@@ ( '||' @@ )*"`
}

type simpleSyntax struct {
	Keyword   word         `parser:"  @( 'return' | 'writeln' )"`
	Operand   *orSyntax    `parser:"  @@"`
	If        word         `parser:"| @'if'"`
	Test      *orSyntax    `parser:"  @@"`
	Then      *blockSyntax `parser:"  'then' @@"`
	Otherwise *blockSyntax `parser:"  'else' @@"`
	While     word         `parser:"| @'while'"`
	Condition *orSyntax    `parser:"  @@"`
	Body      *blockSyntax `parser:"  'do' @@"`
	Block     *blockSyntax `parser:"| @@"`
	Left      *orSyntax    `parser:"| @@"`
	Right     *orSyntax    `parser:"  ( ':=' @@ )?"`
}

type orSyntax struct {
	Operands []*andSyntax `parser:"@@ ( 'or' @@ )*"`
}

type andSyntax struct {
	Operands []*notSyntax `parser:"@@ ( 'and' @@ )*"`
}

type notSyntax struct {
	Nots []*struct {
		Word word `parser:"@'not'"`
	} `parser:"@@*"`
	First *sumSyntax `parser:"@@"`
	Rest  []*struct {
		Class    *typeSyntax `parser:"  'instanceof' @@"`
		Operator string      `parser:"| @( '=' | '<' )"`
		Operand  *sumSyntax  `parser:"  @@"`
	} `parser:"@@*"`
}

type sumSyntax struct {
	First *productSyntax `parser:"@@"`
	Rest  []*struct {
		Operator string         `parser:"@( '+' | '-' )"`
		Operand  *productSyntax `parser:"@@"`
	} `parser:"@@*"`
}

type productSyntax struct {
	First *postfixSyntax `parser:"@@"`
	Rest  []*struct {
		Operator string         `parser:"@( '*' | '/' )"`
		Operand  *postfixSyntax `parser:"@@"`
	} `parser:"@@*"`
}

type postfixSyntax struct {
	Minuses []*struct {
		Word word `parser:"@'-'"`
	} `parser:"@@*"`
	Atom      word        `parser:"( @( Name | Number | 'true' | 'false' | 'nil' | 'null' | 'self' | 'super' )"`
	New       word        `parser:"| @'new'"`
	Class     *typeSyntax `parser:"  @@"`
	Open      word        `parser:"| @'('"`
	Inner     *orSyntax   `parser:"  @@"`
	Close     word        `parser:"  @')' )"`
	Selectors []*struct {
		Name  word        `parser:"'.' @Name"`
		Args  []*orSyntax `parser:"( '(' ( @@ ( ',' @@ )* )?"`
		Close word        `parser:"  @')' )?"`
	} `parser:"@@*"`
}
