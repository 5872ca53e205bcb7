package page

import (
	"cmp"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// A ruleQuery is what decides which rules are shown for a judgement.
type ruleQuery struct {
	rule    string // "" if it is not known yet
	opening string // of the code
}

// candidatesAtEvent gives the number of the list of rules for a step.
func (r *recorder) candidatesAtEvent(event lang.Event) int {
	return r.candidates(cmp.Or(event.Rule(), event.OpenRule()), event.Span().Text())
}

// candidatesForFault is candidatesAtEvent for the rule that an error says does not apply.
func (r *recorder) candidatesForFault(fault *source.Diagnostic) int {
	name, _, _ := strings.Cut(fault.Rule, ":")
	return r.candidates(name, fault.Span.Text())
}

// candidates gives the number of the list of rules with that name, or of those that may apply to the code.
func (r *recorder) candidates(name, code string) int {
	asked := ruleQuery{rule: name, opening: session.OpeningOf(code)}
	number, known := r.candidateNumbers[asked]
	if known {
		return number
	}
	candidates := []rule{}
	for _, found := range session.RulesAbout(r.System, name, code) {
		candidates = append(candidates, ruleOf(found))
		for _, otherCase := range found.Likewise {
			candidates = append(candidates, ruleOf(otherCase))
		}
	}
	number = len(r.Candidates)
	r.Candidates = append(r.Candidates, candidates)
	r.candidateNumbers[asked] = number
	return number
}

func ruleOf(r lang.Rule) rule {
	return rule{Name: r.Name, Premises: r.Premises, Conclusion: r.Conclusion, Conditions: r.Conditions}
}
