package bopl

import (
	"fmt"

	"apsrepl/lang/internal/bopl/evaluation"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// A compiler writes the code of the entry or of one method.
type compiler struct {
	*machine.Builder
	inMethod bool
	result   machine.Reg // where a return leaves its value
	stopNext bool        // the next expression is a stop
}

var none machine.Operand

func compile(req front.Request, p *program, imports []*machine.Slot) *front.Unit {
	c := &compiler{Builder: machine.NewBuilder(p.at, !req.Plain, imports)}
	c.result = c.Temp()
	var result machine.Operand
	var returned machine.Label
	switch {
	case req.Form == front.Place:
		result = c.place(p.expr)
	case p.expr != nil:
		c.stopNext = true
		result = c.operand(p.expr)
	case p.declares():
		c.program(p, req.Rho)
	default:
		c.inst(p.body, &returned)
		c.Place(&returned)
	}
	unit := front.Finish(req, c.Builder, imports)
	unit.Result = result
	return unit
}

// Rules 1 and 2: a program is its classes, its variables if it has any, then its instruction.
// Rule 7: a variable gets a new address, which holds undefined.
func (c *compiler) program(p *program, rho *machine.Env) {
	j, rule := c.Open(machine.Judgement{Span: p.at, Relation: evaluation.Program}), "2 program"
	c.classes(p.classes, rho)
	for _, v := range p.vars {
		declaration := c.Begin(machine.Judgement{Span: v.name.at, Text: v.subject().Text, Relation: evaluation.VariableDeclaration, NoBreak: true})
		c.newVariable(v)
		c.By(declaration, "7 variable", none)
		rule = "1 program-let"
	}
	if !c.Traced {
		c.Emit(machine.Reserve, 0, machine.Reg(len(p.vars)), 0)
	}
	var returned machine.Label
	if p.whole || len(p.body.list) > 0 {
		c.inst(p.body, &returned)
	}
	c.Place(&returned)
	c.By(j, rule, none)
}

// either picks the rule for the main block, or its twin for a method's body.
func (c *compiler) either(main, method string) string {
	if c.inMethod {
		return method
	}
	return main
}

func (c *compiler) judgement(at source.Span) machine.Judgement {
	j := machine.Judgement{Span: at, Relation: evaluation.Instruction, Command: true, Stop: true}
	if c.inMethod {
		j.Relation = evaluation.Body
	}
	return j
}

// An instruction that meets a return jumps to the label returned, where the
// rule that passes the value up is concluded.
func (c *compiler) passUp(from *machine.Label, j *machine.Judgement, rule string, returned *machine.Label) {
	c.Detour(from, j, machine.Conclusion{Rule: rule, Value: machine.In(c.result)}, returned)
}

func (c *compiler) inst(i inst, returned *machine.Label) {
	switch i := i.(type) {
	case *blockInst:
		c.block(i, returned)
	case *assignInst:
		c.assign(i)
	case *writelnInst:
		c.writeln(i)
	case *callInst:
		j, level := c.Begin(c.judgement(i.at)), c.Level()
		c.operand(i.call)
		c.Release(level)
		c.Conclude(j, machine.Conclusion{Rule: "call", Restricts: true})
	case *returnInst:
		c.ret(i, returned)
	case *ifInst:
		c.ifInst(i, returned)
	case *whileInst:
		c.while(i, returned)
	case *parInst:
		c.parallel(i)
	}
}

// Rules 8 and 18: a sequence is its first instruction, then the rest.
// Rule 19: if the first returns, the rest does not run.
func (c *compiler) block(b *blockInst, returned *machine.Label) {
	if len(b.list) == 0 {
		skip := c.judgement(b.at)
		skip.Text, skip.Stop, skip.NoBreak = "begin end", false, true
		c.By(c.Begin(skip), "skip", none)
		return
	}
	for i, each := range b.list[:len(b.list)-1] {
		sequence := machine.Judgement{Span: each.span(), Suffix: b.sequence(i).Suffix}
		sequence.Relation = c.judgement(b.at).Relation
		j := c.Open(sequence)
		var inner machine.Label
		c.inst(each, &inner)
		c.Conclude(j, machine.Conclusion{Rule: c.either("8 seq", "18 method-seq"), Continues: true})
		c.passUp(&inner, j, "19 seq-return", returned)
	}
	c.inst(b.list[len(b.list)-1], returned)
}

// effect begins an instruction that cannot return. In a method, rules 25 to 27
// wrap it to add the ε; the function that it gives concludes both.
func (c *compiler) effect(at source.Span) func(how machine.Conclusion, wrapper string) {
	var outer *machine.Judgement
	own, level := c.judgement(at), c.Level()
	if c.inMethod {
		outer, own.Relation = c.Open(own), evaluation.Instruction
	}
	j := c.Begin(own)
	return func(how machine.Conclusion, wrapper string) {
		c.Release(level)
		c.Conclude(j, how)
		c.By(outer, wrapper, none)
	}
}

// Rule 13: x := e gives σ[ρ(x) ↦ v].
func (c *compiler) assign(i *assignInst) {
	variable, ok := i.target.(*ident)
	if !ok || variable.field != nil {
		c.writeField(i)
		return
	}
	conclude := c.effect(i.at)
	switch slot := variable.slot; {
	case slot == nil:
		c.undeclared(variable)
	case c.InRegister(slot):
		r, _ := c.Local(slot)
		c.into(i.value, r)
	default:
		value := c.operand(i.value)
		c.At(i.at, "").Emit(machine.Assign, c.Fetch(slot, c.Temp()), c.Reg(value), 0)
	}
	conclude(machine.Conclusion{Rule: "13 assign"}, "25 method-assign")
}

// Rule 14: self.x := e writes a field of ρ(self).
// Rule 15: r.x := e evaluates r, then e, and writes a field of r's object.
func (c *compiler) writeField(i *assignInst) {
	conclude, field := c.effect(i.at), fieldOf(i.target)
	object, onSelf := c.object(field.object)
	value := c.operand(i.value)
	c.At(i.at, "15 write-field: the receiver is an object with that field")
	c.Emit(machine.SetField, c.Reg(object), c.Reg(value), c.MemberNumber(field.field.text, field.index))
	conclude(machine.Conclusion{Rule: pick(onSelf, "14 write-self-field", "15 write-field")}, "26 method-write-field")
}

// Rules 16 and 17: writeln adds the text of a value, or of an object, to the output.
func (c *compiler) writeln(i *writelnInst) {
	conclude := c.effect(i.at)
	value := c.operand(i.value)
	c.At(i.at, "").Emit(machine.Print, c.Reg(value), 0, 0)
	conclude(machine.Conclusion{Choose: func(registers []machine.Value) (string, string) {
		return pick(value.Of(registers).Object() != nil, "17 writeln-object", "16 writeln"), ""
	}}, "27 method-writeln")
}

// Rule 28: return e gives e's value. In the main block it is printed.
func (c *compiler) ret(i *returnInst, returned *machine.Label) {
	j := c.Begin(c.judgement(i.at))
	if c.inMethod && !c.Traced {
		defer c.Release(c.Level())
		c.Emit(machine.Return, c.Reg(c.operand(i.value)), 0, 0)
		return
	}
	if c.into(i.value, c.result); !c.inMethod {
		c.At(i.at, "").Emit(machine.Print, c.result, 0, 0)
	}
	c.By(j, "28 return", machine.In(c.result))
	c.Jump(machine.Jump, 0, 0, returned)
}

// Rules 9 and 20: if the test gives true, the first block runs. Rules 10 and 21: else the second.
func (c *compiler) ifInst(i *ifInst, returned *machine.Label) {
	j := c.Begin(c.judgement(i.at))
	arm := func(b *blockInst, main, method string) {
		var inner machine.Label
		c.block(b, &inner)
		c.By(j, c.either(main, method), none)
		c.passUp(&inner, j, method, returned)
	}
	var end machine.Label
	otherwise := c.test(i.test)
	arm(i.then, "9 if-true", "20 method-if-true")
	c.Jump(machine.Jump, 0, 0, &end)
	otherwise()
	arm(i.otherwise, "10 if-false", "21 method-if-false")
	c.Place(&end)
}

// Rules 11 and 22: if the test gives true, the body runs, then the loop again.
// Rule 23: unless the body returns. Rules 12 and 24: if it gives false, the loop ends.
func (c *compiler) while(i *whileInst, returned *machine.Label) {
	var top, inner machine.Label
	j := c.Begin(c.judgement(i.at))
	c.Place(&top)
	otherwise := c.test(i.test)
	c.block(i.body, &inner)
	c.Conclude(j, machine.Conclusion{Rule: c.either("11 while-true", "22 method-while-true"), Continues: true})
	c.Again(j)
	c.At(i.at, "").Jump(machine.Jump, 0, 0, &top)
	c.passUp(&inner, j, "23 while-return", returned)
	otherwise()
	c.By(j, c.either("12 while-false", "24 method-while-false"), none)
}

func (c *compiler) undeclared(e *ident) {
	c.At(e.at, "32 id: x ∈ dom(ρ)").Fail(fmt.Errorf("%s is not declared here", source.Cut(e.text, 40)))
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
