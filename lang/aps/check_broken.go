package aps

// An analysis goes on past errors. This is how it checks what they have left.

// brokenCmd checks the blocks of a command that does not parse, and declares what it may have been meant to.
func (c *checker) brokenCmd(b *brokenCmd) returning {
	c.Taint()
	if b.lacksName {
		c.ExcuseNextUndeclared()
	}
	for _, name := range b.declared {
		c.declareUnsure(name)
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
				c.declareUnsure(name)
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

// declareUnsure extends Γ with a name of which no use is reported.
func (c *checker) declareUnsure(name *ident) {
	c.declareConstant(name, &unknown{})
	c.unsure[name.slot] = true
}

// distrustIfTainted makes a name unsure if the type that it has just been given comes from a fault.
func (c *checker) distrustIfTainted(name *ident) {
	if c.IsTainted() {
		c.unsure[name.slot] = true
	}
}
