package bopl

import (
	"unique"

	"apsrepl/lang/internal/machine"
)

// A Type is a basic type or a *class.
type Type = machine.Type

type basic string

func (t basic) String() string { return string(t) }

var (
	intType     Type = basic("Int")
	boolType    Type = basic("Bool")
	voidType    Type = basic("Void")
	nilType     Type = basic("Nil")
	unknownType Type = basic("?") // after an error
)

// A class is a type, and the class that the machine knows. Members have the
// same index in both.
type class struct {
	*machine.Class
	super   *class
	fields  []Type
	methods []*method
}

type method struct {
	params  []Type
	result  Type
	closure *machine.Closure
}

var objectClass = &class{Class: &machine.Class{Name: "Object"}}

func (c *class) String() string { return c.Name }

// classType is the type of a class's own name in Γ.
type classType struct{ *class }

func (classType) String() string { return "class" }

// classKey sets the names of classes apart from those of variables.
func classKey(name string) string { return "class " + name }

func (c *class) field(name string) int  { return machine.Find(c.Fields, unique.Make(name)) }
func (c *class) method(name string) int { return machine.Find(c.Methods, unique.Make(name)) }

// subtype is t ≤ u.
func subtype(t, u Type) bool {
	sub, tIsClass := t.(*class)
	super, uIsClass := u.(*class)
	return t == u || t == unknownType || u == unknownType ||
		t == nilType && (uIsClass || u == voidType) || tIsClass && uIsClass && sub.Inherits(super.Class)
}

func holds(t Type) machine.Kind {
	switch t {
	case intType:
		return machine.KindInt
	case boolType:
		return machine.KindBool
	}
	return machine.KindAny
}

// describe names a type in a sentence.
func describe(t Type) string {
	if t == nilType {
		return "nil"
	}
	if name := t.String(); name[0] == 'A' || name[0] == 'E' || name[0] == 'I' || name[0] == 'O' || name[0] == 'U' {
		return "an " + name
	}
	return "a " + t.String()
}
