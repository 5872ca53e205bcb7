package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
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
	named := rulesNamed(a.rules(a.Relation.Typing), answer)
	if len(named) == 0 {
		return Wrong, Reply{Text: a.noSuchRule(answer)}
	}
	return Wrong, Reply{Text: a.objection(named).String()}
}

// rules lists those of typing, or those of evaluation. No tree has a small step.
func (t *tutor) rules(typing bool) []*engine.Rule {
	return slices.DeleteFunc(slices.Clone(t.System.Rules), func(r *engine.Rule) bool {
		return r.Conclusion.Relation.Typing != typing || r.Conclusion.Relation.Role == engine.Transitions
	})
}

func rulesNamed(rules []*engine.Rule, answer string) []*engine.Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *engine.Rule) bool { return !isNameOf(r, answer) })
}

// isNameOf takes the name in any case. A rule of BOPL is also known by its number or its word alone.
func isNameOf(r *engine.Rule, answer string) bool {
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
	plain := strings.Map(keep, strings.TrimPrefix(strings.ToLower(term.OnLine(name)), "rule "))
	return cmp.Or(otherNames[plain], plain)
}

// otherNames is for the rules whose name changes from one page of the course to the next.
var otherNames = map[string]string{"bloc": "block", "def": "decs", "defs": "decs"}

// hasSameForm says whether the code alone cannot tell r from the right rule.
func (s step) hasSameForm(r *engine.Rule) bool {
	return engine.Unprimed(r.Conclusion.Relation.Name) == s.node.Relation && s.formOf(r) == s.formOf(s.by)
}

// formOf is the code of a conclusion. Every name has one form, and so has every application, whatever letters a rule gives it.
func (t *tutor) formOf(r *engine.Rule) string {
	code := r.Subject()
	letter, isLetter := code.(*term.Letter)
	switch {
	case isLetter && t.System.IsName(letter.Sort):
		return "x"
	case isApplication(code):
		return "(e e₁ … eₙ)"
	case t.ruleCode(r) == "l := e": // in BOPL's evaluation, l is a field
		return "r.x := e"
	default:
		return t.ruleCode(r)
	}
}

func isApplication(pattern term.Term) bool {
	parts := term.PartsOf(pattern)
	if len(parts) != 2 || pattern.Form().IsList || pattern.Form().Pieces[0] != "(" || !parts[1].Form().IsList {
		return false
	}
	_, isAnyOperator := parts[0].(*term.Letter)
	return isAnyOperator
}

// rulesOfSameForm has the right rule among them.
func (s step) rulesOfSameForm() []*engine.Rule {
	return slices.DeleteFunc(s.rules(s.Relation.Typing), func(r *engine.Rule) bool { return !s.hasSameForm(r) })
}

// rivals are the other rules of the same form, as IF0 is for IF1. If the right rule is in the notes, those
// that we have added do not count: a student who answers STATS is not weighing it against STATS1.
func (s step) rivals() []*engine.Rule {
	isNoRival := func(r *engine.Rule) bool { return r.Name == s.by.Name || (r.Added && !s.by.Added) }
	return slices.DeleteFunc(s.rulesOfSameForm(), isNoRival)
}

func namesOf(rules []*engine.Rule) []string {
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
	if s.Relation.Typing {
		kind, otherKind = otherKind, kind
	}
	own := s.rules(s.Relation.Typing)
	text := fmt.Sprintf("There is no %s rule %s", kind, asTyped(answer))
	if rules.IsBuiltin(s.System.Name) && s.System.Name != rules.Full {
		text += " in " + s.System.Name
	}
	if len(rulesNamed(s.rules(!s.Relation.Typing), answer)) > 0 {
		return sentences(text+": that is a rule of "+otherKind+".", suggestion(startingAs(answer, own)))
	}
	meant := startingAs(answer, own)
	if len(meant) == 0 {
		meant = misspeltBy(answer, own)
	}
	return sentences(text+".", suggestion(meant))
}

// wordOf is the name of a rule, without the number that it has in BOPL.
func wordOf(r *engine.Rule) string { return r.Name[strings.LastIndex(r.Name, " ")+1:] }

func startingAs(answer string, rules []*engine.Rule) []*engine.Rule {
	startsOtherwise := func(r *engine.Rule) bool { return !strings.HasPrefix(plainName(wordOf(r)), plainName(answer)) }
	return slices.DeleteFunc(slices.Clone(rules), startsOtherwise)
}

func misspeltBy(answer string, rules []*engine.Rule) []*engine.Rule {
	var words []string
	for _, r := range rules {
		words = append(words, wordOf(r))
	}
	nearest := source.Nearest(answer, slices.Values(words))
	return slices.DeleteFunc(slices.Clone(rules), func(r *engine.Rule) bool { return wordOf(r) != nearest })
}

func suggestion(rules []*engine.Rule) string {
	const most = 6
	names := namesOf(rules)
	if len(names) == 0 || len(names) > most {
		return ""
	}
	return "Do you mean " + english.WordSeries(names, "or") + "?"
}

func (a ruleAsker) hint(number int) Reply {
	if number > 1 {
		return Reply{Text: "This is the rule, without its name:", Rule: a.drawn("?")}
	}
	text := fmt.Sprintf("This is %s, of the form %s.", about(a.Relation.Name), quoted(a.ruleCode(a.by)))
	names := namesOf(a.rulesOfSameForm())
	if len(names) == 1 {
		return Reply{Text: text + " Only one rule has that form. Ask again to see it."}
	}
	return Reply{Text: fmt.Sprintf("%s The rules for that are %s: what does each need?", text, english.WordSeries(names, "and"))}
}

func (a ruleAsker) solution() Reply {
	reason := "the rule for the form " + quoted(a.ruleCode(a.by))
	furthest := -1
	for _, rival := range a.rivals() { // the one that comes nearest tells the most
		o := a.objection(rulesNamed(a.rules(a.Relation.Typing), rival.Name))
		if o.decider != "" && o.premises > furthest {
			reason = "since here " + o.decider
			furthest = o.premises
		}
	}
	return Reply{Text: fmt.Sprintf("It is %s, %s.", inParentheses(a.by), reason), Rule: a.drawn(a.by.Name)}
}
