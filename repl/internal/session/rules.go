package session

import (
	"slices"
	"strings"

	"apsrepl/lang"
)

// Rules gives the typing and evaluation rules that have a name. A rule is known by its name in
// any case, with or without the parentheses of the course, and in BOPL by its number or its word.
func (s *Session) Rules(name string) ([]lang.Rule, error) {
	rules := rulesNamed(s.Language(), name)
	if len(rules) == 0 {
		nearest := lang.Nearest(name, s.RuleNames())
		return nil, UnknownRuleError{Language: s.Language(), Name: name, Nearest: nearest}
	}
	return rules, nil
}

func rulesNamed(language *lang.Language, name string) []lang.Rule {
	name = strings.Trim(name, "()")
	var rules []lang.Rule
	for _, rule := range language.Rules() {
		if strings.EqualFold(rule.Name, name) || slices.Contains(strings.Fields(rule.Name), name) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// RuleNames lists one word for each rule, which Rules takes.
func (s *Session) RuleNames() []string {
	var names []string
	for _, rule := range s.Language().Rules() {
		words := strings.Fields(rule.Name)
		names = append(names, words[len(words)-1])
	}
	return names
}

// evaluationRule finds the rule that a breakpoint names.
func (s *Session) evaluationRule(name string) (lang.Rule, error) {
	for _, language := range s.pointLanguages() {
		for _, rule := range rulesNamed(language, name) {
			if !rule.Typing {
				return rule, nil
			}
		}
	}
	_, err := s.Rules(name)
	if err != nil {
		return lang.Rule{}, err
	}
	return lang.Rule{}, TypingRuleError{Name: name}
}
