package aps

import (
	"fmt"

	"apsrepl/lang/aps/typing"
	"apsrepl/lang/rule"
)

// An operation on vectors has many types, so it has a rule of its own, and no type in Γ.
var vectorTypings = map[string]*rule.Rule{
	"alloc": typing.Alloc,
	"len":   typing.Len,
	"nth":   typing.Nth,
	"vset":  typing.VSet,
}

// vectorOperation checks e, which applies operation.
func (c *checker) vectorOperation(e *appExpr, operation *builtin, want expectation) (*rule.Rule, Type) {
	by := vectorTypings[operation.name]
	if len(e.args) != operation.arity {
		call := callSite{rule: by, operator: e.operator, args: e.args}
		c.Fail(countError(call, operation.arity, operation.usage))
		c.exprs(e.args)
		return by, &unknown{}
	}
	switch by {
	case typing.Alloc:
		return by, c.alloc(e)
	case typing.Len:
		return by, c.length(e.args[0])
	case typing.Nth:
		return by, c.nth(e.args[0], e.args[1])
	case typing.VSet:
		return by, c.vset(e.args[0], e.args[1], e.args[2], want)
	default:
		panic(fmt.Sprintf("no typing rule for the operation %s", operation.name))
	}
}

// alloc leaves the type of the cells for unification to settle.
func (c *checker) alloc(e *appExpr) Type {
	c.expect(e.args[0], expectation{
		typ:     intType,
		rule:    typing.Alloc.PremiseOn("e"),
		because: "the size of a vector must be",
	})
	e.element = &unknown{}
	return &vecType{element: e.element}
}

func (c *checker) length(vector expr) Type {
	c.expect(vector, expectation{
		typ:     &vecType{element: &unknown{}},
		rule:    typing.Len.PremiseOn("e"),
		because: "len measures",
	})
	return intType
}

func (c *checker) nth(vector, index expr) Type {
	element := c.expectVector(vector, typing.Nth.PremiseOn("e₁"))
	c.expectIndex(index, typing.Nth.PremiseOn("e₂"))
	return element
}

func (c *checker) vset(vector, index, value expr, want expectation) Type {
	element := c.expectVector(vector, typing.VSet.PremiseOn("e₁"))
	if wanted, ok := resolve(want.typ).(*vecType); ok {
		unify(element, wanted.element) // so that a value of another type is blamed, and not a new vector
	}
	c.expectIndex(index, typing.VSet.PremiseOn("e₂"))
	c.expect(value, expectation{
		typ:     element,
		rule:    typing.VSet.PremiseOn("e₃"),
		because: "a cell of this vector holds",
	})
	return &vecType{element: element}
}

// vectorCell checks (nth lv e) as a left value.
func (c *checker) vectorCell(e *nthPlace) (*rule.Rule, Type) {
	element := c.expectVector(e.vector, typing.LNth.Needs("Γ ⊢ e₁ : (vec t)"))
	c.expectIndex(e.index, typing.LNth.Needs("Γ ⊢ e₂ : int"))
	return typing.LNth, element
}

// expectVector checks that e can be indexed, and gives the type of its cells.
func (c *checker) expectVector(e expr, premise rule.Requirement) Type {
	element := &unknown{}
	c.expect(e, expectation{typ: &vecType{element: element}, rule: premise, because: "what is indexed must be"})
	return element
}

func (c *checker) expectIndex(e expr, premise rule.Requirement) {
	c.expect(e, expectation{typ: intType, rule: premise, because: "an index must be"})
}
