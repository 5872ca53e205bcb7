package aps

import (
	"fmt"
	"strings"

	"apsrepl/lang/internal/source"
)

// The wording of the type errors that need more than a line to work out their cure.

// elsewhere gives the APS for the names that other languages and other years' courses use.
var elsewhere = map[string]string{
	"plus": "add", "sum": "add", "minus": "sub", "times": "mul", "mult": "mul", "prod": "mul", "divide": "div",
	"equal": "eq", "equals": "eq", "less": "lt", "length": "len", "size": "len", "get": "nth", "new": "alloc", "malloc": "alloc",
	"le": "(not (lt b a)) for a ≤ b", "leq": "(not (lt b a)) for a ≤ b", "ge": "(not (lt a b)) for a ≥ b", "geq": "(not (lt a b)) for a ≥ b",
	"gt": "(lt b a) for a > b", "ne": "(not (eq a b)) for a ≠ b", "neq": "(not (eq a b)) for a ≠ b", "neg": "(sub 0 a) for -a",
	"mod": "(sub a (mul b (div a b))) for the remainder", "and": "and", "or": "or", "if": "if", "vrai": "true", "faux": "false",
	"adr": "(adr x) only as an argument, for a var parameter", "ref": "(adr x) for a var parameter",
}

func (c *checker) undeclared(e *ident, rule string) {
	if !c.Quiet() {
		c.Fail(e.at, rule, source.Cut(e.name, 40)+" is not declared here", c.undeclaredHint(e))
	}
}

func (c *checker) undeclaredHint(e *ident) string {
	for _, fn := range c.inside {
		if fn.name == e.name {
			keyword := map[bool]string{true: "PROC", false: "FUN"}[fn.procedure]
			return fmt.Sprintf("to call itself, it must be declared with REC: %s REC %s", keyword, e.name)
		}
	}
	if old := c.Ended(e.name); old != nil {
		return fmt.Sprintf("the %s of line %d is local to its block or function: declare it further out", e.name, old.Span.Line())
	}
	if body := c.program.body; body != nil {
		for _, cmd := range body.commands {
			if name := declaredBy(cmd); name != nil && name.name == e.name && name.at.Start > e.at.Start {
				return fmt.Sprintf("it is declared later, on line %d: move that declaration up", name.at.Line())
			}
		}
	}
	if meant := elsewhere[strings.ToLower(e.name)]; meant != "" {
		return "write " + meant
	}
	if near := source.Nearest(e.name, c.Names(builtinNames...)); near != "" {
		return "did you mean " + near + "?"
	}
	return fmt.Sprintf("declare it first, as in VAR %s int, CONST %[1]s int 0 or FUN %[1]s int [n:int] …", source.Cut(e.name, 40))
}

func declaredBy(cmd command) *ident {
	switch d := cmd.(type) {
	case *constDec:
		return d.name
	case *varDec:
		return d.name
	case *funDec:
		return d.name
	}
	return nil
}

func (c *checker) notAVariable(e *ident) {
	if c.Quiet() {
		return
	}
	what, hint := "a constant", "declare it with VAR: VAR "+e.name+" int"
	if e.slot != nil {
		t := e.slot.Type.(Type)
		hint = fmt.Sprintf("declare it with VAR: VAR %s %s", e.name, t)
		if c.params[e.slot] {
			what, hint = "a parameter passed by value", fmt.Sprintf("declare it as var %s:%s, and pass it with (adr …)", e.name, t)
		}
		if is[*vecType](t) {
			hint += fmt.Sprintf("; (nth %s i) is one of its cells", e.name)
		}
	}
	c.Fail(e.at, "LVAR: Γ(x) = @t", fmt.Sprintf("%s is %s, so it has no cell to write", e.name, what), hint)
}

func (c *checker) notAProcedure(s *callStat, rule, what string) {
	applied := source.Span{File: s.at.File, Start: s.name.at.Start, End: s.at.End}
	c.Fail(s.name.at, rule, fmt.Sprintf("CALL needs a procedure, but %s is %s", s.name.name, what),
		"("+applied.Excerpt(40)+") is an expression: ECHO it, or SET a variable to it")
}

func (c *checker) notAFunction(e *appExpr, t Type, rule string) {
	if c.Quiet() {
		return
	}
	operator := e.operator.span().Excerpt(30)
	hint := "in (f a b) the function comes first"
	switch {
	case len(e.args) == 0:
		hint = "parentheses always apply a function: write " + operator + " without them"
	case is[*vecType](t):
		hint = fmt.Sprintf("(nth %s %s) reads a cell", operator, e.args[0].span().Excerpt(20))
	case len(e.args) == 2 && isBuiltinName(e.args[0]):
		hint = fmt.Sprintf("the operator comes first: (%s %s %s)", e.args[0].span().Text(), operator, e.args[1].span().Excerpt(20))
	}
	if name, ok := e.operator.(*ident); ok && name.slot != nil && (name.slot.Shadows || builtins[name.name] != nil) {
		hint = fmt.Sprintf("the %s of line %d hides an earlier one: rename it", name.name, name.slot.Span.Line())
	}
	c.Fail(e.operator.span(), rule, fmt.Sprintf("%s is %s, so it cannot be applied", operator, describe(t)), hint)
}

