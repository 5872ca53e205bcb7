package bopl

import (
	"apsrepl/lang/bopl/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A checker applies the typing rules, and resolves each name.
//
// Each construct has one method, which checks the premises of a rule and returns
// that rule. The judgement around it is begun and concluded by inst or expr.
// The errors that take more than a few lines to word are in hints.go.
type checker struct {
	*front.Checker
	program *program
	method  *methodDecl              // the one being checked, or nil
	locals  map[string]*machine.Slot // its parameters and variables: it sees no others
}

// check gives the names that p takes from earlier entries, and its type if it is an expression.
func check(req front.Request, p *program) ([]*machine.Slot, Type, *source.Diagnostic) {
	c := &checker{Checker: front.NewChecker(req), program: p}
	for _, word := range p.unread {
		c.Excuse(word)
	}
	for range p.nameless {
		c.ExcuseNextUndeclared()
	}
	var t Type
	switch {
	case p.expr != nil:
		t = c.expr(p.expr)
	case p.declares():
		c.wholeProgram(p)
	default:
		c.inst(p.body)
	}
	err := c.Done("the class Object")
	return c.Imports, t, err
}

// declares says whether p is derived as a program, and not as instructions alone.
func (p *program) declares() bool {
	return p.whole || len(p.classes) > 0 || len(p.vars) > 0
}

func (c *checker) wholeProgram(p *program) {
	c.Begin(typing.WholeProgram, p.at)
	c.classes(p.classes)
	for _, d := range p.vars {
		c.BeginAs(typing.VariableDeclaration, d.subject())
		c.declareVariable(d, len(p.at.File.Text()))
		c.listVariable(d)
		c.ConcludeDeclaration(typing.Var)
	}
	c.inst(p.body)
	c.Conclude(typing.Program, voidType)
}
