package page

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/session"
)

// recordRules adds the evaluation rules, each with all its cases.
func (r *recorder) recordRules() {
	for _, each := range r.System.Rules {
		if each.Typing || each.SmallStep {
			continue
		}
		for _, ruleCase := range casesOf(each) {
			r.Rules = append(r.Rules, rule{
				Name:       ruleCase.Name,
				Premises:   ruleCase.Premises,
				Conclusion: ruleCase.Conclusion,
				Conditions: ruleCase.Conditions,
			})
		}
	}
}

func casesOf(each lang.Rule) []lang.Rule { return append([]lang.Rule{each}, each.Likewise...) }

// A question is what decides which rules are shown for a judgement.
type question struct {
	rule    string // "" if it is not known yet
	opening string // of the code
}

// choiceAt gives the number of the list of rules for a step.
func (r *recorder) choiceAt(event lang.Event) int {
	return r.choice(cmp.Or(event.Rule(), event.OpenRule()), event.Span())
}

// choiceOf is choiceAt for the rule that an error says does not apply.
func (r *recorder) choiceOf(fault *lang.Diagnostic) int {
	name, _, _ := strings.Cut(fault.Rule, ":")
	return r.choice(name, fault.Span)
}

func (r *recorder) choice(name string, code lang.Span) int {
	asked := question{rule: name, opening: session.OpeningOf(code)}
	number, known := r.choiceNumbers[asked]
	if known {
		return number
	}
	choice := []int{}
	for _, found := range session.RulesAbout(r.System, name, code) {
		for _, ruleCase := range casesOf(found) {
			choice = append(choice, r.ruleNumber(ruleCase))
		}
	}
	number = len(r.Choices)
	r.Choices = append(r.Choices, choice)
	r.choiceNumbers[asked] = number
	return number
}

func (r *recorder) ruleNumber(wanted lang.Rule) int {
	return slices.IndexFunc(r.Rules, func(recorded rule) bool {
		sameBar := recorded.Conclusion == wanted.Conclusion && slices.Equal(recorded.Premises, wanted.Premises)
		return recorded.Name == wanted.Name && sameBar && slices.Equal(recorded.Conditions, wanted.Conditions)
	})
}
