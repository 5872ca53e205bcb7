package aps

import (
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

func (p *parser) command(t *term.Node) command {
	switch term.KeywordOf(t) {
	case "CONST":
		return p.constDec(t)
	case "FUN", "FUN REC":
		return p.funDec(t)
	case "VAR":
		return p.varDec(t)
	case "PROC", "PROC REC":
		return p.procDec(t)
	case "ECHO":
		return &echoStat{node: nodeOf(t), value: p.expr(t.Parts[0])}
	case "SET":
		p.needsKeyword(t, aps1)
		return &setStat{node: nodeOf(t), target: p.leftValue(t.Parts[0]), value: p.expr(t.Parts[1])}
	case "IF":
		p.needsKeyword(t, aps1)
		return &ifStat{node: nodeOf(t), test: p.expr(t.Parts[0]), then: p.block(t.Parts[1]), otherwise: p.block(t.Parts[2])}
	case "WHILE":
		p.needsKeyword(t, aps1)
		return &whileStat{node: nodeOf(t), test: p.expr(t.Parts[0]), body: p.block(t.Parts[1])}
	case "CALL":
		return p.callStat(t)
	case "RETURN":
		p.needsKeyword(t, aps3)
		return &returnCmd{node: nodeOf(t), value: p.expr(t.Parts[0])}
	default:
		panic("aps: the parser has no case for the command " + term.KeywordOf(t))
	}
}

// constDec reads CONST x t e, where t may be ε.
func (p *parser) constDec(t *term.Node) *constDec {
	dec := &constDec{node: nodeOf(t), name: p.name(t.Parts[0]), value: p.expr(t.Parts[2])}
	if term.IsEmpty(t.Parts[1]) {
		p.convenience(dec.name.at, "a CONST without a type")
	} else {
		dec.typ = p.typ(t.Parts[1])
	}
	return dec
}

// varDec reads VAR x t.
func (p *parser) varDec(t *term.Node) *varDec {
	p.needsKeyword(t, aps1)
	return &varDec{node: nodeOf(t), name: p.name(t.Parts[0]), typ: p.typ(t.Parts[1]), typeAt: spanOf(t.Parts[1])}
}

// funDec reads FUN x t [parameters] body.
func (p *parser) funDec(t *term.Node) *funDec {
	fn := p.function(t.Parts[2], t.Parts[3])
	if fn.block != nil {
		p.needs(p.keywordSpan(t), "a FUN whose body is a block", aps3)
	}
	fn.result = p.typ(t.Parts[1])
	fn.resultAt = spanOf(t.Parts[1])
	return p.declaration(t, fn)
}

// procDec reads PROC x [parameters] block.
func (p *parser) procDec(t *term.Node) *funDec {
	p.needsKeyword(t, aps1)
	fn := p.function(t.Parts[1], t.Parts[2])
	fn.procedure = true
	fn.result = voidType
	return p.declaration(t, fn)
}

// declaration gives fn the name that a FUN or a PROC declares.
func (p *parser) declaration(t *term.Node, fn *function) *funDec {
	name := p.name(t.Parts[0])
	fn.name = name.name
	fn.recursive = strings.HasSuffix(term.KeywordOf(t), "REC")
	return &funDec{node: nodeOf(t), name: name, fn: fn}
}

// callStat reads CALL x e₁ … eₙ.
func (p *parser) callStat(t *term.Node) *callStat {
	p.needsKeyword(t, aps1)
	call := &callStat{node: nodeOf(t), name: p.name(t.Parts[0]), args: p.exprs(term.PartsOf(t.Parts[1]))}
	if len(call.args) == 0 {
		p.convenience(call.at, "a CALL without arguments")
	}
	return call
}

// function reads the parameters, in their brackets, and the body of a FUN or a PROC.
func (p *parser) function(params, body term.Term) *function {
	fn := &function{node: node{at: source.Join(spanOf(params), spanOf(body))}}
	if body.Form().Sort == "Block" {
		fn.block = p.block(body)
	} else {
		fn.expr = p.expr(body)
	}
	p.addParams(fn, term.PartsOf(params)[0])
	if len(fn.params) == 0 {
		p.convenience(spanOf(params), "an empty list of parameters")
	}
	return fn
}

func (p *parser) addParams(fn *function, list term.Term) {
	for _, each := range term.PartsOf(list) {
		first := p.TokenAt(spanOf(each).Start)
		if first.Follows(";") {
			p.convenience(first.Previous().In(p.File), "a ; between parameters")
		}
		byRef := !first.Precedes(":")
		name, typ := term.PartsOf(each)[0], term.PartsOf(each)[1]
		if byRef && fn.block == nil {
			p.Fail(first.In(p.File), "a var parameter needs a body that is a block, since an expression cannot SET it",
				"remove var, or make the body a block that ends with RETURN")
			fn.refused = true
		} else if byRef {
			p.needs(first.In(p.File), "a var parameter", aps1a)
			typ = term.PartsOf(typ)[0] // the grammar reads var x:t as x:@t
		}
		fn.params = append(fn.params, &param{name: p.name(name), byRef: byRef, typ: p.typ(typ)})
	}
}

func (p *parser) typ(t term.Term) Type {
	parts := term.PartsOf(t)
	switch keyword := term.KeywordOf(t); keyword {
	case "int", "bool":
		return basic(keyword)
	case "void":
		p.needs(spanOf(t), "the type void", aps1)
		return voidType
	case "vec":
		p.needs(spanOf(t), "a vector type", aps2)
		return &vecType{element: p.typ(parts[0])}
	case "": // (t₁ * … * tₙ -> t)
		var params []Type
		for _, each := range term.PartsOf(parts[0]) {
			params = append(params, p.typ(each))
		}
		return &funType{params: params, result: p.typ(parts[1])}
	default:
		panic("aps: the parser has no case for the type " + keyword)
	}
}
