// Package chapter has the systems of rules for APS: the whole language's, and one for each chapter of the course.
//
// A chapter is written as what it takes from packages typing and evaluation (rules.go), and the
// judgements in which it states them (judgements.go). Package rule restates each rule in those.
//
// docs/derivations.md lists where a chapter departs from its notes. Besides, x ∈ ident and its like
// are left out, since the letter says so, and the second lecture's four operators are all PRIM.
package chapter

import (
	"sync"

	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// The names of the systems.
const (
	Full     = "full"
	APS0     = "aps0"
	APS1     = "aps1"
	APS2     = "aps2"
	Lecture2 = "lecture2"
)

// Names lists them.
var Names = []string{Full, APS0, APS1, APS2, Lecture2}

// A chapter is built when it is first used, for a quick start.
var chapters = map[string]func() *rule.System{
	APS0:     sync.OnceValue(aps0),
	APS1:     sync.OnceValue(aps1),
	APS2:     sync.OnceValue(aps2),
	Lecture2: sync.OnceValue(lecture2),
}

// Named is the system of that name. For any other name it is the whole language's.
func Named(name string) *rule.System {
	if chapter := chapters[name]; chapter != nil {
		return chapter()
	}
	return full
}

var full = &rule.System{
	Name:       Full,
	Typing:     typing.Rules,
	Evaluation: evaluation.Rules,
	Letters:    rule.Greek,
	True:       rule.TrueInteger,
	False:      rule.FalseInteger,
	Notes: []string{
		"These are the rules of the whole language. For those of one chapter of the course, " +
			":set rules aps0, aps1, aps2 or lecture2.",
		"An expression leaves out what it does not change: ρ, σ ⊢ e ⇝ v is short for ρ, σ, ω ⊢ e ⇝ (v, σ, ω). " +
			"So does a left value, and a declaration leaves out ω.",
	},
}

// beyondTheNotes finds where a program goes past the notes, though it keeps to their syntax.
// A chapter has its own copy of each rule, so they are known by their names.
func beyondTheNotes(by *rule.Rule, conclusion *rule.Judgement) string {
	switch {
	case by.Kind() == rule.Typing:
		return ""
	case usesPrimitiveAsValue(by):
		return "The notes have no primitive as a value: for that, the rules of full serve."
	case usesClosureInCell(by, conclusion):
		return "The notes have no closure in a variable or a vector: for that, the rules of full serve."
	default:
		return ""
	}
}

func usesPrimitiveAsValue(by *rule.Rule) bool {
	switch by.Name {
	case evaluation.Prim.Name, evaluation.ID.Name, evaluation.ID2.Name:
		return by.Added // their only added cases apply such a value, or make one
	default:
		return false
	}
}

func usesClosureInCell(by *rule.Rule, conclusion *rule.Judgement) bool {
	switch by.Name {
	case evaluation.ID1.Name, evaluation.Nth.Name:
		return isFunction(conclusion.Value)
	case evaluation.Set.Name:
		return storesFunction(conclusion.To.Sigma)
	case evaluation.Call.Name, evaluation.CallR.Name:
		return by.Added // their only added case calls a procedure that a variable holds
	default:
		return false
	}
}

func storesFunction(sigma *rule.Term) bool {
	if !sigma.Is(rule.UpdateForm) {
		return false
	}
	_, _, value := rule.LastStore(sigma)
	return isFunction(value)
}

// isFunction says whether a value is a closure or a primitive.
func isFunction(value *rule.Term) bool {
	isData := value.Is(rule.IntegerForm) || value.Is(rule.VectorForm) || value.Text == machine.AnyText
	return !isData
}
