package arith

import (
	"cmp"
	"fmt"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A numberType is the type of an expression.
type numberType string

const (
	intType  numberType = "int"
	realType numberType = "real"
)

func (t numberType) String() string { return string(t) }

func (t numberType) Kind() machine.Kind {
	if t == realType {
		return machine.KindReal
	}
	return machine.KindInt
}

func termOfType(t machine.Type, _ func(source.Span) term.Term) term.Term {
	return system().Make("Type", t.String())
}

// A checker types expressions. Nothing branches, so it knows every name's type exactly.
type checker struct{ *front.Checker }

func (c checker) lines(lines []*expr) {
	for _, line := range lines {
		c.expr(line)
	}
}

// expr gives the type of e, and notes it there.
func (c checker) expr(e *expr) numberType {
	e.typ = c.typeOf(e)
	return e.typ
}

func (c checker) typeOf(e *expr) numberType {
	switch e.operator {
	case "number":
		return typeOfNumber(e)
	case "name":
		return c.name(e)
	case "neg":
		return c.expr(e.right)
	case "+", "-", "*", "/":
		return c.operation(e)
	case "<-":
		return c.bind(e)
	case ",":
		c.expr(e.left)
		return c.expr(e.right)
	case "broken":
		return c.brokenLine(e)
	default:
		panic(fmt.Sprintf("no typing rule for the operator %q", e.operator))
	}
}

func typeOfNumber(e *expr) numberType {
	if e.value.Rat() != nil {
		return realType
	}
	return intType
}

func (c checker) name(e *expr) numberType {
	e.slot = c.Lookup(e.at.Text())
	if e.slot == nil {
		c.failUnbound(e)
		return intType
	}
	c.Names.Use(e.at, front.NameOf(e.slot))
	return e.slot.Type.(numberType)
}

func (c checker) operation(e *expr) numberType {
	left := c.expr(e.left)
	right := c.expr(e.right)
	if left == realType || right == realType {
		return realType
	}
	return intType
}

func (c checker) bind(e *expr) numberType {
	t := c.expr(e.right)
	name := e.left.at
	e.slot = &machine.Slot{Name: name.Text(), Span: name, Type: t, Holds: machine.KindInt}
	c.Declare(e.slot)
	c.Names.Declare(front.NameOf(e.slot), source.Span{File: name.File, Start: e.at.End, End: len(name.File.Text())})
	c.Names.List(front.Symbol{Name: front.NameOf(e.slot), Kind: front.Constant, Whole: e.at})
	return t
}

func (c checker) brokenLine(e *expr) numberType {
	for _, name := range e.names {
		c.Excuse(name.Text())
		if slot := c.Lookup(name.Text()); slot != nil {
			c.Names.Use(name, front.NameOf(slot))
		}
	}
	return intType
}

func (c checker) failUnbound(e *expr) {
	c.StartAfresh() // no other error could be the cause
	c.FailUndeclared(e.at, front.Rule("ID").SideConditions(), "is not bound", func() string {
		name := e.at.Excerpt(source.LongestName)
		return cmp.Or(front.Suggest(name, c.Keys()), "bind it first: "+name+" <- 0")
	})
}
