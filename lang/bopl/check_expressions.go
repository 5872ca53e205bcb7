package bopl

import (
	"fmt"

	"apsrepl/lang/bopl/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// An expectation is the type that an expression must have, and what to say if it has another.
type expectation struct {
	typ     Type
	rule    rule.Requirement
	because string // starts the message: "the test of if must be" a Bool, but this is an Int
}

// expect checks that e's type is a subtype of the one that is wanted.
func (c *checker) expect(e expr, want expectation) {
	got := c.expr(e)
	if !subtype(got, want.typ) {
		c.failMismatch(e, got, want)
	}
}

// expr derives the judgement of an expression, and gives its type.
func (c *checker) expr(e expr) Type {
	c.Begin(typing.Expression, e.span())
	by, t := c.exprRule(e)
	if isUnsure(t) {
		c.Taint()
	}
	c.Conclude(by, t)
	return t
}

// exprRule checks the premises of an expression's rule, and gives that rule and the expression's type.
func (c *checker) exprRule(e expr) (*rule.Rule, Type) {
	switch e := e.(type) {
	case *literal:
		return c.literal(e)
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

func (c *checker) literal(e *literal) (*rule.Rule, Type) {
	switch e.value.Kind() {
	case machine.KindInt:
		return typing.Literal, intType
	case machine.KindBool:
		return typing.Boolean, boolType
	case machine.KindNil:
		return typing.Nil, nilType
	default:
		panic(fmt.Sprintf("no type for a literal of kind %v", e.value.Kind()))
	}
}

// ident is a variable or, in a method, a field of self.
func (c *checker) ident(e *ident) (*rule.Rule, Type) {
	c.Mention(e.text)
	e.slot = c.variableNamed(e.text)
	if e.slot != nil {
		c.Names.Use(e.at, variableName(e.slot))
		return typing.ID, e.slot.Type
	}
	self := c.selfSlot()
	if self == nil {
		c.failUndeclared(e, nil)
		return typing.ID, unknownType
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
		return typing.ID, unknownType
	}
	c.indexField(e.name, owner, e.field.index)
	c.Given(typing.Owner, owner)
	return typing.FieldOfSelf, owner.Fields[e.field.index].Type
}

// variableNamed is the variable that word means here, or nil.
func (c *checker) variableNamed(word string) *machine.Slot {
	if c.method != nil {
		return c.locals[word]
	}
	return c.Lookup(word)
}

func (c *checker) unaryExpr(e *unaryExpr) (*rule.Rule, Type) {
	switch e.operator {
	case "not":
		c.operand(e, typing.Not, boolType)
		return typing.Not, boolType
	case "-":
		c.operand(e, typing.Negation, intType)
		return typing.Negation, intType
	default:
		panic(fmt.Sprintf("no typing rule for the unary operator %q", e.operator))
	}
}

// operand checks that the operand of e is a t.
func (c *checker) operand(e *unaryExpr, by *rule.Rule, t Type) {
	c.expect(e.operand, expectation{
		typ:     t,
		rule:    by.Needs("Γ ⊢ e : " + t.String()),
		because: "the operand of " + e.operator + " must be",
	})
}

func (c *checker) binaryExpr(e *binaryExpr) (*rule.Rule, Type) {
	switch e.operator {
	case "+", "-", "*", "/":
		c.operands(e, typing.Arith, intType)
		return typing.Arith, intType
	case "<":
		c.operands(e, typing.Less, intType)
		return typing.Less, boolType
	case "and", "or":
		c.operands(e, typing.Logic, boolType)
		return typing.Logic, boolType
	case "=":
		return c.equality(e)
	default:
		panic(fmt.Sprintf("no typing rule for the binary operator %q", e.operator))
	}
}

// operands checks that each operand of e is a t.
func (c *checker) operands(e *binaryExpr, by *rule.Rule, t Type) {
	operand := expectation{
		typ:     t,
		rule:    by.Needs("Γ ⊢ eᵢ : " + t.String()),
		because: "an operand of " + e.operator + " must be",
	}
	c.expect(e.left, operand)
	c.expect(e.right, operand)
}

func (c *checker) equality(e *binaryExpr) (*rule.Rule, Type) {
	left := c.expr(e.left)
	right := c.expr(e.right)
	if !subtype(left, right) && !subtype(right, left) {
		c.Fail(front.TypeError{
			At:      e.right.span(),
			Rule:    typing.Equal.SideConditions(),
			Message: fmt.Sprintf("= compares %s with %s, which are never equal", describe(left), describe(right)),
			Hint:    "compare two values of related types",
		})
	}
	return typing.Equal, boolType
}
