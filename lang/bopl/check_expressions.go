package bopl

import (
	"fmt"

	"apsrepl/lang/front"
	"apsrepl/lang/vm/machine"
)

// expect checks that e's type is a subtype of want, as premise asks. because starts the message if it is not.
func (c *checker) expect(e expr, want Type, premise front.Requirement, because string) {
	got := c.expr(e)
	if !subtype(got, want) && !c.IgnoresErrors() {
		c.Fail(front.Mismatch(e.span(), premise, because, describe(want), describe(got), mismatchHint(e, got, want)))
	}
}

// expr gives the type of e. One that an error has left unknown is a fault.
func (c *checker) expr(e expr) Type {
	c.Begin()
	defer c.End()
	t := c.typeOf(e)
	if isTainted(t) {
		c.Taint()
	}
	return t
}

func (c *checker) typeOf(e expr) Type {
	switch e := e.(type) {
	case *literal:
		return typeOfLiteral(e)
	case *ident:
		return c.ident(e)
	case *unaryExpr:
		return c.unaryExpr(e)
	case *binaryExpr:
		return c.binaryExpr(e)
	case *selfExpr:
		return c.selfExpr(e)
	case *newExpr:
		return c.newExpr(e)
	case *instanceExpr:
		return c.instanceExpr(e)
	case *fieldExpr:
		return c.fieldExpr(e)
	case *callExpr:
		return c.callExpr(e)
	default:
		panic(fmt.Sprintf("no typing rule for the expression %T", e))
	}
}

func typeOfLiteral(e *literal) Type {
	switch e.value.Kind() {
	case machine.KindInt:
		return intType
	case machine.KindBool:
		return boolType
	case machine.KindNil:
		return nilType
	default:
		panic(fmt.Sprintf("no type for a literal of kind %v", e.value.Kind()))
	}
}

// ident is a variable or, in a method, a field of self.
func (c *checker) ident(e *ident) Type {
	e.slot = c.variableNamed(e.text)
	if e.slot != nil {
		c.Names.Use(e.at, variableName(e.slot))
		return e.slot.Type
	}
	self := c.selfSlot()
	if self == nil {
		c.failUndeclared(e, nil)
		return unknownType
	}
	owner := self.Type.(*class)
	e.field = &fieldExpr{
		node:   e.node,
		object: &selfExpr{node: e.node, slot: self},
		field:  e.name,
		index:  owner.field(e.text),
	}
	if e.field.index < 0 {
		c.failUndeclared(e, owner)
		return unknownType
	}
	c.indexField(e.name, owner, e.field.index)
	return owner.Fields[e.field.index].Type
}

// variableNamed is the variable that word means here, or nil.
func (c *checker) variableNamed(word string) *machine.Slot {
	if c.method != nil {
		return c.locals[word]
	}
	return c.Lookup(word)
}

func (c *checker) unaryExpr(e *unaryExpr) Type {
	by := front.Rule("ARITH")
	t := intType
	if e.operator == "not" {
		by = front.Rule("LOGIC")
		t = boolType
	}
	c.expect(e.operand, t, by.Needs("Γ ⊢ e : "+t.String()), "the operand of "+e.operator+" must be")
	return t
}

func (c *checker) binaryExpr(e *binaryExpr) Type {
	switch e.operator {
	case "+", "-", "*", "/":
		c.operands(e, front.Rule("ARITH"), intType)
		return intType
	case "<":
		c.operands(e, front.Rule("LESS"), intType)
		return boolType
	case "and", "or":
		c.operands(e, front.Rule("LOGIC"), boolType)
		return boolType
	case "=":
		return c.equality(e)
	default:
		panic(fmt.Sprintf("no typing rule for the binary operator %q", e.operator))
	}
}

// operands checks that each operand of e is a t.
func (c *checker) operands(e *binaryExpr, by front.Rule, t Type) {
	premise := by.Needs("Γ ⊢ eᵢ : " + t.String())
	because := "an operand of " + e.operator + " must be"
	c.expect(e.left, t, premise, because)
	c.expect(e.right, t, premise, because)
}

func (c *checker) equality(e *binaryExpr) Type {
	left := c.expr(e.left)
	right := c.expr(e.right)
	if !subtype(left, right) && !subtype(right, left) {
		c.Fail(front.TypeError{
			At:      e.right.span(),
			Rule:    front.Rule("EQUAL").SideConditions(),
			Message: fmt.Sprintf("= compares %s with %s, which are never equal", describe(left), describe(right)),
			Hint:    "compare two values of related types",
		})
	}
	return boolType
}

// The expressions that make, test and use objects.

func (c *checker) selfExpr(e *selfExpr) Type {
	if e.super {
		c.Fail(front.TypeError{
			At:      e.at,
			Rule:    front.Rule("SELF").Needs(""),
			Message: "super can only be the receiver of a call",
			Hint:    "call a method of the superclass, as in super.m(), or write self",
		})
	}
	own := c.resolveSelf(e)
	if own == nil {
		return unknownType
	}
	return own
}

// resolveSelf notes the slot of self in e, and gives the class of self, or nil after an error.
func (c *checker) resolveSelf(e *selfExpr) *class {
	e.slot = c.selfSlot()
	if e.slot == nil {
		c.Fail(front.TypeError{
			At:      e.at,
			Rule:    front.Rule("SELF").SideConditions(),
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

func (c *checker) newExpr(e *newExpr) Type {
	e.class = c.classNamed(e.typ, front.Rule("NEW").Needs("C is a class"))
	if e.class == nil {
		return unknownType
	}
	return e.class
}

func (c *checker) instanceExpr(e *instanceExpr) Type {
	c.expect(e.operand, objectClass, front.Rule("INSTANCEOF").Needs("Γ ⊢ e : Object"), "instanceof tests")
	e.class = c.classNamed(e.typ, front.Rule("INSTANCEOF").Needs("C is a class"))
	return boolType
}

func (c *checker) fieldExpr(e *fieldExpr) Type {
	object := c.expr(e.object)
	if owner, ok := object.(*class); ok {
		e.index = owner.field(e.field.text)
		if e.index >= 0 {
			c.indexField(e.field, owner, e.index)
			return owner.Fields[e.index].Type
		}
	}
	c.failNoMember(object, e.field, fieldMember)
	return unknownType
}

func (c *checker) callExpr(e *callExpr) Type {
	receiver := c.receiver(e.receiver)
	if owner, ok := receiver.(*class); ok {
		e.index = owner.method(e.method.text)
		if e.index >= 0 {
			e.target = owner.methods[e.index]
			c.indexMethod(e.method, e.target)
			c.arguments(e)
			return e.target.result
		}
	}
	c.failNoMember(receiver, e.method, methodMember)
	for _, arg := range e.args {
		c.expr(arg) // its names must still be resolved
	}
	return unknownType
}

// receiver checks the receiver of a call, and gives the type in which the method is looked up.
func (c *checker) receiver(e expr) Type {
	self, ok := e.(*selfExpr)
	if !ok || !self.super {
		return c.expr(e)
	}
	own := c.resolveSelf(self)
	if own == nil {
		return unknownType
	}
	if own.tainted {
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
		because := fmt.Sprintf("argument %d of %s must be", i+1, e.method.text)
		c.expect(arg, params[i], front.Rule("SEND").Needs("Γ ⊢ eᵢ : tᵢ′ with tᵢ′ ≤ tᵢ"), because)
	}
}
