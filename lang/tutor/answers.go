package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
)

// An answer is right if it has the same atoms as the solution, written in some notation: see atoms.go.

// judgeValue takes a value alone, or with the states that a judgement gives beside it.
func (s step) judgeValue(answer string, value *rule.Term) (Verdict, string) {
	switch {
	case s.by.Kind() == rule.Typing:
		return verdictOf(slices.Equal(typeAtoms(answer), typeAtoms(s.wholeWriter().Term(value)))), ""
	case s.Captured(value) != nil:
		return s.judgeClosure(answer, value)
	case s.isOfAnotherSort(answer, value):
		return Wrong, ""
	case isReal(value):
		return verdictOf(isNear(answer, value.Text)), ""
	}
	given := atomsOf(answer)
	isGiven := func(spelling string) bool { return sameAtoms(given, atomsOf(spelling)) }
	isBlank := len(given) == 0 && strings.TrimSpace(answer) != "[]" // the empty vector
	return verdictOf(!isBlank && slices.ContainsFunc(s.spellings(value), isGiven)), ""
}

// isOfAnotherSort is true of inA(3) for the integer 3: the atoms leave constructors out, and so cannot tell.
func (t *tutor) isOfAnotherSort(answer string, value *rule.Term) bool {
	writer := t.wholeWriter()
	writer.Notation = rule.Formal
	given := sortOf(answer)
	return given != "" && given != cmp.Or(sortOf(writer.InFull(value)), number)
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

// judgeOutput takes the line that is printed, or all of ω with that line first.
func (s step) judgeOutput(answer string, omega, value *rule.Term) Verdict {
	if _, spelt, isDefinition := strings.Cut(answer, "="); isDefinition && !value.Is(rule.OidForm) { // ω₂ = 3 · ω₁
		answer = spelt
	}
	words := wordsOf(answer)
	putsItLast := len(words) > 1 && isNameOfState(words[0]) && !strings.ContainsAny(answer, "+,")
	if putsItLast || s.isOfAnotherSort(answer, value) {
		return Wrong
	}
	given := atomsOf(strings.TrimSuffix(answer, ".w")) // for ω
	var whole []string
	for rest := omega; rest.Is(rule.PrintedForm); rest = rest.Operands[1] {
		whole = append(whole, atomsOf(rest.Operands[0].Text)...)
		if sameAtoms(given, whole) {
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
func judgeAddresses(answer string, blocks []derivation.Range) (Verdict, string) {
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
	return verdictOf(slices.Equal(joined(given), joined(blocks))), ""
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
