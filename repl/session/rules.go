package session

import (
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// System is the rules of the current language, as the options have them.
func (s *Session) System() lang.System { return s.Language().System(s.Options()) }

// Scalar writes an integer or a boolean, given as a program prints it, in the notation that the options ask for.
func (s *Session) Scalar(text string) string { return s.workspace.context.Scalar(text) }

// Constructs lists those that the rule file adds or changes.
func (s *Session) Constructs() []lang.Construct { return s.Language().Constructs(s.Options()) }

// ConstructsWith lists those of them that start with a keyword, as it is spelt, or else those that have it.
func (s *Session) ConstructsWith(keyword string) []lang.Construct {
	with := slices.DeleteFunc(s.Constructs(), func(c lang.Construct) bool { return !slices.Contains(c.Keywords, keyword) })
	starting := slices.DeleteFunc(slices.Clone(with), func(c lang.Construct) bool { return c.Keywords[0] != keyword })
	if len(starting) > 0 {
		return starting
	}
	return with
}

// rulesOfKeyword lists the rules of those constructs.
func (s *Session) rulesOfKeyword(keyword string) []lang.Rule {
	var rules []lang.Rule
	for _, construct := range s.ConstructsWith(keyword) {
		rules = append(rules, construct.Rules...)
	}
	return rules
}

// Rules gives the rules that have a name, or that a rule file has for a keyword.
// A rule is known by its name in any case, with or
// without the parentheses of the course, and in BOPL by its number or its word.
func (s *Session) Rules(name string) ([]lang.Rule, error) {
	all := s.System().Rules
	wanted := slices.Concat(rulesNamed(all, name), s.rulesOfKeyword(name))
	rules := slices.DeleteFunc(all, func(r lang.Rule) bool { return !slices.ContainsFunc(wanted, r.Is) })
	if len(rules) > 0 {
		return rules, nil
	}
	return nil, UnknownRuleError{
		Language:  s.Language(),
		Name:      name,
		Nearest:   source.Nearest(name, slices.Values(s.RuleNames())),
		Elsewhere: s.systemWith(name),
	}
}

func rulesNamed(rules []lang.Rule, name string) []lang.Rule {
	name = strings.Trim(name, "()")
	isName := func(word string) bool { return strings.EqualFold(word, name) }
	var named []lang.Rule
	for _, r := range rules {
		if isName(r.Name) || isName(rule.Family(r.Name)) || slices.ContainsFunc(strings.Fields(r.Name), isName) {
			named = append(named, r)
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
		builtin, _ := lang.FindRules(system, nil)
		rules := s.Language().System(lang.Options{Rules: builtin}).Rules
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
	rules, err := s.Rules(name)
	for _, language := range s.pointLanguages() {
		for _, rule := range rulesNamed(language.System(s.Options()).Rules, name) {
			if !rule.Typing && !rule.SmallStep {
				return rule, nil
			}
		}
		if err == nil || s.systemWith(name) != "" {
			break // it is a rule of this language, and not one of another that is yet to be loaded
		}
	}
	if err != nil {
		return lang.Rule{}, err
	}
	var others []string
	for _, rule := range rules {
		if !rule.Typing && !rule.SmallStep {
			others = append(others, rule.Name)
		}
	}
	return lang.Rule{}, UnrunRuleError{Name: name, SmallStep: !rules[0].Typing, Others: strings.Join(others, ", ")}
}

// RulesAbout finds the evaluation rule of that name for some code: the statement IF and the expression (if …) both
// have a rule IF1. With no name, it gives the rules that are about the code's first keyword, of which one will apply.
func RulesAbout(system lang.System, name, code string) []lang.Rule {
	opening := OpeningOf(code)
	opensWithKeyword := slices.Contains(system.Words, strings.TrimPrefix(opening, "(")) // a name could be one of a rule's own letters
	var named, fitting []lang.Rule
	for _, rule := range system.Rules {
		if rule.Typing || rule.SmallStep || name != "" && rule.Name != name {
			continue
		}
		named = append(named, rule)
		if opensWithKeyword && concludesAbout(rule, opening) {
			fitting = append(fitting, rule)
		}
	}
	if name != "" && len(fitting) == 0 {
		return named
	}
	return fitting
}

// OpeningOf is the first word of some code, with the parenthesis before it if there is one: WHILE, or (if.
func OpeningOf(code string) string {
	rest, inParentheses := strings.CutPrefix(code, "(")
	word := strings.TrimSpace(rest)
	if end := strings.IndexFunc(word, isNoLetter); end >= 0 {
		word = word[:end]
	}
	if inParentheses {
		return "(" + word
	}
	return word
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) }

// concludesAbout says whether the code in the conclusion of a rule opens so.
func concludesAbout(rule lang.Rule, opening string) bool {
	return strings.Contains(rule.Conclusion, " "+opening+" ") || strings.Contains(rule.Conclusion, "⟨"+opening+" ")
}
