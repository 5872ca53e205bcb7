package lang

import (
	"slices"

	"apsrepl/lang/vm/machine"
)

// A Binding is one name of ρ, with its type in Γ.
type Binding struct {
	Name, Type string
	Value      Value
	Shadowed   bool
	slot       *machine.Slot
}

func bindingOf(slot *machine.Slot, value machine.Value) Binding {
	binding := Binding{Name: slot.Name, Type: "?", Value: Value{raw: value}, slot: slot}
	if slot.Type != nil {
		binding.Type = slot.Type.String()
	}
	return binding
}

// visibleBindings lists those of rho that are not shadowed, oldest first.
func visibleBindings(rho *machine.Env) []Binding {
	var list []Binding
	for env, visible := range rho.All() {
		if visible {
			list = append(list, bindingOf(env.Slot, env.Value))
		}
	}
	slices.Reverse(list)
	return list
}

// allBindings lists the shadowed ones too.
func allBindings(rho *machine.Env) []Binding {
	all, _ := bindingsAbove(rho, nil)
	return all
}

// bindingsAbove lists what rho adds to its tail, and the bindings of the tail that those shadow, oldest first.
func bindingsAbove(rho, tail *machine.Env) (added, shadowed []Binding) {
	for env, visible := range rho.All() {
		if env == tail {
			break
		}
		binding := bindingOf(env.Slot, env.Value)
		binding.Shadowed = !visible
		added = append(added, binding)
		if hidden := shadowedIn(tail, env); hidden != nil {
			binding = bindingOf(hidden.Slot, hidden.Value)
			binding.Shadowed = true
			shadowed = append(shadowed, binding)
		}
	}
	slices.Reverse(added)
	slices.Reverse(shadowed)
	return added, shadowed
}

// shadowedIn is the binding that env shadows, if that is one of tail. Otherwise it is nil.
func shadowedIn(tail, env *machine.Env) *machine.Env {
	if tail == nil || !env.Slot.Shadows {
		return nil
	}
	hidden := tail.Lookup(env.Slot.Key)
	if hidden != env.Parent.Lookup(env.Slot.Key) {
		return nil
	}
	return hidden
}
