package bopl

import (
	"fmt"
	"slices"

	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// A measured is an expression being built, with its extent, which counts its
// parentheses and its height: 1+1+… deepens the tree without any bracket.
type measured struct {
	tree expr
	syntax.Extent
}

func (p *parser) expr(s *orSyntax) measured {
	e := p.conjunction(s.Operands[0])
	for _, operand := range s.Operands[1:] {
		e = p.binary("or", e, p.conjunction(operand))
	}
	return e
}

func (p *parser) conjunction(s *andSyntax) measured {
	e := p.comparison(s.Operands[0])
	for _, operand := range s.Operands[1:] {
		e = p.binary("and", e, p.comparison(operand))
	}
	return e
}

func (p *parser) comparison(s *comparisonSyntax) measured {
	e := p.sum(s.First)
	for _, next := range s.Rest {
		if next.Class != nil {
			e = p.instanceOf(e, next.Class)
		} else {
			e = p.binary(next.Operator, e, p.sum(next.Operand))
		}
	}
	for _, not := range slices.Backward(s.Nots) {
		e = p.unary(not.Word, e)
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
	for _, selector := range s.Selectors {
		if syntax.Present(selector.Close) {
			e = p.call(e, selector)
		} else {
			e = p.field(e, selector.Name)
		}
	}
	for _, minus := range slices.Backward(s.Minuses) {
		e = p.unary(minus.Word, e)
	}
	return e
}

func (p *parser) binary(operator string, left, right measured) measured {
	extent := p.Over(left.Extent, right.Extent)
	tree := &binaryExpr{node: node{at: extent.Span}, operator: operator, left: left.tree, right: right.tree}
	return measured{tree: tree, Extent: extent}
}

func (p *parser) unary(operator word, operand measured) measured {
	extent := p.Over(p.Leaf(operator), operand.Extent)
	tree := &unaryExpr{node: node{at: extent.Span}, operator: operator.Value, operand: operand.tree}
	return measured{tree: tree, Extent: extent}
}

func (p *parser) instanceOf(operand measured, class *typeSyntax) measured {
	extent := p.Over(operand.Extent, p.Leaf(class.Word))
	tree := &instanceExpr{node: node{at: extent.Span}, operand: operand.tree, typ: p.name(class.Word)}
	return measured{tree: tree, Extent: extent}
}

func (p *parser) field(object measured, field word) measured {
	extent := p.Over(object.Extent, p.Leaf(field))
	tree := &fieldExpr{node: node{at: extent.Span}, object: object.tree, field: p.name(field)}
	return measured{tree: tree, Extent: extent}
}

func (p *parser) call(receiver measured, s *selectorSyntax) measured {
	var args []expr
	argsExtent := p.Leaf(s.Close)
	for _, each := range s.Args {
		arg := p.expr(each)
		args = append(args, arg.tree)
		argsExtent.Height = max(argsExtent.Height, arg.Height)
	}
	extent := p.Over(receiver.Extent, argsExtent)
	tree := &callExpr{node: node{at: extent.Span}, receiver: receiver.tree, method: p.name(s.Name), args: args}
	return measured{tree: tree, Extent: extent}
}

// primary reads an operand without its minus signs and its selectors.
func (p *parser) primary(s *operandSyntax) measured {
	switch {
	case syntax.Present(s.Atom):
		return measured{tree: p.atom(s.Atom), Extent: p.Leaf(s.Atom)}
	case s.Class != nil:
		return p.newExpr(s.New, s.Class)
	case s.Inner != nil:
		inner := p.expr(s.Inner)
		inner.Span = p.Between(s.Open, s.Close)
		return inner
	default:
		panic(fmt.Sprintf("bopl: the parser has no case for the operand %#v", s))
	}
}

func (p *parser) newExpr(keyword word, class *typeSyntax) measured {
	extent := p.Over(p.Leaf(keyword), p.Leaf(class.Word))
	tree := &newExpr{node: node{at: extent.Span}, typ: p.name(class.Word)}
	return measured{tree: tree, Extent: extent}
}

// atom reads an expression of one word.
func (p *parser) atom(w word) expr {
	switch {
	case syntax.IsName(w):
		return p.mention(w)
	case syntax.IsNumber(w):
		return p.number(w)
	}
	here := node{at: p.At(w)}
	switch w.Value {
	case "true", "false":
		return &literal{node: here, value: machine.Bool(w.Value == "true")}
	case "nil", "null":
		return &literal{node: here, value: machine.Nil()}
	case "self", "super":
		return &selfExpr{node: here, super: w.Value == "super"}
	default:
		panic("bopl: the parser has no case for the word " + w.Value)
	}
}

// mention reads a variable, and records it if saving the entry may have to rename it.
func (p *parser) mention(w word) *ident {
	variable := &ident{name: p.name(w)}
	if !p.inMethod {
		p.program.mentions = append(p.program.mentions, variable)
	}
	return variable
}

func (p *parser) number(digits word) *literal {
	value, err := machine.ParseInt(digits.Value)
	if err != nil {
		p.Fail(p.At(digits), err.Error(), "")
	}
	return &literal{node: node{at: p.At(digits)}, value: value}
}
