package aps

import "apsrepl/lang/syntax"

// What is left of a text that does not parse, and how an analysis checks it.

// brokenProgram reads a text that opens a block, but does not end with it. Its parse has failed at tokens[failedAt].
func (p *parser) brokenProgram(tokens []syntax.Token, failedAt int) *block {
	p.FailOutside(tokens, failedAt)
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
		isBareType := isDeclaredName(at) && at.Is(typeKeywords...) && !at.Next().IsName() // VAR int, but not VAR int x
		if isBareType || (broken.mayDeclare && at.Is(":") && !at.Previous().IsName()) {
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

// brokenCmd checks the blocks of a command that does not parse, and declares what it may have been meant to.
func (c *checker) brokenCmd(b *brokenCmd) returning {
	c.Taint()
	if b.lacksName {
		c.ExcuseNextUndeclared()
	}
	for _, name := range b.declared {
		c.declareTainted(name)
		c.recordDeclaration(name, name.at.End)
	}
	for _, name := range b.names {
		name.slot = c.Lookup(name.name)
		if name.slot == nil {
			name.builtin = builtins[name.name]
		}
		c.recordUse(name)
	}

	if b.mayDeclare && len(b.blocks) == 0 { // its body may have lost its brackets, and be the commands that follow
		for _, name := range b.names {
			c.Excuse(name.name)
		}
	}

	// Its blocks may be the body of any function, with any of its names as a parameter.
	c.EnterFunction()
	if b.mayDeclare {
		c.functions = append(c.functions, &function{result: voidType})
		defer func() { c.functions = c.functions[:len(c.functions)-1] }()
		for _, name := range b.names {
			if name.builtin == nil {
				c.declareTainted(name)
				c.recordParameter(name, b.at)
			}
		}
	}
	for _, body := range b.blocks {
		c.block(body)
	}
	c.Leave()
	return unknownReturns
}

func (c *checker) brokenExpr(e *brokenExpr) Type {
	c.Taint()
	c.exprs(e.parts)
	return &unknown{}
}

// declareTainted extends Γ with a name of which no use is reported.
func (c *checker) declareTainted(name *ident) {
	c.declareConstant(name, &unknown{})
	c.tainted[name.slot] = true
}

// passTaintTo taints a name if the type that it has just been given comes from a fault.
func (c *checker) passTaintTo(name *ident) {
	if c.IsTainted() {
		c.tainted[name.slot] = true
	}
}
