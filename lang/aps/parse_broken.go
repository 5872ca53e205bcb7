package aps

import "apsrepl/lang/syntax"

// What is left of a text that does not parse, so that the rest can still be checked.

// brokenProgram reads a text that opens a block, but does not end with it. Its parse has stopped at tokens[stop].
func (p *parser) brokenProgram(tokens []syntax.Token, stop int) *block {
	b := &block{node: node{at: p.Span(p.Whole())}}
	if len(tokens) < 2 || tokens[1].Kind != syntax.Folded {
		p.NoteStop(tokens, stop)
		return b
	}
	// Of the parses that fail at one token, the last is explained. So the block, whose error is the cause, is read last.
	inside := p.Unfold(tokens[1])
	rest := p.commands(p.After(inside))
	p.NoteStop(tokens, stop)
	b.commands = append(p.commands(inside), rest...)
	return b
}

func (p *parser) brokenCmd(s *syntax.Broken) *brokenCmd {
	broken := &brokenCmd{node: node{at: s.Span}}
	first := syntax.CursorAt(s.Tokens, 0)
	declares := first.Is("CONST", "VAR", "FUN", "PROC")
	broken.mayDeclare = declares || !startsCommand(first) // a misspelt keyword may be any
	inHead := true                                        // before any bracket or =, as x is in CONTS x int 3, and y in VAR x, y int
	for at := first; at.Exists(); at = at.Next() {
		if at.Is("[", "(", "=", ":=") {
			inHead = false
		}
		if broken.mayDeclare && at.Is(":") && !at.Previous().IsName() {
			broken.lacksName = true
		}
		if !at.IsName() {
			continue
		}
		name := &ident{node: node{at: at.In(p.File)}, name: at.Text()}
		if broken.mayDeclare && (inHead || isDeclaredName(at)) {
			broken.declared = append(broken.declared, name)
		} else {
			broken.names = append(broken.names, name)
		}
	}
	if declares && len(broken.declared) == 0 {
		broken.lacksName = true
	}
	for _, inside := range s.Blocks {
		broken.blocks = append(broken.blocks, &block{node: node{at: p.Span(inside)}, commands: p.commands(inside)})
	}
	return broken
}
