package bopl

import (
	"fmt"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

func (p *parser) block(s *blockSyntax) *blockInst {
	return &blockInst{node: p.from(s.Begin, p.At(s.End)), list: p.insts(p.Inside(s.Begin.Pos.Offset))}
}

// insts reads the sequence of a block, which is nil when it is empty.
func (p *parser) insts(s syntax.Sequence) []inst {
	var list []inst
	for tree, broken := range syntax.Commands(p.Outline, s, instGrammar.Read) {
		if broken != nil {
			list = append(list, p.brokenInst(broken))
		} else {
			list = append(list, p.inst(tree))
		}
	}
	return list
}

// bareInsts reads the instructions that are in no block. They are parsed with the declarations before them.
func (p *parser) bareInsts(s *instsSyntax) []inst {
	if s == nil {
		return nil
	}
	list := []inst{p.inst(s.First)}
	for i, next := range s.Rest {
		if next.Inst != nil {
			list = append(list, p.inst(next.Inst))
		} else if i+1 < len(s.Rest) {
			semicolon := p.At(s.Rest[i+1].Semicolon)
			p.Fail(semicolon, "this ; follows no instruction", "remove it: one ; separates two instructions")
		}
	}
	return list
}

func (p *parser) inst(s *instSyntax) inst {
	if len(s.Branches) == 1 {
		return p.simple(s.Branches[0])
	}
	return p.parInst(s)
}

func (p *parser) parInst(s *instSyntax) *parInst {
	wasInParallel := p.inParallel
	p.inParallel = true
	var branches []inst
	for _, branch := range s.Branches {
		branches = append(branches, p.simple(branch))
	}
	p.inParallel = wasInParallel

	at := source.Join(branches[0].span(), branches[len(branches)-1].span())
	if p.inMethod {
		p.Fail(at, "|| cannot stand in a method, since a call is one atomic unit",
			"move it to the main block; for the boolean, write or")
	}
	return &parInst{node: node{at: at}, branches: branches}
}

func (p *parser) simple(s *simpleSyntax) inst {
	switch {
	case s.Return != nil:
		return p.returnInst(s.Return)
	case s.Writeln != nil:
		return p.writelnInst(s.Writeln)
	case s.If != nil:
		return p.ifInst(s.If)
	case s.While != nil:
		return p.whileInst(s.While)
	case s.Skip != nil:
		return skipAt(p.At(s.Skip.Keyword))
	case s.Block != nil:
		return p.block(s.Block)
	case s.Right != nil:
		return p.assignInst(s.Left, s.Right)
	case s.Left != nil:
		return p.callInst(s.Left)
	default:
		panic(fmt.Sprintf("bopl: the parser has no case for the instruction %#v", s))
	}
}

func (p *parser) returnInst(s *returnSyntax) *returnInst {
	value := p.expression(s.Value)
	result := &returnInst{node: p.from(s.Keyword, s.Value.In(p.File)), value: value}
	if p.inParallel {
		p.Fail(p.At(s.Keyword), "a branch of || cannot return",
			"store the value in a variable, and return it afterwards")
	} else if !p.inMethod {
		p.program.returns = append(p.program.returns, result)
	}
	return result
}

func (p *parser) writelnInst(s *writelnSyntax) *writelnInst {
	value := p.expression(s.Value)
	return &writelnInst{node: p.from(s.Keyword, s.Value.In(p.File)), value: value}
}

func (p *parser) ifInst(s *ifSyntax) *ifInst {
	test := p.expression(s.Test)
	then := p.block(s.Then)
	otherwise := p.block(s.Otherwise)
	return &ifInst{node: p.from(s.Keyword, otherwise.at), test: test, then: then, otherwise: otherwise}
}

func (p *parser) whileInst(s *whileSyntax) *whileInst {
	test := p.expression(s.Test)
	body := p.block(s.Body)
	return &whileInst{node: p.from(s.Keyword, body.at), test: test, body: body}
}

func (p *parser) assignInst(left, right *concreteExpr) inst {
	target := p.expression(left)
	value := p.expression(right)
	at := source.Join(left.In(p.File), right.In(p.File))
	if !isPlace(target) {
		p.Fail(left.In(p.File), "this cannot be assigned", "the left of := is a variable x, or a field p.x")
		return &brokenInst{node: node{at: at}}
	}
	return &assignInst{node: node{at: at}, target: target, value: value}
}

// isPlace says whether e designates a cell.
func isPlace(e expr) bool {
	_, isVariable := e.(*ident)
	_, isField := e.(*fieldExpr)
	return isVariable || isField
}

// callInst reads an expression that stands as an instruction, which only a call may.
func (p *parser) callInst(s *concreteExpr) inst {
	e := p.expression(s)
	call, isCall := e.(*callExpr)
	if !isCall {
		p.notAnInstruction(s.WithoutParentheses(), e)
		return &brokenInst{node: node{at: s.In(p.File)}}
	}
	return &callInst{node: node{at: s.In(p.File)}, call: call}
}

func (p *parser) notAnInstruction(s *syntax.Expr, e expr) {
	if s.Word.Value == "=" {
		p.Fail(p.At(s.Word), "= compares, so this is not an instruction", "an assignment is written :=")
		return
	}
	text := excerpt(e)
	_, isName := e.(*ident)
	_, isField := e.(*fieldExpr)
	message := "expected an instruction, but this is an expression"
	hint := syntax.Quoting("writeln(%s) prints it", e.span())
	switch {
	case foreignWords[strings.ToLower(text)] != "":
		message = "BOPL has no " + text
		hint = foreignWords[strings.ToLower(text)]
	case isName && p.Token(0).Is("program") && p.Token(1).In(p.File) == e.span():
		message = "a program has no name"
		hint = "remove it, and the ; after it"
	case strings.HasSuffix(strings.TrimSpace(p.File.Text()[:e.span().Start]), "||"):
		hint = "|| runs two instructions in parallel: between booleans, write or"
	case isName:
		hint = instructionsHint
	case isField:
		hint = "a call needs its parentheses, and a field is assigned with :="
	case strings.Contains(text, "<-"):
		hint = "an assignment is written :="
	}
	p.Fail(e.span(), message, hint)
}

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
		return &literal{node: here, value: p.Number(w)}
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
