package tutor

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/rule"
)

// judgeClosure asks for what matters, since nobody would type a whole closure: the ρ that it captured.
// Whatever else the answer has must be right too.
func (s step) judgeClosure(answer string, closure *rule.Term) (Verdict, string) {
	given := wordsOf(strings.NewReplacer("{}", "∅", "[]", "∅", "$", "∅").Replace(answer))
	asTyped := wordsOf(answer)
	for _, spelling := range s.spellings(closure) {
		if slices.Equal(asTyped, wordsOf(spelling)) {
			return Right, ""
		}
	}
	isConstructor := func(word string) bool { return slices.Contains(closureWords, word) }
	at := slices.IndexFunc(given, isConstructor)
	switch {
	case at >= 0 && given[at] != strings.ToLower(constructorOf(closure)):
		return Wrong, "It is another sort of closure."
	case at >= 0 && !mayStartBodyOf(closure, given[at+1:]):
		return Wrong, "That is not its body."
	}

	letter := s.System.Letters.Rho
	if named := environmentsIn(given); len(named) > 0 {
		return verdictOf(slices.Equal(named, environmentsIn(wordsOf(s.writer.Term(s.Captured(closure)))))), ""
	}
	isSpeltOut := strings.Contains(answer, "[") && strings.Contains(answer, "=")
	if at >= 0 || isSpeltOut || slices.Contains(given, "closure") || slices.Contains(given, "fermeture") {
		const form = "It is a closure, yes. Which %s did it capture? Give its name: for %[1]s₉ type %s9, and for ∅ type empty."
		return Unfinished, fmt.Sprintf(form, letter, plainText(letter))
	}
	return Wrong, ""
}

// closureWords are the constructors of closures, as wordsOf gives them.
var closureWords = []string{"inf", "infr", "inp", "inpr"}

// mayStartBodyOf looks at the first word after inF( or inP(. A letter such as e, or a state, stands for any body.
func mayStartBodyOf(closure *rule.Term, words []string) bool {
	isPunctuation := func(word string) bool { return word == "(" || word == ")" || word == ".." }
	words = slices.DeleteFunc(slices.Clone(words), isPunctuation)
	body := slices.DeleteFunc(wordsOf(closure.Operands[0].Text), isPunctuation)
	if len(words) == 0 || len(body) == 0 { // the body of a recursive one is further in
		return true
	}
	return words[0] == body[0] || slices.Contains([]string{"e", "bk", "cs", "_", "body"}, words[0]) || isNameOfState(words[0])
}
