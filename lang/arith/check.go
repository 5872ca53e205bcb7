package arith

import (
	"cmp"
	"fmt"

	"apsrepl/lang/arith/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A numberType is the type of an expression.
type numberType string

const (
	intType  numberType = "int"
	realType numberType = "real"
	voidType numberType = "void" // of a file
)

func (t numberType) String() string { return string(t) }

func (t numberType) Kind() machine.Kind {
	if t == realType {
		return machine.KindReal
	}
	return machine.KindInt
}

// A checker types expressions. Nothing branches, so it knows every name's type exactly.
type checker struct{ *front.Checker }

// lines checks a file or an entry. A line that is alone is its own derivation.
func (c checker) lines(whole source.Span, lines []*expr) {
	if len(lines) == 1 {
		c.expr(lines[0])
		return
	}
	c.Begin(typing.File, whole)
	for _, line := range lines {
		c.expr(line)
	}
	c.Conclude(typing.Lines, voidType)
}

// expr derives the judgement of e, and notes its type in it.
func (c checker) expr(e *expr) numberType {
	c.Begin(typing.Expression, e.at)
	by, t := c.exprRule(e)
	c.Conclude(by, t)
	e.typ = t
	return t
}

// exprRule checks the premises of e's rule, and gives that rule and e's type.
func (c checker) exprRule(e *expr) (*rule.Rule, numberType) {
	switch e.operator {
	case "number":
		return c.number(e)
	case "name":
		return c.name(e)
	case "neg":
		return typing.Neg, c.expr(e.right)
	case "+", "-", "*", "/":
		return c.operation(e)
	case "<-":
		return c.bind(e)
	case ",":
		return c.sequence(e)
	case "broken":
		return c.brokenLine(e)
	default:
		panic(fmt.Sprintf("no typing rule for the operator %q", e.operator))
	}
}

func (c checker) number(e *expr) (*rule.Rule, numberType) {
	if e.value.Rat() != nil {
		return typing.Real, realType
	}
	return typing.Int, intType
}

func (c checker) name(e *expr) (*rule.Rule, numberType) {
	c.Mention(e.at.Text())
	e.slot = c.Lookup(e.at.Text())
	if e.slot == nil {
		c.failUnbound(e)
		return typing.ID, intType
	}
	c.Names.Use(e.at, front.NameOf(e.slot))
	return typing.ID, e.slot.Type.(numberType)
}

func (c checker) operation(e *expr) (*rule.Rule, numberType) {
	left := c.expr(e.left)
	right := c.expr(e.right)
	if left == realType || right == realType {
		return typing.Op, realType
	}
	return typing.Op, intType
}

func (c checker) bind(e *expr) (*rule.Rule, numberType) {
	t := c.expr(e.right)
	name := e.left.at
	c.Mention(name.Text())
	e.slot = &machine.Slot{Name: name.Text(), Span: name, Type: t, Holds: machine.KindInt}
	c.Declare(e.slot)
	c.Names.Declare(front.NameOf(e.slot), source.Span{File: name.File, Start: e.at.End, End: len(name.File.Text())})
	c.Names.List(front.Symbol{Name: front.NameOf(e.slot), Kind: front.Constant, Whole: e.at})
	return typing.Bind, t
}

func (c checker) sequence(e *expr) (*rule.Rule, numberType) {
	c.expr(e.left)
	return typing.Seq, c.expr(e.right)
}

func (c checker) brokenLine(e *expr) (*rule.Rule, numberType) {
	for _, name := range e.names {
		c.Excuse(name.Text())
		if slot := c.Lookup(name.Text()); slot != nil {
			c.Names.Use(name, front.NameOf(slot))
		}
	}
	return typing.Seq, intType
}

func (c checker) failUnbound(e *expr) {
	c.FailUndeclared(e.at, typing.ID.SideConditions(), "is not bound", func() string {
		name := e.at.Excerpt(source.LongestName)
		return cmp.Or(front.Suggest(name, c.Keys()), "bind it first: "+name+" <- 0")
	})
}
