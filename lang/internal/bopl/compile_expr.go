package bopl

import (
	"fmt"

	"apsrepl/lang/internal/bopl/evaluation"
	"apsrepl/lang/internal/machine"
)

// operators gives the instruction of each, and its rules when it gives true and false.
var operators = map[string]struct {
	op      machine.Op
	yes, no string
}{
	"+": {machine.Add, "33 plus", "33 plus"}, "-": {machine.Sub, "34 minus", "34 minus"},
	"*": {machine.Mul, "35 times", "35 times"}, "/": {machine.Div, "divide", "divide"},
	"<": {machine.Less, "46 less-true", "47 less-false"}, "=": {machine.Same, "48 equal-true", "49 equal-false"},
	"and": {op: machine.And}, "or": {op: machine.Or},
}

func (c *compiler) begin(e expr) *machine.Judgement {
	stop := c.stopNext
	c.stopNext = false
	return c.Begin(machine.Judgement{Span: e.span(), Relation: evaluation.Expression, Stop: stop, Command: stop})
}

// operand evaluates e and says where its value is. The caller releases the registers.
func (c *compiler) operand(e expr) machine.Operand {
	return c.Operand(func(r machine.Reg) machine.Operand { return c.evaluate(e, r) })
}

func (c *compiler) into(e expr, dst machine.Reg) { c.Put(dst, c.evaluate(e, dst)) }

// evaluate leaves e's value in dst unless it is already elsewhere. It writes dst last.
func (c *compiler) evaluate(e expr, dst machine.Reg) machine.Operand {
	j, level := c.begin(e), c.Level()
	how := machine.Conclusion{Value: machine.In(dst)}
	switch e := e.(type) {
	case *literal: // rules 29, 30, 31 and 50
		how.Value, how.Rule = machine.Is(e.value), "29 int"
		if e.value.Kind() != machine.KindInt {
			how.Rule = map[string]string{"true": "30 true", "false": "31 false", "nil": "50 nil"}[e.value.String()]
		}
	case *ident:
		how.Rule, how.Value = c.ident(e, dst)
	case *selfExpr:
		how.Rule, how.Value = "self", c.self(e)
	case *newExpr: // rule 52: a new address, whose object has every field undefined
		if how.Rule = "52 new"; c.classPremise(e.typ, e.class) {
			c.At(e.at, "").Emit(machine.New, dst, c.Number(e.class.Value()), 0)
		}
	case *instanceExpr:
		how.Choose = c.instanceOf(e, dst)
	case *unaryExpr:
		how.Choose = c.unary(e, dst)
	case *binaryExpr:
		how.Choose = c.binary(e, dst)
	case *fieldExpr:
		how.Rule = c.readField(e, dst)
	case *callExpr:
		how.Rule, how.Restricts = c.call(e, dst), true
	}
	c.Release(level)
	c.Conclude(j, how)
	return how.Value
}

type chooser = func(registers []machine.Value) (rule, detail string)

func byResult(dst machine.Reg, yes, no string) chooser {
	return func(registers []machine.Value) (string, string) { return pick(registers[dst].True(), yes, no), "" }
}

// Rule 32: x gives σ(ρ(x)).
func (c *compiler) ident(e *ident, dst machine.Reg) (string, machine.Operand) {
	switch {
	case e.field != nil:
		return c.readField(e.field, dst), machine.In(dst)
	case e.slot == nil:
		c.undeclared(e)
	case c.InRegister(e.slot):
		return "32 id", machine.In(c.Fetch(e.slot, dst))
	default:
		c.At(e.at, "").Emit(machine.Load, dst, c.Fetch(e.slot, dst), 0)
	}
	return "32 id", machine.In(dst)
}

func (c *compiler) self(e *selfExpr) machine.Operand {
	if e.slot == nil {
		c.At(e.at, "").Fail(fmt.Errorf("%s exists only in a method", e.at.Text()))
		return machine.Is(machine.Nil())
	}
	r, _ := c.Local(e.slot)
	return machine.In(r)
}

// object evaluates a receiver. The rules for self read ρ(self), with no premise.
func (c *compiler) object(e expr) (value machine.Operand, onSelf bool) {
	if self, ok := e.(*selfExpr); ok {
		return c.self(self), true
	}
	return c.operand(e), false
}

// classPremise is rule 51, and says whether n does name a class.
func (c *compiler) classPremise(n name, class *class) bool {
	if class == nil {
		c.At(n.at, "51 class-name: isType(id, ρ)").Fail(fmt.Errorf("%s is not a class", n.text))
		return false
	}
	c.className(n, class)
	return true
}

// Rules 53 and 54: whether the object's class inherits from the one named. nil is no instance.
func (c *compiler) instanceOf(e *instanceExpr, dst machine.Reg) chooser {
	operand := c.operand(e.operand)
	if c.classPremise(e.typ, e.class) {
		test := func(args []machine.Value) (machine.Value, error) {
			object := args[0].Object()
			if object == nil && args[0].Kind() != machine.KindNil {
				return machine.Value{}, machine.Mismatch("an object or nil", args[0])
			}
			return machine.Bool(object != nil && object.Class.Inherits(e.class.Class)), nil
		}
		c.At(e.at, "53 instanceof-true: v ∈ Oid").Apply(dst, c.Reg(operand), machine.Native{Arity: 1, Do: test})
	}
	return byResult(dst, "53 instanceof-true", "54 instanceof-false")
}

