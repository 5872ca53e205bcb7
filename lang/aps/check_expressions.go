package aps

import (
	"fmt"

	"apsrepl/lang/aps/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
)

// An expectation is the type that an expression must have, and what to say if it has another.
type expectation struct {
	typ     Type
	rule    rule.Requirement
	because string // starts the message: "the test of IF must be" a bool, but this is an int

	// An argument has these instead, since there are too many to word each one in advance.
	operator expr
	position int
}

// reason starts the message of an error.
func (want expectation) reason() string {
	if want.operator == nil {
		return want.because
	}
	return fmt.Sprintf("argument %d of %s must be", want.position, excerpt(want.operator))
}

// anyType is the expectation of a place that asks for no type.
var anyType = expectation{}

// mayBeMetBy says whether an expression of type t could do.
func (want expectation) mayBeMetBy(t Type) bool { return want.typ == nil || mayUnify(t, want.typ) }

// expect checks that e is a t, as premise asks. because starts the message if it is not.
func (c *checker) expect(e expr, t Type, premise rule.Requirement, because string) (fits bool) {
	want := expectation{typ: t, rule: premise, because: because}
	got := c.exprFor(e, want)
	fits = unify(got, t)
	if !fits {
		c.failMismatch(e, got, want)
	}
	return fits
}

// expr derives the judgement of an expression, and gives its type.
func (c *checker) expr(e expr) Type { return c.exprFor(e, anyType) }

// exprFor is expr where a type is wanted, which tells the part of e to blame. The caller still compares the types.
func (c *checker) exprFor(e expr, want expectation) Type {
	c.Begin(typing.Expression, e.span())
	by, t := c.exprRule(e, want)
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
func (c *checker) exprRule(e expr, want expectation) (*rule.Rule, Type) {
	switch e := e.(type) {
	case *num:
		return typing.Num, intType
	case *ident:
		return c.ident(e, want)
	case *ifExpr:
		return c.ifExpr(e, want)
	case *logicExpr:
		return c.logicExpr(e)
	case *absExpr:
		return c.absExpr(e, want)
	case *appExpr:
		return c.appExpr(e, want)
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

func (c *checker) ident(e *ident, want expectation) (*rule.Rule, Type) {
	c.Mention(e.name)
	c.resolveName(e)
	if namesVariable(e) {
		return typing.IDR, c.typeOfName(e, want)
	}
	return typing.IDV, c.typeOfName(e, want)
}

// resolveName notes in e what it refers to: a declaration, else a builtin, else nothing.
func (c *checker) resolveName(e *ident) {
	e.slot = c.Lookup(e.name)
	if e.slot == nil {
		e.builtin = builtins[e.name]
	}
	if c.tainted[e.slot] {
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
func (c *checker) typeOfName(e *ident, want expectation) Type {
	switch {
	case namesVariable(e):
		return e.slot.Type.(*refType).content
	case e.slot != nil:
		return slotType(e.slot)
	case e.builtin == nil:
		c.failUndeclared(e, want, typing.IDV.SideConditions())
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

func (c *checker) ifExpr(e *ifExpr, want expectation) (*rule.Rule, Type) {
	c.expect(e.test, boolType, typing.IfExpr.PremiseOn("e₁"), "the test of if must be")
	then := c.exprFor(e.then, want)
	otherwise := c.exprFor(e.otherwise, want)
	if !unify(then, otherwise) {
		c.failArms(e, then, otherwise, want)
		return typing.IfExpr, &unknown{}
	}
	return typing.IfExpr, then
}

func (c *checker) logicExpr(e *logicExpr) (*rule.Rule, Type) {
	by := typing.Or
	because := "an operand of or must be"
	if e.isAnd {
		by = typing.And
		because = "an operand of and must be"
	}
	premise := by.Needs("Γ ⊢ eᵢ : bool")
	c.expect(e.left, boolType, premise, because)
	c.expect(e.right, boolType, premise, because)
	return by, boolType
}

func (c *checker) absExpr(e *absExpr, want expectation) (*rule.Rule, Type) {
	params := c.openFunction(e.fn)
	defer c.closeFunction()
	wanted, ok := resolve(want.typ).(*funType)
	if !ok || wanted.isProcedure() || len(wanted.params) != len(params) {
		return typing.Abs, &funType{params: params, result: c.expr(e.fn.expr)}
	}
	for i, param := range e.fn.params {
		if !unify(params[i], wanted.params[i]) {
			c.failParameter(param, wanted.params[i], want)
		}
	}
	body := expectation{typ: wanted.result, rule: typing.Abs.PremiseOn("e"), because: "this function must give"}
	result := c.exprFor(e.fn.expr, body)
	if !unify(result, body.typ) {
		c.failMismatch(e.fn.expr, result, body)
	}
	return typing.Abs, &funType{params: params, result: result}
}

func (c *checker) appExpr(e *appExpr, want expectation) (*rule.Rule, Type) {
	name, isName := e.operator.(*ident)
	if isName {
		c.resolveName(name)
		if isVectorOperation(name.builtin) {
			return c.vectorOperation(e, name.builtin, want)
		}
	}
	operator := anyType // for a declared name, which has no part to blame: this spares most applications a type
	if !isName || (name.slot == nil && name.builtin == nil) {
		operator = functionOf(len(e.args), want.typ)
	}
	t := c.exprFor(e.operator, operator)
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

// functionOf is what a call asks of its operator. result is nil if any will do.
func functionOf(arity int, result Type) expectation {
	fn := asFunction(&unknown{}, arity)
	if result != nil {
		fn.result = result
	}
	return expectation{typ: fn, because: "what is applied here must be"}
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
		if i >= len(fn.params) {
			c.expr(arg)
			continue
		}
		want := expectation{
			typ:      fn.params[i],
			rule:     call.rule.Needs("Γ ⊢ eᵢ : tᵢ"),
			operator: call.operator,
			position: i + 1,
		}
		got := c.exprFor(arg, want)
		if !unify(got, want.typ) {
			c.failArgument(call, i, got, want)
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
		return typing.LVar, c.typeOfName(e, anyType)
	}
	if e.slot == nil && e.builtin == nil {
		anyCell := expectation{typ: &refType{content: &unknown{}}}
		c.failUndeclared(e, anyCell, typing.LVar.SideConditions())
	} else {
		c.failNotAVariable(e)
	}
	return typing.LVar, &unknown{}
}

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
	c.expect(e.args[0], intType, typing.Alloc.PremiseOn("e"), "the size of a vector must be")
	e.element = &unknown{}
	return &vecType{element: e.element}
}

func (c *checker) length(vector expr) Type {
	c.expect(vector, &vecType{element: &unknown{}}, typing.Len.PremiseOn("e"), "len measures")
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
	c.expect(value, element, typing.VSet.PremiseOn("e₃"), "a cell of this vector holds")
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
	c.expect(e, &vecType{element: element}, premise, "what is indexed must be")
	return element
}

func (c *checker) expectIndex(e expr, premise rule.Requirement) {
	c.expect(e, intType, premise, "an index must be")
}
