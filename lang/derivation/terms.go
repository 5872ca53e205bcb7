package derivation

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// A termMaker puts a run in the terms of a system of rules: the instance of each node comes from here.
type termMaker struct {
	Telling
	values       *values
	environments *environments
	memories     *memories
	outputs      *outputs
}

// newTermMaker is for a run that stands before its start.
func newTermMaker(r Run) *termMaker {
	m := r.History.Machine
	letters := r.System.Letters
	values := newValues(r.Telling)
	values.environments = &environments{
		Extensions: Extensions{Letter: letters.Rho, Binding: rule.Binding},
		machine:    m,
		values:     values,
		captured:   map[*machine.Env]*rule.Term{},
	}
	return &termMaker{
		Telling:      r.Telling,
		values:       values,
		environments: values.environments,
		memories:     newMemories(m, r.Store, values),
		outputs:      newOutputs(m, letters.Omega, r.Output),
	}
}

// state is ρ, σ and ω as they are at this step.
func (t *termMaker) state() rule.Terms {
	return rule.Terms{Rho: t.environments.current(), Sigma: t.memories.current(), Omega: t.outputs.current()}
}

// begin starts the instance of a judgement. It has a rule already if only one could conclude it.
func (t *termMaker) begin(judgement *machine.Judgement) rule.Instance {
	conclusion := rule.Judgement{
		Relation: t.System.Relation(judgement.Relation),
		Subject:  &judgement.Subject,
		From:     t.state(),
		Open:     true,
	}
	return rule.Instance{By: t.System.RuleForOpen(judgement.Rule), Conclusion: adapted(conclusion)}
}

// end completes the instances of the nodes that a step concludes. A sequence or a loop ends as its rest does.
func (t *termMaker) end(step Step, complete []*Node) {
	to := t.state()
	verdict := step.verdict()
	var value *rule.Term
	if verdict.HasValue {
		value = t.values.of(verdict.Value)
	}
	for _, node := range complete {
		conclusion := node.instance.Conclusion
		conclusion.Open = false
		conclusion.To = to
		conclusion.Value = value
		conclusion.Detail = verdict.Detail
		node.instance.Conclusion = adapted(conclusion)
	}
}

// adapted is j in the terms that its relation uses.
func adapted(j rule.Judgement) rule.Judgement {
	if j.Relation.Adapt == nil {
		return j
	}
	return j.Relation.Adapt(j)
}
