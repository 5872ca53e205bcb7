package aps

import "apsrepl/lang/internal/machine"

// Expressions compiled for where they lead rather than for their value.

func (c *compiler) comparison(e expr) (*appExpr, *builtin) {
	if app, b := c.primitive(e); b != nil && (b.op == machine.Less || b.op == machine.Same) {
		return app, b
	}
	return nil, nil
}

// test goes on if e gives true. Calling otherwise starts the code for false.
func (c *compiler) test(e expr) (otherwise func()) {
	if app, b := c.comparison(e); b != nil {
		j, level := c.begin(e), c.Level()
		x, y := c.operand(app.args[0]), c.operand(app.args[1])
		return c.At(app.at, b.needs()).Test(j, level, b.op, x, y, "PRIM", "PRIM")
	}
	var no machine.Label
	c.jumpIf(e, false, &no)
	return func() { c.Place(&no) }
}

// jumpIf jumps if e gives want. Plain code need not compute the boolean itself.
func (c *compiler) jumpIf(e expr, want bool, to *machine.Label) {
	defer c.Release(c.Level())
	if !c.Traced {
		if app, b := c.comparison(e); b != nil {
			x, y := c.operand(app.args[0]), c.operand(app.args[1])
			c.At(app.at, b.needs()).JumpWhen(b.op, x, y, want, to)
			return
		}
		if app, b := c.primitive(e); b != nil && b.op == machine.Not && !c.unchecked {
			c.jumpIf(app.args[0], !want, to)
			return
		}
		if logic, ok := e.(*logicExpr); ok {
			var past machine.Label
			if decisive := !logic.isAnd; decisive == want {
				c.jumpIf(logic.left, decisive, to)
			} else {
				c.jumpIf(logic.left, decisive, &past)
			}
			c.jumpIf(logic.right, want, to)
			c.Place(&past)
			return
		}
	}
	value := c.operand(e)
	c.At(e.span(), "").JumpOn(value, want, to)
}

// give returns the value of e. In plain code each arm of an if returns by itself.
func (c *compiler) give(e expr) {
	defer c.Release(c.Level())
	if choice, ok := e.(*ifExpr); ok && !c.Traced {
		otherwise := c.test(choice.test)
		c.give(choice.then)
		otherwise()
		c.give(choice.otherwise)
		return
	}
	c.Emit(machine.Return, c.Reg(c.operand(e)), 0, 0)
}
