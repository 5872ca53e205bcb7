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

// A ruleQuery is what decides which rules are shown for a judgement.
type ruleQuery struct {
	rule    string // "" if it is not known yet
	opening string // of the code
}

// candidatesAtEvent gives the number of the list of rules for a step.
func (r *recorder) candidatesAtEvent(event lang.Event) int {
	return r.candidates(cmp.Or(event.Rule(), event.OpenRule()), event.Span())
}

// candidatesForFault is candidatesAtEvent for the rule that an error says does not apply.
func (r *recorder) candidatesForFault(fault *lang.Diagnostic) int {
	name, _, _ := strings.Cut(fault.Rule, ":")
	return r.candidates(name, fault.Span)
}

// candidates gives the number of the list of rules with that name, or of those that may apply to the code.
func (r *recorder) candidates(name string, code lang.Span) int {
	asked := ruleQuery{rule: name, opening: session.OpeningOf(code)}
	number, known := r.candidateNumbers[asked]
	if known {
		return number
	}
	candidates := []int{}
	for _, found := range session.RulesAbout(r.System, name, code) {
		for _, ruleCase := range casesOf(found) {
			candidates = append(candidates, r.ruleNumber(ruleCase))
		}
	}
	number = len(r.Candidates)
	r.Candidates = append(r.Candidates, candidates)
	r.candidateNumbers[asked] = number
	return number
}

func (r *recorder) ruleNumber(wanted lang.Rule) int {
	return slices.IndexFunc(r.Rules, func(recorded rule) bool {
		sameBar := recorded.Conclusion == wanted.Conclusion && slices.Equal(recorded.Premises, wanted.Premises)
		return recorded.Name == wanted.Name && sameBar && slices.Equal(recorded.Conditions, wanted.Conditions)
	})
}
