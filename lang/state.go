package lang

import (
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A State is ρ, σ and ω at one moment: between two entries, or at a step.
type State struct {
	context    *Context
	rho        *machine.Env
	evaluation *Evaluation // nil between two entries
	frame      machine.Frame
}

// State is what the entries so far have left.
func (c *Context) State() State { return State{context: c, rho: c.rho} }

// Env is the visible bindings of ρ, oldest first.
func (s State) Env() []Binding { return visibleBindings(s.rho) }

// WholeEnv is Env with the shadowed bindings too.
func (s State) WholeEnv() []Binding { return allBindings(s.rho) }

// Function is the closure whose call the state is about. At the top level there is none.
func (s State) Function() (closure Value, inCall bool) {
	if s.evaluation == nil || s.frame.Closure.Proto.Entry {
		return Value{}, false
	}
	return Value{raw: s.frame.Closure.Value()}, true
}

// Locals is what the call has added to the ρ of its Function, and the bindings
// of that ρ which those shadow. Both are oldest first. At the top level, all of ρ is local.
func (s State) Locals() (locals, shadowed []Binding) {
	if _, inCall := s.Function(); !inCall {
		return s.WholeEnv(), nil
	}
	return bindingsAbove(s.rho, s.frame.Closure.Env)
}

// Memory is σ, in order of address. With a positive budget it looks at about so
// many names and cells, and says whether that was enough to find it all.
func (s State) Memory(budget int) (blocks []Block, whole bool) {
	return s.context.blocksFrom(s.roots(), budget)
}

// Find is the block of σ that has address at, if it is live, and how much work the search was.
func (s State) Find(at int64) (block Block, live bool, work int) {
	found, work := s.context.store.Find(s.roots(), at)
	return unnamedBlock(found), found != nil, work
}

// roots is where the walk that finds σ starts.
func (s State) roots() machine.Roots {
	if s.evaluation == nil {
		return machine.Roots{Env: s.rho}
	}
	return machine.Roots{Env: s.rho, Machine: s.evaluation.history.Machine}
}

// Allocated is the number of addresses handed out so far.
func (s State) Allocated() int64 { return s.context.store.Next() }

// Output is ω, oldest line first.
func (s State) Output() []string {
	entries := s.context.entries
	if s.evaluation != nil {
		entries = entries[:s.evaluation.earlier]
	}
	return append(outputOf(entries), s.Printed()...)
}

// Printed is the part of ω that comes from the evaluation in progress. The caller must not change it.
func (s State) Printed() []string {
	if s.evaluation == nil {
		return nil
	}
	lines, _ := s.evaluation.history.Output()
	return slices.Clip(lines)
}

// lookup is the visible binding of key, or nil.
func (s State) lookup(key string) *machine.Env {
	if s.evaluation == nil {
		return s.context.visible[key]
	}
	return s.rho.Lookup(key)
}

// request asks for file to be translated in this state's Γ, under the context's options.
func (s State) request(file *source.File, form front.Form) front.Request {
	return front.Request{
		File:    file,
		Form:    form,
		Level:   s.context.Level,
		Rules:   s.context.system(),
		NoCheck: s.context.NoCheck,
		Rho:     s.rho,
		Lookup:  s.lookup,
	}
}

// tracedCode translates src into code with steps.
func (s State) tracedCode(src Source) (*front.Unit, error) {
	return s.context.translate(s.request(src.File, src.form()))
}

// plainCode translates file into code with no steps.
func (s State) plainCode(file *source.File, form front.Form) (*front.Unit, error) {
	request := s.request(file, form)
	request.Plain = true
	return s.context.translate(request)
}

// newMachine prepares to run unit in this state's ρ.
func (s State) newMachine(unit *front.Unit, config machine.Config) *machine.Machine {
	return machine.NewMachine(&s.context.store, config, unit.Proto, s.rho, s.imports(unit))
}

// imports is what this state's ρ binds to each name that unit imports.
func (s State) imports(unit *front.Unit) []machine.Value {
	values := make([]machine.Value, len(unit.Imports))
	for i, slot := range unit.Imports {
		values[i] = s.lookup(slot.Key).Value
	}
	return values
}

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