// Rules 36 and 37: not.
func (c *compiler) unary(e *unaryExpr, dst machine.Reg) chooser {
	operand := c.operand(e.operand)
	if e.operator == "-" {
		c.At(e.at, "negate: the operand is an integer").Binary(machine.Sub, dst, machine.Is(machine.Int(0)), operand)
		return byResult(dst, "negate", "negate")
	}
	c.At(e.at, "36 not-true: the operand is a boolean").Emit(machine.Not, dst, c.Reg(operand), 0)
	return byResult(dst, "37 not-false", "36 not-true")
}

// Rules 33 to 35 and 38 to 49 evaluate both operands, from left to right.
// Those of and and or come four by four: one for each pair of booleans.
func (c *compiler) binary(e *binaryExpr, dst machine.Reg) chooser {
	operator := operators[e.operator]
	x, y := c.operand(e.left), c.operand(e.right)
	c.At(e.at, needs(e)).Binary(operator.op, dst, x, y)
	if operator.yes != "" {
		return byResult(dst, operator.yes, operator.no)
	}
	return func(registers []machine.Value) (string, string) {
		return logicRule(e.operator, x.Of(registers).True(), y.Of(registers).True()), ""
	}
}

func logicRule(operator string, left, right bool) string {
	number := map[string]int{"and": 38, "or": 42}[operator]
	if !left {
		number += 2
	}
	if !right {
		number++
	}
	return fmt.Sprintf("%d %s-%t-%t", number, operator, left, right)
}

func needs(e *binaryExpr) string {
	switch e.operator {
	case "and", "or":
		return logicRule(e.operator, true, true) + ": the operands are booleans"
	case "/":
		return "divide: the operands are integers, and the second is not 0"
	}
	return operators[e.operator].yes + ": the operands are integers"
}

// test goes on if e gives true. Calling otherwise starts the code for false.
func (c *compiler) test(e expr) (otherwise func()) {
	level := c.Level()
	if b, ok := e.(*binaryExpr); ok && (b.operator == "<" || b.operator == "=") {
		j, operator := c.begin(e), operators[b.operator]
		x, y := c.operand(b.left), c.operand(b.right)
		return c.At(b.at, needs(b)).Test(j, level, operator.op, x, y, operator.yes, operator.no)
	}
	var no machine.Label
	value := c.operand(e)
	c.At(e.span(), "").JumpOn(value, false, &no)
	c.Release(level)
	return func() { c.Place(&no) }
}

func fieldOf(e expr) *fieldExpr {
	if name, ok := e.(*ident); ok {
		return name.field
	}
	field, _ := e.(*fieldExpr)
	return field
}

// Rule 58: a field of ρ(self). Rule 59: a field of the object that an expression gives.
func (c *compiler) readField(e *fieldExpr, dst machine.Reg) (rule string) {
	object, onSelf := c.object(e.object)
	c.At(e.at, "59 read-field: the receiver is an object with that field")
	c.Emit(machine.GetField, dst, c.Reg(object), c.MemberNumber(e.field.text, e.index))
	return pick(onSelf, "58 read-self-field", "59 read-field")
}

// Rule 55 looks the method up from the class of self, and rule 57 from that of
// the receiver. Rule 56 starts from the superclass of the running method's class.
func (c *compiler) call(e *callExpr, dst machine.Reg) (rule string) {
	callee, receiver := c.Temp(), c.Temp()
	self, onSelf := e.receiver.(*selfExpr)
	if onSelf {
		c.Put(receiver, c.self(self))
	} else {
		c.into(e.receiver, receiver)
	}
	c.Hold(receiver)
	for _, arg := range e.args {
		r := c.Temp()
		c.into(arg, r)
		c.Hold(r)
	}
	c.At(e.at, "57 call: the receiver is an object with that method")
	switch rule = pick(onSelf, "55 call-self", "57 call"); {
	case !onSelf || !self.super:
		c.Emit(machine.Method, callee, receiver, c.MemberNumber(e.method.text, e.index))
	case e.target == nil:
		c.Fail(fmt.Errorf("no superclass has a method %s", e.method.text))
	default:
		c.Set(callee, e.target.closure.Value())
		rule = "56 call-super"
	}
	c.Emit(machine.Call, dst, callee, machine.Reg(1+len(e.args)))
	return rule
}

// place gives the address of a variable or a field, for the debugger.
func (c *compiler) place(e expr) machine.Operand {
	r, field := c.Temp(), fieldOf(e)
	if field == nil {
		return machine.In(c.Fetch(e.(*ident).slot, r))
	}
	object, _ := c.object(field.object)
	c.At(e.span(), "").Emit(machine.Field, r, c.Reg(object), c.MemberNumber(field.field.text, field.index))
	return machine.In(r)
}
