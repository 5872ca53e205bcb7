package aps

import (
	"slices"
	"strings"

	"apsrepl/lang/internal/machine"
)

// A Type is a type of APS.
type Type interface {
	String() string
	parts() []Type
}

type (
	basic   string
	vecType struct{ element Type }
	refType struct{ content Type } // @t, the type of a variable
	funType struct {
		params []Type
		result Type
	}
	unknown struct{ bound Type } // the cells of an alloc, until unification settles them
)

const (
	intType  basic = "int"
	boolType basic = "bool"
	voidType basic = "void"
)

func (t basic) parts() []Type    { return nil }
func (t *vecType) parts() []Type { return []Type{t.element} }
func (t *refType) parts() []Type { return []Type{t.content} }
func (t *funType) parts() []Type { return append(slices.Clip(t.params), t.result) }
func (t *unknown) parts() []Type { return nil }

func (t basic) String() string    { return string(t) }
func (t *vecType) String() string { return "(vec " + t.element.String() + ")" }
func (t *refType) String() string { return "@" + t.content.String() }

func (t *funType) String() string {
	params := make([]string, len(t.params))
	for i, param := range t.params {
		params[i] = param.String()
	}
	return "(" + strings.TrimLeft(strings.Join(params, " * ")+" -> ", " ") + t.result.String() + ")"
}

func (t *unknown) String() string {
	if t.bound == nil {
		return "?"
	}
	return t.bound.String()
}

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

func contains(t Type, test func(Type) bool) bool {
	t = resolve(t)
	return test(t) || slices.ContainsFunc(t.parts(), func(part Type) bool { return contains(part, test) })
}

func is[T Type](t Type) bool {
	_, ok := resolve(t).(T)
	return ok
}

func determined(t Type) bool { return !contains(t, is[*unknown]) }

// unify makes a and b the same type, if settling unknowns can.
func unify(a, b Type) bool {
	if a, b = resolve(a), resolve(b); a == b {
		return true
	}
	if is[*unknown](b) {
		a, b = b, a
	}
	switch a := a.(type) {
	case *unknown:
		if contains(b, func(part Type) bool { return part == a }) {
			return false
		}
		a.bound = b
		return true
	case *vecType:
		return is[*vecType](b) && unify(a.element, b.parts()[0])
	case *refType:
		return is[*refType](b) && unify(a.content, b.parts()[0])
	case *funType:
		return is[*funType](b) && slices.EqualFunc(a.parts(), b.parts(), unify)
	}
	return false
}

// holds is what the machine needs to know of a cell of type t: what any reads as.
func holds(t Type) machine.Kind {
	switch t = resolve(t); {
	case t == boolType:
		return machine.KindBool
	case t == intType, is[*unknown](t):
		return machine.KindInt
	}
	return machine.KindAny
}

// describe names a type in a sentence.
func describe(t Type) string {
	switch t := resolve(t).(type) {
	case *vecType:
		if !determined(t) && is[*unknown](t.element) {
			return "a vector"
		}
		return "a " + t.String()
	case *refType:
		return "an address " + t.String()
	case *funType:
		if resolve(t.result) == voidType {
			return "a procedure " + t.String()
		}
		return "a function " + t.String()
	}
	if resolve(t) == intType {
		return "an int"
	}
	return "a " + t.String()
}
