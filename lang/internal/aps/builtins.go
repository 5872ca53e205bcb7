package aps

import (
	"apsrepl/lang/internal/machine"
)

// A builtin is a name of the initial environment.
type builtin struct {
	name  string
	typ   Type // nil for the vector operations, which are polymorphic and so can only be applied
	value machine.Value
	op    machine.Op
	arity int
	rule  string
	usage string
}

var builtinNames = []string{"true", "false", "not", "eq", "lt", "add", "sub", "mul", "div", "alloc", "len", "nth", "vset"}

var builtins = map[string]*builtin{
	"true":  {name: "true", typ: boolType, value: machine.Bool(true), rule: "TRUE"},
	"false": {name: "false", typ: boolType, value: machine.Bool(false), rule: "FALSE"},
	"not":   primitive("not", machine.Not, boolType, boolType),
	"eq":    primitive("eq", machine.Same, boolType, intType, intType),
	"lt":    primitive("lt", machine.Less, boolType, intType, intType),
	"add":   primitive("add", machine.Add, intType, intType, intType),
	"sub":   primitive("sub", machine.Sub, intType, intType, intType),
	"mul":   primitive("mul", machine.Mul, intType, intType, intType),
	"div":   primitive("div", machine.Div, intType, intType, intType),
	"alloc": {name: "alloc", op: machine.Alloc, arity: 1, usage: "(alloc n)"},
	"len":   {name: "len", op: machine.Length, arity: 1, usage: "(len v)"},
	"nth":   {name: "nth", op: machine.Nth, arity: 2, usage: "(nth v i)"},
	"vset":  {name: "vset", op: machine.SetNth, arity: 3, usage: "(vset v i e)"},
}

func (b *builtin) onVectors() bool { return b != nil && b.typ == nil }

func primitive(name string, op machine.Op, result Type, params ...Type) *builtin {
	native := machine.Native{Arity: len(params), Do: func(args []machine.Value) (machine.Value, error) { return pi(op, args) }}
	return &builtin{name: name, typ: &funType{params, result}, value: machine.Primitive(name, "PRIM", native),
		op: op, arity: len(params), rule: "ID2"}
}

// pi is the notes' π: what a primitive computes when it is passed as a value.
func pi(op machine.Op, args []machine.Value) (machine.Value, error) {
	switch op {
	case machine.Not:
		if args[0].Kind() != machine.KindBool {
			return machine.Value{}, machine.Mismatch("a boolean", args[0])
		}
		return machine.Bool(!args[0].True()), nil
	case machine.Same:
		_, err := machine.Compute(machine.Less, args[0], args[1]) // eq too takes integers only
		return machine.Bool(machine.Equal(args[0], args[1])), err
	}
	return machine.Compute(op, args[0], args[1])
}
