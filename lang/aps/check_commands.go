package aps

import (
	"fmt"

	"apsrepl/lang/front"
)

// returning says on how many of their paths some commands end by a RETURN.
type returning int

// From the fewest paths to the most.
const (
	neverReturns returning = iota
	mayReturn
	alwaysReturns
	unknownReturns // after an error
)

func (c *checker) block(b *block) returning {
	c.EnterBlock()
	outerEnd := c.scopeEnd
	c.scopeEnd = b.lastOffsetInside()
	returns := c.commands(b)
	c.scopeEnd = outerEnd
	c.Leave()
	return returns
}

// commands checks a sequence, which ends with a RETURN or with ε.
func (c *checker) commands(b *block) returning {
	returns := neverReturns
	for i, cmd := range b.commands {
		if returns == alwaysReturns {
			c.failUnreachable(cmd)
			returns = unknownReturns
		}
		if _, ok := cmd.(*returnCmd); ok {
			if i == len(b.commands)-1 {
				return c.command(cmd)
			}
			returns = unknownReturns // the parser has refused what follows
		}
		returns = max(returns, c.command(cmd))
	}
	return returns
}

// command checks a declaration, which extends Γ, or a statement.
func (c *checker) command(cmd command) returning {
	c.Begin()
	defer c.End()
	switch cmd := cmd.(type) {
	case *constDec:
		c.constDec(cmd)
	case *varDec:
		c.varDec(cmd)
	case *funDec:
		c.funDec(cmd)
	case *echoStat:
		c.echoStat(cmd)
	case *setStat:
		c.setStat(cmd)
	case *callStat:
		c.callStat(cmd)
	case *ifStat:
		return c.ifStat(cmd)
	case *whileStat:
		return c.whileStat(cmd)
	case *returnCmd:
		return c.returnCmd(cmd)
	case *brokenCmd:
		return c.brokenCmd(cmd)
	default:
		panic(fmt.Sprintf("no typing rule for the command %T", cmd))
	}
	return neverReturns
}

func (c *checker) echoStat(s *echoStat) {
	want := expectation{typ: intType, rule: front.Rule("ECHO").PremiseOn("e"), because: "ECHO prints"}
	t := c.exprFor(s.value, want)
	if !unify(t, intType) {
		c.failEcho(s.value, t, want)
	}
}

func (c *checker) setStat(s *setStat) {
	content := c.leftValue(s.target)
	c.expect(s.value, content, front.Rule("SET").PremisesFrom("lv"), excerpt(s.target)+" holds")
}

func (c *checker) ifStat(s *ifStat) returning {
	c.expect(s.test, boolType, front.Rule("IF").PremiseOn("e"), "the test of IF must be")
	then := c.block(s.then)
	otherwise := c.block(s.otherwise)
	if max(then, otherwise) == unknownReturns {
		return unknownReturns
	}
	if then != otherwise {
		return mayReturn
	}
	return then
}

func (c *checker) whileStat(s *whileStat) returning {
	c.expect(s.test, boolType, front.Rule("WHILE").PremiseOn("e"), "the test of WHILE must be")
	body := c.block(s.body)
	if body == alwaysReturns {
		return mayReturn // the body may not run at all
	}
	return body
}

func (c *checker) callStat(s *callStat) {
	procedure := c.calledProcedure(s)
	if procedure == nil {
		c.exprs(s.args)
		return
	}
	c.arguments(callSite{rule: front.Rule("CALL"), operator: s.name, args: s.args}, procedure)
}

// calledProcedure is the type of what s calls, or nil if that has no parameters to check the arguments against.
func (c *checker) calledProcedure(s *callStat) *funType {
	c.resolveName(s.name)
	if isVectorOperation(s.name.builtin) {
		c.failCallOfFunction(s, "a function")
		return nil
	}
	t := c.typeOfName(s.name, functionOf(len(s.args), voidType))
	procedure := asFunction(t, len(s.args))
	if procedure == nil {
		c.failCallOfValue(s, t)
		return nil
	}
	if !unify(procedure.result, voidType) {
		c.failCallOfFunction(s, describe(procedure))
	}
	return procedure
}

func (c *checker) returnCmd(r *returnCmd) returning {
	fn := c.enclosingFunction()
	if fn == nil || fn.procedure {
		c.failMisplacedReturn(r, fn)
		c.expr(r.value)
		return unknownReturns
	}
	if fn.result == voidType {
		c.Taint() // that type has been refused
	}
	c.expect(r.value, fn.result, front.Rule("RET").PremiseOn("e"), fn.name+" is declared to give")
	return alwaysReturns
}
