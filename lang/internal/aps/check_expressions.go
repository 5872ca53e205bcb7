package aps

import (
	"fmt"

	"apsrepl/lang/internal/aps/typing"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/rule"
)

// An expectation is the type that an expression must have, and what to say if it has another.
type expectation struct {
	typ     Type
	rule    rule.Requirement
	because string // starts the message: "the test of IF must be" a bool, but this is an int
}

// expect checks that e has the type that is wanted.
func (c *checker) expect(e expr, want expectation) (fits bool) {
	got := c.expr(e)
	fits = unify(got, want.typ)
	if !fits {
		c.failMismatch(e, got, want)
	}
	return fits
}

// expr derives the judgement of an expression, and gives its type.
func (c *checker) expr(e expr) Type {
	c.Begin(typing.Expression, e.span())
	by, t := c.exprRule(e)
	c.Conclude(by, t)
	return t
}

// exprs checks expressions of which an error has left nothing to expect. Their names must still be resolved.
func (c *checker) exprs(list []expr) {
	for _, e := range list {
		c.expr(e)
	}
}

// exprRule checks the premises of an expression's rule, and gives that rule and the expression's type.
func (c *checker) exprRule(e expr) (*rule.Rule, Type) {
	switch e := e.(type) {
	case *num:
		return typing.Num, intType
	case *ident:
		return c.ident(e)
	case *ifExpr:
		return c.ifExpr(e)
	case *logicExpr:
		return c.logicExpr(e)
	case *absExpr:
		return c.absExpr(e)
	case *appExpr:
		return c.appExpr(e)
	case *adrExpr:
		return c.adrExpr(e)
	case *nthPlace:
		return typing.Nth, c.nth(e.vector, e.index)
	case *brokenExpr:
		return typing.App, c.brokenExpr(e)
	default:
		panic(fmt.Sprintf("no typing rule for the expression %T", e))
	}
}

func (c *checker) ident(e *ident) (*rule.Rule, Type) {
	c.Mention(e.name)
	c.resolveName(e)
	if namesVariable(e) {
		return typing.IDR, c.typeOfName(e)
	}
	return typing.IDV, c.typeOfName(e)
}

// resolveName notes in e what it refers to: a declaration, else a builtin, else nothing.
func (c *checker) resolveName(e *ident) {
	e.slot = c.Lookup(e.name)
	if e.slot == nil {
		e.builtin = builtins[e.name]
	}
	if c.unsure[e.slot] {
		c.Taint()
	}
	c.recordUse(e)
	if isVectorOperation(e.builtin) && c.syntaxError == nil {
		c.syntaxError = c.dialect.refuseVectorOperation(e.at, e.name)
	}
}

// namesVariable says whether e is a name that has been resolved to a variable.
func namesVariable(e expr) bool {
	name, ok := e.(*ident)
	return ok && name.slot != nil && name.slot.Variable
}

// typeOfName is the type of a resolved name's value.
func (c *checker) typeOfName(e *ident) Type {
	switch {
	case namesVariable(e):
		return e.slot.Type.(*refType).content
	case e.slot != nil:
		return slotType(e.slot)
	case e.builtin == nil:
		c.failUndeclared(e, typing.IDV.SideConditions())
		return &unknown{}
	case isVectorOperation(e.builtin):
		c.Fail(front.TypeError{
			At:      e.at,
			Rule:    typing.IDV.SideConditions(),
			Message: e.name + " can only be applied, since it has many types",
			Hint:    e.builtin.usage,
		})
		return &unknown{}
	default:
		return e.builtin.typ
	}
}

func (c *checker) ifExpr(e *ifExpr) (*rule.Rule, Type) {
	c.expect(e.test, expectation{
		typ:     boolType,
		rule:    typing.IfExpr.PremiseOn("e₁"),
		because: "the test of if must be",
	})
	t := c.expr(e.then)
	c.expect(e.otherwise, expectation{
		typ:     t,
		rule:    typing.IfExpr.PremisesFrom("e₂"),
		because: "the two arms of if need one type: the first is",
	})
	return typing.IfExpr, t
}

func (c *checker) logicExpr(e *logicExpr) (*rule.Rule, Type) {
	by := typing.Or
	because := "an operand of or must be"
	if e.isAnd {
		by = typing.And
		because = "an operand of and must be"
	}
	operand := expectation{typ: boolType, rule: by.Needs("Γ ⊢ eᵢ : bool"), because: because}
	c.expect(e.left, operand)
	c.expect(e.right, operand)
	return by, boolType
}

func (c *checker) absExpr(e *absExpr) (*rule.Rule, Type) {
	params := c.openFunction(e.fn)
	result := c.expr(e.fn.expr)
	c.closeFunction()
	return typing.Abs, &funType{params: params, result: result}
}

func (c *checker) appExpr(e *appExpr) (*rule.Rule, Type) {
	if name, ok := e.operator.(*ident); ok {
		c.resolveName(name)
		if isVectorOperation(name.builtin) {
			return c.vectorOperation(e, name.builtin)
		}
	}
	t := c.expr(e.operator)
	fn := asFunction(t, len(e.args))
	if fn == nil {
		c.failNotAFunction(e, t)
		c.exprs(e.args)
		return typing.App, &unknown{}
	}
	if fn.isProcedure() {
		c.failProcedureApplied(e)
	}
	c.arguments(callSite{rule: typing.App, operator: e.operator, args: e.args}, fn)
	return typing.App, fn.result
}

// A callSite is what an application and a CALL have in common.
type callSite struct {
	rule     *rule.Rule
	operator expr
	args     []expr
}

// arguments checks the arguments of a call against the parameters of fn.
func (c *checker) arguments(call callSite, fn *funType) {
	if len(call.args) != len(fn.params) {
		c.failArgumentCount(call, fn)
	}
	for i, arg := range call.args {
		got := c.expr(arg)
		if i < len(fn.params) && !unify(got, fn.params[i]) {
			c.failArgument(call, i, got, fn.params[i])
		}
	}
}

func (c *checker) adrExpr(e *adrExpr) (*rule.Rule, Type) {
	content := c.leftValue(e.target)
	if name, ok := e.target.(*ident); ok && name.slot != nil {
		name.slot.Escapes = true // what has an address needs a cell
	}
	return typing.Ref, &refType{content: content}
}

// leftValue derives the judgement of a left value, and gives the t of its type @t.
func (c *checker) leftValue(e expr) Type {
	c.Begin(typing.LeftValue, e.span())
	by, content := c.leftValueRule(e)
	c.Conclude(by, &refType{content: content})
	return content
}

// leftValueRule checks the premises of a left value's rule, and gives that rule and the type of the cell's content.
func (c *checker) leftValueRule(e expr) (*rule.Rule, Type) {
	switch e := e.(type) {
	case *ident:
		return c.variableCell(e)
	case *nthPlace:
		return c.vectorCell(e)
	case *brokenExpr:
		return typing.LVar, c.brokenExpr(e)
	default:
		panic(fmt.Sprintf("no typing rule for the left value %T", e))
	}
}

func (c *checker) variableCell(e *ident) (*rule.Rule, Type) {
	c.Mention(e.name)
	c.resolveName(e)
	if namesVariable(e) {
		return typing.LVar, c.typeOfName(e)
	}
	if e.slot == nil && e.builtin == nil {
		c.failUndeclared(e, typing.LVar.SideConditions())
	} else {
		c.failNotAVariable(e)
	}
	return typing.LVar, &unknown{}
}
