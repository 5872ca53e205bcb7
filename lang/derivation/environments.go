package derivation

import (
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// Extensions builds environments as the rules do: another, plus a binding. Extending
// by the same binding twice gives the same term, and so the same name.
type Extensions struct {
	Letter  string       // with which they are named
	Binding rule.Builder // writes x = v, or x : t
	known   map[extension]*rule.Term
}

type extension struct {
	base  *rule.Term
	name  string
	value *rule.Term
}

// Extend is base[name = value].
func (e *Extensions) Extend(base *rule.Term, name string, value *rule.Term) *rule.Term {
	key := extension{base: base, name: name, value: value}
	if e.known[key] == nil {
		if e.known == nil {
			e.known = map[extension]*rule.Term{}
		}
		added := e.Binding(rule.Constant(rule.Name, name), value)
		e.known[key] = rule.Extend(base, added).Labelled(e.Letter)
	}
	return e.known[key]
}

// emptySet names the empty ρ and the empty σ, and needs no legend.
const emptySet = "∅"

var emptyRho = rule.Constant(rule.Environment, emptySet)

// environments gives the terms for the environments that a machine goes through.
type environments struct {
	Extensions
	machine  *machine.Machine
	values   *values
	captured map[*machine.Env]*rule.Term // the environments of closures
	lastSeen [][]local                   // at each depth of calls, the names last seen there, oldest first
	scope    []*machine.Slot             // kept between calls only to save allocating it
}

// A local is one name of a frame.
type local struct {
	binding
	extended *rule.Term // the base, with this binding
}

type binding struct {
	base  *rule.Term
	slot  *machine.Slot
	value machine.Value
}

// current is the ρ of this step. Most of it is what was last seen at this depth, which is not built again.
func (e *environments) current() *rule.Term {
	depth := e.machine.Depth()
	for len(e.lastSeen) <= depth {
		e.lastSeen = append(e.lastSeen, nil)
	}
	locals := e.lastSeen[depth]

	frame := e.machine.Top()
	rho := e.ofClosure(frame.Closure.Env)
	for i, slot := range e.slotsOf(frame) {
		next := binding{base: rho, slot: slot, value: frame.Get(slot)}
		if i >= len(locals) || locals[i].binding != next {
			extended := e.Extend(rho, slot.Name, e.values.of(next.value))
			locals = append(locals[:i], local{binding: next, extended: extended})
		}
		rho = locals[i].extended
	}
	e.lastSeen[depth] = locals
	return rho
}

// slotsOf lists the frame's own names, oldest first. The list holds until the next call.
func (e *environments) slotsOf(frame machine.Frame) []*machine.Slot {
	e.scope = e.scope[:0]
	for slot := frame.Scope; slot != nil; slot = slot.Parent {
		e.scope = append(e.scope, slot)
	}
	slices.Reverse(e.scope)
	return e.scope
}

// ofClosure is the ρ that a closure has captured.
func (e *environments) ofClosure(env *machine.Env) *rule.Term {
	var unseen []*machine.Env
	for env != nil && e.captured[env] == nil {
		unseen = append(unseen, env)
		env = env.Parent
	}
	rho := emptyRho
	if env != nil {
		rho = e.captured[env]
	}
	for _, link := range slices.Backward(unseen) {
		rho = e.Extend(rho, link.Slot.Name, e.values.of(link.Value))
		e.captured[link] = rho
	}
	return rho
}
