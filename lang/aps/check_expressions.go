package aps

import (
	"fmt"
	"strings"

	"apsrepl/lang/front"
)

// An expectation is the type that an expression must have, and what to say if it has another.
type expectation struct {
	typ     Type
	rule    front.Requirement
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
func (c *checker) expect(e expr, t Type, premise front.Requirement, because string) (fits bool) {
	want := expectation{typ: t, rule: premise, because: because}
	got := c.exprFor(e, want)
	fits = unify(got, t)
	if !fits {
		c.failMismatch(e, got, want)
	}
	return fits
}

// expr gives the type of e.
func (c *checker) expr(e expr) Type { return c.exprFor(e, anyType) }

// exprs checks expressions of which an error has left nothing to expect. Their names must still be resolved.
func (c *checker) exprs(list []expr) {
	for _, e := range list {
		c.expr(e)
	}
}

// exprFor is expr where a type is wanted, which tells the part of e to blame. The caller still compares the types.
func (c *checker) exprFor(e expr, want expectation) Type {
	c.Begin()
	defer c.End()
	switch e := e.(type) {
	case *num:
		return intType
	case *ident:
		c.resolveName(e)
		return c.typeOfName(e, want)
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
		return c.nth(e.vector, e.index)
	case *brokenExpr:
		return c.brokenExpr(e)
	default:
		panic(fmt.Sprintf("no typing rule for the expression %T", e))
	}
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
		c.failUndeclared(e, want, front.Rule("IDV").SideConditions())
		return &unknown{}
	case isVectorOperation(e.builtin):
		c.Fail(front.TypeError{
			At:      e.at,
			Rule:    front.Rule("IDV").SideConditions(),
			Message: e.name + " can only be applied, since it has many types",
			Hint:    e.builtin.usage,
		})
		return &unknown{}
	default:
		return e.builtin.typ
	}
}

func (c *checker) ifExpr(e *ifExpr, want expectation) Type {
	c.expect(e.test, boolType, front.Rule("IF").PremiseOn("e₁"), "the test of if must be")
	then := c.exprFor(e.then, want)
	otherwise := c.exprFor(e.otherwise, want)
	if !unify(then, otherwise) {
		c.failArms(e, then, otherwise, want)
		return &unknown{}
	}
	return then
}

func (c *checker) logicExpr(e *logicExpr) Type {
	by := front.Rule("OR")
	because := "an operand of or must be"
	if e.isAnd {
		by = front.Rule("AND")
		because = "an operand of and must be"
	}
	premise := by.Needs("Γ ⊢ eᵢ : bool")
	c.expect(e.left, boolType, premise, because)
	c.expect(e.right, boolType, premise, because)
	return boolType
}

func (c *checker) absExpr(e *absExpr, want expectation) Type {
	params := c.openFunction(e.fn)
	defer c.closeFunction()
	wanted, ok := resolve(want.typ).(*funType)
	if !ok || wanted.isProcedure() || len(wanted.params) != len(params) {
		return &funType{params: params, result: c.expr(e.fn.expr)}
	}
	for i, param := range e.fn.params {
		if !unify(params[i], wanted.params[i]) {
			c.failParameter(param, wanted.params[i], want)
		}
	}
	body := expectation{typ: wanted.result, rule: front.Rule("ABS").PremiseOn("e"), because: "this function must give"}
	result := c.exprFor(e.fn.expr, body)
	if !unify(result, body.typ) {
		c.failMismatch(e.fn.expr, result, body)
	}
	return &funType{params: params, result: result}
}

func (c *checker) appExpr(e *appExpr, want expectation) Type {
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
		return &unknown{}
	}
	if fn.isProcedure() {
		c.failProcedureApplied(e)
	}
	c.arguments(callSite{rule: front.Rule("APP"), operator: e.operator, args: e.args}, fn)
	return fn.result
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
	rule     front.Rule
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

func (c *checker) adrExpr(e *adrExpr) Type {
	content := c.leftValue(e.target)
	if name, ok := e.target.(*ident); ok && name.slot != nil {
		name.slot.Escapes = true // what has an address needs a cell
	}
	return &refType{content: content}
}

// leftValue gives the t of a left value's type @t.
func (c *checker) leftValue(e expr) Type {
	c.Begin()
	defer c.End()
	switch e := e.(type) {
	case *ident:
		return c.variableCell(e)
	case *nthPlace:
		return c.vectorCell(e)
	case *brokenExpr:
		return c.brokenExpr(e)
	default:
		panic(fmt.Sprintf("no typing rule for the left value %T", e))
	}
}

func (c *checker) variableCell(e *ident) Type {
	c.resolveName(e)
	if namesVariable(e) {
		return c.typeOfName(e, anyType)
	}
	if e.slot == nil && e.builtin == nil {
		anyCell := expectation{typ: &refType{content: &unknown{}}}
		c.failUndeclared(e, anyCell, front.Rule("LVAR").SideConditions())
	} else {
		c.failNotAVariable(e)
	}
	return &unknown{}
}

// vectorOperation checks e, which applies operation. That has many types, so it has a rule of its own, and no type in Γ.
func (c *checker) vectorOperation(e *appExpr, operation *builtin, want expectation) Type {
	if len(e.args) != operation.arity {
		call := callSite{rule: front.Rule(strings.ToUpper(operation.name)), operator: e.operator, args: e.args}
		c.Fail(countError(call, operation.arity, operation.usage))
		c.exprs(e.args)
		return &unknown{}
	}
	switch operation.name {
	case "alloc":
		c.expect(e.args[0], intType, front.Rule("ALLOC").PremiseOn("e"), "the size of a vector must be")
		e.element = &unknown{} // for unification to settle
		return &vecType{element: e.element}
	case "len":
		c.expect(e.args[0], &vecType{element: &unknown{}}, front.Rule("LEN").PremiseOn("e"), "len measures")
		return intType
	case "nth":
		return c.nth(e.args[0], e.args[1])
	case "vset":
		return c.vset(e.args[0], e.args[1], e.args[2], want)
	default:
		panic("no typing rule for the operation " + operation.name)
	}
}

func (c *checker) nth(vector, index expr) Type {
	element := c.expectVector(vector, front.Rule("NTH").PremiseOn("e₁"))
	c.expectIndex(index, front.Rule("NTH").PremiseOn("e₂"))
	return element
}

func (c *checker) vset(vector, index, value expr, want expectation) Type {
	element := c.expectVector(vector, front.Rule("VSET").PremiseOn("e₁"))
	if wanted, ok := resolve(want.typ).(*vecType); ok {
		unify(element, wanted.element) // so that a value of another type is blamed, and not a new vector
	}
	c.expectIndex(index, front.Rule("VSET").PremiseOn("e₂"))
	c.expect(value, element, front.Rule("VSET").PremiseOn("e₃"), "a cell of this vector holds")
	return &vecType{element: element}
}

// vectorCell checks (nth lv e) as a left value.
func (c *checker) vectorCell(e *nthPlace) Type {
	element := c.expectVector(e.vector, front.Rule("LNTH").Needs("Γ ⊢ e₁ : (vec t)"))
	c.expectIndex(e.index, front.Rule("LNTH").Needs("Γ ⊢ e₂ : int"))
	return element
}

// expectVector checks that e can be indexed, and gives the type of its cells.
func (c *checker) expectVector(e expr, premise front.Requirement) Type {
	element := &unknown{}
	c.expect(e, &vecType{element: element}, premise, "what is indexed must be")
	return element
}

func (c *checker) expectIndex(e expr, premise front.Requirement) {
	c.expect(e, intType, premise, "an index must be")
}
