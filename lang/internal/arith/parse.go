package arith

import (
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

var lexicon = &syntax.Lexicon{Symbols: []string{"<-", ":="}, Reals: true}

var grammar = &syntax.Parser[sequenceSyntax]{Lexicon: lexicon}

type sequenceSyntax struct {
	Parts []*struct {
		Sides []*sumSyntax `parser:"@@ ( '<-' @@ )*"`
	} `parser:"@@ ( ',' @@ )*"`
}

type sumSyntax struct {
	First *productSyntax `parser:"@@"`
	Rest  []*struct {
		Operator string         `parser:"@( '+' | '-' )"`
		Operand  *productSyntax `parser:"@@"`
	} `parser:"@@*"`
}

type productSyntax struct {
	First *atomSyntax `parser:"@@"`
	Rest  []*struct {
		Operator string      `parser:"@( '*' | '/' )"`
		Operand  *atomSyntax `parser:"@@"`
	} `parser:"@@*"`
}

type atomSyntax struct {
	Minuses []*struct {
		Word syntax.Word `parser:"@'-'"`
	} `parser:"@@*"`
	Word  syntax.Word     `parser:"( @( Name | Number )"`
	Open  syntax.Word     `parser:"| @'('"`
	Inner *sequenceSyntax `parser:"  @@"`
	Close syntax.Word     `parser:"  @')' )"`
}

// An expr is a number, a name, or an operator with one or two operands.
type expr struct {
	at          source.Span
	operator    string // "number", "name", "neg", "<-", "," or one of + - * /
	left, right *expr
	value       machine.Value
	slot        *machine.Slot // set by the checker, as typ is
	typ         numberType
}

// A tall is an expression being built, with its extent.
type tall struct {
	*expr
	syntax.Extent
}

type parser struct{ syntax.Reader }

// parse gives one expression for each line that has any.
func parse(file *source.File, _ front.Form) ([]*expr, *source.Diagnostic) {
	tokens, _, err := lexicon.Code(file)
	p := &parser{syntax.Reader{File: file, Err: err}}
	var lines []*expr
	for len(tokens) > 0 && p.Err == nil {
		end := file.Line(source.Span{File: file, Start: tokens[0].Start}.Line()).End
		n, _ := slices.BinarySearchFunc(tokens, end, func(token syntax.Token, end int) int { return token.Start - end })
		line, failure := grammar.Parse(file, tokens[:n])
		if failure != nil {
			return nil, explain(failure)
		}
		lines, tokens = append(lines, p.sequence(line).expr), tokens[n:]
	}
	return lines, p.Err
}

func (p *parser) binary(operator string, left, right tall) tall {
	at := p.Over(left.Extent, right.Extent)
	return tall{&expr{at: at.Span, operator: operator, left: left.expr, right: right.expr}, at}
}

func (p *parser) sequence(s *sequenceSyntax) tall {
	var result tall
	for i, part := range s.Parts {
		e := p.sum(part.Sides[len(part.Sides)-1])
		for _, side := range slices.Backward(part.Sides[:len(part.Sides)-1]) {
			name := p.sum(side)
			if name.operator != "name" {
				p.Fail(name.Span, "only a name can be bound", "x <- 3, or 1 + (x <- 3)")
			}
			e = p.binary("<-", name, e)
		}
		if i > 0 {
			e = p.binary(",", result, e)
		}
		result = e
	}
	return result
}

func (p *parser) sum(s *sumSyntax) tall {
	e := p.product(s.First)
	for _, more := range s.Rest {
		e = p.binary(more.Operator, e, p.product(more.Operand))
	}
	return e
}

func (p *parser) product(s *productSyntax) tall {
	e := p.atom(s.First)
	for _, more := range s.Rest {
		e = p.binary(more.Operator, e, p.atom(more.Operand))
	}
	return e
}

func (p *parser) atom(s *atomSyntax) tall {
	var e tall
	switch {
	case s.Inner != nil:
		e = p.sequence(s.Inner)
		e.Span = source.Join(p.At(s.Open), p.At(s.Close))
	case syntax.TokenKind(s.Word.Type) == syntax.Number:
		e = tall{&expr{at: p.At(s.Word), operator: "number", value: p.number(s.Word)}, p.Leaf(s.Word)}
	default:
		e = tall{&expr{at: p.At(s.Word), operator: "name"}, p.Leaf(s.Word)}
	}
	for _, minus := range slices.Backward(s.Minuses) {
		at := p.Over(p.Leaf(minus.Word), e.Extent)
		e = tall{&expr{at: at.Span, operator: "neg", right: e.expr}, at}
	}
	return e
}

func (p *parser) number(word syntax.Word) machine.Value {
	whole, decimals, isReal := strings.Cut(strings.Replace(word.Value, ",", ".", 1), ".")
	digits, err := machine.ParseInt(whole + decimals)
	if err != nil {
		p.Fail(p.At(word), err.Error(), "")
	}
	if err != nil || !isReal {
		return digits
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(decimals))), nil)
	return machine.Real(new(big.Rat).SetFrac(digits.Big(), scale))
}
