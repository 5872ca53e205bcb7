package bopl

import (
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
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
	p := &parser{Outline: grammar.Outline(file, tokens), program: &program{}}
	p.program.at = source.Span{File: file}
	if len(tokens) > 0 {
		p.program.at = p.Span(p.Whole())
	}
	folded := p.Fold(p.Whole())
	if text, stop := grammar.Read(folded); text != nil {
		p.text(text, form)
	} else {
		p.parts(p.repair(folded, stop, limit))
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
