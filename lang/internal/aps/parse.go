package aps

import (
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// A parser turns the concrete syntax into the abstract one, and refuses what
// the grammar let through. It goes on after an error, and keeps the first in the text.
type parser struct {
	syntax.Reader
	dialect dialect
}

// parse reads file as a text of the given form, in a dialect.
func parse(file *source.File, form front.Form, d dialect) (*program, *source.Diagnostic) {
	tokens, comments, err := lexicon.Code(file)
	if err != nil {
		return nil, err
	}
	if err := checkAbstractionDepth(file, tokens); err != nil {
		return nil, err
	}
	text, failure := grammar.Parse(file, d.withImpliedInt(tokens))
	if failure != nil {
		return nil, explain(failure)
	}
	p := &parser{Reader: syntax.Reader{File: file}, dialect: d}
	result := p.program(text, form)
	if len(comments) > 0 && form == front.Program {
		start := comments[0].Start
		p.convenience(source.Span{File: file, Start: start, End: start + 1}, "a comment")
	}
	return result, p.Err
}

// needs refuses a construct that first appears at some level, if the parser's dialect lacks it.
func (p *parser) needs(at source.Span, what string, needed level) {
	p.Report(p.dialect.refuse(at, what, needed))
}

// convenience refuses, if a level is set, what the course's grammar lacks at every level.
func (p *parser) convenience(at source.Span, what string) { p.needs(at, what, anyLevel) }

// from is a node that runs from the word first to the end of last.
func (p *parser) from(first word, last source.Span) node {
	return node{at: source.Join(p.At(first), last)}
}

func (p *parser) program(text *textSyntax, form front.Form) *program {
	if text.Expr != nil {
		return p.loneExpression(text.Expr, form)
	}
	var body *block
	if text.Block != nil {
		body = p.block(text.Block)
	} else {
		body = p.bareCommands(text.Commands, form)
	}
	if form == front.Expression || form == front.Place {
		p.Fail(body.at, "expected an expression here", "an expression is a number, a name, or something in parentheses")
	}
	return &program{node: body.node, body: body, whole: form == front.Program || text.Block != nil}
}

// loneExpression reads a text that is one expression.
func (p *parser) loneExpression(s *exprSyntax, form front.Form) *program {
	e := p.expr(s)
	at := e.span()
	if form == front.Program {
		const longest = 40
		p.Fail(at, "a program is made of commands, but this is an expression", "[ ECHO "+at.Excerpt(longest)+" ]")
	}
	if form == front.Place {
		e = p.leftValue(e)
	}
	return &program{node: node{at: at}, expr: e, whole: form == front.Program}
}

// bareCommands reads a text of commands, or of none, without brackets around them.
func (p *parser) bareCommands(s *commandsSyntax, form front.Form) *block {
	commands := p.commands(s)
	at := source.Span{File: p.File}
	if len(commands) > 0 {
		at = source.Join(commands[0].span(), commands[len(commands)-1].span())
	}
	if form == front.Program {
		p.convenience(at, "a program without its outer [ ]")
	}
	return &block{node: node{at: at}, commands: commands}
}

func (p *parser) block(s *blockSyntax) *block {
	b := &block{node: p.from(s.Open, p.At(s.Close)), commands: p.commands(s.Commands)}
	if len(b.commands) == 0 {
		p.convenience(b.at, "an empty block")
		return b
	}
	if rest := s.Commands.Rest; len(rest) > 0 && rest[len(rest)-1].Command == nil {
		p.convenience(p.At(rest[len(rest)-1].Semicolon), "a ; at the end of a block")
	}
	if last := b.commands[len(b.commands)-1]; isDeclaration(last) {
		p.convenience(last.span(), "a block that ends on a declaration")
	}
	return b
}

// commands reads a sequence, which is nil when it is empty.
func (p *parser) commands(s *commandsSyntax) []command {
	if s == nil {
		return nil
	}
	commands := []command{p.command(s.First)}
	for i, next := range s.Rest {
		if next.Command != nil {
			previous := commands[len(commands)-1]
			commands = append(commands, p.commandAfter(previous, next.Command))
		} else if i+1 < len(s.Rest) {
			p.Fail(p.At(s.Rest[i+1].Semicolon), "this ; follows no command", "remove it: one ; separates two commands")
		}
	}
	return commands
}

func (p *parser) commandAfter(previous command, s *commandSyntax) command {
	next := p.command(s)
	if _, returns := previous.(*returnCmd); returns {
		p.Fail(next.span(), "this command comes after a RETURN, which must end its block",
			"remove it, or move it before the RETURN")
	}
	return next
}