func isBuiltinName(e expr) bool {
	name, ok := e.(*ident)
	return ok && builtins[name.name] != nil
}

// wrongCount points at the first argument too many, or at the operator. fn is nil for a vector operation.
func (c *checker) wrongCount(operator expr, args []expr, want int, rule string, fn *funType) {
	if c.Quiet() {
		return
	}
	name, at := operator.span().Excerpt(30), operator.span()
	if len(args) > want {
		at = args[want].span()
	}
	var hint string
	switch {
	case fn == nil:
		hint = builtins[name].usage
	case len(args) == 1 && want > 1 && rule == "CALL" && strings.HasPrefix(args[0].span().Text(), "("):
		hint = "its arguments take no parentheses around them: CALL " + name + " a b"
	case len(args) > want && is[*funType](fn.result):
		hint = fmt.Sprintf("its result is a function, to be applied in turn: ((%s …) …)", name)
	case len(args) == 3 && (name == "add" || name == "mul"):
		hint = fmt.Sprintf("(%s a (%[1]s b c))", name)
	case len(args) > want:
		hint = fmt.Sprintf("%s has type %s: remove what is extra, or close a parenthesis earlier", name, fn)
	default:
		hint = fmt.Sprintf("%s has type %s: give all its arguments at once", name, fn)
	}
	c.Fail(at, rule+": one argument for each parameter",
		fmt.Sprintf("%s takes %s, but is given %d", name, source.Count(want, "argument"), len(args)), hint)
}

func (c *checker) wrongArgument(operator expr, i int, arg expr, got, want Type, rule string) {
	if c.Quiet() {
		return
	}
	name, text := operator.span().Excerpt(30), arg.span().Excerpt(30)
	message := fmt.Sprintf("argument %d of %s must be %s, but this is %s", i+1, name, describe(want), describe(got))
	hint := c.mismatchHint(arg, got, want)
	switch adr, isAdr := arg.(*adrExpr); {
	case is[*refType](want) && !isAdr:
		message = fmt.Sprintf("parameter %d of %s is a var parameter, so it takes an address, not a value", i+1, name)
		hint = "store the value in a variable x, and pass (adr x)"
		if id, ok := arg.(*ident); ok && id.slot != nil && id.slot.Variable || applicationOf("nth", arg) != nil {
			hint = "(adr " + text + ")"
		}
	case isAdr && !is[*refType](want):
		message = fmt.Sprintf("parameter %d of %s takes a value, but this is an address", i+1, name)
		hint = "pass " + adr.target.span().Excerpt(30) + ", or declare the parameter with var"
	case (name == "eq" || name == "lt") && resolve(got) == boolType:
		hint = name + " compares integers only: a bool is already a test, and (not b) is its opposite"
	}
	c.Fail(arg.span(), rule+": Γ ⊢ eᵢ : tᵢ", message, hint)
}

// mismatchHint says how to get a want from e, which is a got.
func (c *checker) mismatchHint(e expr, got, want Type) string {
	text := e.span().Excerpt(40)
	got, want = resolve(got), resolve(want)
	fn, isFunction := got.(*funType)
	switch {
	case got == boolType && want == intType:
		return "(if " + text + " 1 0)"
	case got == intType && want == boolType:
		if _, literal := e.(*num); literal {
			return "the booleans are true and false"
		}
		return "(not (eq " + text + " 0))"
	case isFunction && !is[*funType](want) && resolve(fn.result) == voidType:
		return "a procedure gives no value: CALL " + text + " …"
	case isFunction && !is[*funType](want) && len(fn.params) == 0:
		return "apply it: (" + text + ")"
	case isFunction && is[*funType](want) && contains(got, is[*refType]):
		return "no written type has a var parameter, so this cannot be passed: CALL it by its name"
	case isFunction && !is[*funType](want):
		return fmt.Sprintf("apply it to %s: (%s …)", source.Count(len(fn.params), "argument"), text)
	case is[*vecType](got) && !is[*vecType](want) && !is[*funType](want):
		return "(nth " + text + " i) is one of its cells, and (len " + text + ") its length"
	case is[*vecType](want) && !is[*vecType](got):
		return "give a vector: (alloc n) makes one"
	case is[*funType](want) && !isFunction:
		return "give the function itself, without applying it, or an abstraction [x:int] …"
	case contains(want, func(t Type) bool { return t == voidType }) && !is[*funType](want):
		return "void has no values and does not mean any type: write int or bool in the declaration"
	}
	return fmt.Sprintf("give %s here, or declare %s instead", describe(want), got)
}
