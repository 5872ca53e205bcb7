package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/rule"
)

// An answer is right if it has the same atoms as the solution, written in some notation: see atoms.go.

// judgeValue takes a value alone, or with the states that a judgement gives beside it.
func (s step) judgeValue(answer string, value *rule.Term) (Verdict, string) {
	switch {
	case s.by.Kind() == rule.Typing:
		return verdictOf(slices.Equal(typeAtoms(answer), typeAtoms(s.wholeWriter().Term(value)))), ""
	case s.Captured(value) != nil:
		return s.judgeClosure(answer, value)
	case isReal(value):
		return verdictOf(isNear(answer, value.Text)), ""
	}
	given := atomsOf(answer)
	isGiven := func(spelling string) bool { return sameAtoms(given, atomsOf(spelling)) }
	isBlank := len(given) == 0 && strings.TrimSpace(answer) != "[]" // the empty vector
	return verdictOf(!isBlank && slices.ContainsFunc(s.spellings(value), isGiven)), ""
}

func verdictOf(isRight bool) Verdict {
	if isRight {
		return Right
	}
	return Wrong
}

func (t *tutor) wholeWriter() rule.Writer {
	writer := t.writer
	writer.Uncut = true
	return writer
}

// spellings writes a value in each notation, both short and in full.
func (t *tutor) spellings(value *rule.Term) []string {
	var spellings []string
	writer := t.wholeWriter()
	for _, notation := range []rule.Notation{rule.Short, rule.Lecture, rule.Formal} {
		writer.Notation = notation
		spellings = append(spellings, writer.Term(value), writer.InFull(value))
	}
	switch {
	case value.Is(rule.VectorForm):
		first, _ := strconv.Atoi(strings.TrimPrefix(value.Operands[0].Text, "@"))
		length, _ := strconv.Atoi(value.Operands[1].Text)
		spellings = append(spellings, fmt.Sprintf("@%d..@%d", first, first+length-1))
	case value.Is(rule.OidForm):
		spellings = append(spellings, rule.AddressOf(value).Text)
	}
	return spellings
}

// judgeClosure asks for what matters, since nobody would type a whole closure: the ρ that it captured.
// Any constructor must be right too.
func (s step) judgeClosure(answer string, closure *rule.Term) (Verdict, string) {
	given := wordsOf(answer)
	for _, spelling := range s.spellings(closure) {
		if slices.Equal(given, wordsOf(spelling)) {
			return Right, ""
		}
	}
	constructor := strings.ToLower(constructorOf(closure))
	isConstructor := func(word string) bool { return slices.Contains([]string{"inf", "infr", "inp", "inpr"}, word) }
	first := slices.IndexFunc(given, isConstructor)
	if first >= 0 && given[first] != constructor {
		return Wrong, ""
	}
	letter := s.System.Letters.Rho
	if named := environmentIn(given); named != "" {
		return verdictOf(named == environmentIn(wordsOf(s.writer.Term(s.Captured(closure))))), ""
	}
	if first >= 0 || slices.Contains(given, "closure") || slices.Contains(given, "fermeture") {
		return Unfinished, fmt.Sprintf("It is a closure, yes. Which %s did it capture? For %[1]s₉ type %s9, and for ∅ type empty.",
			letter, plainText(letter))
	}
	return Wrong, ""
}

// judgeEntry is for a binding of ρ or a cell of σ, which is known by one of some keys.
func (s step) judgeEntry(answer string, keys []string, value *rule.Term) (Verdict, string) {
	if s.by.Kind() == rule.Evaluation {
		answer = strings.ReplaceAll(plainText(answer), "->", "=")
	}
	if s.Captured(value) != nil {
		return s.judgeEntryOfClosure(answer, keys, value)
	}
	hasKeys := false
	for _, clause := range slices.Backward(clausesOf(answer)) {
		key, rest, hasKey := cutKey(clause)
		if hasKey && isAmong(key, keys) { // x = 3, or ρ[y = 1; x = 3]
			return s.judgeValue(rest, value)
		}
		hasKeys = hasKeys || hasKey
	}
	verdict, _ := s.judgeValue(answer, value)
	isKeyAlone := isAmong(answer, keys) && !isNumeral(answer)
	switch {
	case hasKeys: // y = 3
		return Wrong, ""
	case verdict == Right: // 3
		return Right, ""
	case isKeyAlone && (value.Is(rule.ClassForm) || value.Is(rule.MethodForm)): // the rest would repeat the declaration
		return Right, ""
	case isKeyAlone: // x
		return Unfinished, askForValue(keys[0])
	case isNameOfState(answer): // σ₂
		return Unfinished, "That is only its name. Say what is new in it."
	default:
		return Wrong, ""
	}
}

// judgeEntryOfClosure does not cut the answer into clauses, since the closure's code may be in it.
func (s step) judgeEntryOfClosure(answer string, keys []string, closure *rule.Term) (Verdict, string) {
	key, rest, hasKey := cutKey(answer)
	switch {
	case hasKey && isAmong(key, keys):
		return s.judgeClosure(rest, closure)
	case isAmong(answer, keys) && !isNumeral(answer):
		return Unfinished, askForValue(keys[0])
	default:
		return s.judgeClosure(answer, closure)
	}
}

func askForValue(key string) string {
	return "So far so good. And what goes with it? Answer as in " + quoted(key+" = …") + "."
}

func isAmong(key string, keys []string) bool {
	isKey := func(other string) bool { return sameAtoms(keyAtoms(key), keyAtoms(other)) }
	return len(keyAtoms(key)) > 0 && slices.ContainsFunc(keys, isKey)
}

// judgeOutput takes the line that is printed, or all of ω with that line first.
func (s step) judgeOutput(answer string, omega, value *rule.Term) Verdict {
	given := atomsOf(answer)
	var whole []string
	for rest := omega; rest.Is(rule.PrintedForm); rest = rest.Operands[1] {
		whole = append(whole, atomsOf(rest.Operands[0].Text)...)
		if slices.Equal(given, whole) {
			return Right
		}
	}
	if value.Is(rule.OidForm) { // its fields are printed, and not its address
		return Wrong
	}
	verdict, _ := s.judgeValue(answer, value)
	return verdict
}

// judgeAddresses takes them in any order, one by one or as ranges.
func judgeAddresses(answer string, blocks []derivation.Range) Verdict {
	var given []derivation.Range
	continuesRange := false
	for _, atom := range atomsOf(answer) {
		address, err := strconv.ParseInt(strings.TrimPrefix(atom, "@"), 10, 64)
		switch {
		case err == nil && continuesRange && len(given) > 0:
			given[len(given)-1].Last = address
		case err == nil:
			given = append(given, derivation.Range{First: address, Last: address})
		}
		continuesRange = atom == ".."
	}
	return verdictOf(slices.Equal(joined(given), joined(blocks)))
}

// joined puts ranges in order, and makes one of those that touch.
func joined(ranges []derivation.Range) []derivation.Range {
	byStart := func(a, b derivation.Range) int { return cmp.Compare(a.First, b.First) }
	var list []derivation.Range
	for _, r := range slices.SortedFunc(slices.Values(ranges), byStart) {
		if last := len(list) - 1; last >= 0 && r.First <= list[last].Last+1 {
			list[last].Last = max(list[last].Last, r.Last)
		} else {
			list = append(list, r)
		}
	}
	return list
}
