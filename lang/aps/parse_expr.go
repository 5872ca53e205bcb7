package aps

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/syntax"
)

func (p *parser) expr(s *exprSyntax) expr {
	switch {
	case syntax.IsNumber(s.Atom):
		return &num{node: node{at: p.At(s.Atom)}, value: p.Integer(s.Atom, s.Atom.Value)}
	case syntax.Present(s.Atom):
		return p.name(s.Atom)
	case s.Paren != nil:
		return p.parenthesised(s.Paren)
	case s.Abstraction != nil:
		return p.abstraction(s.Abstraction)
	default:
		panic(fmt.Sprintf("aps: the parser has no case for the expression %#v", s))
	}
}

func (p *parser) name(w word) *ident {
	if !isCourseName(w.Value) {
		p.convenience(p.At(w), "a name with other than letters a to z and digits")
	}
	return &ident{node: node{at: p.At(w)}, name: w.Value}
}

func (p *parser) abstraction(s *abstractionSyntax) *absExpr {
	fn := p.exprFunction(s.Params, s.Body)
	return &absExpr{node: fn.node, fn: fn}
}

func (p *parser) parenthesised(s *parenSyntax) expr {
	whole := node{at: p.Between(s.Open, s.Close)}
	switch s.Keyword.Value {
	case "":
		return p.application(s, whole)
	case "if":
		return p.ifExpr(s, whole)
	case "and", "or":
		return p.logicExpr(s, whole)
	default:
		panic("aps: the parser has no case for the form " + s.Keyword.Value)
	}
}

func (p *parser) application(s *parenSyntax, whole node) *appExpr {
	if len(s.Args) == 0 {
		p.convenience(whole.at, "an application without arguments")
	}
	return &appExpr{node: whole, operator: p.expr(s.Operator), args: p.args(s.Args)}
}

func (p *parser) ifExpr(s *parenSyntax, whole node) expr {
	const wanted = 3
	const hint = "(if test a b): both arms are needed, with no word between them"
	operands := p.operands(s.Args)
	if len(operands) > wanted && operands[1].span().Text() == "then" {
		p.Fail(operands[1].span(), "APS has no then", hint)
		return &brokenExpr{node: whole}
	}
	if len(operands) != wanted {
		p.wrongOperandCount(s.Keyword, operands, wanted, hint)
		return &brokenExpr{node: whole, parts: operands}
	}
	return &ifExpr{node: whole, test: operands[0], then: operands[1], otherwise: operands[2]}
}

func (p *parser) logicExpr(s *parenSyntax, whole node) expr {
	const wanted = 2
	keyword := s.Keyword.Value
	operands := p.operands(s.Args)
	if len(operands) != wanted {
		hint := fmt.Sprintf("(%s a b), or (%s a (%s b c)) for three", keyword, keyword, keyword)
		p.wrongOperandCount(s.Keyword, operands, wanted, hint)
		return &brokenExpr{node: whole, parts: operands}
	}
	return &logicExpr{node: whole, isAnd: keyword == "and", left: operands[0], right: operands[1]}
}

func (p *parser) operands(list []*exprSyntax) []expr {
	operands := make([]expr, len(list))
	for i, each := range list {
		operands[i] = p.expr(each)
	}
	return operands
}

// wrongOperandCount points at the first operand too many, or at the keyword if there are too few.
func (p *parser) wrongOperandCount(keyword word, operands []expr, wanted int, hint string) {
	at := p.At(keyword)
	if len(operands) > wanted {
		at = operands[wanted].span()
	}
	p.Fail(at, fmt.Sprintf("%s takes %d operands, but has %d", keyword.Value, wanted, len(operands)), hint)
}

// args reads arguments, where (adr …) is the reference form.
func (p *parser) args(list []*exprSyntax) []expr {
	args := p.operands(list)
	for i, arg := range args {
		if app := applicationOf("adr", arg); app != nil {
			args[i] = p.adrExpr(app)
		}
	}
	return args
}

func (p *parser) adrExpr(app *appExpr) expr {
	p.needs(app.operator.span(), "adr", aps1a)
	if len(app.args) != 1 {
		message := "adr takes one left value, but has " + english.Plural(len(app.args), "operand", "")
		p.Fail(app.at, message, "(adr x), or (adr (nth v i))")
		return &brokenExpr{node: app.node, parts: app.args}
	}
	return &adrExpr{node: app.node, target: p.leftValue(app.args[0])}
}

// leftValue reads e as Lval = id | (nth Lval Expr).
func (p *parser) leftValue(e expr) expr {
	if app := applicationOf("nth", e); app != nil && len(app.args) == 2 {
		p.needs(app.operator.span(), "nth", aps2)
		return &nthPlace{node: app.node, vector: p.leftValue(app.args[0]), index: app.args[1]}
	}
	if _, isName := e.(*ident); !isName {
		p.Fail(e.span(), "this does not designate a cell",
			"a left value is a variable x, or (nth v i) with v a left value")
		return &brokenExpr{node: node{at: e.span()}}
	}
	return e
}

// applicationOf is e if it has the form (name …), else nil.
func applicationOf(name string, e expr) *appExpr {
	app, isApplication := e.(*appExpr)
	if !isApplication {
		return nil
	}
	operator, isName := app.operator.(*ident)
	if !isName || operator.name != name {
		return nil
	}
	return app
}
