package aps

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/aps/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// failCallOfValue is for a CALL of something of type t, which takes no arguments at all.
func (c *checker) failCallOfValue(s *callStat, t Type) {
	c.Fail(notAProcedureError(s, describe(t), "declare a procedure with PROC"))
}

// failCallOfFunction is for a CALL of a function, which what describes.
func (c *checker) failCallOfFunction(s *callStat, what string) {
	applied := s.at
	applied.Start = s.name.at.Start // after the keyword
	hint := syntax.Quoting("(%s) is an expression: use its value, as in an ECHO or a SET", applied)
	c.Fail(notAProcedureError(s, what, hint))
}

func notAProcedureError(s *callStat, what, hint string) front.TypeError {
	return front.TypeError{
		At:      s.name.at,
		Rule:    typing.Call.SideConditions(),
		Message: fmt.Sprintf("CALL needs a procedure, but %s is %s", s.name.name, what),
		Hint:    hint,
	}
}

func (c *checker) failProcedureApplied(e *appExpr) {
	if c.IgnoresErrors() {
		return
	}
	call := source.Span{File: e.at.File, Start: e.at.Start + len("("), End: e.at.End - len(")")}
	c.Fail(front.TypeError{
		At:      e.operator.span(),
		Rule:    typing.App.Needs("Γ ⊢ e : (t₁ * … * tₙ -> t), t ≠ void"),
		Message: excerpt(e.operator) + " is a procedure, so it gives no value",
		Hint:    syntax.Quoting("CALL %s is a command, and stands in no expression", call),
	})
}

// failNotAFunction is for an application whose operator has type t.
func (c *checker) failNotAFunction(e *appExpr, t Type) {
	if c.IgnoresErrors() {
		return
	}
	c.Fail(front.TypeError{
		At:      e.operator.span(),
		Rule:    typing.App.PremiseOn("e"),
		Message: fmt.Sprintf("%s is %s, so it cannot be applied", excerpt(e.operator), describe(t)),
		Hint:    notAFunctionHint(e, t),
	})
}

func notAFunctionHint(e *appExpr, t Type) string {
	if name, ok := e.operator.(*ident); ok && hidesAnother(name) {
		return fmt.Sprintf("the %s of line %d hides an earlier one: rename it", name.name, name.slot.Span.Line())
	}
	operator := excerpt(e.operator)
	switch {
	case len(e.args) == 0:
		return syntax.Quoting("parentheses always apply a function: write %s without them", e.operator.span())
	case len(e.args) == 1 && is[*vecType](t):
		return fmt.Sprintf("(nth %s %s) reads a cell", operator, excerpt(e.args[0]))
	case len(e.args) == 1 && strings.HasPrefix(excerpt(e.args[0]), "-"): // as in (n-1)
		return fmt.Sprintf("to subtract, write (sub %s %s)", operator, excerpt(e.args[0])[1:])
	case len(e.args) == 2 && spellsBuiltin(e.args[0]) && builtins[excerpt(e.args[0])].arity == 2: // as in (1 add 2)
		return fmt.Sprintf("the operator comes first: (%s %s %s)", excerpt(e.args[0]), operator, excerpt(e.args[1]))
	default:
		return "in (f a b) the function comes first"
	}
}

// hidesAnother says whether name refers to a declaration that hides an earlier one, or a builtin.
func hidesAnother(name *ident) bool {
	return name.slot != nil && (name.slot.Shadows || spellsBuiltin(name))
}

func spellsBuiltin(e expr) bool {
	name, ok := e.(*ident)
	return ok && builtins[name.name] != nil
}

func (c *checker) failArgumentCount(call callSite, fn *funType) {
	if c.IgnoresErrors() {
		return
	}
	c.Fail(countError(call, len(fn.params), countHint(call, fn)))
}

// countError points at the first argument too many, or at the operator.
func countError(call callSite, arity int, hint string) front.TypeError {
	at := call.operator.span()
	if len(call.args) > arity {
		at = call.args[arity].span()
	}
	takes := english.Plural(arity, "argument", "")
	return front.TypeError{
		At:      at,
		Rule:    call.rule.Needs("one argument for each parameter"),
		Message: fmt.Sprintf("%s takes %s, but is given %d", excerpt(call.operator), takes, len(call.args)),
		Hint:    hint,
	}
}

func countHint(call callSite, fn *funType) string {
	name := excerpt(call.operator)
	tooMany := len(call.args) > len(fn.params)
	isAssociative := name == "add" || name == "mul"
	switch {
	case call.rule == typing.Call && len(call.args) == 1 && holdsArguments(call.args[0], len(fn.params)):
		return "its arguments take no parentheses around them: CALL " + name + " a b"
	case tooMany && is[*funType](fn.result):
		return "its result is a function, to be applied in turn, as in ((f a) b)"
	case isAssociative && len(call.args) == 3:
		return fmt.Sprintf("(%s a (%[1]s b c))", name)
	case tooMany:
		return fmt.Sprintf("%s has type %s: remove what is extra, or close a parenthesis earlier", name, fn)
	default:
		return fmt.Sprintf("%s has type %s: give all its arguments at once", name, fn)
	}
}

// holdsArguments says whether e looks like so many arguments in parentheses, as in CALL p (1 2).
func holdsArguments(e expr, count int) bool {
	app, ok := e.(*appExpr)
	return ok && 1+len(app.args) == count && !spellsBuiltin(app.operator)
}

// failArgument is for the argument at index, which is a got.
func (c *checker) failArgument(call callSite, index int, got Type, want expectation) {
	if c.IgnoresErrors() {
		return
	}
	arg := call.args[index]
	name := excerpt(call.operator)
	parameter := fmt.Sprintf("parameter %d of %s", index+1, name)
	adr, gotAddress := arg.(*adrExpr)
	address, wantAddress := resolve(want.typ).(*refType)
	err := mismatchError(arg, got, want)
	switch {
	case wantAddress && !gotAddress:
		err.Message = parameter + " is a var parameter, so it takes an address, not a value"
		err.Hint = fmt.Sprintf("declare VAR x %s, and pass (adr x)", address.content)
		hasCell := namesVariable(arg) || applicationOf("nth", arg) != nil
		if hasCell && mayUnify(got, address.content) {
			err.Hint = syntax.Quoting("(adr %s)", arg.span())
		}
	case gotAddress && mayUnify(got, &refType{content: want.typ}):
		err.Message = parameter + " takes a value, but this is an address"
		err.Hint = syntax.Quoting("pass %s, or declare the parameter with var", adr.target.span())
	case (name == "eq" || name == "lt") && resolve(got) == boolType:
		err.Hint = name + " compares integers only: a bool is already a test, and (not b) is its opposite"
	}
	c.Fail(err)
}
