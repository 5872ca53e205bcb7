package aps

import "apsrepl/lang/syntax"

// What is left of a text that does not parse, so that the rest can still be checked.

// brokenProgram reads a text that opens a block, but does not end with it. Its parse has failed at tokens[stop].
func (p *parser) brokenProgram(tokens []syntax.Token, stop int) *block {
	p.FailOutside(tokens, stop)
	b := &block{node: node{at: p.Span(p.Whole())}}
	if len(tokens) > 1 && tokens[1].Kind == syntax.Folded {
		inside := p.Unfold(tokens[1])
		b.commands = append(p.commands(inside), p.commands(p.After(inside))...)
	}
	return b
}

func (p *parser) brokenCmd(s *syntax.Broken) *brokenCmd {
	broken := &brokenCmd{node: node{at: s.Span}}
	first := syntax.CursorAt(s.Tokens, 0)
	declares := first.Is("CONST", "VAR", "FUN", "PROC")
	broken.mayDeclare = declares || !startsCommand(first) // a misspelt keyword may be any
	inHead := true                                        // before any bracket or =, as x is in CONTS x int 3, and y in VAR x, y int
	for at := first; at.Exists(); at = at.Next() {
		if at.Is("FUN", "PROC") { // a stray word may stand before it
			broken.mayDeclare = true
		}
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
		if (broken.mayDeclare && inHead) || isDeclaredName(at) {
			broken.declared = append(broken.declared, name)
		} else {
			broken.names = append(broken.names, name)
		}
	}
	if declares && len(broken.declared) == 0 {
		broken.lacksName = true
	}
	for _, inside := range s.Blocks {
		broken.blocks = append(broken.blocks, &block{node: node{at: p.SpanOfBlock(inside)}, commands: p.commands(inside)})
	}
	return broken
}
