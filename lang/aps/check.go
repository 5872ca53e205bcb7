package aps

import (
	"fmt"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A checker applies the typing rules, and resolves each name to its declaration.
//
// The methods command, expr and leftValue each check the premises of a construct's rule.
// The errors that take more than a few lines to word are in hints.go.
type checker struct {
	*front.Checker
	program     *program
	dialect     dialect
	syntaxError *source.Diagnostic            // the first use of a builtin that is beyond the dialect
	functions   []*function                   // those being checked, outermost first
	parameters  map[*machine.Slot]bool        // the slots that are parameters, for hints
	tainted     map[*machine.Slot]bool        // those whose type an error has left unknown
	declaredAt  map[*machine.Slot]source.Span // for the slot of a recursive function in itself, its name
	scopeEnd    int                           // the offset at which the innermost scope ends
}

// check gives the names that p takes from earlier entries, and its type if it is an expression.
func check(req front.Request, p *program) ([]*machine.Slot, Type, *source.Diagnostic) {
	c := &checker{
		Checker:    front.NewChecker(req, system),
		program:    p,
		dialect:    dialectOf(req),
		parameters: map[*machine.Slot]bool{},
		tainted:    map[*machine.Slot]bool{},
		declaredAt: map[*machine.Slot]source.Span{},
		scopeEnd:   len(req.File.Text()),
	}
	c.offerBuiltins(req.File)
	var t Type
	switch {
	case req.Form == front.Place:
		t = c.place(p.expr)
	case p.expr != nil:
		t = c.expr(p.expr)
	default:
		c.commands(p.body) // in no scope of their own: the declarations stay in Γ, for the next entry
	}
	err := c.FirstError()
	if c.syntaxError != nil {
		err = c.syntaxError // which comes before any type error
		if req.Analysis != nil {
			req.Analysis.AddSyntaxError(err)
		}
	}
	return c.Imports, t, err
}

// place is a left value for the debugger, where a constant vector stands for all its cells.
func (c *checker) place(e expr) Type {
	if name, ok := e.(*ident); ok {
		c.resolveName(name)
		if name.slot != nil && is[*vecType](slotType(name.slot)) {
			return c.expr(e)
		}
	}
	return &refType{content: c.leftValue(e)}
}

func (c *checker) constDec(d *constDec) {
	if d.typ == nil {
		c.untypedConstDec(d)
		return
	}
	fits := c.expect(d.value, d.typ, front.Rule("CONST").PremiseOn("e"), d.name.name+" is declared as")
	c.declareConstant(d.name, d.typ)
	if !fits { // the mistake may be the type that it is given
		c.tainted[d.name.slot] = true
	}
	c.recordSymbol(d.name, front.Constant, d.at)
}

// untypedConstDec gives the constant the type of its expression.
func (c *checker) untypedConstDec(d *constDec) {
	t := c.expr(d.value)
	if !determined(t) {
		c.Fail(front.TypeError{
			At:      d.name.at,
			Rule:    front.Rule("CONST").Needs("t must be determined"),
			Message: "nothing says what the cells of " + d.name.name + " hold",
			Hint:    fmt.Sprintf("give the type, as in CONST %s %s", d.name.name, strings.TrimSpace(annotation(t))),
		})
	}
	c.declareConstant(d.name, t)
	c.passTaintTo(d.name)
	c.recordSymbol(d.name, front.Constant, d.at)
}

func (c *checker) varDec(d *varDec) {
	if d.typ == voidType {
		c.Fail(front.TypeError{
			At:      d.typeAt,
			Rule:    front.Rule("VAR").SideConditions(),
			Message: "a variable cannot have type void, which has no value",
			Hint:    "VAR " + d.name.name + " int",
		})
	}
	c.declareVariable(d.name, d.typ)
	c.passTaintTo(d.name)
	c.recordSymbol(d.name, front.Variable, d.at)
}

func (c *checker) funDec(d *funDec) {
	fn := d.fn
	by := functionTyping(fn)
	if !fn.procedure && fn.result == voidType {
		c.Fail(front.TypeError{
			At:      fn.resultAt,
			Rule:    by.Needs("t ≠ void"),
			Message: "a FUN gives a value, so its type cannot be void",
			Hint:    "a procedure is declared with PROC, and no type: " + formOf("PROC"),
		})
	}
	params := c.openFunction(fn)
	isTainted := c.IsTainted() || fn.refused
	t := &funType{params: params, result: fn.result}
	if fn.recursive {
		// Its name is bound after its parameters, and so hides one that is spelt the same.
		self := &ident{node: fn.node, name: fn.name}
		c.declareConstant(self, t)
		fn.self = self.slot
		c.tainted[self.slot] = isTainted
		c.recordSelf(d)
	}
	fits := c.body(fn, by)
	c.closeFunction()
	c.declareConstant(d.name, t)
	c.tainted[d.name.slot] = isTainted || !fits
	c.recordSymbol(d.name, front.Function, d.at)
}

// functionTyping is the rule that declares fn.
func functionTyping(fn *function) front.Rule {
	switch {
	case fn.procedure && fn.recursive:
		return front.Rule("PROCREC")
	case fn.procedure:
		return front.Rule("PROC")
	case fn.block != nil && fn.recursive:
		return front.Rule("FUNRECP")
	case fn.block != nil:
		return front.Rule("FUNP")
	case fn.recursive:
		return front.Rule("FUNREC")
	default:
		return front.Rule("FUN")
	}
}

// body checks that the body of fn gives its declared result. fits is false if it is an expression of another type.
func (c *checker) body(fn *function, by front.Rule) (fits bool) {
	if fn.block == nil {
		return c.expect(fn.expr, fn.result, by.Needs("Γ[x₁ : t₁; …] ⊢ e : t"), fn.name+" is declared to give")
	}
	returns := c.block(fn.block)
	if !fn.procedure && returns < alwaysReturns {
		if fn.result != voidType {
			c.StartAfresh() // no error in the block could be the cause
		}
		c.Fail(front.TypeError{
			At:      fn.block.closingBracket(),
			Rule:    by.Needs("Γ[x₁ : t₁; …] ⊢ bk : t"),
			Message: fn.name + " can reach the end of its block without a RETURN",
			Hint:    "end every path with RETURN (a WHILE never counts), or declare it with PROC",
		})
	}
	return true
}

// openFunction enters the scope of fn until closeFunction, declares its parameters, and gives their types.
func (c *checker) openFunction(fn *function) []Type {
	c.EnterFunction()
	c.functions = append(c.functions, fn)
	var types []Type
	for _, p := range fn.params {
		c.declareParameter(p)
		c.recordParameter(p.name, fn.at)
		types = append(types, slotType(p.name.slot))
	}
	return types
}

func (c *checker) closeFunction() {
	c.functions = c.functions[:len(c.functions)-1]
	c.Leave()
}

// enclosingFunction is the innermost function being checked, or nil.
func (c *checker) enclosingFunction() *function {
	if len(c.functions) == 0 {
		return nil
	}
	return c.functions[len(c.functions)-1]
}

func (c *checker) declareParameter(p *param) {
	if p.byRef && p.typ == voidType {
		c.Fail(front.TypeError{
			At:      p.name.at,
			Rule:    front.Rule("VAR").SideConditions(),
			Message: "a var parameter cannot have type void, which has no value",
			Hint:    "var " + p.name.name + ":int",
		})
	}
	if p.byRef {
		c.declareVariable(p.name, p.typ)
	} else {
		c.declareConstant(p.name, p.typ)
	}
	c.passTaintTo(p.name)
	p.name.slot.Escapes = true // a var parameter's cell is the caller's
	c.parameters[p.name.slot] = true
}

// declareConstant extends Γ with name : t.
func (c *checker) declareConstant(name *ident, t Type) {
	name.slot = &machine.Slot{Name: name.name, Span: name.at, Type: t, Holds: machine.KindAny}
	if determined(t) {
		name.slot.Holds = holds(t)
	}
	c.Declare(name.slot)
}

// declareVariable extends Γ with name : @content.
func (c *checker) declareVariable(name *ident, content Type) {
	name.slot = &machine.Slot{
		Name:     name.name,
		Span:     name.at,
		Type:     &refType{content: content},
		Holds:    holds(content),
		Variable: true,
	}
	c.Declare(name.slot)
}
