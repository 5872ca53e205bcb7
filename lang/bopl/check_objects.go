package bopl

import (
	"fmt"

	"apsrepl/lang/bopl/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// The expressions that make, test and use objects.

func (c *checker) selfExpr(e *selfExpr) (*rule.Rule, Type) {
	if e.super {
		c.Fail(front.TypeError{
			At:      e.at,
			Rule:    typing.Self.Whole(),
			Message: "super can only be the receiver of a call",
			Hint:    "call a method of the superclass, as in super.m(), or write self",
		})
	}
	own := c.resolveSelf(e)
	if own == nil {
		return typing.Self, unknownType
	}
	return typing.Self, own
}

// resolveSelf notes the slot of self in e, and gives the class of self, or nil after an error.
func (c *checker) resolveSelf(e *selfExpr) *class {
	e.slot = c.selfSlot()
	if e.slot == nil {
		c.Fail(front.TypeError{
			At:      e.at,
			Rule:    typing.Self.SideConditions(),
			Message: e.at.Text() + " exists only in a method",
			Hint:    "name the object by a variable",
		})
		return nil
	}
	if !e.super {
		c.Names.Use(e.at, front.NameOf(e.slot))
	}
	return e.slot.Type.(*class)
}

// selfSlot is the slot of self: that of the method being checked or, for an
// expression typed at a stop, of the method that is running. Elsewhere it is nil.
func (c *checker) selfSlot() *machine.Slot {
	if c.method != nil {
		return c.method.self
	}
	return c.Lookup("self")
}

func (c *checker) newExpr(e *newExpr) (*rule.Rule, Type) {
	e.class = c.classNamed(e.typ, typing.New.Needs("C is a class"))
	if e.class == nil {
		return typing.New, unknownType
	}
	return typing.New, e.class
}

func (c *checker) instanceExpr(e *instanceExpr) (*rule.Rule, Type) {
	c.expect(e.operand, expectation{
		typ:     objectClass,
		rule:    typing.InstanceOf.Needs("Γ ⊢ e : Object"),
		because: "instanceof tests",
	})
	e.class = c.classNamed(e.typ, typing.InstanceOf.Needs("C is a class"))
	return typing.InstanceOf, boolType
}

func (c *checker) fieldExpr(e *fieldExpr) (*rule.Rule, Type) {
	c.Mention(e.field.text)
	object := c.expr(e.object)
	if owner, ok := object.(*class); ok {
		e.index = owner.field(e.field.text)
		if e.index >= 0 {
			c.indexField(e.field, owner, e.index)
			return typing.Field, owner.Fields[e.index].Type
		}
	}
	c.failNoMember(object, e.field, fieldMember)
	return typing.Field, unknownType
}

func (c *checker) callExpr(e *callExpr) (*rule.Rule, Type) {
	c.Mention(e.method.text)
	receiver := c.receiver(e.receiver)
	if owner, ok := receiver.(*class); ok {
		e.index = owner.method(e.method.text)
		if e.index >= 0 {
			e.target = owner.methods[e.index]
			c.indexMethod(e.method, e.target)
			c.arguments(e)
			c.Given(typing.Parameters, typeList(e.target.params))
			c.Given(typing.Owner, owner)
			return sendTyping(e), e.target.result
		}
	}
	c.failNoMember(receiver, e.method, methodMember)
	for _, arg := range e.args {
		c.expr(arg) // its names must still be resolved
	}
	return typing.Send, unknownType
}

func sendTyping(e *callExpr) *rule.Rule {
	if self, ok := e.receiver.(*selfExpr); ok && self.super {
		return typing.SendToSuper
	}
	return typing.Send
}

// receiver checks the receiver of a call, and gives the type in which the method is looked up.
func (c *checker) receiver(e expr) Type {
	self, ok := e.(*selfExpr)
	if !ok || !self.super {
		return c.expr(e)
	}
	own := c.resolveSelf(self) // super is no expression, so it has no judgement
	if own == nil {
		return unknownType
	}
	if own.unsure {
		c.Taint()
	}
	return own.super
}

// arguments checks the arguments of e against the parameters of its method.
func (c *checker) arguments(e *callExpr) {
	params := e.target.params
	if len(e.args) != len(params) {
		c.failArgumentCount(e)
	}
	for i, arg := range e.args {
		if i >= len(params) {
			c.expr(arg)
			continue
		}
		c.expect(arg, expectation{
			typ:     params[i],
			rule:    typing.Send.Needs("Γ ⊢ eᵢ : tᵢ′ with tᵢ′ ≤ tᵢ"),
			because: fmt.Sprintf("argument %d of %s must be", i+1, e.method.text),
		})
	}
}
