package arith

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/syntax"
)

var lexicon = &syntax.Lexicon{Symbols: []string{"<-", ":="}, Reals: true}

var grammar = &syntax.Parser[concreteExpr]{Lexicon: lexicon}

// A concreteExpr is one line. The functions below
// read it, from the loosest operator to the tightest.
type concreteExpr struct{ syntax.Expr }

// Parse is called by participle.
func (e *concreteExpr) Parse(words *lexer.PeekingLexer) error { return e.Read(words, sequence) }

func sequence(p *syntax.ExprParser) *syntax.Expr { return p.Infix(binding, ",") }

// binding groups to the right: x <- y <- 1 binds y first.
// It lets any sum stand before <-, so that the parser can say that only a name may.
func binding(p *syntax.ExprParser) *syntax.Expr {
	var names []*syntax.Expr
	var arrows []syntax.Word
	e := sum(p)
	for p.At("<-") {
		names = append(names, e)
		arrows = append(arrows, p.Take())
		e = sum(p)
	}
	for i, name := range slices.Backward(names) {
		e = syntax.Node(arrows[i], name, e)
	}
	return e
}

func sum(p *syntax.ExprParser) *syntax.Expr     { return p.Infix(product, "+", "-") }
func product(p *syntax.ExprParser) *syntax.Expr { return p.Infix(signed, "*", "/") }
func signed(p *syntax.ExprParser) *syntax.Expr  { return p.Prefix("-", primary) }

func primary(p *syntax.ExprParser) *syntax.Expr {
	if p.At("(") {
		return p.Parenthesised(sequence)
	}
	return syntax.Node(p.Expect(p.AtName() || p.AtNumber()))
}
