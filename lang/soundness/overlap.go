package soundness

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/generate"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A run takes the first rule that applies. On paper any may be taken, so the others must give the same.

// overlaps tries the other rules, on the judgements of one run.
type overlaps struct {
	system        *engine.System
	onlyAdditions bool // where no rule is an addition, there is nothing to find
	judgements    int
}

// at looks at the judgement that a run has just concluded, or at which it has ended on an error.
func (o *overlaps) at(run *engine.Run) *source.Diagnostic {
	const mostJudgements = 100 // since each derives its premises again
	goal := run.Goal()
	rules := goal.Candidates()
	switch {
	case len(rules) < 2, o.judgements == mostJudgements:
		return nil
	case goal.Relation.Role == engine.Transitions: // small steps are meant to leave a choice
		return nil
	case o.onlyAdditions && !slices.ContainsFunc(rules, generate.IsAddition):
		return nil
	}
	o.judgements++
	for _, rule := range rules[1:] {
		other := o.outcomeOf(rule, goal)
		if other == nil {
			continue
		}
		if first := o.outcomeOf(rules[0], goal); first != nil && !slices.EqualFunc(first.results, other.results, term.Equal) {
			return &source.Diagnostic{
				Kind:    source.RuntimeError,
				Span:    run.Frame(0).Span(),
				Message: "two rules apply to " + source.Cut(term.String(goal.Subject()), 60) + ", with different results",
				Rule:    first.against(other, o.system) + "\n" + other.against(first, o.system),
				Hint:    "a run takes the first, but on paper either would do: give one a premise or a condition that rules the other out",
			}
		}
	}
	return nil
}

// An outcome is what a rule gives. If it ends on an error, it has no results.
type outcome struct {
	rule    *engine.Rule
	results []term.Term
}

// outcomeOf is nil if the rule does not apply.
func (o *overlaps) outcomeOf(rule *engine.Rule, goal engine.Goal) *outcome {
	trial := o.system.Try(rule, goal.Given, func(premise *engine.Premise, _ int, given []term.Term) []term.Term {
		return o.system.Derive(premise.Relation, given, mostSteps)
	})
	if !trial.Holds {
		return nil
	}
	results := trial.Results()
	if results == nil && rule.Error == "" {
		return nil
	}
	return &outcome{rule: rule, results: results}
}

// against says what a rule gives, where that is not what another does.
func (o *outcome) against(other *outcome, system *engine.System) string {
	relation := o.rule.Conclusion.Relation
	if o.results == nil {
		return o.rule.Name + ": it ends on an error"
	}
	var parts []string
	for i, result := range o.results {
		isState := engine.IsState(relation.Found[i].Sort)
		switch {
		case other.results != nil && term.Equal(result, other.results[i]), other.results == nil && isState:
		case isState:
			parts = append(parts, relation.Found[i].Letter+" = "+writeState(system, result))
		default:
			parts = append(parts, term.String(result))
		}
	}
	if parts == nil {
		return o.rule.Name + ": it goes on"
	}
	return o.rule.Name + ": it gives " + strings.Join(parts, " and ")
}

// writeState shows even the cells that hold any, since those may be all the difference.
func writeState(system *engine.System, state term.Term) string {
	const longest = 200
	var items []string
	switch state := state.(type) {
	case *term.Store:
		for at := range min(state.Next, longest) {
			items = append(items, fmt.Sprintf("@%d = %s", at, term.String(state.Get(at))))
		}
		return source.Cut("["+strings.Join(items, "; ")+"]", longest)
	case *term.Output:
		for ; state != nil; state = state.Earlier {
			items = append(items, system.Line(state.Last))
		}
		return source.Cut(strings.Join(append(items, "ε"), " · "), longest)
	default:
		return source.Cut(term.String(state), longest)
	}
}
