package bopl

import (
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// expression reads a whole expression. If it is too deep for the passes to come, a nil stands for it.
func (p *parser) expression(s *concreteExpr) expr {
	if err := s.TooDeep(p.File); err != nil {
		p.Report(err)
		p.MarkUnreliable(s.In(p.File).Start)
		return &literal{node: node{at: err.Span}, value: machine.Nil()}
	}
	return p.expr(&s.Expr)
}

func (p *parser) expr(s *syntax.Expr) expr {
	s = s.WithoutParentheses()
	here := node{at: s.In(p.File)}
	operands := s.Operands
	switch operator := s.Word.Value; {
	case len(operands) == 0:
		return p.atom(s.Word)
	case operator == "new":
		return &newExpr{node: here, typ: p.name(operands[0].Word)}
	case operator == "instanceof":
		return &instanceExpr{node: here, operand: p.expr(operands[0]), typ: p.name(operands[1].Word)}
	case operator == ".":
		return &fieldExpr{node: here, object: p.expr(operands[0]), field: p.name(operands[1].Word)}
	case operator == ")":
		call := &callExpr{node: here, receiver: p.expr(operands[0]), method: p.name(operands[1].Word)}
		for _, arg := range operands[2:] {
			call.args = append(call.args, p.expr(arg))
		}
		return call
	case len(operands) == 1:
		return &unaryExpr{node: here, operator: operator, operand: p.expr(operands[0])}
	default:
		return &binaryExpr{node: here, operator: operator, left: p.expr(operands[0]), right: p.expr(operands[1])}
	}
}

// atom reads an expression of one word.
func (p *parser) atom(w word) expr {
	here := node{at: p.At(w)}
	switch w.Value {
	case "true", "false":
		return &literal{node: here, value: machine.Bool(w.Value == "true")}
	case "nil", "null":
		return &literal{node: here, value: machine.Nil()}
	case "self", "super":
		return &selfExpr{node: here, super: w.Value == "super"}
	}
	if syntax.IsNumber(w) {
		return &literal{node: here, value: p.Integer(w, w.Value)}
	}
	return p.mention(w)
}

// mention reads a variable, and records it if saving the entry may have to rename it.
func (p *parser) mention(w word) *ident {
	variable := &ident{name: p.name(w)}
	if !p.inMethod {
		p.program.mentions = append(p.program.mentions, variable)
	}
	return variable
}
