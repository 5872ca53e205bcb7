package aps

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/aps/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/syntax"
)

// The wording of type errors, and of their cures. Those about names are in
// hints_names.go, and those about applications and CALL in hints_calls.go.

// How many characters of the program a message quotes.
const (
	usualQuote = 30
	longQuote  = 40
)

// excerpt is the text of e, cut to fit in a message.
func excerpt(e expr) string { return e.span().Excerpt(usualQuote) }

// describe names a type in a sentence.
func describe(t Type) string {
	switch t := resolve(t).(type) {
	case basic, *unknown:
		if t == intType {
			return "an int"
		}
		return "a " + t.String()
	case *vecType:
		if is[*unknown](t.element) {
			return "a vector"
		}
		return "a " + t.String()
	case *refType:
		return "an address " + t.String()
	case *funType:
		if t.isProcedure() {
			return "a procedure " + t.String()
		}
		return "a function " + t.String()
	default:
		panic(fmt.Sprintf("cannot describe the type %T", t))
	}
}

func (c *checker) failMismatch(e expr, got Type, want expectation) {
	if !c.IgnoresErrors() {
		c.Fail(mismatchError(e, got, want))
	}
}

func mismatchError(e expr, got Type, want expectation) front.TypeError {
	return front.TypeError{
		At:      e.span(),
		Rule:    want.rule,
		Message: fmt.Sprintf("%s %s, but this is %s", want.reason(), describe(want.typ), describe(got)),
		Hint:    mismatchHint(e, got, want.typ),
	}
}

// failArms is for an if whose arms have two types. It blames the one that departs from want, or else the second.
func (c *checker) failArms(e *ifExpr, then, otherwise Type, want expectation) {
	want.rule = typing.IfExpr.PremisesFrom("e₂")
	switch {
	case !want.mayBeMetBy(then):
		c.failMismatch(e.then, then, want)
	case !want.mayBeMetBy(otherwise):
		c.failMismatch(e.otherwise, otherwise, want)
	default:
		const because = "the two arms of if need one type: the first is"
		c.failMismatch(e.otherwise, otherwise, expectation{typ: then, rule: want.rule, because: because})
	}
}

// failParameter is for a parameter that should have type t, for its abstraction to be what is wanted.
func (c *checker) failParameter(p *param, t Type, want expectation) {
	c.Fail(front.TypeError{
		At:      p.name.at,
		Rule:    typing.Abs.Needs("each parameter has the type that is asked for"),
		Message: fmt.Sprintf("%s %s, but this parameter is %s", want.reason(), describe(want.typ), describe(p.typ)),
		Hint:    "it must be " + describe(t),
	})
}

// mismatchHint says how to get a want from e, which is a got. It is "" if there is no plain way.
func mismatchHint(e expr, got, want Type) string {
	got = resolve(got)
	want = resolve(want)
	_, isNumeral := e.(*num)
	fn, gotFunction := got.(*funType)
	vector, gotVector := got.(*vecType)
	switch {
	case got == boolType && want == intType:
		return syntax.Quoting("(if %s 1 0)", e.span())
	case isNumeral && want == boolType:
		return "the booleans are true and false"
	case got == intType && want == boolType:
		return syntax.Quoting("(not (eq %s 0))", e.span())
	case gotFunction && fn.isProcedure() && !is[*funType](want):
		return "a procedure gives no value: CALL runs it"
	case gotFunction && mayUnify(fn.result, want) && len(fn.params) == 0:
		return syntax.Quoting("apply it: (%s)", e.span())
	case gotFunction && mayUnify(fn.result, want):
		return "apply it to " + english.Plural(len(fn.params), "argument", "") + ", in parentheses"
	case gotFunction && contains(got, is[*refType]):
		return "no written type has a var parameter, so this cannot be passed: CALL it by its name"
	case gotVector && mayUnify(vector.element, want):
		return syntax.Quoting("(nth %s 0) is its first cell", e.span())
	case is[*vecType](want) && !gotVector:
		return "give a vector: (alloc n) makes one"
	case is[*funType](want) && !gotFunction:
		return "give the function itself, without applying it, or an abstraction such as [x:int] (add x 1)"
	case !is[*funType](want) && occurs(voidType, want):
		return "void has no values and does not mean any type: write int or bool in the declaration"
	default:
		return ""
	}
}

func (c *checker) failEcho(value expr, got Type, want expectation) {
	if c.IgnoresErrors() {
		return
	}
	err := mismatchError(value, got, want)
	if resolve(got) == boolType {
		err.Hint = "ECHO " + err.Hint
	}
	c.Fail(err)
}

func (c *checker) failUnreachable(cmd command) {
	c.Fail(front.TypeError{
		At:      cmd.span(),
		Rule:    typing.Stats.Needs("the statement must not always return"),
		Message: "this command can never run: both blocks of the IF before it RETURN",
		Hint:    "remove it, or one of the RETURNs",
	})
}

// failMisplacedReturn is for a RETURN in procedure or, if that is nil, outside any function.
func (c *checker) failMisplacedReturn(r *returnCmd, procedure *function) {
	keyword := r.at
	keyword.End = keyword.Start + len("RETURN")
	err := front.TypeError{At: keyword, Rule: typing.Ret.Needs("only in the block of a FUN")}
	if procedure == nil {
		err.Message = "RETURN is outside any function"
		err.Hint = "ECHO prints an int; RETURN belongs in the block of a FUN"
	} else {
		err.Message = procedure.name + " is a procedure, so it cannot RETURN a value"
		err.Hint = "ECHO the value, or declare " + procedure.name + " as a FUN with a result type"
	}
	c.Fail(err)
}
