package aps

import (
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// A parser turns the concrete syntax into the abstract one, and refuses what
// the grammar let through.
type parser struct {
	syntax.Reader
	level level
}

func parse(file *source.File, form front.Form, l level) (*program, *source.Diagnostic) {
	tokens, comments, err := lexicon.Code(file)
	if err == nil {
		err = checkAbstractionDepth(file, tokens)
	}
	if err != nil {
		return nil, err
	}
	text, failure := grammar.Parse(file, tokens)
	if failure != nil {
		return nil, explain(failure)
	}
	p := &parser{syntax.Reader{File: file}, l}
	result := p.program(text, form)
	if len(comments) > 0 && form == front.Program {
		p.needs(source.Span{File: file, Start: comments[0].Start, End: comments[0].Start + 1}, "a comment", anyLevel)
	}
	return result, p.Err
}

// checkAbstractionDepth counts the nesting that no bracket shows: in
// [x:int][y:int]… each abstraction lies inside the one before.
func checkAbstractionDepth(file *source.File, tokens []syntax.Token) *source.Diagnostic {
	type bracket struct {
		depth  int
		params bool
	}
	open, chain := []bracket{{}}, 0
	for i, token := range tokens {
		switch step, top := lexicon.Nesting(token.Text), open[len(open)-1]; {
		case step > 0:
			params := token.Text == "[" && i+2 < len(tokens) && (tokens[i+2].Text == ":" || tokens[i+1].Text == "var")
			open = append(open, bracket{top.depth + chain + 1, params})
			if chain = 0; open[len(open)-1].depth > syntax.MaxNesting {
				return syntax.TooDeep(source.Span{File: file, Start: token.Start, End: token.Start + 1})
			}
		case step < 0 && len(open) > 1:
			if open, chain = open[:len(open)-1], 0; top.params {
				chain = top.depth - open[len(open)-1].depth
			}
		default:
			chain = 0
		}
	}
	return nil
}

func (p *parser) needs(at source.Span, what string, needed level) {
	p.Report(p.level.refuse(at, what, needed))
}

func (p *parser) from(first word, last source.Span) node { return node{source.Join(p.At(first), last)} }

func (p *parser) program(text *textSyntax, form front.Form) *program {
	result := &program{whole: form == front.Program || text.Block != nil}
	switch {
	case text.Expr != nil:
		result.expr = p.expr(text.Expr)
		if result.at = result.expr.span(); form == front.Place {
			result.expr = p.leftValue(result.expr)
		} else if form == front.Program {
			p.Fail(result.at, "a program is made of commands, but this is an expression", "[ ECHO "+result.at.Excerpt(40)+" ]")
		}
		return result
	case text.Block != nil:
		result.body = p.block(text.Block)
	default:
		result.body = &block{node{source.Span{File: p.File}}, p.commands(text.Commands, false)}
		if list := result.body.commands; len(list) > 0 {
			result.body.at = source.Join(list[0].span(), list[len(list)-1].span())
		}
		if form == front.Program {
			p.needs(result.body.at, "a program without its outer [ ]", anyLevel)
		}
	}
	if result.at = result.body.at; form == front.Expression || form == front.Place {
		p.Fail(result.at, "expected an expression here", "an expression is a number, a name, or something in parentheses")
	}
	return result
}

func (p *parser) block(s *blockSyntax) *block {
	b := &block{p.from(s.Open, p.At(s.Close)), p.commands(s.Commands, true)}
	if n := len(b.commands); n == 0 {
		p.needs(b.at, "an empty block", anyLevel)
	} else if isDeclaration(b.commands[n-1]) {
		p.needs(b.commands[n-1].span(), "a block that ends on a declaration", anyLevel)
	}
	return b
}

func (p *parser) commands(s *commandsSyntax, inBlock bool) []command {
	if s == nil {
		return nil
	}
	list := []command{p.command(s.First)}
	for i, more := range s.Rest {
		switch {
		case more.Command != nil:
			next := p.command(more.Command)
			if _, ok := list[len(list)-1].(*returnCmd); ok {
				p.Fail(next.span(), "this command comes after a RETURN, which must end its block", "remove it, or move it before the RETURN")
			}
			list = append(list, next)
		case i < len(s.Rest)-1:
			p.Fail(p.At(s.Rest[i+1].Semicolon), "this ; follows no command", "remove it: one ; separates two commands")
		case inBlock:
			p.needs(p.At(more.Semicolon), "a ; at the end of a block", anyLevel)
		}
	}
	return list
}

func (p *parser) command(s *commandSyntax) command {
	switch {
	case s.Const != nil:
		d := &constDec{name: p.name(s.Const.Name), value: p.expr(s.Const.Value)}
		if d.node = p.from(s.Const.Keyword, d.value.span()); s.Const.Type != nil {
			d.typ, _ = p.typ(s.Const.Type)
		} else {
			p.needs(d.name.at, "a CONST without a type", anyLevel)
		}
		return d
	case s.Var != nil:
		p.needs(p.At(s.Var.Keyword), "VAR", aps1)
		t, at := p.typ(s.Var.Type)
		return &varDec{p.from(s.Var.Keyword, at), p.name(s.Var.Name), t, at}
	case s.Fun != nil:
		fn := p.function(s.Fun.Params, s.Fun.Expr, s.Fun.Block)
		fn.name, fn.recursive = s.Fun.Name.Value, s.Fun.Rec
		if fn.result, fn.resultAt = p.typ(s.Fun.Type); fn.block != nil {
			p.needs(p.At(s.Fun.Keyword), "a FUN whose body is a block", aps3)
		}
		return &funDec{p.from(s.Fun.Keyword, fn.at), p.name(s.Fun.Name), fn}
	case s.Proc != nil:
		p.needs(p.At(s.Proc.Keyword), "PROC", aps1)
		fn := p.function(s.Proc.Params, nil, s.Proc.Block)
		fn.name, fn.recursive, fn.procedure, fn.result = s.Proc.Name.Value, s.Proc.Rec, true, voidType
		return &funDec{p.from(s.Proc.Keyword, fn.at), p.name(s.Proc.Name), fn}
	}
	return p.statement(s)
}

func (p *parser) statement(s *commandSyntax) command {
	switch {
	case s.Echo != nil:
		value := p.expr(s.Echo.Value)
		if s.Echo.Keyword.Value == "ECHO" {
			return &echoStat{p.from(s.Echo.Keyword, value.span()), value}
		}
		p.needs(p.At(s.Echo.Keyword), "RETURN", aps3)
		return &returnCmd{p.from(s.Echo.Keyword, value.span()), value}
	case s.Set != nil:
		p.needs(p.At(s.Set.Keyword), "SET", aps1)
		value := p.expr(s.Set.Value)
		return &setStat{p.from(s.Set.Keyword, value.span()), p.leftValue(p.expr(s.Set.Target)), value}
	case s.If != nil:
		p.needs(p.At(s.If.Keyword), "IF", aps1)
		otherwise := p.block(s.If.Otherwise)
		return &ifStat{p.from(s.If.Keyword, otherwise.at), p.expr(s.If.Test), p.block(s.If.Then), otherwise}
	case s.While != nil:
		p.needs(p.At(s.While.Keyword), "WHILE", aps1)
		body := p.block(s.While.Body)
		return &whileStat{p.from(s.While.Keyword, body.at), p.expr(s.While.Test), body}
	}
	p.needs(p.At(s.Call.Keyword), "CALL", aps1)
	call := &callStat{p.from(s.Call.Keyword, p.At(s.Call.Name)), p.name(s.Call.Name), p.args(s.Call.Args)}
	if n := len(call.args); n > 0 {
		call.at.End = call.args[n-1].span().End
	} else {
		p.needs(call.at, "a CALL without arguments", anyLevel)
	}
	return call
}

func (p *parser) function(s *paramsSyntax, bodyExpr *exprSyntax, bodyBlock *blockSyntax) *function {
	fn := &function{}
	if bodyBlock != nil {
		fn.block = p.block(bodyBlock)
		fn.node = p.from(s.Open, fn.block.at)
	} else {
		fn.expr = p.expr(bodyExpr)
		fn.node = p.from(s.Open, fn.expr.span())
	}
	if s.First == nil {
		p.needs(source.Join(p.At(s.Open), p.At(s.Close)), "an empty list of parameters", anyLevel)
		return fn
	}
	fn.params = []*param{p.param(s.First, fn)}
	for _, more := range s.Rest {
		if more.Separator.Value == ";" {
			p.needs(p.At(more.Separator), "a ; between parameters", anyLevel)
		}
		fn.params = append(fn.params, p.param(more.Param, fn))
	}
	return fn
}

func (p *parser) param(s *paramSyntax, of *function) *param {
	t, _ := p.typ(s.Type)
	byRef := s.Var.Value != ""
	if byRef && of.block == nil {
		p.Fail(p.At(s.Var), "a var parameter needs a body that is a block, since an expression cannot SET it",
			"remove var, or write the body as [ …; RETURN e ]")
	} else if byRef {
		p.needs(p.At(s.Var), "a var parameter", aps1a)
	}
	return &param{p.name(s.Name), byRef, t}
}

func (p *parser) typ(s *typeSyntax) (Type, source.Span) {
	if s.Basic.Value != "" {
		if s.Basic.Value == "void" {
			p.needs(p.At(s.Basic), "the type void", aps1)
		}
		return basic(s.Basic.Value), p.At(s.Basic)
	}
	at := source.Join(p.At(s.Open), p.At(s.Close))
	if s.Element != nil {
		p.needs(at, "a vector type", aps2)
		element, _ := p.typ(s.Element)
		return &vecType{element}, at
	}
	t := &funType{}
	for _, each := range s.Params {
		paramType, _ := p.typ(each)
		t.params = append(t.params, paramType)
	}
	t.result, _ = p.typ(s.Result)
	return t, at
}
