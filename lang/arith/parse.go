package arith

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

var lexicon = &syntax.Lexicon{Symbols: []string{"<-", ":="}, DecimalMarks: ".,"}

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

// An expr is a number, a name, or an operator with one or two operands.
type expr struct {
	at          source.Span
	operator    string // "number", "name", "neg", "<-", ",", one of + - * /, or "broken" for a line that does not parse
	left, right *expr
	names       []source.Span // those of a broken line
	value       machine.Value
	slot        *machine.Slot // set by the checker, as typ is
	typ         numberType
}

// A parser turns the concrete syntax into the abstract one, and refuses what the grammar let through.
type parser struct{ syntax.Reader }

// parse gives one expression for each line that has any, or the first error.
func parse(file *source.File) ([]*expr, *source.Diagnostic) {
	tokens, _, err := lexicon.Code(file)
	if err != nil {
		return nil, err
	}
	lines, errors := read(file, tokens, 1)
	if len(errors) > 0 {
		return nil, errors[0]
	}
	return lines, nil
}

// read gives one expression for each line that has any. It stops once it has limit errors.
func read(file *source.File, tokens []syntax.Token, limit int) (lines []*expr, errors []*source.Diagnostic) {
	for len(tokens) > 0 && len(errors) < limit {
		count := countFirstLine(file, tokens)
		line, err := readLine(file, tokens[:count])
		if err != nil {
			errors = append(errors, err)
			line = brokenLine(file, tokens[:count])
		}
		lines = append(lines, line)
		tokens = tokens[count:]
	}
	return lines, errors
}

func readLine(file *source.File, tokens []syntax.Token) (*expr, *source.Diagnostic) {
	if err := syntax.RefuseAmbiguousNumber(file, tokens); err != nil {
		return nil, err
	}
	line, failure := grammar.Parse(file, tokens)
	if failure != nil {
		return nil, explain(failure)
	}
	if err := line.TooDeep(file); err != nil {
		return nil, err
	}
	p := &parser{Reader: syntax.Reader{File: file}}
	tree := p.expr(&line.Expr)
	if errors := p.Reported(); len(errors) > 0 {
		return nil, errors[0]
	}
	return tree, nil
}

// brokenLine keeps the names of a line that has a syntax error. It may have been meant to bind any of them.
func brokenLine(file *source.File, tokens []syntax.Token) *expr {
	line := &expr{at: source.Join(tokens[0].In(file), tokens[len(tokens)-1].In(file)), operator: "broken"}
	for _, token := range tokens {
		if token.Kind == syntax.Name {
			line.names = append(line.names, token.In(file))
		}
	}
	return line
}

// countFirstLine counts the tokens that are on the same line as the first.
func countFirstLine(file *source.File, tokens []syntax.Token) int {
	line := file.Line(tokens[0].In(file).Line())
	count := 0
	for count < len(tokens) && tokens[count].Start < line.End {
		count++
	}
	return count
}

func (p *parser) expr(s *syntax.Expr) *expr {
	s = s.WithoutParentheses()
	at := s.In(p.File)
	switch {
	case syntax.IsNumber(s.Word):
		return &expr{at: at, operator: "number", value: p.Number(s.Word)}
	case syntax.IsName(s.Word):
		return &expr{at: at, operator: "name"}
	case len(s.Operands) == 1:
		return &expr{at: at, operator: "neg", right: p.expr(s.Operands[0])}
	}
	e := &expr{at: at, operator: s.Word.Value, left: p.expr(s.Operands[0]), right: p.expr(s.Operands[1])}
	if e.operator == "<-" && e.left.operator != "name" {
		p.Fail(s.Operands[0].In(p.File), "only a name can be bound", "x <- 3, or 1 + (x <- 3)")
	}
	return e
}
