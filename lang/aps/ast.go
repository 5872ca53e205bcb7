package aps

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The abstract syntax. The checker then annotates this same tree: it fills in the
// slots, the builtin of a name, and the element of an alloc.

// A node is what every part of the tree embeds: its place in the text.
type node struct{ at source.Span }

func (n node) span() source.Span { return n.at }

// A program is a file or an entry: commands, or one expression.
type program struct {
	node
	body  *block
	whole bool // a file, or commands in brackets
	expr  expr
}

// A block is commands, in brackets unless it is a whole file or entry.
type block struct {
	node
	commands []command
}

// A command is a declaration or a statement.
type command interface {
	span() source.Span
	isCommand()
}

// constDec is CONST x t e.
type constDec struct {
	node
	name  *ident
	typ   Type // nil when left out
	value expr
}

// varDec is VAR x t.
type varDec struct {
	node
	name   *ident
	typ    Type
	typeAt source.Span
}

// funDec is a FUN or a PROC.
type funDec struct {
	node
	name *ident
	fn   *function
}

// echoStat is ECHO e.
type echoStat struct {
	node
	value expr
}

// setStat is SET lv e.
type setStat struct {
	node
	target, value expr
}

// ifStat is IF e bk₁ bk₂.
type ifStat struct {
	node
	test            expr
	then, otherwise *block
}

// whileStat is WHILE e bk.
type whileStat struct {
	node
	test expr
	body *block
}

// callStat is CALL x e₁ … eₙ.
type callStat struct {
	node
	name *ident
	args []expr
}

// returnCmd is RETURN e.
type returnCmd struct {
	node
	value expr
}

// brokenCmd is a command that does not parse. Only an analysis goes on with a tree that has one.
type brokenCmd struct {
	node
	declared   []*ident // the names that it may have been meant to declare
	names      []*ident // its other names
	mayDeclare bool     // it is no statement, so those may be parameters
	lacksName  bool     // it declares something, or has a parameter, whose name is missing
	blocks     []*block
}

// Go has no sum types: these empty methods make each type one of the cases of command.
func (*constDec) isCommand()  {}
func (*varDec) isCommand()    {}
func (*funDec) isCommand()    {}
func (*echoStat) isCommand()  {}
func (*setStat) isCommand()   {}
func (*ifStat) isCommand()    {}
func (*whileStat) isCommand() {}
func (*callStat) isCommand()  {}
func (*returnCmd) isCommand() {}
func (*brokenCmd) isCommand() {}

// A function is the parameters and body of a FUN, a PROC or an abstraction.
type function struct {
	node
	name      string // an abstraction has none, unless the translation lends it that of its CONST
	recursive bool
	procedure bool
	refused   bool // the parser has refused one of its parameters
	params    []*param
	result    Type // nil for an abstraction
	resultAt  source.Span
	expr      expr // the body is one or the other
	block     *block
	self      *machine.Slot
}

// A param is x:t, or var x:t.
type param struct {
	name  *ident
	byRef bool
	typ   Type
}

// An expr is an expression, or a left value.
type expr interface {
	span() source.Span
	isExpr()
}

// num is a numeral.
type num struct {
	node
	value machine.Value
}

// ident is a name.
type ident struct {
	node
	name    string
	slot    *machine.Slot
	builtin *builtin // when no declaration shadows it
}

// ifExpr is (if e₁ e₂ e₃).
type ifExpr struct {
	node
	test, then, otherwise expr
}

// logicExpr is (and e₁ e₂) or (or e₁ e₂).
type logicExpr struct {
	node
	isAnd       bool
	left, right expr
}

// appExpr is (e e₁ … eₙ).
type appExpr struct {
	node
	operator expr
	args     []expr
	element  Type // of the vector, for alloc
}

// absExpr is [x₁:t₁, …, xₙ:tₙ] e.
type absExpr struct {
	node
	fn *function
}

// adrExpr is (adr lv).
type adrExpr struct {
	node
	target expr
}

// nthPlace is (nth lv e) in a left value, where nth cannot be shadowed.
type nthPlace struct {
	node
	vector, index expr
}

// brokenExpr stands for an expression that the parser has refused.
type brokenExpr struct {
	node
	parts []expr
}

func (*brokenExpr) isExpr() {}
func (*num) isExpr()        {}
func (*ident) isExpr()      {}
func (*ifExpr) isExpr()     {}
func (*logicExpr) isExpr()  {}
func (*appExpr) isExpr()    {}
func (*absExpr) isExpr()    {}
func (*adrExpr) isExpr()    {}
func (*nthPlace) isExpr()   {}

// builtin is the name of the initial environment that e applies directly, or nil.
func (e *appExpr) builtin() *builtin {
	if name, ok := e.operator.(*ident); ok {
		return name.builtin
	}
	return nil
}

// nameOf is the name that e is, or "".
func nameOf(e expr) string {
	if name, ok := e.(*ident); ok {
		return name.name
	}
	return ""
}

// applies says whether e has the form (name …).
func applies(e expr, name string) bool {
	app, isApplication := e.(*appExpr)
	return isApplication && nameOf(app.operator) == name
}

func isDeclaration(c command) bool {
	switch c.(type) {
	case *constDec, *varDec, *funDec:
		return true
	default:
		return false
	}
}

// closingBracket is where b ends.
func (b *block) closingBracket() source.Span {
	return source.Span{File: b.at.File, Start: max(b.at.Start, b.at.End-1), End: b.at.End}
}

// lastOffsetInside is just before the closing bracket of b, or the end of the text if it has none.
func (b *block) lastOffsetInside() int {
	if last := b.closingBracket(); last.Text() == "]" {
		return last.Start
	}
	return len(b.at.File.Text())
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
