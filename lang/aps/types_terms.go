package aps

import (
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// Each type that has parts is a front.CompoundType, so that a derivation can take it apart as its rule does.

func (t *vecType) Term() *rule.Term { return typing.Vector(front.TermOf(t.element)) }

func (t *refType) Term() *rule.Term { return typing.Address(front.TermOf(t.content)) }

func (t *funType) Term() *rule.Term {
	params := make([]*rule.Term, len(t.params))
	for i, param := range t.params {
		params[i] = front.TermOf(param)
	}
	return typing.Function(rule.Tuple(params, " * "), front.TermOf(t.result))
}

func (t *unknown) Term() *rule.Term {
	if t.bound == nil {
		return rule.Constant(rule.Value, t.String())
	}
	return front.TermOf(t.bound)
}

// An orVoidType is that of commands which may or may not return. Only a derivation shows it.
type orVoidType struct{ result Type }

func (t *orVoidType) String() string     { return t.Term().String() }
func (t *orVoidType) Kind() machine.Kind { return machine.KindAny }
func (t *orVoidType) Term() *rule.Term   { return typing.OrVoid(front.TermOf(t.result)) }
