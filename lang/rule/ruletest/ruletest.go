// Package ruletest finds the slips in a system of rules, for the tests of the packages that state one.
package ruletest

import (
	"errors"
	"fmt"
	"strings"

	"apsrepl/lang/rule"
)

// Check says what is wrong with some rules that should all be of one kind, or gives nil.
func Check(rules []*rule.Rule, kind rule.Kind) error {
	var slips []error
	listed := map[string]bool{}
	for _, r := range rules {
		key := r.Name + " " + r.Conclusion.Relation.Name // the two pick one rule
		if listed[key] {
			slips = append(slips, fmt.Errorf("%s is listed twice", r.Name))
		}
		listed[key] = true
		for _, each := range r.Cases() {
			if each.Kind() != kind {
				slips = append(slips, fmt.Errorf("%s is of the wrong kind", r.Name))
			}
			if each.Name != r.Name {
				slips = append(slips, fmt.Errorf("%s has a case named %s", r.Name, each.Name))
			}
			slips = append(slips, checkStates(each))
		}
	}
	return errors.Join(slips...)
}

// Instance is a judgement of a relation about the code c, as it is written. From and to name the
// states on each side, as in "ρ₁ σ₁ ω₁". The value may be "", and with no to the judgement is open.
func Instance(relation *rule.Relation, from, to, value string) string {
	judgement := rule.Judgement{Relation: relation, Code: "c", From: states(from), To: states(to), Open: to == ""}
	if value != "" {
		judgement.Value = rule.Constant(rule.Value, value)
	}
	return judgement.String()
}

func states(names string) rule.Terms {
	if names == "" {
		return rule.Terms{}
	}
	each := strings.Fields(names)
	return rule.Terms{
		Rho:   rule.Constant(rule.Environment, each[0]),
		Sigma: rule.Constant(rule.Memory, each[1]),
		Omega: rule.Constant(rule.Output, each[2]),
	}
}

// checkStates follows ρ, σ and ω through r. Each that it uses must come from
// somewhere: the start of the conclusion, an earlier premise, or a side condition.
func checkStates(r *rule.Rule) error {
	known := letters{}
	known.learn(statesOf(r.Conclusion.From)...)
	known.learn(r.Conditions...)
	for _, premise := range r.Premises {
		if premise == rule.AndSoOn {
			return nil // it stands for premises that introduce any number of them
		}
		if premise.From.Sigma == premise.To.Sigma && premise.From.Omega == premise.To.Omega {
			known.learn(premise.From.Sigma, premise.From.Omega) // it gives them back unchanged, so any will do
		}
		if unknown := known.firstUnknown(statesOf(premise.From)); unknown != nil {
			return fmt.Errorf("%s: the premise on %s uses %s, which nothing gives", r.Name, premise.Code, unknown)
		}
		known.learn(statesOf(premise.To)...)
	}
	if unknown := known.firstUnknown(statesOf(r.Conclusion.To)); unknown != nil {
		return fmt.Errorf("%s: the conclusion uses %s, which nothing gives", r.Name, unknown)
	}
	return nil
}

func statesOf(side rule.Terms) []*rule.Term { return []*rule.Term{side.Rho, side.Sigma, side.Omega} }

// letters is a set of variables that stand for a ρ, a σ or an ω, by their text.
type letters map[string]bool

func (l letters) learn(terms ...*rule.Term) {
	for _, letter := range lettersIn(terms) {
		l[letter.Text] = true
	}
}

func (l letters) firstUnknown(terms []*rule.Term) *rule.Term {
	for _, letter := range lettersIn(terms) {
		if !l[letter.Text] {
			return letter
		}
	}
	return nil
}

// lettersIn lists such variables in some terms, of which some may be nil.
func lettersIn(terms []*rule.Term) []*rule.Term {
	var found []*rule.Term
	for _, term := range terms {
		if term == nil {
			continue
		}
		isState := term.Sort == rule.Environment || term.Sort == rule.Memory || term.Sort == rule.Output
		if term.Variable && isState {
			found = append(found, term)
		}
		found = append(found, lettersIn(term.Operands)...)
	}
	return found
}
