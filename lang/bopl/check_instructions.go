package bopl

import (
	"fmt"

	"apsrepl/lang/front"
)

// givesSubtype is how an error words what an assignment and a return ask of their expression.
const givesSubtype = "Γ ⊢ e : t′ with t′ ≤ t"

func (c *checker) inst(i inst) {
	c.Begin()
	defer c.End()
	switch i := i.(type) {
	case *blockInst:
		c.insts(i.list)
	case *parInst:
		c.insts(i.branches)
	case *assignInst:
		target := c.expr(i.target)
		c.expect(i.value, target, front.Rule("ASSIGN").Needs(givesSubtype), excerpt(i.target)+" holds")
	case *callInst:
		c.expr(i.call)
	case *writelnInst:
		c.expr(i.value)
	case *returnInst:
		c.returnInst(i)
	case *ifInst:
		c.expect(i.test, boolType, front.Rule("IF").PremiseOn("e"), "the test of if must be")
		c.inst(i.then)
		c.inst(i.otherwise)
	case *whileInst:
		c.expect(i.test, boolType, front.Rule("WHILE").PremiseOn("e"), "the test of while must be")
		c.inst(i.body)
	case *brokenInst:
		c.brokenInst(i)
	default:
		panic(fmt.Sprintf("no typing rule for the instruction %T", i))
	}
}

func (c *checker) insts(list []inst) {
	for _, i := range list {
		c.inst(i)
	}
}

func (c *checker) returnInst(i *returnInst) {
	if c.method == nil {
		c.expr(i.value) // a program may return anything
		return
	}
	because := c.method.name.text + " is declared to give"
	c.expect(i.value, c.method.method.result, front.Rule("RETURN").Needs(givesSubtype), because)
}

// brokenInst checks the blocks of an instruction that does not parse.
func (c *checker) brokenInst(i *brokenInst) {
	for _, each := range i.names {
		c.indexVariable(each)
	}
	for _, block := range i.blocks {
		c.inst(block)
	}
}
