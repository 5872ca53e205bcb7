package arith

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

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

// A measured is an expression being built, with its extent, which counts its parentheses and its height.
type measured struct {
	tree *expr
	syntax.Extent
}

// A parser turns the concrete syntax into the abstract one, and refuses what the grammar let through.
type parser struct{ syntax.Reader }

// parse gives one expression for each line that has any, or the first error.
func parse(file *source.File, _ front.Form) ([]*expr, *source.Diagnostic) {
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
	if err := refuseAmbiguousNumber(file, tokens); err != nil {
		return nil, err
	}
	line, failure := grammar.Parse(file, tokens)
	if failure != nil {
		return nil, explain(failure)
	}
	p := &parser{Reader: syntax.Reader{File: file}}
	tree := p.sequence(line).tree
	if refusals := p.Refusals(); len(refusals) > 0 {
		return nil, refusals[0]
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

func (p *parser) sequence(s *sequenceSyntax) measured {
	e := p.binding(s.Parts[0])
	for _, part := range s.Parts[1:] {
		e = p.binary(",", e, p.binding(part))
	}
	return e
}

// binding groups to the right: x <- y <- 1 binds y first.
func (p *parser) binding(s *bindingSyntax) measured {
	last := len(s.Sides) - 1
	e := p.sum(s.Sides[last])
	for _, side := range slices.Backward(s.Sides[:last]) {
		name := p.sum(side)
		if name.tree.operator != "name" {
			p.Fail(name.Span, "only a name can be bound", "x <- 3, or 1 + (x <- 3)")
		}
		e = p.binary("<-", name, e)
	}
	return e
}

func (p *parser) sum(s *sumSyntax) measured {
	e := p.product(s.First)
	for _, next := range s.Rest {
		e = p.binary(next.Operator, e, p.product(next.Operand))
	}
	return e
}

func (p *parser) product(s *productSyntax) measured {
	e := p.operand(s.First)
	for _, next := range s.Rest {
		e = p.binary(next.Operator, e, p.operand(next.Operand))
	}
	return e
}

func (p *parser) operand(s *operandSyntax) measured {
	e := p.primary(s)
	for _, minus := range slices.Backward(s.Minuses) {
		e = p.negation(minus.Word, e)
	}
	return e
}

// primary reads an operand without its minus signs.
func (p *parser) primary(s *operandSyntax) measured {
	switch {
	case syntax.IsNumber(s.Atom):
		tree := &expr{at: p.At(s.Atom), operator: "number", value: p.number(s.Atom)}
		return measured{tree: tree, Extent: p.Leaf(s.Atom)}
	case syntax.IsName(s.Atom):
		tree := &expr{at: p.At(s.Atom), operator: "name"}
		return measured{tree: tree, Extent: p.Leaf(s.Atom)}
	case s.Inner != nil:
		inner := p.sequence(s.Inner)
		inner.Span = p.Between(s.Open, s.Close)
		return inner
	default:
		panic(fmt.Sprintf("arith: the parser has no case for the operand %#v", s))
	}
}

func (p *parser) binary(operator string, left, right measured) measured {
	extent := p.Over(left.Extent, right.Extent)
	tree := &expr{at: extent.Span, operator: operator, left: left.tree, right: right.tree}
	return measured{tree: tree, Extent: extent}
}

func (p *parser) negation(minus syntax.Word, operand measured) measured {
	extent := p.Over(p.Leaf(minus), operand.Extent)
	tree := &expr{at: extent.Span, operator: "neg", right: operand.tree}
	return measured{tree: tree, Extent: extent}
}

// number reads an integer, or an exact real: 3.14 and 3,14 are both 314/100.
func (p *parser) number(word syntax.Word) machine.Value {
	withPoint := strings.ReplaceAll(word.Value, ",", ".")
	whole, decimals, isReal := strings.Cut(withPoint, ".")
	digits, err := machine.ParseInt(whole + decimals)
	if err != nil {
		p.Fail(p.At(word), err.Error(), "")
		return digits
	}
	if !isReal {
		return digits
	}
	return machine.Real(new(big.Rat).SetFrac(digits.Big(), powerOfTen(len(decimals))))
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}
