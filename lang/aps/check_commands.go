package aps

import (
	"fmt"

	"apsrepl/lang/aps/typing"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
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

// commandType is the type of commands: void, the function's result, or either.
func (c *checker) commandType(returns returning) machine.Type {
	fn := c.enclosingFunction()
	switch {
	case returns == neverReturns || fn == nil:
		return voidType
	case returns == alwaysReturns:
		return fn.result
	default:
		return &orVoidType{result: fn.result}
	}
}

// sequenceType is the type of a sequence. first is nil for a declaration.
func sequenceType(first, rest machine.Type) machine.Type {
	_, firstMayReturn := first.(*orVoidType)
	if first == nil || first == voidType || (firstMayReturn && rest != voidType) {
		return rest
	}
	return first
}

func (c *checker) block(b *block) returning {
	c.Begin(typing.Blocks, b.at)
	c.EnterBlock()
	outerEnd := c.scopeEnd
	c.scopeEnd = b.lastOffsetInside()
	returns := c.commands(b)
	c.scopeEnd = outerEnd
	c.Leave()
	c.Conclude(typing.Block, c.commandType(returns))
	return returns
}

// commands checks a sequence, which ends with a RETURN or with ε.
func (c *checker) commands(b *block) returning {
	returns := neverReturns
	for i, cmd := range b.commands {
		if returns == alwaysReturns {
			c.unreachable(b, i)
			returns = unknownReturns
		}
		if _, ok := cmd.(*returnCmd); ok {
			if i == len(b.commands)-1 {
				return c.command(cmd)
			}
			returns = unknownReturns // the parser has refused what follows
		}
		c.BeginAs(typing.Commands, b.sequence(i))
		first := c.command(cmd)
		returns = max(returns, first)
		switch {
		case isDeclaration(cmd):
			c.Continue(typing.Decs, nil)
		case first == alwaysReturns:
			c.Continue(typing.StatsThatReturn, c.commandType(first))
		default:
			c.Continue(typing.Stats, c.commandType(first))
		}
	}
	c.BeginAs(typing.Commands, b.sequence(len(b.commands)))
	c.Conclude(typing.End, voidType)
	return returns
}

// unreachable refuses the commands of b from the ith on, with a judgement of their own that is stuck.
func (c *checker) unreachable(b *block, i int) {
	c.BeginAs(typing.Commands, b.sequence(i))
	c.failUnreachable(b.commands[i])
	c.Conclude(typing.Stats, voidType)
}

// command derives the judgement of a declaration or a statement.
func (c *checker) command(cmd command) returning {
	if isDeclaration(cmd) {
		c.Begin(typing.Declaration, cmd.span())
		by := c.declarationRule(cmd)
		c.ConcludeDeclaration(by)
		return neverReturns
	}
	relation := typing.Statement
	if _, returns := cmd.(*returnCmd); returns {
		relation = typing.Commands
	}
	c.Begin(relation, cmd.span())
	by, returns := c.statementRule(cmd)
	c.Conclude(by, c.commandType(returns))
	return returns
}

// statementRule checks the premises of a statement's rule, and gives that rule and whether the statement returns.
func (c *checker) statementRule(s command) (*rule.Rule, returning) {
	switch s := s.(type) {
	case *echoStat:
		return c.echoStat(s)
	case *setStat:
		return c.setStat(s)
	case *ifStat:
		return c.ifStat(s)
	case *whileStat:
		return c.whileStat(s)
	case *callStat:
		return c.callStat(s)
	case *returnCmd:
		return c.returnCmd(s)
	case *brokenCmd:
		return typing.End, c.brokenCmd(s)
	default:
		panic(fmt.Sprintf("no typing rule for the statement %T", s))
	}
}

func (c *checker) echoStat(s *echoStat) (*rule.Rule, returning) {
	want := expectation{typ: intType, rule: typing.Echo.PremiseOn("e"), because: "ECHO prints"}
	t := c.exprFor(s.value, want)
	if !unify(t, intType) {
		c.failEcho(s.value, t, want)
	}
	return typing.Echo, neverReturns
}

func (c *checker) setStat(s *setStat) (*rule.Rule, returning) {
	content := c.leftValue(s.target)
	c.expect(s.value, content, typing.Set.PremisesFrom("lv"), excerpt(s.target)+" holds")
	return typing.Set, neverReturns
}

func (c *checker) ifStat(s *ifStat) (*rule.Rule, returning) {
	c.expect(s.test, boolType, typing.If.PremiseOn("e"), "the test of IF must be")
	then := c.block(s.then)
	otherwise := c.block(s.otherwise)
	if max(then, otherwise) == unknownReturns {
		return typing.If, unknownReturns
	}
	if then != otherwise {
		return typing.If, mayReturn
	}
	return typing.If, then
}

func (c *checker) whileStat(s *whileStat) (*rule.Rule, returning) {
	c.expect(s.test, boolType, typing.While.PremiseOn("e"), "the test of WHILE must be")
	body := c.block(s.body)
	if body == unknownReturns {
		return typing.While, unknownReturns
	}
	return typing.While, min(body, mayReturn) // the body may not run at all
}

func (c *checker) callStat(s *callStat) (*rule.Rule, returning) {
	procedure := c.calledProcedure(s)
	if procedure == nil {
		c.exprs(s.args)
	} else {
		c.arguments(callSite{rule: typing.Call, operator: s.name, args: s.args}, procedure)
	}
	c.Mention(s.name.name)
	if namesVariable(s.name) {
		return typing.CallOfVariable, neverReturns
	}
	return typing.Call, neverReturns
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

func (c *checker) returnCmd(r *returnCmd) (*rule.Rule, returning) {
	fn := c.enclosingFunction()
	if fn == nil || fn.procedure {
		c.failMisplacedReturn(r, fn)
		c.expr(r.value)
		return typing.Ret, unknownReturns
	}
	if fn.result == voidType {
		c.Taint() // that type has been refused
	}
	c.expect(r.value, fn.result, typing.Ret.PremiseOn("e"), fn.name+" is declared to give")
	return typing.Ret, alwaysReturns
}
