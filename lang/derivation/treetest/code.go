package treetest

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"apsrepl/lang/rule"
)

// The code of a rule is a pattern, such as "e₁ + e₂". With its letters replaced by the code
// of the premises, it must be that of the node. Both are compared as lists of words, without
// the brackets and separators that a program is free to add or leave out.

var (
	wordOfProgram = regexp.MustCompile(`[\pL\pN_]+|\S`)
	wordOfPattern = regexp.MustCompile(`[\pL\pN_′]+\*?|\S`)
	synonyms      = map[string]string{"null": "nil", "Obj": "Object"}
	fillers       = strings.Fields("( ) [ ] ; , : . | @ ε var begin end skip self")
)

// letterOfRule matches the letters that the notes use for parts of a program, such as e₁.
var letterOfRule = regexp.MustCompile(`^[xmCteidsrlnbu⊕][₀-₉ₙₖ′*]*$`)

// lettersOfNames are those for a variable, a method and a class.
const lettersOfNames = "xmC"

// anything is the word for any words, in a pattern. A judgement has it for the rest of a sequence.
const anything = "…"

func words(text string, word *regexp.Regexp) []string {
	var kept []string
	for _, each := range word.FindAllString(text, -1) {
		if !slices.Contains(fillers, each) {
			kept = append(kept, cmp.Or(synonyms[each], each))
		}
	}
	return kept
}

func wordsOf(subject *rule.Subject) []string {
	const whole = 1 << 20
	return words(subject.Code(whole), wordOfProgram)
}

// Of BOPL's declarations a judgement shows too little, and they have too many optional parts.
var declarations = []string{"PROGRAM", "CLASS", "METHOD", "VAR"}

// A codeMatch is what the letters of a rule's code stand for.
type codeMatch struct {
	*rule.Match
	subject *rule.Subject
	parts   map[string][]string // those that a premise is about, with their index as a number: e₂
}

func checkCode(match *rule.Match, subject *rule.Subject) error {
	if slices.Contains(declarations, match.Rule.Conclusion.Relation.Name) {
		return nil
	}
	m := codeMatch{Match: match, subject: subject, parts: map[string][]string{}}
	for _, premise := range match.Premises {
		if err := m.addPremise(premise); err != nil {
			return err
		}
	}
	for _, premise := range match.Premises {
		if len(words(premise.Pattern.Code, wordOfPattern)) > 1 {
			if err := m.check(premise.Pattern.Code, premise.Instance.Subject); err != nil {
				return err
			}
		}
	}
	return m.check(match.Rule.Conclusion.Code, subject)
}

func (m codeMatch) addPremise(premise rule.MatchedPremise) error {
	pattern := words(premise.Pattern.Code, wordOfPattern)
	if len(pattern) != 1 {
		return nil
	}
	subject := premise.Instance.Subject
	letter := numbered(pattern[0], premise.N)
	m.parts[letter] = wordsOf(subject)
	if body := m.Meaning(rule.Code, letter); body != nil && *body.Span != subject.Span {
		return fmt.Errorf("the premise on %s is not about %s", pattern[0], body)
	}
	return nil
}

func numbered(letter string, n int) string {
	return strings.NewReplacer("ₙ", rule.Subscript(n), "ₖ", rule.Subscript(n)).Replace(letter)
}

func (m codeMatch) check(pattern string, subject *rule.Subject) error {
	var expected [][]string
	for _, word := range m.withListsSpelled(words(pattern, wordOfPattern)) {
		expected = append(expected, m.wordsFor(word))
	}
	if !fits(expected, wordsOf(subject)) {
		return fmt.Errorf("its code is not %s, which here is %q", pattern, expected)
	}
	return nil
}

// withListsSpelled writes x₁ t₁ … xₙ tₙ as x₁ t₁ x₂ t₂, if n is 2.
func (m codeMatch) withListsSpelled(pattern []string) []string {
	dots := slices.Index(pattern, anything)
	if dots < 0 {
		return pattern
	}
	end := dots + 1
	for end < len(pattern) && strings.ContainsAny(pattern[end], "ₙₖ") {
		end++
	}
	item := pattern[dots+1 : end]
	if len(item) == 0 {
		return pattern
	}
	spelled := slices.Clone(pattern[:dots-len(item)])
	for n := 1; n <= m.N(); n++ {
		for _, letter := range item {
			spelled = append(spelled, numbered(letter, n))
		}
	}
	return append(spelled, pattern[end:]...)
}

// optionalType starts the words of a type, which a program need not always write.
const optionalType = "?"

// wordsFor is what a word of a pattern stands for.
func (m codeMatch) wordsFor(word string) []string {
	if !letterOfRule.MatchString(word) {
		return []string{word}
	}
	if part, found := m.parts[word]; found {
		return part
	}
	name := m.Meaning(rule.Name, word)
	if strings.ContainsAny(word, lettersOfNames) && name != nil && name.Text != "" {
		return words(name.Text, wordOfProgram)
	}
	if body := m.Meaning(rule.Code, word); body != nil {
		return wordsOf(&rule.Subject{Span: *body.Span})
	}
	if t := m.Meaning(rule.Value, word); t != nil && m.Rule.Kind() == rule.Typing {
		return append([]string{optionalType}, words(rule.Writer{Uncut: true}.Term(t), wordOfProgram)...)
	}
	return []string{anything}
}

// fits says whether code is the expected parts, one after the other.
func fits(expected [][]string, code []string) bool {
	switch {
	case len(code) > 0 && code[0] == anything:
		return true
	case len(expected) == 0:
		return len(code) == 0
	case len(expected[0]) == 0:
		return fits(expected[1:], code)
	}
	word := expected[0][0]
	rest := append([][]string{expected[0][1:]}, expected[1:]...)
	switch word {
	case optionalType:
		return fits(rest, code) || fits(expected[1:], code)
	case anything:
		return fits(rest, code) || (len(code) > 0 && fits(expected, code[1:]))
	default:
		return len(code) > 0 && code[0] == word && fits(rest, code[1:])
	}
}
