package lang

import (
	"slices"

	"apsrepl/lang/internal/machine"
)

// A Result is what a finished entry has to show.
type Result struct {
	Declared []Binding
	Value    *Binding // of an expression, named "-"
	Written  []Change // the first few cells, among those that it found and changed
	More     int      // how many others
}

// Result describes an evaluation that has just been closed at its finish.
func (e *Evaluation) Result() Result {
	const few, budget = 6, 2000
	var result Result
	for _, binding := range e.entry.added {
		result.Declared = append(result.Declared, bindingOf(binding))
	}
	if e.unit.Type != nil {
		result.Value = &Binding{Name: "-", Type: e.unit.Type.String(), Value: Value{e.history.Top().Value(e.unit.Result)}}
	}
	var writes []machine.Write
	for w := range e.history.Changes() {
		if len(writes) < few {
			writes = append(writes, w)
		} else {
			result.More++
		}
	}
	if len(writes) == 0 {
		return result
	}
	blocks, _ := e.context.store.Reach(machine.Roots{Env: e.used()}, budget, true)
	for _, w := range writes {
		result.Written = append(result.Written, written(blockAt(blocks, w.Block), w))
	}
	slices.SortStableFunc(result.Written, func(a, b Change) int { return int(a.Address.At - b.Address.At) })
	return result
}

// used is the part of ρ that the entry names, itself or through its functions: all of ρ could be long.
func (e *Evaluation) used() (env *machine.Env) {
	const most = 200
	slots, met := slices.Clone(e.unit.Imports), map[string]bool{}
	for i := 0; i < len(slots) && i < most; i++ {
		if bound := e.context.index[slots[i].Key]; bound != nil && !met[slots[i].Key] {
			met[slots[i].Key], env = true, &machine.Env{Parent: env, Slot: slots[i], Value: bound.Value}
			if closure := bound.Value.Content().Closure(); closure != nil {
				slots = append(slots, closure.Proto.Free...)
			}
		}
	}
	return env
}
