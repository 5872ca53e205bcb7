package lang_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/rule"
)

// A checker of transitions, which knows only their text and the text of the rules.

// A phrase is an instruction, or a pattern of one in a rule.
type phrase struct {
	form  string // the ; the || the if or the while; or else the whole text of something that has no parts
	parts []phrase
}

var skipPhrase = phrase{form: "skip"}

func (s phrase) String() string {
	if len(s.parts) == 0 {
		return s.form
	}
	return fmt.Sprint(s.form, s.parts)
}

func (s phrase) equals(other phrase) bool { return s.String() == other.String() }

// phraseOf reads an instruction: ; groups to the right, and || to the left.
func phraseOf(text string) phrase {
	if places := outsideBlocks(text, "; "); len(places) > 0 {
		return phraseAround(text, "; ", places[0])
	}
	if places := outsideBlocks(text, " || "); len(places) > 0 {
		return phraseAround(text, " || ", places[len(places)-1])
	}
	if inner, isBlock := strings.CutPrefix(text, "begin "); isBlock {
		return phraseOf(strings.TrimSuffix(inner, " end"))
	}
	if rest, isIf := strings.CutPrefix(text, "if "); isIf {
		test, arms, _ := strings.Cut(rest, " then ")
		both := phraseAround(arms, " else ", outsideBlocks(arms, " else ")[0])
		return phrase{form: "if", parts: append([]phrase{{form: test}}, both.parts...)}
	}
	if rest, isWhile := strings.CutPrefix(text, "while "); isWhile {
		test, body, _ := strings.Cut(rest, " do ")
		return phrase{form: "while", parts: []phrase{{form: test}, phraseOf(body)}}
	}
	return phrase{form: text}
}

func phraseAround(text, separator string, place int) phrase {
	left := phraseOf(text[:place])
	right := phraseOf(text[place+len(separator):])
	return phrase{form: strings.TrimSpace(separator), parts: []phrase{left, right}}
}

// outsideBlocks lists the places of a separator that are between no begin and end.
func outsideBlocks(text, separator string) []int {
	var places []int
	depth := 0
	for place := range text {
		switch rest := text[place:]; {
		case strings.HasPrefix(rest, "begin "):
			depth++
		case strings.HasPrefix(rest, " end"):
			depth--
		case depth == 0 && strings.HasPrefix(rest, separator):
			places = append(places, place)
		}
	}
	return places
}

// simplePatterns says which instructions the patterns of the axioms stand for.
var simplePatterns = map[string]*regexp.Regexp{
	"skip":      regexp.MustCompile(`^skip$`),
	"x := e":    regexp.MustCompile(`^\w+ := `),
	"r.x := e":  regexp.MustCompile(`\.\w+ := `),
	"writeln e": regexp.MustCompile(`^writeln `),
	"return e":  regexp.MustCompile(`^return `),
	"r.m(e*)":   regexp.MustCompile(`^[^:]*\.\w+\([^:]*\)$`),
}

// ruleLetters is what each letter of a rule stands for in one instance.
type ruleLetters map[string]phrase

func (l ruleLetters) match(pattern, s phrase) bool {
	if len(pattern.parts) == 0 {
		l[pattern.form] = s
		simple := simplePatterns[pattern.form]
		return simple == nil || (len(s.parts) == 0 && simple.MatchString(s.form))
	}
	return pattern.form == s.form && slices.EqualFunc(pattern.parts, s.parts, l.match)
}

func (l ruleLetters) fill(pattern phrase) phrase {
	if pattern.equals(skipPhrase) {
		return skipPhrase
	}
	if len(pattern.parts) == 0 {
		return l[pattern.form]
	}
	filled := phrase{form: pattern.form}
	for _, part := range pattern.parts {
		filled.parts = append(filled.parts, l.fill(part))
	}
	if filled.form == ";" {
		return inSequence(filled.parts[0], filled.parts[1])
	}
	return filled
}

// inSequence is first; rest, as the manual says: grouped to the right, and with no skip.
func inSequence(first, rest phrase) phrase {
	if first.equals(skipPhrase) {
		return rest
	}
	if first.form == ";" {
		return inSequence(first.parts[0], inSequence(first.parts[1], rest))
	}
	return phrase{form: ";", parts: []phrase{first, rest}}
}

func (l ruleLetters) holds(condition *rule.Term) bool {
	words := strings.Fields(condition.String())
	first := l[words[0]]
	switch {
	case strings.HasSuffix(condition.String(), " ≠ skip"):
		return !first.equals(skipPhrase)
	case strings.HasSuffix(condition.String(), " are not both skip"):
		return !first.equals(skipPhrase) || !l[words[2]].equals(skipPhrase)
	case strings.HasSuffix(condition.String(), " is no return"):
		return !strings.HasPrefix(first.form, "return ")
	default:
		panic("unknown condition " + condition.String())
	}
}

// applyRules gives what the rules of those names, outermost first, make of an instruction, if they apply.
func applyRules(names []string, from phrase) (to phrase, applies bool) {
	if len(names) == 0 {
		return phrase{}, false
	}
	index := slices.IndexFunc(transition.Rules, func(r *rule.Rule) bool { return r.Name == names[0] })
	by := transition.Rules[index]
	l := ruleLetters{}
	if !l.match(phraseOf(by.Conclusion.Code), from) || !l.derivePremise(by.Premises[0], names[1:]) {
		return phrase{}, false
	}
	for _, condition := range by.Conditions {
		if !l.holds(condition) {
			return phrase{}, false
		}
	}
	return l.fill(phraseOf(by.Conclusion.Value.String())), true
}

// derivePremise says whether the rules of those names give a premise. One about an expression takes none.
func (l ruleLetters) derivePremise(premise rule.Judgement, names []string) bool {
	if premise.Relation != transition.Step {
		return len(names) == 0
	}
	to, applies := applyRules(names, l.fill(phraseOf(premise.Code)))
	return applies && l.match(phraseOf(premise.Value.String()), to)
}

// isTransition says whether from → to follows from the rules of those names.
func isTransition(from, to string, names []string) bool {
	derived, applies := applyRules(names, phraseOf(from))
	return applies && derived.equals(phraseOf(to))
}
