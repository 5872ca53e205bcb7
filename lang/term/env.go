package term

import (
	"iter"
	"slices"
)

// An Env is ρ or Γ: its newest binding, on top of the older ones. The empty one is nil.
type Env struct {
	Name  *Name
	Value Term
	Older *Env

	hidesPredefined bool   // it or an older binding does, which is rare
	index           *table // if it is set: the visible binding of each name, by its id
}

// Form is that of a state.
func (*Env) Form() *Form { return OpaqueForm }

// Extend is ρ[name = value].
func (e *Env) Extend(name *Name, value Term) *Env {
	hides := name.IsPredefined || (e != nil && e.hidesPredefined)
	return &Env{Name: name, Value: value, Older: e, hidesPredefined: hides}
}

// Rebind is Extend for a ρ that is a state. It takes the place of a recent binding of the name, so that a loop takes constant memory.
func (e *Env) Rebind(name *Name, value Term) *Env {
	const deepest = 64
	newer := make([]*Env, 0, deepest)
	for old := e; old != nil && len(newer) < deepest; old = old.Older {
		if !old.Name.Is(name) {
			newer = append(newer, old)
			continue
		}
		rebound := old.Older.Extend(name, value)
		for _, binding := range slices.Backward(newer) {
			rebound = rebound.Extend(binding.Name, binding.Value)
		}
		return rebound
	}
	return e.Extend(name, value)
}

// Hides says whether a text has declared a predefined name anew.
func (e *Env) Hides(predefined *Name) bool {
	return e != nil && e.hidesPredefined && e.declares(predefined)
}

func (e *Env) declares(name *Name) bool {
	binding := e.Lookup(name)
	return binding != nil && binding.Name.Place != nil
}

// longestSearch is how many bindings Lookup goes through. A long ρ gets an index where the search would go on.
const longestSearch = 24

// Lookup is the visible binding of a name, or nil.
func (e *Env) Lookup(name *Name) *Env {
	for searched := 0; e != nil; e = e.Older {
		if e.index == nil && searched == longestSearch {
			e.buildIndex()
		}
		if e.index != nil {
			found, _ := e.index.get(name.id).(*Env)
			return found
		}
		if e.Name.id == name.id {
			return e
		}
		searched++
	}
	return nil
}

// buildIndex adds to the nearest index that there is. It leaves others on the way, for the closures made there.
func (e *Env) buildIndex() {
	var unindexed []*Env
	var index table
	for older := e; older != nil; older = older.Older {
		if older.index != nil {
			index = *older.index
			break
		}
		unindexed = append(unindexed, older)
	}
	for i, binding := range slices.Backward(unindexed) {
		index = index.set(binding.Name.id, binding)
		if i%longestSearch == 0 {
			binding.index = new(index)
		}
	}
}

// All yields the bindings, newest first, even those that others hide.
func (e *Env) All() iter.Seq[*Env] {
	return func(yield func(*Env) bool) {
		for binding := e; binding != nil && yield(binding); {
			binding = binding.Older
		}
	}
}

func (e *Env) equal(other *Env) bool {
	for e != other {
		if e == nil || other == nil || !e.Name.Is(other.Name) || !Equal(e.Value, other.Value) {
			return false
		}
		e = e.Older
		other = other.Older
	}
	return true
}
