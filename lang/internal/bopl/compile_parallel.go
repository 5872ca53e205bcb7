package bopl

import (
	"apsrepl/lang/internal/bopl/evaluation"
	"apsrepl/lang/internal/machine"
)

// parallel is i₁ || i₂. The notes define it by small steps, so its premises are
// the atomic units in the order in which they ran, and the sequences, ifs and
// loops between them have no judgement of their own.
func (c *compiler) parallel(i *parInst) {
	j := c.Begin(machine.Judgement{Span: i.at, Relation: evaluation.Instruction, NoBreak: true})
	c.At(i.at, "").Emit(machine.Branches, 0, machine.Reg(width(i)), 0)
	c.branch(i, 0)
	c.Emit(machine.Branches, 0, 0, 0)
	c.By(j, "parallel", none)
}

// width is how many branches of i can be alive at once.
func width(i inst) int {
	n := 0
	switch i := i.(type) {
	case *parInst:
		for _, branch := range i.branches {
			n += width(branch)
		}
	case *blockInst:
		for _, each := range i.list {
			n = max(n, width(each))
		}
	case *ifInst:
		n = max(width(i.then), width(i.otherwise))
	case *whileInst:
		n = width(i.body)
	}
	return max(n, 1)
}

// branch compiles i for the branch numbered first, which yields before each atomic unit.
func (c *compiler) branch(i inst, first int) {
	var top, end machine.Label
	switch i := i.(type) {
	case *blockInst:
		for _, each := range i.list {
			c.branch(each, first)
		}
	case *ifInst:
		otherwise := c.atomicTest(i.test)
		c.branch(i.then, first)
		c.Jump(machine.Jump, 0, 0, &end)
		otherwise()
		c.branch(i.otherwise, first)
		c.Place(&end)
	case *whileInst:
		c.Place(&top)
		otherwise := c.atomicTest(i.test)
		c.branch(i.body, first)
		c.Jump(machine.Jump, 0, 0, &top)
		otherwise()
	case *parInst:
		c.fork(i, first)
	default:
		c.At(i.span(), "").Emit(machine.Yield, 0, 0, 0)
		c.inst(i, nil)
	}
}

func (c *compiler) atomicTest(e expr) (otherwise func()) {
	c.At(e.span(), "").Emit(machine.Yield, 0, 0, 0)
	c.stopNext = true
	return c.test(e)
}

// fork numbers the branches from left to right. The leftmost keeps its parent's number.
func (c *compiler) fork(i *parInst, first int) {
	var end machine.Label
	starts, numbers := make([]machine.Label, len(i.branches)), []int{first}
	for k, branch := range i.branches {
		if numbers = append(numbers, numbers[k]+width(branch)); k > 0 {
			c.Jump(machine.Spawn, machine.Reg(numbers[k]), 0, &starts[k])
		}
	}
	for k, branch := range i.branches {
		c.Place(&starts[k])
		c.branch(branch, numbers[k])
		c.At(i.at, "").Jump(machine.Join, machine.Reg(first), machine.Reg(numbers[len(i.branches)]), &end)
	}
	c.Place(&end)
}
