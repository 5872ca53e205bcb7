package aps

import (
	"fmt"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

func (p *parser) name(w word) *ident {
	if p.level != anyLevel && !isCourseName(w.Value) {
		p.needs(p.At(w), "a name with other than letters a to z and digits", anyLevel)
	}
	return &ident{node: node{p.At(w)}, name: w.Value}
}

func (p *parser) expr(s *exprSyntax) expr {
	switch {
	case s.Abs != nil:
		fn := p.function(s.Abs.Params, s.Abs.Body, nil)
		return &absExpr{fn.node, fn}
	case s.Paren != nil && s.Paren.Operator != nil:
		app := &appExpr{node: p.from(s.Paren.Open, p.At(s.Paren.Close)), operator: p.expr(s.Paren.Operator), args: p.args(s.Paren.Args)}
		if len(app.args) == 0 {
			p.needs(app.at, "an application without arguments", anyLevel)
		}
		return app
	case s.Paren != nil:
		return p.special(s.Paren.Special, s.Paren.Args, p.from(s.Paren.Open, p.At(s.Paren.Close)))
	case syntax.TokenKind(s.Atom.Type) == syntax.Number:
		value, err := machine.ParseInt(s.Atom.Value)
		if err != nil {
			p.Fail(p.At(s.Atom), err.Error(), "")
		}
		return &num{node{p.At(s.Atom)}, value}
	}
	return p.name(s.Atom)
}

// special is (if …), (and …) or (or …).
func (p *parser) special(keyword word, list []*exprSyntax, whole node) expr {
	operands := make([]expr, len(list))
	for i, each := range list {
		operands[i] = p.expr(each)
	}
	want, form := 2, fmt.Sprintf("(%s a b), or (%[1]s a (%[1]s b c)) for three", keyword.Value)
	if keyword.Value == "if" {
		want, form = 3, "(if test then else): both arms are needed"
	}
	if len(operands) != want {
		at := p.At(keyword)
		if len(operands) > want {
			at = operands[want].span()
		}
		p.Fail(at, fmt.Sprintf("%s takes %d operands, but has %d", keyword.Value, want, len(operands)), form)
		return &num{node: whole}
	}
	if keyword.Value == "if" {
		return &ifExpr{whole, operands[0], operands[1], operands[2]}
	}
	return &logicExpr{whole, keyword.Value == "and", operands[0], operands[1]}
}

// args reads arguments, where (adr …) is the reference form.
func (p *parser) args(list []*exprSyntax) []expr {
	args := make([]expr, len(list))
	for i, each := range list {
		args[i] = p.expr(each)
		if app := applicationOf("adr", args[i]); app != nil {
			if p.needs(app.operator.span(), "adr", aps1a); len(app.args) != 1 {
				p.Fail(app.at, "adr takes one left value, but has "+source.Count(len(app.args), "operand"), "(adr x), or (adr (nth v i))")
				continue
			}
			args[i] = &adrExpr{app.node, p.leftValue(app.args[0])}
		}
	}
	return args
}

func applicationOf(name string, e expr) *appExpr {
	if app, ok := e.(*appExpr); ok {
		if operator, ok := app.operator.(*ident); ok && operator.name == name {
			return app
		}
	}
	return nil
}

// leftValue reads e as Lval = id | (nth Lval Expr).
func (p *parser) leftValue(e expr) expr {
	if app := applicationOf("nth", e); app != nil && len(app.args) == 2 {
		p.needs(app.operator.span(), "nth", aps2)
		return &nthPlace{app.node, p.leftValue(app.args[0]), app.args[1]}
	}
	if _, ok := e.(*ident); !ok {
		p.Fail(e.span(), "this does not designate a cell", "a left value is a variable x, or (nth v i) with v a left value")
	}
	return e
}
