package derivation

import (
	"slices"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// maxNesting is how deep closures inside the ρ of closures are followed.
const maxNesting = 16

// environments gives the names ρ₁, ρ₂, … to the environments that a machine goes through.
type environments struct {
	machine  *machine.Machine
	names    Names
	empty    *Extension
	captured map[*machine.Env]*Extension // the environments of closures
	lastSeen [][]local                   // at each depth of calls, the names last seen there, oldest first
	scope    []*machine.Slot             // kept between calls only to save allocating it
}

// A local is one name of a frame.
type local struct {
	binding
	extended *Extension // the base, with this binding
}

type binding struct {
	base  *Extension
	slot  *machine.Slot
	value machine.Value
}

func newEnvironments(m *machine.Machine) *environments {
	return &environments{
		machine:  m,
		names:    Names{Letter: "ρ"},
		empty:    Initial(emptySet),
		captured: map[*machine.Env]*Extension{},
	}
}

// current names the ρ of this step. Most of it is what was last seen at this depth, which is not written again.
func (e *environments) current() string {
	depth := e.machine.Depth()
	for len(e.lastSeen) <= depth {
		e.lastSeen = append(e.lastSeen, nil)
	}
	locals := e.lastSeen[depth]

	frame := e.machine.Top()
	rho := e.extensionOf(frame.Closure.Env, 0)
	for i, slot := range e.slotsOf(frame) {
		next := binding{base: rho, slot: slot, value: frame.Get(slot)}
		if i >= len(locals) || locals[i].binding != next {
			locals = append(locals[:i], local{binding: next, extended: e.extend(next, 0)})
		}
		rho = locals[i].extended
	}
	e.lastSeen[depth] = locals
	return e.names.Of(rho)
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

// extensionOf is the ρ of a closure that lies inside nesting others.
func (e *environments) extensionOf(env *machine.Env, nesting int) *Extension {
	var unseen []*machine.Env
	for env != nil && e.captured[env] == nil {
		unseen = append(unseen, env)
		env = env.Parent
	}
	rho := e.empty
	if env != nil {
		rho = e.captured[env]
	}
	for _, link := range slices.Backward(unseen) {
		rho = e.extend(binding{base: rho, slot: link.Slot, value: link.Value}, nesting)
		e.captured[link] = rho
	}
	return rho
}

func (e *environments) extend(b binding, nesting int) *Extension {
	name := source.Cut(b.slot.Name, legendWord)
	return b.base.Extend(name + " = " + e.nestedValueText(b.value, nesting))
}

// valueText writes v, a closure with the name of its ρ.
func (e *environments) valueText(v machine.Value) string { return e.nestedValueText(v, 0) }

func (e *environments) nestedValueText(v machine.Value, nesting int) string {
	closure := v.Closure()
	if closure == nil || closure.Proto.Primitive != nil || nesting > maxNesting {
		return brief(v)
	}
	rho := e.extensionOf(closure.Env, nesting+1)
	return "⟨" + source.Cut(closure.Name(), legendWord) + ", " + e.names.Of(rho) + "⟩"
}
