package aps

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/aps/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// foreignNames gives the APS for the names that other languages and other years' courses use.
var foreignNames = map[string]string{
	"plus":   "add",
	"sum":    "add",
	"minus":  "sub",
	"times":  "mul",
	"mult":   "mul",
	"prod":   "mul",
	"divide": "div",
	"neg":    "(sub 0 a) for -a",
	"mod":    "(sub a (mul b (div a b))) for the remainder",

	"equal":  "eq",
	"equals": "eq",
	"less":   "lt",
	"le":     "(not (lt b a)) for a ≤ b",
	"leq":    "(not (lt b a)) for a ≤ b",
	"ge":     "(not (lt a b)) for a ≥ b",
	"geq":    "(not (lt a b)) for a ≥ b",
	"gt":     "(lt b a) for a > b",
	"ne":     "(not (eq a b)) for a ≠ b",
	"neq":    "(not (eq a b)) for a ≠ b",

	"and":  "and",
	"or":   "or",
	"if":   "if",
	"vrai": "true",
	"faux": "false",

	"length": "len",
	"size":   "len",
	"get":    "nth",
	"new":    "alloc",
	"malloc": "alloc",
	"adr":    "(adr x) only as an argument, for a var parameter",
	"ref":    "(adr x) for a var parameter",
}

func (c *checker) failUndeclared(e *ident, want expectation, broken rule.Requirement) {
	c.NoteUndeclared(e.name)
	if c.IgnoresErrors() {
		return
	}
	c.Fail(front.TypeError{
		At:      e.at,
		Rule:    broken,
		Message: source.Cut(e.name, longQuote) + " is not declared here",
		Hint:    c.undeclaredHint(e, want),
	})
}

// undeclaredHint tries the causes from the surest to the vaguest.
func (c *checker) undeclaredHint(e *ident, want expectation) string {
	for _, fn := range c.functions {
		if fn.name == e.name {
			return missingRecHint(fn)
		}
	}
	if ended := c.Ended(e.name); ended != nil {
		return fmt.Sprintf("the %s of line %d is local to its block or function: declare it further out",
			e.name, ended.Span.Line())
	}
	later := c.declaredLater(e)
	if later != nil && later.span().Start < e.at.Start {
		return "a CONST cannot use its own name: a function that calls itself is declared with FUN REC"
	}
	if later != nil {
		return fmt.Sprintf("it is declared later, on line %d: move that declaration up", later.span().Line())
	}
	if hint := foreignWords[strings.ToLower(e.name)]; hint != "" && want.typ == nil {
		return "APS has no " + e.name + ": " + hint
	}
	meant, isForeign := foreignNames[strings.ToLower(e.name)]
	if isForeign && c.wouldDo(meant, want) {
		return "write " + meant
	}
	for _, known := range [][]string{c.Keys(), builtinNames} {
		near := source.Nearest(e.name, slices.Values(known))
		if near != "" && c.wouldDo(near, want) {
			return "did you mean " + near + "?"
		}
	}
	return "declare it first, with CONST, VAR, FUN or PROC"
}

// wouldDo says whether a name, or the form that a hint shows, could stand where want is asked.
func (c *checker) wouldDo(name string, want expectation) bool {
	slot := c.Lookup(name)
	predefined := builtins[name]
	switch {
	case slot != nil:
		asValue := c.typeOfName(&ident{slot: slot}, anyType)
		return want.mayBeMetBy(asValue) || want.mayBeMetBy(slotType(slot))
	case predefined == nil: // a form, which is for what is applied
		return want.typ == nil || is[*funType](want.typ)
	case isVectorOperation(predefined):
		return want.mayBeMetBy(functionOf(predefined.arity, nil).typ)
	default:
		return want.mayBeMetBy(predefined.typ)
	}
}

func missingRecHint(fn *function) string {
	keyword := "FUN"
	if fn.procedure {
		keyword = "PROC"
	}
	return fmt.Sprintf("to call itself, it must be declared with REC: %s REC %s", keyword, fn.name)
}

// declaredLater is the first declaration of the outermost block that comes too late for use, or nil.
func (c *checker) declaredLater(use *ident) command {
	if c.program.body == nil {
		return nil
	}
	for _, cmd := range c.program.body.commands {
		if isDeclaration(cmd) && declaredName(cmd).name == use.name && cmd.span().End > use.at.Start {
			return cmd
		}
	}
	return nil
}

func declaredName(d command) *ident {
	switch d := d.(type) {
	case *constDec:
		return d.name
	case *varDec:
		return d.name
	case *funDec:
		return d.name
	default:
		panic(fmt.Sprintf("no name for the declaration %T", d))
	}
}

// failNotAVariable is for a constant, a parameter or a builtin that stands as a left value.
func (c *checker) failNotAVariable(e *ident) {
	if c.IgnoresErrors() {
		return
	}
	var t Type = intType // for a builtin, any type will do in the hint
	if e.slot != nil {
		t = slotType(e.slot)
	}
	what := "a constant"
	hint := fmt.Sprintf("declare it with VAR: VAR %s %s", e.name, t)
	if c.parameters[e.slot] {
		what = "a parameter passed by value"
		hint = fmt.Sprintf("declare it as var %s:%s, and pass it with adr", e.name, t)
	}
	if is[*vecType](t) {
		hint += fmt.Sprintf("; (nth %s i) is one of its cells", e.name)
	}
	c.Fail(front.TypeError{
		At:      e.at,
		Rule:    typing.LVar.SideConditions(),
		Message: fmt.Sprintf("%s is %s, so it has no cell to write", e.name, what),
		Hint:    hint,
	})
}
