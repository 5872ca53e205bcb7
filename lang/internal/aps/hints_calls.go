package aps

import (
	"fmt"
	"strings"

	"apsrepl/lang/internal/aps/typing"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// failCallOfValue is for a CALL of something of type t, which takes no arguments at all.
func (c *checker) failCallOfValue(s *callStat, t Type) {
	c.Fail(notAProcedureError(s, describe(t), "declare a procedure with PROC"))
}

// failCallOfFunction is for a CALL of a function, which what describes.
func (c *checker) failCallOfFunction(s *callStat, what string) {
	applied := s.at
	applied.Start = s.name.at.Start // after the keyword
	hint := "(" + applied.Excerpt(longQuote) + ") is an expression: ECHO it, or SET a variable to it"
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
	call := strings.TrimPrefix(e.at.Excerpt(callQuote), "(")
	call = strings.TrimSuffix(call, ")")
	c.Fail(front.TypeError{
		At:      e.operator.span(),
		Rule:    typing.App.Needs("Γ ⊢ e : (t₁ * … * tₙ -> t), t ≠ void"),
		Message: excerpt(e.operator) + " is a procedure, so it gives no value",
		Hint:    "CALL " + call + " is a command",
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
	isInfix := len(e.args) == 2 && spellsBuiltin(e.args[0]) // as in (1 add 2)
	switch {
	case len(e.args) == 0:
		return "parentheses always apply a function: write " + operator + " without them"
	case is[*vecType](t):
		return fmt.Sprintf("(nth %s %s) reads a cell", operator, e.args[0].span().Excerpt(shortQuote))
	case isInfix:
		return fmt.Sprintf("the operator comes first: (%s %s %s)",
			e.args[0].span().Text(), operator, e.args[1].span().Excerpt(shortQuote))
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
	takes := source.Count(arity, "argument")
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
	inParentheses := len(call.args) == 1 && strings.HasPrefix(call.args[0].span().Text(), "(")
	isAssociative := name == "add" || name == "mul"
	switch {
	case call.rule == typing.Call && inParentheses && len(fn.params) > 1:
		return "its arguments take no parentheses around them: CALL " + name + " a b"
	case tooMany && is[*funType](fn.result):
		return fmt.Sprintf("its result is a function, to be applied in turn: ((%s …) …)", name)
	case isAssociative && len(call.args) == 3:
		return fmt.Sprintf("(%s a (%[1]s b c))", name)
	case tooMany:
		return fmt.Sprintf("%s has type %s: remove what is extra, or close a parenthesis earlier", name, fn)
	default:
		return fmt.Sprintf("%s has type %s: give all its arguments at once", name, fn)
	}
}

// failArgument is for the argument at index, which is a got where its parameter is a want.
func (c *checker) failArgument(call callSite, index int, got, want Type) {
	if c.IgnoresErrors() {
		return
	}
	arg := call.args[index]
	name := excerpt(call.operator)
	which := fmt.Sprintf("%d of %s", index+1, name)
	adr, gotAddress := arg.(*adrExpr)
	wantAddress := is[*refType](want)
	err := front.TypeError{At: arg.span(), Rule: call.rule.Needs("Γ ⊢ eᵢ : tᵢ")}
	switch {
	case wantAddress && !gotAddress:
		err.Message = "parameter " + which + " is a var parameter, so it takes an address, not a value"
		err.Hint = missingAdrHint(arg)
	case gotAddress && !wantAddress:
		err.Message = "parameter " + which + " takes a value, but this is an address"
		err.Hint = "pass " + excerpt(adr.target) + ", or declare the parameter with var"
	default:
		err.Message = fmt.Sprintf("argument %s must be %s, but this is %s", which, describe(want), describe(got))
		err.Hint = mismatchHint(arg, got, want)
		isComparison := name == "eq" || name == "lt"
		if isComparison && resolve(got) == boolType {
			err.Hint = name + " compares integers only: a bool is already a test, and (not b) is its opposite"
		}
	}
	c.Fail(err)
}

func missingAdrHint(arg expr) string {
	hasCell := namesVariable(arg) || applicationOf("nth", arg) != nil
	if hasCell {
		return "(adr " + excerpt(arg) + ")"
	}
	return "store the value in a variable x, and pass (adr x)"
}
