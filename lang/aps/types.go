package aps

import (
	"reflect"
	"slices"
	"strings"

	"apsrepl/lang/vm/machine"
)

// A Type is a type of APS.
type Type interface {
	machine.Type
	parts() []Type // the types that it is built from
}

// A basic type has no parts.
type basic string

const (
	intType  basic = "int"
	boolType basic = "bool"
	voidType basic = "void"
)

func (t basic) String() string { return string(t) }
func (t basic) parts() []Type  { return nil }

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

// A vecType is (vec t).
type vecType struct{ element Type }

func (t *vecType) String() string        { return "(vec " + t.element.String() + ")" }
func (t *vecType) parts() []Type         { return []Type{t.element} }
func (t *vecType) Kind() machine.Kind    { return machine.KindVector }
func (t *vecType) Content() machine.Type { return resolve(t.element) }

// A refType is @t, the type of a variable.
type refType struct{ content Type }

func (t *refType) String() string        { return "@" + t.content.String() }
func (t *refType) parts() []Type         { return []Type{t.content} }
func (t *refType) Kind() machine.Kind    { return machine.KindCell }
func (t *refType) Content() machine.Type { return resolve(t.content) }

// A funType is the type of a function or a procedure.
type funType struct {
	params []Type
	result Type
}

func (t *funType) String() string {
	var params []string
	for _, param := range t.params {
		params = append(params, param.String())
	}
	return "(" + strings.TrimSpace(strings.Join(params, " * ")+" -> "+t.result.String()) + ")"
}

func (t *funType) parts() []Type      { return slices.Concat(t.params, []Type{t.result}) }
func (t *funType) Kind() machine.Kind { return machine.KindClosure }
func (t *funType) isProcedure() bool  { return resolve(t.result) == voidType }

// An unknown is the type of the cells of an alloc, or of an expression with an
// error, until unification settles it.
type unknown struct {
	bound Type // what it is settled to, or nil
}

func (t *unknown) String() string {
	if t.bound == nil {
		return "?"
	}
	return t.bound.String()
}

func (t *unknown) parts() []Type { return nil }

func (t *unknown) Kind() machine.Kind {
	if t.bound == nil {
		return machine.KindAny
	}
	return t.bound.Kind()
}

// slotType is the type that Γ gives to a name.
func slotType(slot *machine.Slot) Type { return slot.Type.(Type) }

// resolve follows what unification has settled.
func resolve(t Type) Type {
	for {
		u, ok := t.(*unknown)
		if !ok || u.bound == nil {
			return t
		}
		t = u.bound
	}
}

// is says whether t, as far as it is settled, is a T: is[*vecType](t).
func is[T Type](t Type) bool {
	_, ok := resolve(t).(T)
	return ok
}

// contains says whether t, or a part of it at any depth, passes test.
func contains(t Type, test func(Type) bool) bool {
	t = resolve(t)
	if test(t) {
		return true
	}
	for _, part := range t.parts() {
		if contains(part, test) {
			return true
		}
	}
	return false
}

// occurs says whether part is t, or a part of it at any depth.
func occurs(part, t Type) bool {
	return contains(t, func(other Type) bool { return other == part })
}

// determined says whether t has no unknown left.
func determined(t Type) bool { return !contains(t, is[*unknown]) }

// unify makes a and b the same type, if settling unknowns can.
func unify(a, b Type) bool {
	a = resolve(a)
	b = resolve(b)
	if a == b {
		return true
	}
	if b, ok := b.(*unknown); ok {
		return b.settle(a)
	}
	if a, ok := a.(*unknown); ok {
		return a.settle(b)
	}
	return builtAlike(a, b) && slices.EqualFunc(a.parts(), b.parts(), unify)
}

// mayUnify is like unify, but settles nothing.
func mayUnify(a, b Type) bool {
	a = resolve(a)
	b = resolve(b)
	if a == b || is[*unknown](a) || is[*unknown](b) {
		return true
	}
	return builtAlike(a, b) && slices.EqualFunc(a.parts(), b.parts(), mayUnify)
}

// builtAlike says whether a and b are both vectors, both addresses or both functions.
func builtAlike(a, b Type) bool { return !is[basic](a) && reflect.TypeOf(a) == reflect.TypeOf(b) }

// settle makes t stand for other, unless that would make a type a part of itself.
func (t *unknown) settle(other Type) bool {
	if occurs(t, other) {
		return false
	}
	t.bound = other
	return true
}

// asFunction is t as a function, or nil. An unknown becomes one with arity parameters.
func asFunction(t Type, arity int) *funType {
	if is[*unknown](t) {
		fn := &funType{result: &unknown{}}
		for range arity {
			fn.params = append(fn.params, &unknown{})
		}
		unify(t, fn)
	}
	fn, _ := resolve(t).(*funType)
	return fn
}

// holds is what the machine needs to know of a cell of type t: what --any makes of it.
func holds(t Type) machine.Kind {
	if is[*unknown](t) {
		return machine.KindInt
	}
	return machine.Holds(t)
}
