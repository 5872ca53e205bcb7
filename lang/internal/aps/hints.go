package aps

import (
	"fmt"

	"apsrepl/lang/internal/aps/typing"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// The wording of type errors, and of their cures. Those about names are in
// hints_names.go, and those about applications and CALL in hints_calls.go.

// How many characters of the program a message quotes.
const (
	shortQuote = 20
	usualQuote = 30
	longQuote  = 40
	callQuote  = 50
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
	if c.IgnoresErrors() {
		return
	}
	c.Fail(front.TypeError{
		At:      e.span(),
		Rule:    want.rule,
		Message: fmt.Sprintf("%s %s, but this is %s", want.because, describe(want.typ), describe(got)),
		Hint:    mismatchHint(e, got, want.typ),
	})
}

// mismatchHint says how to get a want from e, which is a got.
func mismatchHint(e expr, got, want Type) string {
	text := e.span().Excerpt(longQuote)
	got = resolve(got)
	want = resolve(want)
	_, isNumeral := e.(*num)
	fn, gotFunction := got.(*funType)
	gotVector := is[*vecType](got)
	wantFunction := is[*funType](want)
	wantVector := is[*vecType](want)
	switch {
	case got == boolType && want == intType:
		return "(if " + text + " 1 0)"
	case isNumeral && want == boolType:
		return "the booleans are true and false"
	case got == intType && want == boolType:
		return "(not (eq " + text + " 0))"
	case gotFunction && !wantFunction:
		return unappliedHint(text, fn)
	case gotFunction && contains(got, is[*refType]):
		return "no written type has a var parameter, so this cannot be passed: CALL it by its name"
	case gotVector && !wantVector && !wantFunction:
		return "(nth " + text + " i) is one of its cells, and (len " + text + ") its length"
	case wantVector && !gotVector:
		return "give a vector: (alloc n) makes one"
	case wantFunction && !gotFunction:
		return "give the function itself, without applying it, or an abstraction [x:int] …"
	case !wantFunction && occurs(voidType, want):
		return "void has no values and does not mean any type: write int or bool in the declaration"
	default:
		return fmt.Sprintf("give %s here, or declare %s instead", describe(want), got)
	}
}

// unappliedHint is for a function, written as text, that stands where its result should.
func unappliedHint(text string, fn *funType) string {
	switch {
	case fn.isProcedure():
		return "a procedure gives no value: CALL " + text + " …"
	case len(fn.params) == 0:
		return "apply it: (" + text + ")"
	default:
		return fmt.Sprintf("apply it to %s: (%s …)", source.Count(len(fn.params), "argument"), text)
	}
}

func (c *checker) failEcho(value expr, got Type) {
	if c.IgnoresErrors() {
		return
	}
	hint := mismatchHint(value, got, intType)
	if resolve(got) == boolType {
		hint = "ECHO " + hint
	}
	c.Fail(front.TypeError{
		At:      value.span(),
		Rule:    typing.Echo.PremiseOn("e"),
		Message: "ECHO prints an int, but this is " + describe(got),
		Hint:    hint,
	})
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
		err.Hint = "ECHO " + excerpt(r.value) + " prints the value; RETURN belongs in the block of a FUN"
	} else {
		err.Message = procedure.name + " is a procedure, so it cannot RETURN a value"
		err.Hint = "ECHO the value, or declare " + procedure.name + " as a FUN with a result type"
	}
	c.Fail(err)
}
