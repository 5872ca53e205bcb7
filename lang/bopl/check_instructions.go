package bopl

import (
	"fmt"

	"apsrepl/lang/bopl/typing"
	"apsrepl/lang/rule"
)

// inst derives the judgement of an instruction.
func (c *checker) inst(i inst) {
	if b, ok := i.(*blockInst); ok && len(b.list) > 0 {
		c.sequence(b) // begin and end only group, and have no judgement of their own
		return
	}
	c.Begin(typing.Instruction, i.span())
	by := c.instRule(i)
	c.Conclude(by, voidType)
}

// sequence checks a block that is not empty.
func (c *checker) sequence(b *blockInst) {
	last := len(b.list) - 1
	for k := range last {
		c.BeginAs(typing.Instruction, b.sequence(k))
		c.inst(b.list[k])
		c.Continue(typing.Seq, voidType)
	}
	c.inst(b.list[last])
}

// instRule checks the premises of an instruction's rule, and gives that rule.
func (c *checker) instRule(i inst) *rule.Rule {
	switch i := i.(type) {
	case *blockInst: // an empty one
		return typing.Skip
	case *assignInst:
		return c.assignInst(i)
	case *callInst:
		return c.callInst(i)
	case *writelnInst:
		return c.writelnInst(i)
	case *returnInst:
		return c.returnInst(i)
	case *ifInst:
		return c.ifInst(i)
	case *whileInst:
		return c.whileInst(i)
	case *parInst:
		return c.parInst(i)
	case *brokenInst:
		return c.brokenInst(i)
	default:
		panic(fmt.Sprintf("no typing rule for the instruction %T", i))
	}
}

// givesSubtype is how an error words what an assignment and a return ask of their expression.
const givesSubtype = "Γ ⊢ e : t′ with t′ ≤ t"

func (c *checker) assignInst(i *assignInst) *rule.Rule {
	target := c.expr(i.target)
	c.expect(i.value, target, typing.Assign.Needs(givesSubtype), excerpt(i.target)+" holds")
	return typing.Assign
}

func (c *checker) callInst(i *callInst) *rule.Rule {
	c.expr(i.call)
	return typing.Call
}

func (c *checker) writelnInst(i *writelnInst) *rule.Rule {
	c.expr(i.value)
	return typing.Writeln
}

func (c *checker) returnInst(i *returnInst) *rule.Rule {
	if c.method == nil {
		c.expr(i.value) // a program may return anything
		return typing.ReturnFromMain
	}
	c.Given(typing.Result, c.method.method.result)
	c.expect(i.value, c.method.method.result, typing.Return.Needs(givesSubtype), c.method.name.text+" is declared to give")
	return typing.Return
}

func (c *checker) ifInst(i *ifInst) *rule.Rule {
	c.expect(i.test, boolType, typing.If.PremiseOn("e"), "the test of if must be")
	c.inst(i.then)
	c.inst(i.otherwise)
	return typing.If
}

func (c *checker) whileInst(i *whileInst) *rule.Rule {
	c.expect(i.test, boolType, typing.While.PremiseOn("e"), "the test of while must be")
	c.inst(i.body)
	return typing.While
}

func (c *checker) parInst(i *parInst) *rule.Rule {
	for _, branch := range i.branches {
		c.inst(branch)
	}
	return typing.Par
}

// brokenInst checks the blocks of an instruction that does not parse.
func (c *checker) brokenInst(i *brokenInst) *rule.Rule {
	for _, each := range i.names {
		c.indexVariable(each)
	}
	for _, block := range i.blocks {
		c.inst(block)
	}
	return typing.Skip
}
