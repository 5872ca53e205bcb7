package session

import (
	"slices"
	"strings"

	"apsrepl/lang"
)

// System is the rules of the current language, as the options have them.
func (s *Session) System() lang.System { return s.Language().System(s.Options()) }

// Scalar writes an integer or a boolean, given as a program prints it, in the notation that the options ask for.
func (s *Session) Scalar(text string) string { return s.workspace.context.Scalar(text) }

// Rules gives the rules that have a name. A rule is known by its name in any case, with or
// without the parentheses of the course, and in BOPL by its number or its word.
func (s *Session) Rules(name string) ([]lang.Rule, error) {
	rules := rulesNamed(s.System().Rules, name)
	if len(rules) > 0 {
		return rules, nil
	}
	return nil, UnknownRuleError{
		Language:  s.Language(),
		Name:      name,
		Nearest:   lang.Nearest(name, s.RuleNames()),
		Elsewhere: s.systemWith(name),
	}
}

func rulesNamed(rules []lang.Rule, name string) []lang.Rule {
	name = strings.Trim(name, "()")
	isName := func(word string) bool { return word != "" && strings.EqualFold(word, name) }
	var named []lang.Rule
	for _, rule := range rules {
		if isName(rule.Name) || isName(rule.Formerly) || slices.ContainsFunc(strings.Fields(rule.Name), isName) {
			named = append(named, rule)
		}
	}
	return named
}

// systemWith is a system of the language that has a rule of that name, or "". It prefers a chapter to the default.
func (s *Session) systemWith(name string) string {
	systems := s.Language().Systems()
	if len(systems) > 0 {
		systems = append(systems[1:], systems[0])
	}
	for _, system := range systems {
		rules := s.Language().System(lang.Options{Rules: system}).Rules
		if len(rulesNamed(rules, name)) > 0 {
			return system
		}
	}
	return ""
}

// RuleNames lists one word for each rule, which Rules takes.
func (s *Session) RuleNames() []string {
	var names []string
	for _, rule := range s.System().Rules {
		words := strings.Fields(rule.Name)
		names = append(names, words[len(words)-1])
	}
	return names
}

// evaluationRule finds the rule that a breakpoint names.
func (s *Session) evaluationRule(name string) (lang.Rule, error) {
	for _, language := range s.pointLanguages() {
		for _, rule := range rulesNamed(language.System(s.Options()).Rules, name) {
			if !rule.Typing && !rule.SmallStep {
				return rule, nil
			}
		}
		if s.systemWith(name) != "" {
			break // it is a rule of this language, and not one of another that is yet to be loaded
		}
	}
	rules, err := s.Rules(name)
	if err != nil {
		return lang.Rule{}, err
	}
	return lang.Rule{}, UnrunRuleError{Name: name, SmallStep: !rules[0].Typing}
}
