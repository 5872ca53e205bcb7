package rule

import (
	"fmt"
	"slices"
	"sync"
)

// A language whose rules are in a file names them by handles, so that a program can run before the file is read.
// A handle has only a name and a kind. Whoever needs more asks for what it stands for, with Written.

// Handle stands for a relation of the system that read gives.
func Handle(read func() *System, kind Kind, name string) *Relation {
	return &Relation{Name: name, Kind: kind, rules: sync.OnceValue(func() []*Rule {
		isOfAnother := func(r *Rule) bool { return r.Conclusion.Relation.Name != name }
		return slices.DeleteFunc(read().Cases(kind), isOfAnother)
	})}
}

// Written is the relation that r stands for, which is r unless that is a handle.
func (r *Relation) Written() *Relation {
	if r.rules == nil {
		return r
	}
	return r.rules()[0].Conclusion.Relation
}

// Rule is a handle for the first rule of r with a name.
func (r *Relation) Rule(name string) *Rule { return r.Case(name, 0) }

// Case is a handle for a later one. They count from 0, in the order of the file.
func (r *Relation) Case(name string, number int) *Rule {
	return &Rule{Name: name, Conclusion: Judgement{Relation: r}, written: sync.OnceValue(func() *Rule {
		named := slices.DeleteFunc(slices.Clone(r.rules()), func(other *Rule) bool { return other.Name != name })
		if number >= len(named) {
			panic(fmt.Sprintf("%s has no case %d of rule %s", r.Name, number, name))
		}
		return named[number]
	})}
}

// Restricting says of a handle that its rule writes σ/ρ, which traced code has to know. It gives r back.
func (r *Rule) Restricting() *Rule {
	r.Restricts = true
	return r
}

// Written is the rule that r stands for, which is r unless that is a handle. It takes nil too.
func (r *Rule) Written() *Rule {
	if r == nil || r.written == nil {
		return r
	}
	return r.written()
}
