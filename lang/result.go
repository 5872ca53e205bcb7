package lang

import (
	"cmp"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/vm/machine"
)

// The bounds on a Result, which keep an entry quick beside a huge ρ or σ.
const (
	resultWrites = 6
	resultNames  = 200
	resultVisits = 2000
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
	var result Result
	for _, binding := range e.entry.added {
		result.Declared = append(result.Declared, bindingOf(binding.Slot, binding.Value))
	}
	if e.unit.Type != nil {
		value := resultBinding(e.unit, resultOf(e.unit, e.history.Machine))
		result.Value = &value
	}
	var writes []machine.Write
	for write := range e.history.Changes() {
		if len(writes) < resultWrites {
			writes = append(writes, write)
		} else {
			result.More++
		}
	}
	result.Written = e.namedChanges(writes)
	return result
}

// resultOf is the value of an expression that m has run to its end.
func resultOf(expression *front.Unit, m *machine.Machine) Value {
	return Value{raw: m.Top().Value(expression.Result)}
}

func resultBinding(expression *front.Unit, value Value) Binding {
	return Binding{Name: "-", Type: expression.Type.String(), Value: value}
}

// namedChanges gives writes in order of address, with the names by which the entry knows their cells.
func (e *Evaluation) namedChanges(writes []machine.Write) []Change {
	if len(writes) == 0 {
		return nil
	}
	named, _ := e.context.blocksFrom(machine.Roots{Env: e.usedEnv()}, resultVisits)
	var changes []Change
	for _, write := range writes {
		block := unnamedBlock(write.Block)
		if i, found := indexOfBlock(named, block.First()); found {
			block = named[i]
		}
		changes = append(changes, writtenIn(block, write))
	}
	slices.SortStableFunc(changes, byAddress)
	return changes
}

func byAddress(a, b Change) int { return cmp.Compare(a.Address.At, b.Address.At) }

// usedEnv is the part of ρ that the entry names, itself or through its functions: all of ρ could be long.
func (e *Evaluation) usedEnv() *machine.Env {
	var used *machine.Env
	met := map[string]bool{}
	queue := slices.Clone(e.unit.Imports)
	for i := 0; i < min(len(queue), resultNames); i++ {
		slot := queue[i]
		bound := e.context.visible[slot.Key]
		if bound == nil || met[slot.Key] {
			continue
		}
		met[slot.Key] = true
		used = &machine.Env{Parent: used, Slot: slot, Value: bound.Value}
		if closure := bound.Value.Content().Closure(); closure != nil {
			queue = append(queue, closure.Proto.Free...)
		}
	}
	return used
}
