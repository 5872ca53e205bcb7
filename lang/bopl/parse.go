package bopl

import (
	"slices"
	"unique"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// A parser turns the concrete syntax into the abstract one, and refuses what
// the grammar let through. It goes on after an error.
type parser struct {
	*syntax.Outline
	program    *program
	inMethod   bool
	inParallel bool
	lostHeads  []string // the classes of which only the name could be read before is
}

// parse reads file as a text of the given form, and gives its first error.
func parse(file *source.File, form front.Form) (*program, *source.Diagnostic) {
	tokens, _, err := lexicon.Code(file)
	if err != nil {
		return nil, err
	}
	result, outline := read(file, tokens, form, 1)
	if errors := outline.Errors(1, explain); len(errors) > 0 {
		return nil, errors[0]
	}
	return result, nil
}

// read gives a tree whatever the errors, which are in the outline. Outside blocks, it looks for limit of them.
func read(file *source.File, tokens []syntax.Token, form front.Form, limit int) (*program, *syntax.Outline) {
	p := &parser{Outline: grammar.Grammar().Outline(file, tokens), program: &program{}}
	p.program.at = source.Span{File: file}
	if len(tokens) > 0 {
		p.program.at = p.Span(p.Whole())
	}
	folded := p.Fold(p.Whole())
	if text, failedAt := grammar.Read(folded); text != nil {
		p.text(text, form)
	} else {
		p.parts(p.repair(folded, failedAt, limit))
		p.markStrayInstructions()
	}
	return p.program, p.Outline
}

func (p *parser) name(w word) name { return name{node: node{at: p.At(w)}, text: w.Value} }

// from is a node that runs from the word first to the end of last.
func (p *parser) from(first word, last source.Span) node {
	return node{at: source.Join(p.At(first), last)}
}

// unfinished reports that the text stops too soon.
func (p *parser) unfinished(message, hint string) {
	end := p.program.at
	end.Start = end.End
	err := source.Syntax(end, message, hint)
	err.Incomplete = true
	p.Report(err)
}

// text reads a text that the grammar accepts.
func (p *parser) text(s *textSyntax, form front.Form) {
	if form != front.Program && isLoneExpression(s) {
		p.loneExpression(s.Insts.First.Branches[0].Left, form)
		return
	}
	p.parts(s)
	switch {
	case form == front.Expression || form == front.Place:
		p.Fail(p.program.at, "expected an expression here", "")
	case p.program.whole:
		p.mainBlock(s)
	case form == front.Program:
		start := p.program.at
		start.End = min(start.End, start.Start+1)
		p.Fail(start, "a BOPL program starts with the word program", "the shortest is program begin end")
	case s.Insts == nil:
		p.checkDeclarationsEnd(s)
	}
}

// parts reads the classes, the variables and the instructions.
func (p *parser) parts(s *textSyntax) {
	p.program.whole = syntax.Present(s.Program)
	for _, class := range s.Classes {
		p.program.classes = append(p.program.classes, p.class(class))
	}
	p.program.vars = p.decls(s.Decls)
	p.program.body = &blockInst{node: p.program.node, list: p.bareInsts(s.Insts)}
}

// isLoneExpression says whether a text is one expression, with at most a ; after it.
func isLoneExpression(s *textSyntax) bool {
	declares := syntax.Present(s.Program) || len(s.Classes) > 0 || syntax.Present(s.Let)
	if declares || s.Insts == nil {
		return false
	}
	branches := s.Insts.First.Branches
	isExpression := len(branches) == 1 && branches[0].Left != nil && branches[0].Right == nil
	rest := s.Insts.Rest
	isAlone := len(rest) == 0 || (len(rest) == 1 && rest[0].Inst == nil)
	return isExpression && isAlone
}

func (p *parser) loneExpression(s *concreteExpr, form front.Form) {
	p.program.expr = p.expression(s)
	if form == front.Place && !isPlace(p.program.expr) {
		p.Fail(p.program.at, "this does not designate a cell", "name a variable x, or a field p.x")
	}
}

// checkDeclarationsEnd asks for more of an entry that has no instruction, if it stops within a declaration.
func (p *parser) checkDeclarationsEnd(s *textSyntax) {
	if syntax.Present(s.Let) {
		if len(s.Decls) == 0 || syntax.Present(s.In) {
			p.unfinished("the text ends in the middle of a let", "let Int x, y;")
		}
		return
	}
	if len(s.Classes) > 0 && !syntax.Present(s.Classes[len(s.Classes)-1].End) {
		p.unfinished("this class has no end", "at the prompt, close a class with end")
	}
}

// mainBlock checks the shape of a whole program, let … in and then one block, and makes that block its body.
func (p *parser) mainBlock(s *textSyntax) {
	if s.Insts == nil {
		p.unfinished("the program has no main block", "add begin … end")
		return
	}
	first := p.program.body.list[0]
	main, isBlock := first.(*blockInst)
	switch {
	case syntax.Present(s.Let) && !syntax.Present(s.In):
		p.Fail(first.span(), "the declarations after let must be closed by in", "let Int x; in begin … end")
	case !isBlock || main.isSkip():
		p.Fail(first.span(), "a program's instructions go between begin and end", "begin … end")
	case len(s.Insts.Rest) > 0:
		semicolon := p.At(s.Insts.Rest[0].Semicolon)
		p.Fail(semicolon, "nothing may follow the end of the main block", "remove this ;, or an end before it")
	default:
		p.program.body = main
	}
}

func (p *parser) class(s *classSyntax) *classDecl {
	class := &classDecl{
		node:   p.from(s.Keyword, p.lastWordOf(s)),
		name:   p.name(s.Name),
		fields: p.decls(s.Fields),

		lostHead: slices.Contains(p.lostHeads, s.Name.Value),
	}
	if s.Super != nil {
		super := p.name(s.Super.Word)
		class.super = &super
	}
	for _, method := range s.Methods {
		class.methods = append(class.methods, p.method(method))
	}
	return class
}

// lastWordOf is where a class stops, which may be without its end.
func (p *parser) lastWordOf(s *classSyntax) source.Span {
	switch {
	case syntax.Present(s.End):
		return p.At(s.End)
	case len(s.Methods) > 0:
		return p.At(s.Methods[len(s.Methods)-1].Body.End)
	case len(s.Fields) > 0:
		return p.At(s.Fields[len(s.Fields)-1].Semicolon)
	}
	return p.At(s.Is)
}

func (p *parser) method(s *methodSyntax) *methodDecl {
	var params []*varDecl
	for _, param := range s.Params {
		params = append(params, p.variable(param.Type, param.Name))
	}
	p.inMethod = true
	body := p.block(s.Body)
	p.inMethod = false
	return &methodDecl{
		node:   p.from(s.Result.Word, body.at),
		result: p.name(s.Result.Word),
		name:   p.name(s.Name),
		params: params,
		locals: p.decls(s.Locals),
		body:   body,
	}
}

// decls gives one declaration for each name: Int x, y; makes two.
func (p *parser) decls(list []*declSyntax) []*varDecl {
	var decls []*varDecl
	for _, s := range list {
		for _, each := range s.Names {
			decls = append(decls, p.variable(s.Type, each.Word))
		}
	}
	return decls
}

func (p *parser) variable(typ *typeSyntax, declared word) *varDecl {
	return &varDecl{typ: p.name(typ.Word), name: p.name(declared)}
}

// The instruction skip is an empty block, whose span is the word.

func skipAt(word source.Span) *blockInst { return &blockInst{node: node{at: word}} }

// isSkip tells skip from begin end.
func (b *blockInst) isSkip() bool { return len(b.list) == 0 && b.at.Text() == "skip" }

// parseRequest is parse, for a text whose ρ is known. That settles
// the entry skip alone: it is a variable if there is one, and else the instruction.
func parseRequest(req front.Request) (*program, *source.Diagnostic) {
	p, err := parse(req.File, req.Form)
	if err == nil && req.Form == front.Entry && !isInScope(req, "skip") {
		p.readLoneSkip()
	}
	return p, err
}

// readLoneSkip makes an instruction of an entry that is the name skip alone. It leaves any other as it is.
func (p *program) readLoneSkip() {
	name, isName := p.expr.(*ident)
	if !isName || name.text != "skip" {
		return
	}
	inParentheses := name.at.Start != p.at.Start
	if inParentheses {
		return
	}
	p.body = &blockInst{node: p.node, list: []inst{skipAt(name.at)}}
	p.expr = nil
	p.mentions = nil
}

// isInScope says whether name is a variable of an earlier entry or, at a stop in a method, a field of self.
func isInScope(req front.Request, name string) bool {
	if req.Lookup == nil {
		return false
	}
	if req.Lookup(name) != nil {
		return true
	}
	self := req.Lookup("self")
	if self == nil {
		return false
	}
	object := self.Value.Object()
	return object != nil && machine.Find(object.Class.Fields, unique.Make(name)) >= 0
}
