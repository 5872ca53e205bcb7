package aps

import (
	"fmt"
	"strings"
)

// want checks that e has type t. The error reads "who a t, but this is …".
func (c *checker) want(e expr, t Type, rule, who string) {
	if got := c.expr(e); !unify(got, t) && !c.Quiet() {
		c.Fail(e.span(), rule, fmt.Sprintf("%s %s, but this is %s", who, describe(t), describe(got)), c.mismatchHint(e, got, t))
	}
}

func (c *checker) expr(e expr) Type {
	c.Begin(e.span())
	var rule string
	var t Type
	switch e := e.(type) {
	case *num:
		rule, t = "NUM", intType
	case *ident:
		rule, t = c.ident(e)
	case *ifExpr:
		rule, t = "IF", c.ifExpr(e)
	case *logicExpr:
		rule, t = c.logic(e), boolType
	case *absExpr:
		rule, t = "ABS", c.body(e.fn) // if Γ[x₁ : t₁; …] ⊢ e : t then Γ ⊢ [x₁:t₁, …] e : (t₁ * … -> t)
	case *adrExpr:
		rule, t = "REF", c.ref(e)
	case *nthPlace:
		rule, t = "NTH", c.nth(e.vector, e.index, "NTH")
	case *appExpr:
		rule, t = c.app(e)
	}
	c.Conclude(rule, t)
	return t
}

// resolve finds what a name refers to: a declaration, else a builtin.
func (c *checker) resolve(e *ident) {
	if e.slot = c.Lookup(e.name); e.slot != nil {
		return
	}
	if e.builtin = builtins[e.name]; e.builtin.onVectors() && c.tooEarly == nil {
		c.tooEarly = c.level.refuse(e.at, e.name, aps2)
	}
}

// typeOfName is the type of a resolved name's value.
func (c *checker) typeOfName(e *ident) Type {
	switch {
	case e.slot != nil && e.slot.Variable:
		return e.slot.Type.(*refType).content
	case e.slot != nil:
		return e.slot.Type.(Type)
	case e.builtin.onVectors():
		c.Fail(e.at, "IDV: Γ(x) = t", e.name+" can only be applied, since it has many types", e.builtin.usage)
	case e.builtin != nil:
		return e.builtin.typ
	default:
		c.undeclared(e, "IDV: Γ(x) = t")
	}
	return &unknown{}
}

// IDV: if Γ(x) = t then Γ ⊢ x : t.
// IDR: if Γ(x) = @t then Γ ⊢ x : t.
func (c *checker) ident(e *ident) (string, Type) {
	if c.resolve(e); e.slot != nil && e.slot.Variable {
		return "IDR", c.typeOfName(e)
	}
	return "IDV", c.typeOfName(e)
}

// IF: if Γ ⊢ e₁ : bool, Γ ⊢ e₂ : t and Γ ⊢ e₃ : t then Γ ⊢ (if e₁ e₂ e₃) : t.
func (c *checker) ifExpr(e *ifExpr) Type {
	c.want(e.test, boolType, "IF: Γ ⊢ e₁ : bool", "the test of if must be")
	t := c.expr(e.then)
	c.want(e.otherwise, t, "IF: Γ ⊢ e₂ : t and Γ ⊢ e₃ : t", "the two arms of if need one type: the first is")
	return t
}

// AND, OR: if Γ ⊢ e₁ : bool and Γ ⊢ e₂ : bool then Γ ⊢ (and e₁ e₂) : bool.
func (c *checker) logic(e *logicExpr) string {
	rule := map[bool]string{true: "AND", false: "OR"}[e.isAnd]
	for _, operand := range []expr{e.left, e.right} {
		c.want(operand, boolType, rule+": Γ ⊢ eᵢ : bool", "an operand of "+strings.ToLower(rule)+" must be")
	}
	return rule
}

// APP: if Γ ⊢ e : (t₁ * … -> t) and each Γ ⊢ eᵢ : tᵢ then Γ ⊢ (e e₁ …) : t, where t is not void.
func (c *checker) app(e *appExpr) (string, Type) {
	const rule = "APP: Γ ⊢ e : (t₁ * … * tₙ -> t)"
	if name, ok := e.operator.(*ident); ok {
		if c.resolve(name); name.builtin.onVectors() {
			return strings.ToUpper(name.name), c.vectorOperation(e, name.builtin)
		}
	}
	t := c.expr(e.operator)
	fn := asFunction(t, len(e.args))
	if fn == nil {
		c.notAFunction(e, t, rule)
	} else if resolve(fn.result) == voidType && !c.Quiet() {
		c.Fail(e.operator.span(), rule+", t ≠ void", e.operator.span().Excerpt(30)+" is a procedure, so it gives no value",
			"CALL "+strings.TrimSuffix(e.at.Excerpt(50)[1:], ")")+" is a command")
	}
	if c.arguments(e.operator, fn, e.args, "APP"); fn == nil {
		return "APP", &unknown{}
	}
	return "APP", fn.result
}

