package bopl

import (
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// The abstract syntax. Slots, classes and members are filled in by the checker.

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
}

type classDecl struct {
	node
	name    name
	super   *name
	fields  []*varDecl
	methods []*methodDecl
	class   *class
	slot    *machine.Slot
}

type varDecl struct {
	typ, name name
	slot      *machine.Slot
}

type methodDecl struct {
	node
	result, name   name
	params, locals []*varDecl
	body           *blockInst
	method         *method
	self, super    *machine.Slot
}

type inst interface{ span() source.Span }

type (
	blockInst struct {
		node
		list []inst
	}
	assignInst struct {
		node
		target expr // an ident or a fieldExpr
		value  expr
	}
	callInst struct {
		node
		call *callExpr
	}
	returnInst struct {
		node
		value expr
	}
	writelnInst struct {
		node
		value expr
	}
	ifInst struct {
		node
		test            expr
		then, otherwise *blockInst
	}
	whileInst struct {
		node
		test expr
		body *blockInst
	}
	parInst struct {
		node
		branches []inst
	}
)

type expr interface{ span() source.Span }

type (
	literal struct {
		node
		value machine.Value
	}
	ident struct {
		name
		slot  *machine.Slot
		field *fieldExpr // in a method, what any other name means
	}
	selfExpr struct {
		node
		super bool
		slot  *machine.Slot
	}
	newExpr struct {
		node
		typ   name
		class *class
	}
	unaryExpr struct { // not, -
		node
		operator string
		operand  expr
	}
	binaryExpr struct {
		node
		operator    string
		left, right expr
	}
	instanceExpr struct {
		node
		operand expr
		typ     name
		class   *class
	}
	fieldExpr struct {
		node
		object expr
		field  name
		index  int // in the static type, or -1
	}
	callExpr struct {
		node
		receiver expr
		method   name
		args     []expr
		index    int     // in the static type, or -1
		target   *method // of a call on super
	}
)

// sequence is the instructions of b from the ith on, as a judgement shows them.
func (b *blockInst) sequence(i int) rule.Subject {
	return rule.Subject{Span: b.list[i].span(), Suffix: "; …"}
}

// subject is the declaration as a judgement shows it: Int x, y declares x and y one by one.
func (d *varDecl) subject() rule.Subject {
	return rule.Subject{Span: d.name.at, Text: d.typ.text + " " + d.name.text}
}
