package bopl

import "apsrepl/lang/syntax"

var grammar = &syntax.Parser[textSyntax]{Lexicon: lexicon}

var instGrammar = syntax.Production[instSyntax](grammar)

// The concrete syntax. It is a little wider than the language, and parse.go refuses the rest.
//
// The tags of a struct, read from top to bottom, are one production. In them, @ stores the
// next word in the field, @@ reads the field's own production, and (?! …) is what must not come.
//
// A block is first parsed with its instructions as one Folded token, and those then one at a time.

type word = syntax.Word

// In a textSyntax, in may be left out, so the declarations also end at a name that starts an instruction.
type textSyntax struct {
	Program word           `parser:"@'program'?"`
	Classes []*classSyntax `parser:"@@*"`
	Let     word           `parser:"( @'let'"`
	Decls   []*declSyntax  `parser:"  ( (?! Name ( ':=' | '.' ) ) @@ )*"`
	In      word           `parser:"  @'in'? )?"`
	Insts   *instsSyntax   `parser:"@@?"`
}

// Declarations.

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

// Instructions.

type blockSyntax struct {
	Begin word         `parser:"@'begin'"`
	Insts *instsSyntax `parser:"@@?"`
	End   word         `parser:"@'end'"`
}

type instsSyntax struct {
	First *instSyntax       `parser:"@@"`
	Rest  []*nextInstSyntax `parser:"@@*"`
}

type nextInstSyntax struct {
	Semicolon word        `parser:"@';'"`
	Inst      *instSyntax `parser:"@@?"`
}

type instSyntax struct {
	Branches []*simpleSyntax `parser:"@@ ( '||' @@ )*"`
}

// A simpleSyntax is any instruction but ||. One that starts as an expression
// is read as one, and the parser tells whether it is an assignment or a call.
type simpleSyntax struct {
	Return  *returnSyntax  `parser:"  @@"`
	Writeln *writelnSyntax `parser:"| @@"`
	If      *ifSyntax      `parser:"| @@"`
	While   *whileSyntax   `parser:"| @@"`
	Skip    *skipSyntax    `parser:"| @@"`
	Block   *blockSyntax   `parser:"| @@"`
	Folded  bool           `parser:"| @Folded"`
	Left    *orSyntax      `parser:"| @@"`
	Right   *orSyntax      `parser:"  ( ':=' @@ )?"`
}

type returnSyntax struct {
	Keyword word      `parser:"@'return'"`
	Value   *orSyntax `parser:"@@"`
}

type writelnSyntax struct {
	Keyword word      `parser:"@'writeln'"`
	Value   *orSyntax `parser:"@@"`
}

type ifSyntax struct {
	Keyword   word         `parser:"@'if'"`
	Test      *orSyntax    `parser:"@@"`
	Then      *blockSyntax `parser:"'then' @@"`
	Otherwise *blockSyntax `parser:"'else' @@"`
}

type whileSyntax struct {
	Keyword word         `parser:"@'while'"`
	Test    *orSyntax    `parser:"@@"`
	Body    *blockSyntax `parser:"'do' @@"`
}

type skipSyntax struct {
	Keyword word `parser:"@'skip':Keyword"`
}

// Expressions, from the loosest operator to the tightest. A row of operators is
// a repetition and not a recursion, which would use Go's stack without any bracket.

type orSyntax struct {
	Operands []*andSyntax `parser:"@@ ( 'or' @@ )*"`
}

type andSyntax struct {
	Operands []*comparisonSyntax `parser:"@@ ( 'and' @@ )*"`
}

type comparisonSyntax struct {
	Nots  []*notSyntax       `parser:"@@*"`
	First *sumSyntax         `parser:"@@"`
	Rest  []*comparandSyntax `parser:"@@*"`
}

type notSyntax struct {
	Word word `parser:"@'not'"`
}

type comparandSyntax struct {
	Class    *typeSyntax `parser:"  'instanceof' @@"`
	Operator string      `parser:"| @( '=' | '<' )"`
	Operand  *sumSyntax  `parser:"  @@"`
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
	Minuses   []*minusSyntax    `parser:"@@*"`
	Atom      word              `parser:"( @( Name | Number | 'true' | 'false' | 'nil' | 'null' | 'self' | 'super' )"`
	New       word              `parser:"| @'new'"`
	Class     *typeSyntax       `parser:"  @@"`
	Open      word              `parser:"| @'('"`
	Descent   syntax.Descent    `parser:"  @@"`
	Inner     *orSyntax         `parser:"  @@"`
	Close     word              `parser:"  @')' )"`
	Selectors []*selectorSyntax `parser:"@@*"`
}

type minusSyntax struct {
	Word word `parser:"@'-'"`
}

// A selectorSyntax is .x or .m(…).
type selectorSyntax struct {
	Name    word           `parser:"'.' @Name"`
	Descent syntax.Descent `parser:"( '(' @@"`
	Args    []*orSyntax    `parser:"  ( @@ ( ',' @@ )* )?"`
	Close   word           `parser:"  @')' )?"`
}
