package tutor

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// A ruleAsker asks which rule concludes a judgement.
type ruleAsker struct{ step }

func (s step) ruleQuestion() Question {
	return Question{
		Number:     s.numbers[s.node],
		Goal:       s.goal(),
		Text:       "Which rule applies to " + s.code() + "?",
		Rule:       s.by.Name,
		ReadsState: s.looksUp(),
		asker:      ruleAsker{step: s},
	}
}

func (a ruleAsker) check(answer string) (Verdict, Reply) {
	if isNameOf(a.by, answer) {
		return Right, Reply{Text: inParentheses(a.by) + "."}
	}
	named := rulesNamed(a.rulesOfKind(a.by.Kind()), answer)
	if len(named) == 0 {
		return Wrong, Reply{Text: a.noSuchRule(answer)}
	}
	return Wrong, a.objection(a.closestOf(named))
}

// rulesOfKind lists every case of the system's rules for typing, or for evaluation.
func (t *tutor) rulesOfKind(kind rule.Kind) []*rule.Rule {
	rules := t.System.Evaluation
	if kind == rule.Typing {
		rules = t.System.Typing
	}
	var cases []*rule.Rule
	for _, r := range rules {
		cases = append(cases, r.Cases()...)
	}
	return cases
}

func rulesNamed(rules []*rule.Rule, answer string) []*rule.Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *rule.Rule) bool { return !isNameOf(r, answer) })
}

// isNameOf takes the name in any case. A rule of BOPL is also known by its number or its word alone.
func isNameOf(r *rule.Rule, answer string) bool {
	isIt := func(name string) bool { return plainName(name) == plainName(answer) }
	return isIt(r.Name) || slices.ContainsFunc(strings.Fields(r.Name), isIt)
}

// plainName keeps only letters and digits, so that (If 1) and IF₁ are IF1.
func plainName(name string) string {
	keep := func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return r
	}
	return strings.Map(keep, strings.TrimPrefix(plainText(name), "rule "))
}

// closestOf takes, among the rules of one name, the one that the student is likeliest to mean.
func (s step) closestOf(named []*rule.Rule) *rule.Rule {
	for _, isClose := range []func(*rule.Rule) bool{
		func(r *rule.Rule) bool { return s.hasSameSortOfCode(r) && r.Conclusion.Code == s.by.Conclusion.Code },
		s.hasSameForm,
		s.hasSameSortOfCode,
	} {
		if i := slices.IndexFunc(named, isClose); i >= 0 {
			return named[i]
		}
	}
	return named[0]
}

func (s step) hasSameSortOfCode(r *rule.Rule) bool {
	return r.Conclusion.Relation.Name == s.by.Conclusion.Relation.Name
}

// hasSameForm says whether the code alone cannot tell r from the right rule.
func (s step) hasSameForm(r *rule.Rule) bool {
	return s.hasSameSortOfCode(r) && formOf(r) == formOf(s.by)
}

const applicationForm = "(e e₁ … eₙ)"

// formOf is the code of a conclusion. Every application has one form, whatever letters a rule gives it.
func formOf(r *rule.Rule) string {
	code := r.Conclusion.Code
	if strings.HasPrefix(code, "(x ") || strings.HasPrefix(code, "(e ") {
		return applicationForm
	}
	return code
}

// rulesOfSameForm has the right rule among them.
func (s step) rulesOfSameForm() []*rule.Rule {
	return slices.DeleteFunc(s.rulesOfKind(s.by.Kind()), func(r *rule.Rule) bool { return !s.hasSameForm(r) })
}

// rivals are the other rules of the same form, as IF0 is for IF1. If the right rule is in the notes, those
// that we have added do not count: a student who answers STATS is not weighing it against STATS1.
func (s step) rivals() []*rule.Rule {
	isNoRival := func(r *rule.Rule) bool { return r.Name == s.by.Name || (r.Added && !s.by.Added) }
	return slices.DeleteFunc(s.rulesOfSameForm(), isNoRival)
}

func namesOf(rules []*rule.Rule) []string {
	var names []string
	for _, r := range rules {
		if !slices.Contains(names, inParentheses(r)) {
			names = append(names, inParentheses(r))
		}
	}
	return names
}

func (s step) noSuchRule(answer string) string {
	kind, otherKind := "evaluation", "typing"
	others := s.rulesOfKind(rule.Typing)
	if s.by.Kind() == rule.Typing {
		kind, otherKind = otherKind, kind
		others = s.rulesOfKind(rule.Evaluation)
	}
	rules := s.rulesOfKind(s.by.Kind())
	text := fmt.Sprintf("There is no %s rule %s", kind, quoted(shortened(strings.ReplaceAll(answer, "`", ""))))
	if s.System != s.System.Own() {
		text += " in " + s.System.Name
	}
	if len(rulesNamed(others, answer)) > 0 {
		return sentences(text+": that is a rule of "+otherKind+".", suggestion(startingAs(answer, rules)))
	}
	meant := startingAs(answer, rules)
	if len(meant) == 0 {
		meant = misspeltBy(answer, rules)
	}
	return sentences(text+".", suggestion(meant))
}

// wordOf is the name of a rule, without the number that it has in BOPL.
func wordOf(r *rule.Rule) string { return r.Name[strings.LastIndex(r.Name, " ")+1:] }

func startingAs(answer string, rules []*rule.Rule) []*rule.Rule {
	startsOtherwise := func(r *rule.Rule) bool { return !strings.HasPrefix(plainName(wordOf(r)), plainName(answer)) }
	return slices.DeleteFunc(slices.Clone(rules), startsOtherwise)
}

func misspeltBy(answer string, rules []*rule.Rule) []*rule.Rule {
	var words []string
	for _, r := range rules {
		words = append(words, wordOf(r))
	}
	nearest := source.Nearest(answer, slices.Values(words))
	return slices.DeleteFunc(slices.Clone(rules), func(r *rule.Rule) bool { return wordOf(r) != nearest })
}

func suggestion(rules []*rule.Rule) string {
	const most = 6
	names := namesOf(rules)
	if len(names) == 0 || len(names) > most {
		return ""
	}
	return "Do you mean " + listed(names, "or") + "?"
}

func (a ruleAsker) hint(number int) Reply {
	if number > 1 {
		return Reply{Text: "This is the rule, without its name:", Rule: a.drawn(a.by, "?")}
	}
	text := fmt.Sprintf("This is %s, of the form %s.", a.by.Conclusion.Relation.About(), quoted(a.by.Conclusion.Code))
	names := namesOf(a.rulesOfSameForm())
	if len(names) == 1 {
		return Reply{Text: text + " Only one rule has that form. Ask again to see it."}
	}
	return Reply{Text: fmt.Sprintf("%s The rules for that are %s: what does each need?", text, listed(names, "and"))}
}

func (a ruleAsker) solution() Reply {
	reason := "the rule for the form " + quoted(a.by.Conclusion.Code)
	for _, rival := range a.rivals() {
		if c, found := a.clashWith(rival); found {
			reason = "since here " + c.holds
			break
		}
	}
	return Reply{Text: fmt.Sprintf("It is %s, %s.", inParentheses(a.by), reason), Rule: a.drawn(a.by, a.by.Name)}
}
