package arith

import (
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

type numberType string

func (t numberType) String() string { return string(t) }

const (
	intType  numberType = "int"
	realType numberType = "real"
)

// A checker types expressions. Nothing branches, so it knows every name's type exactly.
type checker struct{ *front.Checker }

func (c checker) lines(whole source.Span, lines []*expr) {
	if len(lines) == 1 {
		c.expr(lines[0])
		return
	}
	c.Begin(whole)
	for _, line := range lines {
		c.expr(line)
	}
	c.Conclude("LINES", front.Text("void"))
}

func (c checker) expr(e *expr) numberType {
	c.Begin(e.at)
	rule := "OP"
	switch e.typ = intType; e.operator {
	case "number":
		if rule = "INT"; e.value.Rat() != nil {
			rule, e.typ = "REAL", realType
		}
	case "name":
		rule = "ID"
		c.name(e)
	case "neg":
		rule, e.typ = "NEG", c.expr(e.right)
	case "<-":
		rule, e.typ = "BIND", c.expr(e.right)
		e.slot = c.Declare(&machine.Slot{Name: e.left.at.Text(), Span: e.left.at, Type: e.typ, Holds: machine.KindInt})
	case ",":
		c.expr(e.left)
		rule, e.typ = "SEQ", c.expr(e.right)
	default:
		if left, right := c.expr(e.left), c.expr(e.right); left == realType || right == realType {
			e.typ = realType
		}
	}
	c.Conclude(rule, e.typ)
	return e.typ
}

func (c checker) name(e *expr) {
	if e.slot = c.Lookup(e.at.Text()); e.slot != nil {
		e.typ = e.slot.Type.(numberType)
	} else if !c.Quiet() {
		name := e.at.Excerpt(40)
		hint := "bind it first: " + name + " <- 0"
		if near := source.Nearest(name, c.Names()); near != "" {
			hint = "did you mean " + near + "?"
		}
		c.Fail(e.at, "ID: Γ(x) = t", name+" is not bound", hint)
	}
}
