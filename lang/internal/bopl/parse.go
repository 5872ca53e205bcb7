package bopl

import (
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// A parser turns the concrete syntax into the abstract one, and refuses what the grammar let through.
type parser struct {
	syntax.Reader
	program  *program
	inMethod bool
	inPar    bool
}

func parse(file *source.File, form front.Form) (*program, *source.Diagnostic) {
	tokens, _, err := lexicon.Code(file)
	if err != nil {
		return nil, err
	}
	text, failure := grammar.Parse(file, tokens)
	if failure != nil {
		return nil, explain(failure)
	}
	p := &parser{Reader: syntax.Reader{File: file}, program: &program{node: node{source.Span{File: file}}}}
	if n := len(tokens); n > 0 {
		p.program.at.Start, p.program.at.End = tokens[0].Start, tokens[n-1].Start+len(tokens[n-1].Text)
	}
	p.text(text, form)
	return p.program, p.Err
}

func (p *parser) name(w word) name { return name{node{p.At(w)}, w.Value} }

func (p *parser) from(first word, last source.Span) node { return node{source.Join(p.At(first), last)} }

// unfinished reports that the text stops too soon.
func (p *parser) unfinished(message, hint string) {
	end := p.program.at
	end.Start = end.End
	err := source.Syntax(end, message, hint)
	err.Incomplete = true
	p.Report(err)
}

func (p *parser) text(s *textSyntax, form front.Form) {
	result := p.program
	result.whole = s.Program.Value != ""
	for _, class := range s.Classes {
		result.classes = append(result.classes, p.class(class))
	}
	result.vars = p.decls(s.Decls)
	declares := len(s.Classes) > 0 || s.Let.Value != ""
	if e := loneExpression(s.Insts); e != nil && !result.whole && !declares && form != front.Program {
		result.expr, _ = p.or(e)
		if form == front.Place && !isPlace(result.expr) {
			p.Fail(result.at, "this does not designate a cell", "name a variable x, or a field p.x")
		}
		return
	}
	result.body = &blockInst{result.node, p.insts(s.Insts)}
	switch {
	case form == front.Expression || form == front.Place:
		p.Fail(result.at, "expected an expression here", "")
	case form == front.Program && !result.whole:
		start := result.at
		start.End = min(start.End, start.Start+1)
		p.Fail(start, "a BOPL program starts with the word program", "program … begin … end")
	case result.whole:
		p.mainBlock(s)
	case s.Insts != nil:
	case s.In.Value != "", s.Let.Value != "" && len(s.Decls) == 0:
		p.unfinished("the text ends in the middle of a let", "let Int x, y;")
	case s.Let.Value == "" && len(s.Classes) > 0 && s.Classes[len(s.Classes)-1].End.Value == "":
		p.unfinished("this class has no end", "at the prompt, close a class with end")
	}
}

// mainBlock checks the shape of a whole program: let … in, then one block.
func (p *parser) mainBlock(s *textSyntax) {
	list := p.program.body.list
	if len(list) == 0 {
		p.unfinished("the program has no main block", "add begin … end")
		return
	}
	main, ok := list[0].(*blockInst)
	switch {
	case s.Let.Value != "" && s.In.Value == "":
		p.Fail(list[0].span(), "the declarations after let must be closed by in", "let Int x; in begin … end")
	case !ok:
		p.Fail(list[0].span(), "a program's instructions go between begin and end", "begin … end")
	case len(s.Insts.Rest) > 0:
		p.Fail(p.At(s.Insts.Rest[0].Semicolon), "nothing may follow the end of the main block", "remove this ;, or an end before it")
	default:
		p.program.body = main
	}
}

func loneExpression(s *instsSyntax) *orSyntax {
	if s == nil || len(s.First.Branches) > 1 || s.First.Branches[0].Right != nil || len(s.Rest) > 1 ||
		len(s.Rest) == 1 && s.Rest[0].Inst != nil {
		return nil
	}
	return s.First.Branches[0].Left
}

func isPlace(e expr) bool {
	switch e.(type) {
	case *ident, *fieldExpr:
		return true
	}
	return false
}

func (p *parser) class(s *classSyntax) *classDecl {
	d := &classDecl{name: p.name(s.Name), fields: p.decls(s.Fields)}
	last := p.At(s.Is)
	if s.Super != nil {
		super := p.name(s.Super.Word)
		d.super = &super
	}
	if n := len(s.Fields); n > 0 {
		last = p.At(s.Fields[n-1].Semicolon)
	}
	p.inMethod = true
	for _, m := range s.Methods {
		method := &methodDecl{result: p.name(m.Result.Word), name: p.name(m.Name), locals: p.decls(m.Locals), body: p.block(m.Body)}
		method.node, last = p.from(m.Result.Word, method.body.at), method.body.at
		for _, param := range m.Params {
			method.params = append(method.params, &varDecl{typ: p.name(param.Type.Word), name: p.name(param.Name)})
		}
		d.methods = append(d.methods, method)
	}
	if p.inMethod = false; s.End.Value != "" {
		last = p.At(s.End)
	}
	d.node = p.from(s.Keyword, last)
	return d
}

func (p *parser) decls(list []*declSyntax) []*varDecl {
	var decls []*varDecl
	for _, s := range list {
		for _, each := range s.Names {
			decls = append(decls, &varDecl{typ: p.name(s.Type.Word), name: p.name(each.Word)})
		}
	}
	return decls
}

func (p *parser) block(s *blockSyntax) *blockInst {
	return &blockInst{p.from(s.Begin, p.At(s.End)), p.insts(s.Insts)}
}

func (p *parser) insts(s *instsSyntax) []inst {
	if s == nil {
		return nil
	}
	list := []inst{p.inst(s.First)}
	for i, more := range s.Rest {
		if more.Inst != nil {
			list = append(list, p.inst(more.Inst))
		} else if i < len(s.Rest)-1 {
			p.Fail(p.At(s.Rest[i+1].Semicolon), "this ; follows no instruction", "remove it: one ; separates two instructions")
		}
	}
	return list
}

func (p *parser) inst(s *instSyntax) inst {
	if len(s.Branches) == 1 {
		return p.simple(s.Branches[0])
	}
	outer, par := p.inPar, &parInst{}
	p.inPar = true
	for _, branch := range s.Branches {
		par.branches = append(par.branches, p.simple(branch))
	}
	p.inPar, par.at = outer, source.Join(par.branches[0].span(), par.branches[len(par.branches)-1].span())
	if p.inMethod {
		p.Fail(par.at, "|| cannot stand in a method, since a call is one atomic unit", "move it to the main block; for the boolean, write or")
	}
	return par
}

func (p *parser) simple(s *simpleSyntax) inst {
	switch {
	case s.Keyword.Value == "writeln":
		value, at := p.or(s.Operand)
		return &writelnInst{p.from(s.Keyword, at.Span), value}
	case s.Keyword.Value == "return":
		value, at := p.or(s.Operand)
		ret := &returnInst{p.from(s.Keyword, at.Span), value}
		if p.inPar {
			p.Fail(p.At(s.Keyword), "a branch of || cannot return", "store the value in a variable, and return it afterwards")
		} else if !p.inMethod {
			p.program.returns = append(p.program.returns, ret)
		}
		return ret
	case s.Then != nil:
		test, _ := p.or(s.Test)
		then, otherwise := p.block(s.Then), p.block(s.Otherwise)
		return &ifInst{p.from(s.If, otherwise.at), test, then, otherwise}
	case s.Body != nil:
		test, _ := p.or(s.Condition)
		body := p.block(s.Body)
		return &whileInst{p.from(s.While, body.at), test, body}
	case s.Block != nil:
		return p.block(s.Block)
	}
	left, leftAt := p.or(s.Left)
	if s.Right != nil {
		right, rightAt := p.or(s.Right)
		if !isPlace(left) {
			p.Fail(leftAt.Span, "this cannot be assigned", "the left of := is a variable x, or a field p.x")
		}
		return &assignInst{node{source.Join(leftAt.Span, rightAt.Span)}, left, right}
	}
	call, ok := left.(*callExpr)
	if !ok {
		p.notAnInstruction(left)
	}
	return &callInst{node{leftAt.Span}, call}
}

func (p *parser) notAnInstruction(e expr) {
	hint := "writeln(" + e.span().Excerpt(30) + ") prints it"
	if equal, ok := e.(*binaryExpr); ok && equal.operator == "=" {
		at := source.Span{File: p.File, Start: equal.left.span().End, End: equal.right.span().Start}
		for _, token := range lexicon.Scan(at.Text()) {
			if token.Text == "=" {
				at.Start, at.End = at.Start+token.Start, at.Start+token.Start+1
			}
		}
		p.Fail(at, "= compares, so this is not an instruction", "an assignment is written :=")
		return
	}
	if field, ok := e.(*fieldExpr); ok {
		hint = "a call needs its parentheses: " + field.at.Excerpt(30) + "()"
	}
	p.Fail(e.span(), "expected an instruction, but this is an expression", hint)
}
