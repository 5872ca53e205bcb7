package bopl

import (
	"fmt"
	"slices"
	"unique"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A checker applies the typing rules, and resolves each name.
//
// The methods inst and expr each check the premises of a construct's rule.
// The errors that take more than a few lines to word are in hints.go.
type checker struct {
	*front.Checker
	program *program
	method  *methodDecl              // the one being checked, or nil
	locals  map[string]*machine.Slot // its parameters and variables: it sees no others
}

// check gives the names that p takes from earlier entries, and its type if it is an expression.
func check(req front.Request, p *program) ([]*machine.Slot, Type, *source.Diagnostic) {
	c := &checker{Checker: front.NewChecker(req, system), program: p}
	for _, word := range p.unread {
		c.Excuse(word)
	}
	for range p.nameless {
		c.ExcuseNextUndeclared()
	}
	var t Type
	if p.expr != nil {
		t = c.expr(p.expr)
	} else {
		c.classes(p.classes)
		c.variables(p.vars)
		c.inst(p.body)
	}
	return c.Imports, t, c.FirstError()
}

func (c *checker) variables(decls []*varDecl) {
	for _, d := range decls {
		c.declareVariable(d, len(d.name.at.File.Text()))
		c.listVariable(d)
	}
}

// classes checks the classes in three passes, since a class may name a later
// one: their names, then their members' types, then their methods' bodies.
func (c *checker) classes(decls []*classDecl) {
	for _, d := range decls {
		c.declareClass(d)
	}
	for _, d := range decls {
		c.declareMembers(d)
	}
	for _, d := range decls {
		for _, m := range d.methods {
			c.methodBody(d.class, m)
		}
	}
}

// What errors say that a class and an override must be.
var (
	wellPlacedClass = front.Rule("CLASS").Needs("C is new, and its superclass is declared")
	soundOverride   = front.Rule("METHOD").Needs("an override may widen its parameters and narrow its result")
)

// declareClass extends Γ with a class that has no members yet.
func (c *checker) declareClass(d *classDecl) {
	c.StartAfresh()
	super := c.superclass(d)
	d.class = &class{Class: &machine.Class{Name: d.name.text, Super: super.Class, Span: d.at}, super: super}
	d.class.Type = d.class
	d.class.tainted = d.lostHead || super.tainted || c.IsTainted()
	d.slot = &machine.Slot{
		Name: d.name.text,
		Key:  classKey(d.name.text),
		Span: d.name.at,
		Type: classType{class: d.class},
	}
	c.Declare(d.slot)
	c.indexClass(d)
	if d.slot.Replaces != nil {
		d.class.tainted = true // which of the two is meant by its name?
	}
	switch {
	case d.slot.Replaces != nil:
		c.failSecondClass(d, "rename one of them")
	case d.slot.Shadows && !c.program.whole: // a whole program may hide the class of an earlier entry
		c.failSecondClass(d, "rename it, or drop the first with :undo or :reset")
	}
}

// superclass is the class that d extends: Object if it names none, or after an error.
func (c *checker) superclass(d *classDecl) *class {
	if d.super == nil {
		return objectClass
	}
	c.failIfSuperComesLate(d)
	super := c.classNamed(*d.super, wellPlacedClass)
	if super == nil {
		d.lostSuper = true
		return objectClass
	}
	return super
}

// declareMembers gives a class the members of its superclass, then its own.
func (c *checker) declareMembers(d *classDecl) {
	d.class.inherit()
	for _, field := range d.fields {
		c.declareField(d.class, field)
	}
	d.class.orderFields()
	c.offerFields(d)
	for _, m := range d.methods {
		c.declareMethod(d.class, m)
	}
	c.listClass(d)
}

// declareField adds a field to owner. One that it inherits may be declared again, and is then one field.
func (c *checker) declareField(owner *class, d *varDecl) {
	c.StartAfresh()
	index := owner.field(d.name.text)
	if slices.Contains(owner.FieldOrder, index) {
		c.failSecondField(owner, d.name)
		return
	}
	t := c.typeNamed(d.typ)
	if index < 0 {
		index = len(owner.Fields)
		owner.Fields = append(owner.Fields, machine.Member{Name: unique.Make(d.name.text), Type: t, Holds: machine.Holds(t)})
		owner.fieldNames = append(owner.fieldNames, d.name.at)
	}
	c.indexField(d.name, owner, index)
	if t != owner.Fields[index].Type && owner.Fields[index].Type != unknownType {
		c.failFieldOfAnotherType(owner, d, owner.Fields[index].Type)
	}
	owner.FieldOrder = append(owner.FieldOrder, index)
}

// declareMethod adds a method to owner. An override takes the index of the method that it replaces.
func (c *checker) declareMethod(owner *class, d *methodDecl) {
	c.StartAfresh()
	d.method = c.signature(owner, d)
	c.indexMethod(d.name, d.method)
	member := machine.Member{Name: unique.Make(d.name.text), Closure: d.method.closure}
	index := owner.method(d.name.text)
	if index < 0 {
		owner.Methods = append(owner.Methods, member)
		owner.methods = append(owner.methods, d.method)
		return
	}
	if owner.inheritsMethod(index) {
		c.override(d, owner.methods[index])
	} else {
		c.Fail(front.TypeError{
			At:      d.name.at,
			Rule:    front.Rule("CLASS").Needs("methods are distinct"),
			Message: fmt.Sprintf("class %s already has a method %s", owner, d.name.text),
			Hint:    "rename one of them: BOPL has no overloading",
		})
	}
	owner.Methods[index] = member
	owner.methods[index] = d.method
}

// signature gives a method its types, and a closure that has no code yet.
func (c *checker) signature(owner *class, d *methodDecl) *method {
	proto := &machine.Proto{
		Name:  owner.Name + "." + d.name.text,
		Span:  d.at,
		Arity: 1 + len(d.params), // self comes first
	}
	m := &method{result: c.typeNamed(d.result), closure: &machine.Closure{Proto: proto}, name: d.name.at}
	for _, param := range d.params {
		m.params = append(m.params, c.typeNamed(param.typ))
	}
	return m
}

// override checks that d can stand wherever old is called.
func (c *checker) override(d *methodDecl, old *method) {
	overrides := "this overrides " + old.closure.Proto.Name
	if len(d.params) != len(old.params) {
		c.Fail(front.TypeError{
			At:      d.name.at,
			Rule:    soundOverride,
			Message: overrides + ", which takes " + english.Plural(len(old.params), "parameter", ""),
			Hint:    "give it the same parameters, or another name",
		})
		return
	}
	for i, t := range old.params {
		if !subtype(t, d.method.params[i]) {
			c.Fail(front.TypeError{
				At:      d.params[i].typ.at,
				Rule:    soundOverride,
				Message: overrides + ", which accepts " + describe(t) + " here",
				Hint:    "write " + t.String(),
			})
		}
	}
	if !subtype(d.method.result, old.result) {
		c.Fail(front.TypeError{
			At:      d.result.at,
			Rule:    soundOverride,
			Message: overrides + ", which gives " + describe(old.result),
			Hint:    "write " + old.result.String(),
		})
	}
}

func (c *checker) methodBody(owner *class, d *methodDecl) {
	c.EnterBlock()
	c.method = d
	c.locals = map[string]*machine.Slot{}
	d.self = &machine.Slot{Name: "self", Span: d.name.at, Type: owner}
	c.Declare(d.self)
	c.Names.Offer(front.NameOf(d.self), d.at)
	// ρ binds super, but Γ does not: its class follows from that of self.
	d.super = &machine.Slot{Name: "super", Key: "super", Span: d.name.at, Type: classType{class: owner.super}}
	for _, variable := range slices.Concat(d.params, d.locals) {
		c.declareVariable(variable, d.at.End)
		c.locals[variable.name.text] = variable.slot
	}
	for _, local := range d.locals {
		c.listVariable(local)
	}
	c.inst(d.body)
	c.method = nil
	c.Leave()
}

// declareVariable extends Γ with a variable, whose scope ends at an offset.
func (c *checker) declareVariable(d *varDecl, scopeEnd int) {
	c.StartAfresh()
	t := c.typeNamed(d.typ)
	d.slot = &machine.Slot{Name: d.name.text, Span: d.name.at, Type: t, Holds: machine.Holds(t), Variable: true}
	c.Declare(d.slot)
	c.Names.Declare(variableName(d.slot), source.Span{File: d.name.at.File, Start: d.name.at.End, End: scopeEnd})
	if d.slot.Replaces != nil {
		c.Fail(front.TypeError{
			At:      d.name.at,
			Rule:    front.Rule("VAR").Needs("the variables of a scope are distinct"),
			Message: d.name.text + " is already declared in this scope",
			Hint:    "rename or remove this one",
		})
	}
}

// typeNamed is the type that n names, or unknownType after an error.
func (c *checker) typeNamed(n name) Type {
	switch n.text {
	case "Int", "Bool", "Void":
		return basic(n.text)
	case "Object", "Obj":
		return objectClass
	}
	slot := c.Lookup(classKey(n.text))
	if slot == nil {
		c.failUnknownType(n)
		return unknownType
	}
	c.Names.Use(n.at, front.NameOf(slot))
	return slot.Type.(classType).class
}

// classNamed is the class that n names, or nil after an error. asked is what needs it to be a class.
func (c *checker) classNamed(n name, asked front.Requirement) *class {
	found, ok := c.typeNamed(n).(*class)
	if !ok {
		c.Fail(front.TypeError{
			At:      n.at,
			Rule:    asked,
			Message: n.text + " is not a class",
			Hint:    "name Object, or a declared class",
		})
		return nil
	}
	return found
}
