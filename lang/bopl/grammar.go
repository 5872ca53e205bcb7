package bopl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/syntax"
)

var grammar = &syntax.Parser[textSyntax]{Lexicon: lexicon, Abridge: abridge}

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
	Left    *concreteExpr  `parser:"| @@"`
	Right   *concreteExpr  `parser:"  ( ':=' @@ )?"`
}

type returnSyntax struct {
	Keyword word          `parser:"@'return'"`
	Value   *concreteExpr `parser:"@@"`
}

type writelnSyntax struct {
	Keyword word          `parser:"@'writeln'"`
	Value   *concreteExpr `parser:"@@"`
}

type ifSyntax struct {
	Keyword   word          `parser:"@'if'"`
	Test      *concreteExpr `parser:"@@"`
	Then      *blockSyntax  `parser:"'then' @@"`
	Otherwise *blockSyntax  `parser:"'else' @@"`
}

type whileSyntax struct {
	Keyword word          `parser:"@'while'"`
	Test    *concreteExpr `parser:"@@"`
	Body    *blockSyntax  `parser:"'do' @@"`
}

type skipSyntax struct {
	Keyword word `parser:"@'skip':Keyword"`
}

// Expressions, from the loosest operator to the tightest.

type concreteExpr struct{ syntax.Expr }

// Parse is called by participle.
func (e *concreteExpr) Parse(words *lexer.PeekingLexer) error { return e.Read(words, disjunction) }

func disjunction(p *syntax.ExprParser) *syntax.Expr { return p.Infix(conjunction, "or") }
func conjunction(p *syntax.ExprParser) *syntax.Expr { return p.Infix(negation, "and") }
func negation(p *syntax.ExprParser) *syntax.Expr    { return p.Prefix("not", comparison) }

func comparison(p *syntax.ExprParser) *syntax.Expr {
	e := sum(p)
	for p.At("=", "<", "instanceof") {
		operator := p.Take()
		if operator.Value == "instanceof" {
			e = syntax.Node(operator, e, typeName(p))
		} else {
			e = syntax.Node(operator, e, sum(p))
		}
	}
	return e
}

func sum(p *syntax.ExprParser) *syntax.Expr     { return p.Infix(product, "+", "-") }
func product(p *syntax.ExprParser) *syntax.Expr { return p.Infix(signed, "*", "/") }
func signed(p *syntax.ExprParser) *syntax.Expr  { return p.Prefix("-", selection) }

// selection reads any number of .x and .m(…). A field is its dot, over the object and the name.
// A call is its closing parenthesis, over the receiver, the name and the arguments.
func selection(p *syntax.ExprParser) *syntax.Expr {
	e := primary(p)
	for p.At(".") {
		last := p.Take()
		operands := []*syntax.Expr{e, syntax.Node(p.Expect(p.AtName()))}
		if p.At("(") {
			p.Take()
			operands = append(operands, argumentList(p)...)
			last = p.Expect(p.At(")"))
		}
		e = syntax.Node(last, operands...)
	}
	return e
}

func argumentList(p *syntax.ExprParser) []*syntax.Expr {
	if p.At(")") {
		return nil
	}
	args := []*syntax.Expr{p.Nested(disjunction)}
	for p.At(",") {
		p.Take()
		args = append(args, p.Nested(disjunction))
	}
	return args
}

func primary(p *syntax.ExprParser) *syntax.Expr {
	switch {
	case p.At("("):
		return p.Parenthesised(disjunction)
	case p.At("new"):
		keyword := p.Take()
		return syntax.Node(keyword, typeName(p))
	default:
		isAtom := p.AtName() || p.AtNumber() || p.At("true", "false", "nil", "null", "self", "super")
		return syntax.Node(p.Expect(isAtom))
	}
}

func typeName(p *syntax.ExprParser) *syntax.Expr {
	return syntax.Node(p.Expect(p.AtName() || p.At(typeKeywords...)))
}