// asFunction is t as a function, or nil. An unknown becomes one of n parameters.
func asFunction(t Type, n int) *funType {
	if is[*unknown](t) {
		fn := &funType{result: &unknown{}}
		for range n {
			fn.params = append(fn.params, &unknown{})
		}
		unify(t, fn)
	}
	fn, _ := resolve(t).(*funType)
	return fn
}

// arguments checks args against fn, which is nil after an error.
func (c *checker) arguments(operator expr, fn *funType, args []expr, rule string) {
	if fn != nil && len(args) != len(fn.params) {
		c.wrongCount(operator, args, len(fn.params), rule, fn)
	}
	for i, arg := range args {
		got := c.expr(arg)
		if fn != nil && i < len(fn.params) && !unify(got, fn.params[i]) {
			c.wrongArgument(operator, i, arg, got, fn.params[i], rule)
		}
	}
}

// ALLOC: if Γ ⊢ e : int then Γ ⊢ (alloc e) : (vec t), for any t.
// LEN: if Γ ⊢ e : (vec t) then Γ ⊢ (len e) : int.
// VSET: if Γ ⊢ e₁ : (vec t), Γ ⊢ e₂ : int and Γ ⊢ e₃ : t then Γ ⊢ (vset e₁ e₂ e₃) : (vec t).
func (c *checker) vectorOperation(e *appExpr, b *builtin) Type {
	if len(e.args) != b.arity {
		c.wrongCount(e.operator, e.args, b.arity, strings.ToUpper(b.name), nil)
		c.arguments(e.operator, nil, e.args, "")
		return &unknown{}
	}
	switch b.name {
	case "alloc":
		c.want(e.args[0], intType, "ALLOC: Γ ⊢ e : int", "the size of a vector must be")
		e.element = &unknown{}
		return &vecType{e.element}
	case "len":
		c.want(e.args[0], &vecType{&unknown{}}, "LEN: Γ ⊢ e : (vec t)", "len measures")
		return intType
	case "nth":
		return c.nth(e.args[0], e.args[1], "NTH")
	}
	element := c.nth(e.args[0], e.args[1], "VSET")
	c.want(e.args[2], element, "VSET: Γ ⊢ e₃ : t", "a cell of this vector holds")
	return &vecType{element}
}

// NTH: if Γ ⊢ e₁ : (vec t) and Γ ⊢ e₂ : int then Γ ⊢ (nth e₁ e₂) : t.
func (c *checker) nth(vector, index expr, rule string) Type {
	element := &unknown{}
	c.want(vector, &vecType{element}, rule+": Γ ⊢ e₁ : (vec t)", "what is indexed must be")
	c.want(index, intType, rule+": Γ ⊢ e₂ : int", "an index must be")
	return element
}

// REF: if Γ ⊢ lv : @t then Γ ⊢ (adr lv) : @t.
func (c *checker) ref(e *adrExpr) Type {
	t := c.leftValue(e.target)
	if name, ok := e.target.(*ident); ok && name.slot != nil {
		name.slot.Escapes = true
	}
	return &refType{t}
}

// leftValue gives the t of a left value's type @t.
//
// LVAR: if Γ(x) = @t then Γ ⊢ x : @t.
// LNTH: if Γ ⊢ lv : (vec t) and Γ ⊢ e : int then Γ ⊢ (nth lv e) : @t.
func (c *checker) leftValue(e expr) Type {
	c.Begin(e.span())
	if cell, ok := e.(*nthPlace); ok {
		t := c.nth(cell.vector, cell.index, "LNTH")
		c.Conclude("LNTH", &refType{t})
		return t
	}
	name, t := e.(*ident), Type(&unknown{})
	switch c.resolve(name); {
	case name.slot == nil && name.builtin == nil:
		c.undeclared(name, "LVAR: Γ(x) = @t")
	case name.slot == nil || !name.slot.Variable:
		c.notAVariable(name)
	default:
		t = c.typeOfName(name)
	}
	c.Conclude("LVAR", &refType{t})
	return t
}

// place is a left value for the debugger, where a constant vector stands for all its cells.
func (c *checker) place(e expr) Type {
	if name, ok := e.(*ident); ok {
		if c.resolve(name); name.slot != nil && is[*vecType](name.slot.Type.(Type)) {
			return c.expr(e)
		}
	}
	return &refType{c.leftValue(e)}
}
