package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/rule"
	"apsrepl/lang/rules"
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
	named := rulesNamed(a.System.Cases(a.by.Kind()), answer)
	if len(named) == 0 {
		return Wrong, Reply{Text: a.noSuchRule(answer)}
	}
	return Wrong, a.objection(a.closestOf(named))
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
	plain := strings.Map(keep, strings.TrimPrefix(plainText(name), "rule "))
	return cmp.Or(otherNames[plain], plain)
}

// otherNames is for the rules whose name changes from one page of the course to the next.
var otherNames = map[string]string{"bloc": "block", "def": "decs", "defs": "decs"}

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
	switch first, _, _ := strings.Cut(code, " "); first {
	case "(x", "(p", "(e":
		return applicationForm
	case "p": // a primitive is a name
		return "x"
	default:
		return code
	}
}

// rulesOfSameForm has the right rule among them.
func (s step) rulesOfSameForm() []*rule.Rule {
	return slices.DeleteFunc(s.System.Cases(s.by.Kind()), func(r *rule.Rule) bool { return !s.hasSameForm(r) })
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
	others := s.System.Cases(rule.Typing)
	if s.by.Kind() == rule.Typing {
		kind, otherKind = otherKind, kind
		others = s.System.Cases(rule.Evaluation)
	}
	own := s.System.Cases(s.by.Kind())
	text := fmt.Sprintf("There is no %s rule %s", kind, quoted(shortened(strings.ReplaceAll(answer, "`", ""))))
	if rules.IsBuiltin(s.System.Name) && s.System.Name != rules.Full {
		text += " in " + s.System.Name
	}
	if len(rulesNamed(others, answer)) > 0 {
		return sentences(text+": that is a rule of "+otherKind+".", suggestion(startingAs(answer, own)))
	}
	meant := startingAs(answer, own)
	if len(meant) == 0 {
		meant = misspeltBy(answer, own)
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
