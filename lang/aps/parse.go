package aps

import (
	"cmp"

	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
)

// A parser turns the terms of the grammar into the tree of ast.go. It refuses what the
// dialect lacks, words the productions that the grammar marks as errors, and goes on after each.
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
	tokens, comments, err = lexicon().Code(file)
	if tooDeep := checkAbstractionDepth(file, tokens); tooDeep != nil {
		return nil, nil, cmp.Or(err, tooDeep)
	}
	return d.withImpliedInt(tokens), comments, err
}

// read gives a tree whatever the errors, which are in the outline.
func read(file *source.File, tokens, comments []syntax.Token, form front.Form, d dialect) (*program, *syntax.Outline) {
	outline := grammar().Outline(file, tokens)
	p := &parser{Outline: outline, dialect: d}
	result := p.program(form)
	if len(comments) > 0 && form == front.Program {
		start := comments[0].Start
		p.beyondLevels(source.Span{File: file, Start: start, End: start + 1}, "a comment")
	}
	return result, outline
}

// needs refuses a construct that first appears at some level, if the parser's dialect lacks it.
func (p *parser) needs(at source.Span, what string, needed level) {
	p.Report(p.dialect.refuse(at, what, needed))
}

// needsKeyword is needs for a construct that its first word names.
func (p *parser) needsKeyword(t term.Term, needed level) {
	at := p.keywordSpan(t)
	p.needs(at, at.Text(), needed)
}

// convenience refuses what the course's grammar lacks at every level, if a level or a system of 2022 is set.
func (p *parser) convenience(at source.Span, what string) { p.needs(at, what, anyLevel) }

// beyondLevels refuses, if a level is set, a convenience of the lexer. Every system of rules has those.
func (p *parser) beyondLevels(at source.Span, what string) {
	p.Report(p.dialect.level.refuse(at, what, anyLevel))
}

// term reads some words as a sort, or gives nil and the index of the one at fault.
func (p *parser) term(sort string, words []syntax.Token) (t term.Term, failedAt int) {
	tokens, tooLong := tokensOf(p.File, words)
	t, failure := rules.FullGrammar().Parser.Parse(sort, tokens)
	if failure != nil && failure.Refused == nil {
		return nil, blameBracket(words, failure.At, sort)
	}
	if failure != nil {
		t = failure.Refused
	}
	p.Report(tooLong)
	return t, syntax.Nowhere
}

func spanOf(t term.Term) source.Span { return term.PlaceOf(t).Span }

func nodeOf(t term.Term) node { return node{at: spanOf(t)} }

// keywordSpan is where the first word of t stands, past any parenthesis.
func (p *parser) keywordSpan(t term.Term) source.Span {
	word := p.TokenAt(spanOf(t).Start)
	if word.Is("(") {
		word = word.Next()
	}
	return word.In(p.File)
}

func (p *parser) program(form front.Form) *program {
	first := p.Token(0)
	inBrackets := first.Is("[") && !opensParameters(first)
	var body *block
	switch {
	case inBrackets:
		body = p.outerBlock()
	case !first.Exists() || startsCommand(first):
		body = p.bareCommands(form)
	default:
		if t, _ := p.term(sortOfExpression(form), p.Fold(p.Whole())); t != nil {
			return p.loneExpression(t, form)
		}
		body = p.bareCommands(form)
	}
	if form == front.Expression || form == front.Place {
		p.Fail(body.at, "expected an expression here", "an expression is a number, a name, or something in parentheses")
	}
	return &program{node: body.node, body: body, whole: form == front.Program || inBrackets}
}

func sortOfExpression(form front.Form) string {
	if form == front.Place {
		return "Lval"
	}
	return "Expr"
}

// outerBlock reads a text that starts as a block.
func (p *parser) outerBlock() *block {
	words := p.Fold(p.Whole())
	t, failedAt := p.term("Block", words)
	if t == nil {
		return p.brokenProgram(words, failedAt)
	}
	return p.block(t)
}

// loneExpression reads a text that is one expression.
func (p *parser) loneExpression(t term.Term, form front.Form) *program {
	var e expr
	if form == front.Place {
		e = p.leftValue(t)
	} else {
		e = p.expr(t)
	}
	at := e.span()
	if form == front.Program {
		p.Fail(at, "a program is made of commands, but this is an expression", "ECHO prints an int, as in [ ECHO (add 1 2) ]")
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

// block reads the commands that were folded in t.
func (p *parser) block(t term.Term) *block {
	inside := p.Inside(spanOf(t).Start)
	b := &block{node: nodeOf(t), commands: p.commands(inside)}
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
	for tree, broken := range syntax.Commands(p.Outline, s, p.readCommand) {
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

// readCommand reads a sequence of one command, and gives that command.
func (p *parser) readCommand(words []syntax.Token) (command *term.Node, failedAt int) {
	sequence, failedAt := p.term("Cmds", words)
	switch {
	case sequence == nil:
		return nil, failedAt
	case term.KeywordOf(sequence) == "RETURN":
		return sequence.(*term.Node), failedAt
	default:
		return term.PartsOf(sequence)[0].(*term.Node), failedAt
	}
}

// refuseAfterReturn does what the grammar would, if it were given more than one command at a time.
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
		nesting := lexicon().Nesting(token.Text)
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
