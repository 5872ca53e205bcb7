package aps

import (
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A checker applies the typing rules, and resolves each name to its declaration.
//
// Each construct has one method, which checks the premises of a rule and returns
// that rule. The judgement around it is begun and concluded by command, expr or
// leftValue. The errors that take more than a few lines to word are in hints*.go.
type checker struct {
	*front.Checker
	program     *program
	dialect     dialect
	syntaxError *source.Diagnostic            // the first use of a builtin that is beyond the dialect
	functions   []*function                   // those being checked, outermost first
	parameters  map[*machine.Slot]bool        // the slots that are parameters, for hints
	unsure      map[*machine.Slot]bool        // those whose type an error has left unknown
	declaredAt  map[*machine.Slot]source.Span // for the slot of a recursive function in itself, its name
	scopeEnd    int                           // the offset at which the innermost scope ends
}

// check gives the names that p takes from earlier entries, and its type if it is an expression.
func check(req front.Request, p *program) ([]*machine.Slot, Type, *source.Diagnostic) {
	c := &checker{
		Checker:    front.NewChecker(req),
		program:    p,
		dialect:    dialectOf(req),
		parameters: map[*machine.Slot]bool{},
		unsure:     map[*machine.Slot]bool{},
		declaredAt: map[*machine.Slot]source.Span{},
		scopeEnd:   len(req.File.Text()),
	}
	c.offerBuiltins(req.File)
	c.Sequence = sequenceType
	var t Type
	switch {
	case req.Form == front.Place:
		t = c.place(p.expr)
	case p.expr != nil:
		t = c.expr(p.expr)
	case p.whole:
		c.wholeProgram(p.body)
	case len(p.body.commands) == 1:
		c.command(p.body.commands[0])
	default:
		c.commands(p.body)
	}
	err := c.Done("the types of true, false and the primitives")
	if c.syntaxError != nil {
		req.Proof.Discard()
		err = c.syntaxError // which comes before any type error
		if req.Analysis != nil {
			req.Analysis.AddSyntaxError(err)
		}
	}
	return c.Imports, t, err
}

// wholeProgram opens no scope for its block: the declarations stay in Γ, for the next entry.
func (c *checker) wholeProgram(b *block) {
	c.Begin(typing.Program, b.at)
	c.Begin(typing.Blocks, b.at)
	c.commands(b)
	c.Conclude(typing.Block, voidType)
	c.Conclude(typing.Prog, voidType)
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
