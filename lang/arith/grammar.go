package arith

import "apsrepl/lang/syntax"

var lexicon = &syntax.Lexicon{
	Symbols:    []string{"<-", ":="},
	Reals:      true,
	ByLine:     true,
	Operators:  [][]string{{","}, {"+", "-"}, {"*", "/"}},
	Prefixes:   []string{"-"},
	Separators: []string{"<-"},
}

var grammar = &syntax.Parser[sequenceSyntax]{Lexicon: lexicon}

// The concrete syntax of one line, from the loosest operator to the tightest. A row of
// operators is a repetition and not a recursion, which would use Go's stack without any bracket.

type sequenceSyntax struct {
	Parts []*bindingSyntax `parser:"@@ ( ',' @@ )*"`
}

// A bindingSyntax lets any sum stand before <-, so that parse.go can say that only a name may.
type bindingSyntax struct {
	Sides []*sumSyntax `parser:"@@ ( '<-' @@ )*"`
}

type sumSyntax struct {
	First *productSyntax `parser:"@@"`
	Rest  []*termSyntax  `parser:"@@*"`
}

type termSyntax struct {
	Operator string         `parser:"@( '+' | '-' )"`
	Operand  *productSyntax `parser:"@@"`
}

type productSyntax struct {
	First *operandSyntax  `parser:"@@"`
	Rest  []*factorSyntax `parser:"@@*"`
}

type factorSyntax struct {
	Operator string         `parser:"@( '*' | '/' )"`
	Operand  *operandSyntax `parser:"@@"`
}

type operandSyntax struct {
	Minuses []*minusSyntax  `parser:"@@*"`
	Atom    syntax.Word     `parser:"( @( Name | Number )"`
	Open    syntax.Word     `parser:"| @'('"`
	Descent syntax.Descent  `parser:"  @@"`
	Inner   *sequenceSyntax `parser:"  @@"`
	Close   syntax.Word     `parser:"  @')' )"`
}

type minusSyntax struct {
	Word syntax.Word `parser:"@'-'"`
}
