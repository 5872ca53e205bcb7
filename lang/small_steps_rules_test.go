package lang_test

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/term"
)

// A checker of transitions, which knows only their text and bopl.rules.

// smallStep is the relation Step.
func smallStep() *engine.Relation { return rules.Builtin("bopl").Named("STEP") }

// isTransition says whether from → to follows from the rules of those names, outermost first.
func isTransition(t failer, from, to string, names []string) bool {
	given := []term.Term{(*term.Env)(nil), instructionOf(t, from), new(term.Store), (*term.Output)(nil)}
	found := applyRules(names, given)
	return found != nil && term.Equal(found[0], instructionOf(t, to))
}

func instructionOf(t failer, text string) term.Term {
	parsed, err := rules.Builtin("bopl").Parse(fileOf("begin "+text+" end"), engine.Commands)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return parsed.Code
}

// applyRules gives the results of a small step by the rules of those names, or nil if they do not apply.
func applyRules(names []string, given []term.Term) []term.Term {
	if len(names) == 0 {
		return nil
	}
	derive := func(premise *engine.Premise, _ int, given []term.Term) []term.Term {
		switch {
		case premise.Relation == smallStep():
			return applyRules(names[1:], given)
		case len(names) > 1:
			return nil
		default:
			return granted(premise, given)
		}
	}
	for _, rule := range smallStep().Cases(names[0]) {
		if trial := rules.Builtin("bopl").Try(rule, given, derive); trial.Holds {
			return trial.Results()
		}
	}
	return nil
}

// granted gives a big step the results that its premise asks for, with no change to σ or ω. Evaluating is the machine's part.
func granted(premise *engine.Premise, given []term.Term) []term.Term {
	found := slices.Clone(premise.Found)
	for i, part := range premise.Relation.Found {
		if engine.IsState(part.Sort) {
			found[i] = given[engine.IndexOf(premise.Relation.Given, part.Sort)]
		} else if _, isLetter := found[i].(*term.Letter); isLetter { // what a return gives
			found[i] = rules.Builtin("bopl").Make("Value", "undefined")
		}
	}
	return found
}
