package aps

import (
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// The abstract syntax. Fields of type *machine.Slot are filled in by the checker.

type node struct{ at source.Span }

func (n node) span() source.Span { return n.at }

// A program is a file or an entry: commands, or one expression.
type program struct {
	node
	body  *block
	whole bool // a file, or commands in brackets
	expr  expr
}

type block struct {
	node
	commands []command
}

type command interface{ span() source.Span }

type (
	constDec struct {
		node
		name  *ident
		typ   Type // nil when left out
		value expr
	}
	varDec struct {
		node
		name   *ident
		typ    Type
		typeAt source.Span
	}
	funDec struct { // FUN or PROC
		node
		name *ident
		fn   *function
	}
	echoStat struct {
		node
		value expr
	}
	setStat struct {
		node
		target, value expr
	}
	ifStat struct {
		node
		test            expr
		then, otherwise *block
	}
	whileStat struct {
		node
		test expr
		body *block
	}
	callStat struct {
		node
		name *ident
		args []expr
	}
	returnCmd struct {
		node
		value expr
	}
)

// A function is the parameters and body of a FUN, a PROC or an abstraction.
type function struct {
	node
	name      string // empty for an abstraction
	recursive bool
	procedure bool
	params    []*param
	result    Type // nil for an abstraction
	resultAt  source.Span
	expr      expr // the body is one or the other
	block     *block
	self      *machine.Slot
}

type param struct {
	name  *ident
	byRef bool
	typ   Type
}

type expr interface{ span() source.Span }

type (
	num struct {
		node
		value machine.Value
	}
	ident struct {
		node
		name    string
		slot    *machine.Slot
		builtin *builtin // when no declaration shadows it
	}
	ifExpr struct {
		node
		test, then, otherwise expr
	}
	logicExpr struct { // and, or
		node
		isAnd       bool
		left, right expr
	}
	appExpr struct {
		node
		operator expr
		args     []expr
		element  Type // of the vector, for alloc
	}
	absExpr struct {
		node
		fn *function
	}
	adrExpr struct {
		node
		target expr
	}
	nthPlace struct { // (nth lv e) in a left value, where nth cannot be shadowed
		node
		vector, index expr
	}
)

// builtin is the name of the initial environment that e applies directly, or nil.
func (e *appExpr) builtin() *builtin {
	if name, ok := e.operator.(*ident); ok {
		return name.builtin
	}
	return nil
}

func isDeclaration(c command) bool {
	switch c.(type) {
	case *constDec, *varDec, *funDec:
		return true
	}
	return false
}

// closingBracket is where b ends.
func (b *block) closingBracket() source.Span {
	return source.Span{File: b.at.File, Start: max(b.at.Start, b.at.End-1), End: b.at.End}
}

// sequence is the commands of b from the ith on, as a judgement shows them.
func (b *block) sequence(i int) rule.Subject {
	last := len(b.commands) - 1
	switch {
	case i > last:
		return rule.Subject{Span: b.closingBracket(), Text: "ε"}
	case i == last:
		return rule.Subject{Span: b.commands[i].span(), Suffix: "; ε"}
	default:
		return rule.Subject{Span: b.commands[i].span(), Suffix: "; …"}
	}
}
