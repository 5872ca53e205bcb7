package bopl

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The abstract syntax. Slots, classes and members are filled in by the checker.

// A node is what every part of the tree embeds: its place in the text.
type node struct{ at source.Span }

func (n node) span() source.Span { return n.at }

// A name is a word of the text: a type, a member or a variable.
type name struct {
	node
	text string
}

// A program is a file or an entry. An entry may be any of the parts, or one expression.
type program struct {
	node
	whole   bool
	classes []*classDecl
	vars    []*varDecl
	body    *blockInst
	expr    expr

	mentions []*ident      // the variables that its own instructions name
	returns  []*returnInst // and their returns
	unread   []string      // the names in what does not parse
	nameless int           // how many declarations lack their name
}

// A classDecl is class C extends S is vars … methods … end.
type classDecl struct {
	node
	name    name
	super   *name
	fields  []*varDecl
	methods []*methodDecl
	class   *class
	slot    *machine.Slot

	lostHead  bool // a syntax error hides what it extends
	lostSuper bool // what it extends is no class
}

// A varDecl is one variable, parameter or field, with its type.
type varDecl struct {
	typ, name name
	slot      *machine.Slot
}

// A methodDecl is t m(params) let locals in body.
type methodDecl struct {
	node
	result, name   name
	params, locals []*varDecl
	body           *blockInst
	method         *method
	self, super    *machine.Slot
}

// An inst is an instruction.
type inst interface {
	span() source.Span
	isInst()
}

// blockInst is begin i₁; …; iₙ end.
type blockInst struct {
	node
	list []inst
}

// assignInst is x := e, or r.x := e.
type assignInst struct {
	node
	target expr // an ident or a fieldExpr
	value  expr
}

// callInst is a call whose value is dropped.
type callInst struct {
	node
	call *callExpr
}

// returnInst is return e.
type returnInst struct {
	node
	value expr
}

// writelnInst is writeln e.
type writelnInst struct {
	node
	value expr
}

// ifInst is if e then i₁ else i₂.
type ifInst struct {
	node
	test            expr
	then, otherwise *blockInst
}

// whileInst is while e do i.
type whileInst struct {
	node
	test expr
	body *blockInst
}

// parInst is i₁ || … || iₙ.
type parInst struct {
	node
	branches []inst
}

// brokenInst is an instruction with a syntax error. Only an analysis goes on with a tree that has one.
type brokenInst struct {
	node
	names  []name // those that could be variables
	blocks []*blockInst
}

// Go has no sum types: these empty methods make each type one of the cases of inst.
func (*blockInst) isInst()   {}
func (*assignInst) isInst()  {}
func (*callInst) isInst()    {}
func (*returnInst) isInst()  {}
func (*writelnInst) isInst() {}
func (*ifInst) isInst()      {}
func (*whileInst) isInst()   {}
func (*parInst) isInst()     {}
func (*brokenInst) isInst()  {}

// An expr is an expression.
type expr interface {
	span() source.Span
	isExpr()
}

// literal is an integer, a boolean or nil.
type literal struct {
	node
	value machine.Value
}

// ident is a name alone.
type ident struct {
	name
	slot  *machine.Slot
	field *fieldExpr // in a method, what any other name means
}

// selfExpr is self or super.
type selfExpr struct {
	node
	super bool
	slot  *machine.Slot
}

// newExpr is new C.
type newExpr struct {
	node
	typ   name
	class *class
}

// unaryExpr is not e, or -e.
type unaryExpr struct {
	node
	operator string
	operand  expr
}

// binaryExpr is an operator between two operands.
type binaryExpr struct {
	node
	operator    string
	left, right expr
}

// instanceExpr is e instanceof C.
type instanceExpr struct {
	node
	operand expr
	typ     name
	class   *class
}

// fieldExpr is e.x.
type fieldExpr struct {
	node
	object expr
	field  name
	index  int // in the static type, or -1
}

// callExpr is e.m(e₁, …, eₙ).
type callExpr struct {
	node
	receiver expr
	method   name
	args     []expr
	index    int     // in the static type, or -1
	target   *method // of a call on super
}

func (*literal) isExpr()      {}
func (*ident) isExpr()        {}
func (*selfExpr) isExpr()     {}
func (*newExpr) isExpr()      {}
func (*unaryExpr) isExpr()    {}
func (*binaryExpr) isExpr()   {}
func (*instanceExpr) isExpr() {}
func (*fieldExpr) isExpr()    {}
func (*callExpr) isExpr()     {}

// sequence is the instructions of b from the ith on, as a judgement shows them.
func (b *blockInst) sequence(i int) rule.Subject {
	return rule.Subject{Span: b.list[i].span(), Suffix: "; …"}
}

// subject is the declaration as a judgement shows it: Int x, y declares x and y one by one.
func (d *varDecl) subject() rule.Subject {
	return rule.Subject{Span: d.name.at, Text: d.typ.text + " " + d.name.text}
}
