package aps

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// The wording of type errors, and of their cures.

func excerpt(e expr) string { return front.Excerpt(e.span()) }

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
	hint := mismatchHint(e, got, want.typ)
	return front.Mismatch(e.span(), want.rule, want.reason(), describe(want.typ), describe(got), hint)
}

// failArms is for an if whose arms have two types. It blames the one that departs from want, or else the second.
func (c *checker) failArms(e *ifExpr, then, otherwise Type, want expectation) {
	want.rule = front.Rule("IF").PremisesFrom("e₂")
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
		Rule:    front.Rule("ABS").Needs("each parameter has the type that is asked for"),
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
	c.Begin() // no error in the commands before it could be the cause
	defer c.End()
	c.Fail(front.TypeError{
		At:      cmd.span(),
		Rule:    front.Rule("STATS").Needs("the statement must not always return"),
		Message: "this command can never run: both blocks of the IF before it RETURN",
		Hint:    "remove it, or one of the RETURNs",
	})
}

// failMisplacedReturn is for a RETURN in procedure or, if that is nil, outside any function.
func (c *checker) failMisplacedReturn(r *returnCmd, procedure *function) {
	keyword := r.at
	keyword.End = keyword.Start + len("RETURN")
	err := front.TypeError{At: keyword, Rule: front.Rule("RET").Needs("only in the block of a FUN")}
	if procedure == nil {
		err.Message = "RETURN is outside any function"
		err.Hint = "ECHO prints an int; RETURN belongs in the block of a FUN"
	} else {
		err.Message = procedure.name + " is a procedure, so it cannot RETURN a value"
		err.Hint = "ECHO the value, or declare " + procedure.name + " as a FUN with a result type"
	}
	c.Fail(err)
}

// foreignNames gives the APS for the names that other languages and other years' courses use.
var foreignNames = syntax.ByWord(map[string]string{
	"plus sum":        "add",
	"minus":           "sub",
	"times mult prod": "mul",
	"divide":          "div",
	"neg":             "(sub 0 a) for -a",
	"mod":             "(sub a (mul b (div a b))) for the remainder",

	"equal equals": "eq",
	"less":         "lt",
	"le leq":       "(not (lt b a)) for a ≤ b",
	"ge geq":       "(not (lt a b)) for a ≥ b",
	"gt":           "(lt b a) for a > b",
	"ne neq":       "(not (eq a b)) for a ≠ b",

	"and":  "and",
	"or":   "or",
	"if":   "if",
	"vrai": "true",
	"faux": "false",

	"length size": "len",
	"get":         "nth",
	"new malloc":  "alloc",
	"adr":         "(adr x) only as an argument, for a var parameter",
	"ref":         "(adr x) for a var parameter",
})

func (c *checker) failUndeclared(e *ident, want expectation, broken front.Requirement) {
	c.FailUndeclared(e.at, broken, "is not declared here", func() string { return c.undeclaredHint(e, want) })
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
			return source.DidYouMean(near)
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
		Rule:    front.Rule("LVAR").SideConditions(),
		Message: fmt.Sprintf("%s is %s, so it has no cell to write", e.name, what),
		Hint:    hint,
	})
}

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
		Rule:    front.Rule("CALL").SideConditions(),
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
		Rule:    front.Rule("APP").Needs("Γ ⊢ e : (t₁ * … * tₙ -> t), t ≠ void"),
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
		Rule:    front.Rule("APP").PremiseOn("e"),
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
	return front.WrongCount(at, call.rule, excerpt(call.operator), arity, len(call.args), hint)
}

func countHint(call callSite, fn *funType) string {
	name := excerpt(call.operator)
	tooMany := len(call.args) > len(fn.params)
	isAssociative := name == "add" || name == "mul"
	switch {
	case call.rule == front.Rule("CALL") && len(call.args) == 1 && holdsArguments(call.args[0], len(fn.params)):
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
		hasCell := namesVariable(arg) || applies(arg, "nth")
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
