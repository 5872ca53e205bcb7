package aps

import (
	"cmp"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A parser turns the concrete syntax into the abstract one, and refuses what
// the grammar let through. It goes on after an error.
type parser struct {
	*syntax.Outline
	dialect dialect
}

// parse reads file as a text of the given form, in a dialect, and gives its first error.
func parse(file *source.File, form front.Form, d dialect) (*program, *source.Diagnostic) {
	tokens, comments, err := scan(file, d)
	if err != nil {
		return nil, err
	}
	result, outline := read(file, tokens, comments, form, d)
	if errors := outline.Errors(1, explain); len(errors) > 0 {
		return nil, errors[0]
	}
	return result, nil
}

// scan gives the tokens that the grammar is to read, and the comments.
func scan(file *source.File, d dialect) (tokens, comments []syntax.Token, err *source.Diagnostic) {
	tokens, comments, err = lexicon.Code(file)
	if tooDeep := checkAbstractionDepth(file, tokens); tooDeep != nil {
		return nil, nil, cmp.Or(err, tooDeep)
	}
	return d.withImpliedInt(tokens), comments, err
}

// read gives a tree whatever the errors, which are in the outline.
func read(file *source.File, tokens, comments []syntax.Token, form front.Form, d dialect) (*program, *syntax.Outline) {
	outline := grammar.Outline(file, tokens)
	p := &parser{Outline: outline, dialect: d}
	result := p.program(form)
	if len(comments) > 0 && form == front.Program {
		start := comments[0].Start
		p.convenience(source.Span{File: file, Start: start, End: start + 1}, "a comment")
	}
	return result, outline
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

func (p *parser) program(form front.Form) *program {
	first := p.Token(0)
	inBrackets := first.Is("[") && !opensParameters(first)
	var body *block
	if !first.Exists() || startsCommand(first) {
		body = p.bareCommands(form)
	} else {
		tokens := p.Fold(p.Whole())
		text, failedAt := grammar.Read(tokens)
		switch {
		case text != nil && text.Expr != nil:
			return p.loneExpression(text.Expr, form)
		case text != nil:
			body = p.block(text.Block)
		case inBrackets:
			body = p.brokenProgram(tokens, failedAt)
		default:
			body = p.bareCommands(form)
		}
	}
	if form == front.Expression || form == front.Place {
		p.Fail(body.at, "expected an expression here", "an expression is a number, a name, or something in parentheses")
	}
	return &program{node: body.node, body: body, whole: form == front.Program || inBrackets}
}

// loneExpression reads a text that is one expression.
func (p *parser) loneExpression(s *exprSyntax, form front.Form) *program {
	e := p.expr(s)
	at := e.span()
	if form == front.Program {
		p.Fail(at, "a program is made of commands, but this is an expression", "ECHO prints an int, as in [ ECHO (add 1 2) ]")
	}
	if form == front.Place {
		e = p.leftValue(e)
	}
	return &program{node: node{at: at}, expr: e, whole: form == front.Program}
}

// bareCommands reads a text of commands, or of none, without brackets around them.
func (p *parser) bareCommands(form front.Form) *block {
	commands := p.commands(p.Whole())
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
	inside := p.Inside(s.Open)
	b := &block{node: p.from(s.Open, p.At(s.Close)), commands: p.commands(inside)}
	if len(b.commands) == 0 {
		p.convenience(b.at, "an empty block")
		return b
	}
	if last := p.Last(inside); last.Is(";") {
		p.convenience(last.In(p.File), "a ; at the end of a block")
	}
	if last := b.commands[len(b.commands)-1]; isDeclaration(last) {
		p.convenience(last.span(), "a block that ends on a declaration")
	}
	return b
}

// commands reads a sequence, which is nil when it is empty.
func (p *parser) commands(s syntax.Sequence) []command {
	var commands []command
	for tree, broken := range commandGrammar.Commands(p.Outline, s) {
		if broken != nil {
			commands = append(commands, p.brokenCmd(broken))
			continue
		}
		next := p.command(tree)
		if len(commands) > 0 {
			p.refuseAfterReturn(commands[len(commands)-1], next)
		}
		commands = append(commands, next)
	}
	return commands
}

func (p *parser) refuseAfterReturn(previous, next command) {
	if _, returns := previous.(*returnCmd); returns && !p.IsUnreliable(previous.span()) {
		p.Fail(next.span(), "this command comes after a RETURN, which must end its block",
			"remove it, or move it before the RETURN")
	}
}

// A bracket is one that is open at some point of the text.
type bracket struct {
	depth           int
	holdsParameters bool
}

// checkAbstractionDepth counts the nesting that no bracket shows: in
// [x:int][y:int]… each abstraction lies inside the one before.
func checkAbstractionDepth(file *source.File, tokens []syntax.Token) *source.Diagnostic {
	open := []bracket{{depth: 0}} // the first stands for the whole text
	depth := 0                    // of what holds the next token
	for i, token := range tokens {
		nesting := lexicon.Nesting(token.Text)
		innermost := open[len(open)-1]
		switch {
		case nesting > 0:
			depth++
			if depth > syntax.MaxNesting {
				return syntax.TooDeep(token.In(file))
			}
			open = append(open, bracket{depth: depth, holdsParameters: mayOpenParameters(syntax.CursorAt(tokens, i))})
		case nesting < 0 && len(open) > 1:
			open = open[:len(open)-1]
			depth = open[len(open)-1].depth
			if innermost.holdsParameters {
				depth = innermost.depth // the body comes next, and is still inside
			}
		default:
			depth = innermost.depth
		}
	}
	return nil
}

// mayOpenParameters is looser than opensParameters, since the text has not been parsed yet.
func mayOpenParameters(token syntax.Cursor) bool {
	first := token.Next()
	return token.Is("[") && (first.Is("var") || first.Precedes(":"))
}
