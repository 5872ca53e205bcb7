package aps

import (
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// A builtin is a name of the initial environment.
type builtin struct {
	name string

	// As a value. The vector operations are polymorphic, and so can only be applied.
	typ   Type
	value machine.Value
	named *rule.Rule // the rule for the name alone

	// When it is applied directly.
	arity    int
	usage    string // of a vector operation, for hints
	operator core.Operator
	applied  *rule.Rule
	needs    string // what that rule asks, for a runtime error
}

// isVectorOperation says whether b, which may be nil, is alloc, len, nth or vset.
func isVectorOperation(b *builtin) bool { return b != nil && b.typ == nil }

// initialEnvironment is in the order in which hints and completion offer the names.
var initialEnvironment = []*builtin{
	{name: "true", typ: boolType, value: machine.Bool(true), named: evaluation.True},
	{name: "false", typ: boolType, value: machine.Bool(false), named: evaluation.False},
	primitive{
		name: "not", params: []Type{boolType}, result: boolType,
		operator: core.Not, pi: piNot, needs: "π(not) takes a boolean",
	}.builtin(),
	onIntegers("eq", boolType, core.Same, piEq).builtin(),
	onIntegers("lt", boolType, core.Less, compute(machine.Less)).builtin(),
	onIntegers("add", intType, core.Add, compute(machine.Add)).builtin(),
	onIntegers("sub", intType, core.Subtract, compute(machine.Sub)).builtin(),
	onIntegers("mul", intType, core.Multiply, compute(machine.Mul)).builtin(),
	primitive{
		name: "div", params: []Type{intType, intType}, result: intType,
		operator: core.Divide, pi: compute(machine.Div), needs: "π(div)(n₁, n₂) takes integers, with n₂ ≠ 0",
	}.builtin(),
	{name: "alloc", arity: 1, usage: "(alloc n)"},
	{
		name: "len", arity: 1, usage: "(len v)",
		operator: core.Length, applied: evaluation.Len, needs: "e gives a vector",
	},
	{
		name: "nth", arity: 2, usage: "(nth v i)",
		operator: core.Nth, applied: evaluation.Nth,
		needs: "e₁ gives a vector of n cells, 0 ≤ i < n, and σ(a + i) ≠ any",
	},
	{
		name: "vset", arity: 3, usage: "(vset v i e)",
		operator: core.SetNth, applied: evaluation.VSet, needs: "e₁ gives a vector of n cells, and 0 ≤ i < n",
	},
}

var builtinNames, builtins = index(initialEnvironment)

func index(list []*builtin) (names []string, byName map[string]*builtin) {
	byName = map[string]*builtin{}
	for _, b := range list {
		names = append(names, b.name)
		byName[b.name] = b
	}
	return names, byName
}

// A primitive is a builtin that the rule PRIM applies.
type primitive struct {
	name     string
	params   []Type
	result   Type
	operator core.Operator
	pi       piFunction
	needs    string
}

// A piFunction is the notes' π: what a primitive computes when it has been passed as a value.
type piFunction func(args []machine.Value) (machine.Value, error)

func onIntegers(name string, result Type, operator core.Operator, pi piFunction) primitive {
	return primitive{
		name: name, params: []Type{intType, intType}, result: result,
		operator: operator, pi: pi, needs: "π takes integers",
	}
}

func (p primitive) builtin() *builtin {
	native := machine.Native{Arity: len(p.params), Do: p.pi}
	return &builtin{
		name:     p.name,
		typ:      &funType{params: p.params, result: p.result},
		value:    machine.Primitive(p.name, evaluation.Prim, native),
		named:    evaluation.ID2,
		arity:    len(p.params),
		operator: p.operator,
		applied:  evaluation.Prim,
		needs:    p.needs,
	}
}

func compute(op machine.Op) piFunction {
	return func(args []machine.Value) (machine.Value, error) { return machine.Compute(op, args[0], args[1]) }
}

func piNot(args []machine.Value) (machine.Value, error) {
	if args[0].Kind() != machine.KindBool {
		return machine.Value{}, machine.Mismatch("a boolean", args[0])
	}
	return machine.Bool(!args[0].True()), nil
}

func piEq(args []machine.Value) (machine.Value, error) {
	for _, arg := range args {
		if arg.Kind() != machine.KindInt {
			return machine.Value{}, machine.Mismatch("an integer", arg)
		}
	}
	return machine.Bool(machine.Equal(args[0], args[1])), nil
}
