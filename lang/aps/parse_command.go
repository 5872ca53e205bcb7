package aps

import "fmt"

func (p *parser) command(s *commandSyntax) command {
	switch {
	case s.Const != nil:
		return p.constDec(s.Const)
	case s.Fun != nil:
		return p.funDec(s.Fun)
	case s.Var != nil:
		return p.varDec(s.Var)
	case s.Proc != nil:
		return p.procDec(s.Proc)
	case s.Echo != nil:
		return p.echoStat(s.Echo)
	case s.Set != nil:
		return p.setStat(s.Set)
	case s.If != nil:
		return p.ifStat(s.If)
	case s.While != nil:
		return p.whileStat(s.While)
	case s.Call != nil:
		return p.callStat(s.Call)
	case s.Return != nil:
		return p.returnCmd(s.Return)
	default:
		panic(fmt.Sprintf("aps: the parser has no case for the command %#v", s))
	}
}

func (p *parser) constDec(s *constSyntax) *constDec {
	name := p.name(s.Name)
	value := p.expr(s.Value)
	dec := &constDec{node: p.from(s.Keyword, value.span()), name: name, value: value}
	if s.Type != nil {
		dec.typ = p.typ(s.Type)
	} else {
		p.convenience(name.at, "a CONST without a type")
	}
	return dec
}

func (p *parser) funDec(s *funSyntax) *funDec {
	var fn *function
	if s.Block != nil {
		p.needs(p.At(s.Keyword), "a FUN whose body is a block", aps3)
		fn = p.blockFunction(s.Params, s.Block)
	} else {
		fn = p.exprFunction(s.Params, s.Expr)
	}
	fn.name = s.Name.Value
	fn.recursive = s.Rec
	fn.result = p.typ(s.Type)
	fn.resultAt = p.typeSpan(s.Type)
	return &funDec{node: p.from(s.Keyword, fn.at), name: p.name(s.Name), fn: fn}
}

func (p *parser) varDec(s *varSyntax) *varDec {
	p.needs(p.At(s.Keyword), "VAR", aps1)
	typeAt := p.typeSpan(s.Type)
	return &varDec{node: p.from(s.Keyword, typeAt), name: p.name(s.Name), typ: p.typ(s.Type), typeAt: typeAt}
}

func (p *parser) procDec(s *procSyntax) *funDec {
	p.needs(p.At(s.Keyword), "PROC", aps1)
	fn := p.blockFunction(s.Params, s.Block)
	fn.name = s.Name.Value
	fn.recursive = s.Rec
	fn.procedure = true
	fn.result = voidType
	return &funDec{node: p.from(s.Keyword, fn.at), name: p.name(s.Name), fn: fn}
}

func (p *parser) echoStat(s *echoSyntax) *echoStat {
	value := p.expr(s.Value)
	return &echoStat{node: p.from(s.Keyword, value.span()), value: value}
}

func (p *parser) setStat(s *setSyntax) *setStat {
	p.needs(p.At(s.Keyword), "SET", aps1)
	target := p.leftValue(p.expr(s.Target))
	value := p.expr(s.Value)
	return &setStat{node: p.from(s.Keyword, value.span()), target: target, value: value}
}

func (p *parser) ifStat(s *ifSyntax) *ifStat {
	p.needs(p.At(s.Keyword), "IF", aps1)
	test := p.expr(s.Test)
	then := p.block(s.Then)
	otherwise := p.block(s.Otherwise)
	return &ifStat{node: p.from(s.Keyword, otherwise.at), test: test, then: then, otherwise: otherwise}
}

func (p *parser) whileStat(s *whileSyntax) *whileStat {
	p.needs(p.At(s.Keyword), "WHILE", aps1)
	test := p.expr(s.Test)
	body := p.block(s.Body)
	return &whileStat{node: p.from(s.Keyword, body.at), test: test, body: body}
}

func (p *parser) callStat(s *callSyntax) *callStat {
	p.needs(p.At(s.Keyword), "CALL", aps1)
	name := p.name(s.Name)
	args := p.args(s.Args)
	call := &callStat{node: p.from(s.Keyword, name.at), name: name, args: args}
	if len(args) > 0 {
		call.at.End = args[len(args)-1].span().End
	} else {
		p.convenience(call.at, "a CALL without arguments")
	}
	return call
}

func (p *parser) returnCmd(s *returnSyntax) *returnCmd {
	p.needs(p.At(s.Keyword), "RETURN", aps3)
	value := p.expr(s.Value)
	return &returnCmd{node: p.from(s.Keyword, value.span()), value: value}
}
