package lang

import (
	"slices"

	"apsrepl/lang/internal/rule"
)

// A Rule is an inference rule, in the course's notation.
type Rule struct {
	Name       string
	Typing     bool
	Premises   []string
	Conclusion string
	Condition  string
}

// Rules lists the typing rules, then the evaluation rules.
func (l *Language) Rules() []Rule {
	var rules []Rule
	for _, r := range slices.Concat(l.front.Typing, l.front.Evaluation) {
		rules = append(rules, Rule{
			Name:       r.Name,
			Typing:     r.Kind() == rule.Typing,
			Premises:   r.Above(),
			Conclusion: r.Below(),
			Condition:  r.Where(),
		})
	}
	return rules
}
