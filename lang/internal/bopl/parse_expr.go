package bopl

import (
	"slices"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// Each function gives an expression and its extent, which counts its
// parentheses and its height: 1+1+… deepens the tree without any bracket.

func (p *parser) binary(operator string, left expr, leftAt syntax.Extent, right expr, rightAt syntax.Extent) (expr, syntax.Extent) {
	at := p.Over(leftAt, rightAt)
	return &binaryExpr{node{at.Span}, operator, left, right}, at
}

func (p *parser) prefix(operator word, operand expr, operandAt syntax.Extent) (expr, syntax.Extent) {
	at := p.Over(p.Leaf(operator), operandAt)
	return &unaryExpr{node{at.Span}, operator.Value, operand}, at
}

func (p *parser) or(s *orSyntax) (expr, syntax.Extent) {
	e, at := p.and(s.Operands[0])
	for _, operand := range s.Operands[1:] {
		right, rightAt := p.and(operand)
		e, at = p.binary("or", e, at, right, rightAt)
	}
	return e, at
}

func (p *parser) and(s *andSyntax) (expr, syntax.Extent) {
	e, at := p.not(s.Operands[0])
	for _, operand := range s.Operands[1:] {
		right, rightAt := p.not(operand)
		e, at = p.binary("and", e, at, right, rightAt)
	}
	return e, at
}

func (p *parser) not(s *notSyntax) (expr, syntax.Extent) {
	e, at := p.sum(s.First)
	for _, more := range s.Rest {
		if more.Class != nil {
			at = p.Over(at, p.Leaf(more.Class.Word))
			e = &instanceExpr{node: node{at.Span}, operand: e, typ: p.name(more.Class.Word)}
			continue
		}
		right, rightAt := p.sum(more.Operand)
		e, at = p.binary(more.Operator, e, at, right, rightAt)
	}
	for _, not := range slices.Backward(s.Nots) {
		e, at = p.prefix(not.Word, e, at)
	}
	return e, at
}

func (p *parser) sum(s *sumSyntax) (expr, syntax.Extent) {
	e, at := p.product(s.First)
	for _, more := range s.Rest {
		right, rightAt := p.product(more.Operand)
		e, at = p.binary(more.Operator, e, at, right, rightAt)
	}
	return e, at
}

func (p *parser) product(s *productSyntax) (expr, syntax.Extent) {
	e, at := p.postfix(s.First)
	for _, more := range s.Rest {
		right, rightAt := p.postfix(more.Operand)
		e, at = p.binary(more.Operator, e, at, right, rightAt)
	}
	return e, at
}

func (p *parser) postfix(s *postfixSyntax) (expr, syntax.Extent) {
	e, at := p.atom(s)
	for _, selector := range s.Selectors {
		if selector.Close.Value == "" {
			at = p.Over(at, p.Leaf(selector.Name))
			e = &fieldExpr{node: node{at.Span}, object: e, field: p.name(selector.Name)}
			continue
		}
		call, closing := &callExpr{receiver: e, method: p.name(selector.Name)}, p.Leaf(selector.Close)
		for _, each := range selector.Args {
			arg, argAt := p.or(each)
			call.args, closing.Height = append(call.args, arg), max(closing.Height, argAt.Height)
		}
		at = p.Over(at, closing)
		e, call.at = call, at.Span
	}
	for _, minus := range slices.Backward(s.Minuses) {
		e, at = p.prefix(minus.Word, e, at)
	}
	return e, at
}

func (p *parser) atom(s *postfixSyntax) (expr, syntax.Extent) {
	if s.Inner != nil {
		e, at := p.or(s.Inner)
		at.Span = source.Join(p.At(s.Open), p.At(s.Close))
		return e, at
	}
	if s.Class != nil {
		at := p.Over(p.Leaf(s.New), p.Leaf(s.Class.Word))
		return &newExpr{node: node{at.Span}, typ: p.name(s.Class.Word)}, at
	}
	at := p.Leaf(s.Atom)
	switch text := s.Atom.Value; {
	case text == "true", text == "false":
		return &literal{node{at.Span}, machine.Bool(text == "true")}, at
	case text == "nil", text == "null":
		return &literal{node{at.Span}, machine.Nil()}, at
	case text == "self", text == "super":
		return &selfExpr{node: node{at.Span}, super: text == "super"}, at
	case syntax.TokenKind(s.Atom.Type) == syntax.Number:
		value, err := machine.ParseInt(text)
		if err != nil {
			p.Fail(at.Span, err.Error(), "")
		}
		return &literal{node{at.Span}, value}, at
	}
	variable := &ident{name: p.name(s.Atom)}
	if !p.inMethod {
		p.program.mentions = append(p.program.mentions, variable)
	}
	return variable, at
}
