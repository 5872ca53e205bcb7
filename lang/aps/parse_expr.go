package aps

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

func (p *parser) expr(t term.Term) expr {
	switch t := t.(type) {
	case *term.Numeral:
		value, _ := machine.BigInt(term.ToBig(t.Value)) // one that is too long has been refused
		return &num{node: nodeOf(t), value: value}
	case *term.Name:
		return p.name(t)
	}
	switch term.KeywordOf(t) {
	case "":
		return p.application(t)
	case "if":
		return p.ifExpr(t)
	case "and", "or":
		return p.logicExpr(t)
	case "[":
		return p.abstraction(t)
	case "adr":
		return p.adrExpr(t)
	default:
		panic("aps: the parser has no case for the expression " + term.KeywordOf(t))
	}
}

func (p *parser) exprs(list []term.Term) []expr {
	exprs := make([]expr, len(list))
	for i, each := range list {
		exprs[i] = p.expr(each)
	}
	return exprs
}

func (p *parser) name(t term.Term) *ident {
	name := &ident{node: nodeOf(t), name: t.(*term.Name).Text}
	if !isCourseName(name.name) {
		p.beyondLevels(name.at, "a name with other than letters a to z and digits")
	}
	return name
}

// application reads (e e₁ … eₙ).
func (p *parser) application(t term.Term) *appExpr {
	parts := term.PartsOf(t)
	args := term.PartsOf(parts[1])
	if len(args) == 0 {
		p.convenience(spanOf(t), "an application without arguments")
	}
	return &appExpr{node: nodeOf(t), operator: p.expr(parts[0]), args: p.exprs(args)}
}

// abstraction reads [x₁:t₁, …, xₙ:tₙ] e.
func (p *parser) abstraction(t term.Term) *absExpr {
	parts := term.PartsOf(t)
	fn := &function{node: nodeOf(t), expr: p.expr(parts[1])}
	p.addParams(fn, parts[0])
	return &absExpr{node: fn.node, fn: fn}
}

// operandsOf is those of if, and, or or adr. If there are too few or too many, the grammar has read them as one list.
func operandsOf(t term.Term) []term.Term {
	parts := term.PartsOf(t)
	if parts[0].Form().IsList {
		return term.PartsOf(parts[0])
	}
	return parts
}

func (p *parser) ifExpr(t term.Term) expr {
	const wanted = 3
	const hint = "(if test a b): both arms are needed, with no word between them"
	operands := p.exprs(operandsOf(t))
	if len(operands) > wanted && nameOf(operands[1]) == "then" {
		p.Fail(operands[1].span(), "APS has no then", hint)
		return &brokenExpr{node: nodeOf(t)}
	}
	if len(operands) != wanted {
		return p.wrongOperandCount(t, operands, wanted, hint)
	}
	return &ifExpr{node: nodeOf(t), test: operands[0], then: operands[1], otherwise: operands[2]}
}

func (p *parser) logicExpr(t term.Term) expr {
	const wanted = 2
	keyword := term.KeywordOf(t)
	operands := p.exprs(operandsOf(t))
	if len(operands) != wanted {
		hint := fmt.Sprintf("(%s a b), or (%s a (%s b c)) for three", keyword, keyword, keyword)
		return p.wrongOperandCount(t, operands, wanted, hint)
	}
	return &logicExpr{node: nodeOf(t), isAnd: keyword == "and", left: operands[0], right: operands[1]}
}

// wrongOperandCount points at the first operand too many, or at the keyword if there are too few.
func (p *parser) wrongOperandCount(t term.Term, operands []expr, wanted int, hint string) *brokenExpr {
	at := p.keywordSpan(t)
	if len(operands) > wanted {
		at = operands[wanted].span()
	}
	p.Fail(at, fmt.Sprintf("%s takes %d operands, but has %d", term.KeywordOf(t), wanted, len(operands)), hint)
	return &brokenExpr{node: nodeOf(t), parts: operands}
}

func (p *parser) adrExpr(t term.Term) expr {
	p.needsKeyword(t, aps1a)
	operands := operandsOf(t)
	if len(operands) != 1 {
		message := "adr takes one left value, but has " + english.Plural(len(operands), "operand", "")
		p.Fail(spanOf(t), message, "(adr x), or (adr (nth v i))")
		return &brokenExpr{node: nodeOf(t), parts: p.exprs(operands)}
	}
	return &adrExpr{node: nodeOf(t), target: p.leftValue(operands[0])}
}

// leftValue reads x or (nth lv e).
func (p *parser) leftValue(t term.Term) expr {
	switch {
	case t.Form() == term.IdentForm:
		return p.name(t)
	case term.KeywordOf(t) == "nth":
		p.needsKeyword(t, aps2)
		parts := term.PartsOf(t)
		return &nthPlace{node: nodeOf(t), vector: p.leftValue(parts[0]), index: p.expr(parts[1])}
	default:
		p.Fail(spanOf(t), "this does not designate a cell", "a left value is a variable x, or (nth v i) with v a left value")
		return &brokenExpr{node: nodeOf(t)}
	}
}
