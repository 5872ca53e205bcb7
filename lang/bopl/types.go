package bopl

import (
	"slices"
	"strings"
	"unique"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A Type is a basic type or a *class.
type Type = machine.Type

// A basic type is one that is not a class.
type basic string

func (t basic) String() string { return string(t) }

func (t basic) Kind() machine.Kind {
	switch t {
	case intType:
		return machine.KindInt
	case boolType:
		return machine.KindBool
	default:
		return machine.KindAny
	}
}

var (
	intType     Type = basic("Int")
	boolType    Type = basic("Bool")
	voidType    Type = basic("Void")
	nilType     Type = basic("Nil")
	unknownType Type = basic("?") // after an error
)

// A class is a type, and the class that the machine knows. A method has the
// same index in both, and a member the same in every subclass.
type class struct {
	*machine.Class
	super   *class
	methods []*method

	fieldNames []source.Span // where each field is first declared
	tainted    bool          // an error hides one of its superclasses
}

// A method is the types of a method, and its code.
type method struct {
	params  []Type
	result  Type
	closure *machine.Closure
	name    source.Span
}

// String gives the type of a method as an editor shows it.
func (m *method) String() string { return "(" + m.parameters() + ") " + m.result.String() }

func (m *method) parameters() string {
	var types []string
	for _, param := range m.params {
		types = append(types, param.String())
	}
	return strings.Join(types, ", ")
}

func (m *method) Kind() machine.Kind { return machine.KindClosure }

var objectClass = &class{Class: &machine.Class{Name: "Object"}}

func (c *class) String() string     { return c.Name }
func (c *class) Kind() machine.Kind { return machine.KindObject }

// field is the index of a field, or -1.
func (c *class) field(name string) int { return machine.Find(c.Fields, unique.Make(name)) }

// method is the index of a method, or -1.
func (c *class) method(name string) int { return machine.Find(c.Methods, unique.Make(name)) }

// inherit starts c with the members of its superclass.
func (c *class) inherit() {
	c.Fields = slices.Clone(c.super.Fields)
	c.Methods = slices.Clone(c.super.Methods)
	c.methods = slices.Clone(c.super.methods)
	c.fieldNames = slices.Clone(c.super.fieldNames)
}

// orderFields puts the inherited fields after those that c has declared.
func (c *class) orderFields() {
	for _, index := range c.super.FieldOrder {
		if !slices.Contains(c.FieldOrder, index) {
			c.FieldOrder = append(c.FieldOrder, index)
		}
	}
}

// inheritsMethod says whether the method at index is the superclass's, and not one that c declares.
func (c *class) inheritsMethod(index int) bool {
	inherited := c.super.methods
	return index < len(inherited) && c.methods[index] == inherited[index]
}

// classType is the type of a class's own name in Γ.
type classType struct{ *class }

func (classType) String() string     { return "class" }
func (classType) Kind() machine.Kind { return machine.KindClass }

// termOfType is for the Γ of a typing derivation, where a class's own name has its declaration for a type.
func termOfType(t machine.Type, declared func(source.Span) term.Term) term.Term {
	if own, isClassName := t.(classType); isClassName {
		return declared(own.Span)
	}
	if keyword := system().Make("Type", t.String()); keyword != nil {
		return keyword
	}
	return term.NewName(t.String(), nil)
}

const classKeyPrefix = "class "

// classKey sets the names of classes apart from those of variables.
func classKey(name string) string { return classKeyPrefix + name }

// subtype is t ≤ u.
func subtype(t, u Type) bool {
	sub, tIsClass := t.(*class)
	super, uIsClass := u.(*class)
	switch {
	case t == unknownType || u == unknownType:
		return true // so that one error does not cause another
	case t == nilType && (uIsClass || u == voidType):
		return true
	case tIsClass && uIsClass:
		return sub.Inherits(super.Class)
	default:
		return t == u
	}
}

// isTainted says whether an error has left something unknown about t.
func isTainted(t Type) bool {
	own, isClass := t.(*class)
	return t == unknownType || (isClass && own.tainted)
}
