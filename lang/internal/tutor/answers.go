package tutor

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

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
	for _, writer.Notation = range []rule.Notation{rule.Short, rule.Lecture, rule.Formal} {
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

// isReal is true of 2.5 and of 1/3, which only arith has.
func isReal(value *rule.Term) bool {
	return value.Form == nil && strings.ContainsAny(value.Text, "./") && realOf(value.Text) != nil
}

// realOf takes a decimal point, a decimal comma or a fraction. It is nil for anything else.
func realOf(text string) *big.Rat {
	text = strings.Trim(strings.Replace(plainText(text), ",", ".", 1), "#() ")
	if strings.Trim(text, "0123456789./-") != "" {
		return nil
	}
	number, _ := new(big.Rat).SetString(text)
	return number
}

// isNear lets a long real, or a fraction, be rounded to two decimals.
func isNear(answer, solution string) bool {
	const shortDecimal = 6
	given := realOf(answer)
	if given == nil {
		return false
	}
	wanted := realOf(solution)
	gap := new(big.Rat).Sub(given, wanted)
	mayBeRounded := len(solution) > shortDecimal || strings.Contains(solution, "/")
	return gap.Sign() == 0 || (mayBeRounded && given.Sign() == wanted.Sign() && gap.Abs(gap).Cmp(big.NewRat(1, 200)) <= 0)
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

// judgeEntry is for a binding of ρ or a cell of σ, which is known by one of some keys. It takes the value alone,
// the key and the value, or a whole state that has them.
func (s step) judgeEntry(answer string, keys []string, value *rule.Term) (Verdict, string) {
	if isNameOfState(answer) && s.Captured(value) == nil {
		return Unfinished, "That is only its name. Say what is new in it."
	}
	if s.by.Kind() == rule.Evaluation {
		answer = strings.ReplaceAll(plainText(answer), "->", "=")
	}
	if key, rest, hasKey := cutKey(answer); hasKey && isAmong(key, keys) && s.Captured(value) != nil {
		return s.judgeValue(rest, value) // the code of a closure is not to be cut into clauses
	}
	hasKeys := false
	for _, clause := range slices.Backward(clausesOf(answer)) {
		key, rest, hasKey := cutKey(clause)
		hasKeys = hasKeys || hasKey
		if hasKey && isAmong(key, keys) {
			return s.judgeValue(rest, value)
		}
	}
	if isAmong(answer, keys[:1]) && (value.Is(rule.ClassForm) || value.Is(rule.MethodForm)) {
		return Right, "" // the rest only repeats the declaration
	}
	verdict, missing := s.judgeValue(answer, value)
	switch {
	case verdict != Right && isAmong(answer, keys) && !isNumeral(answer):
		return Unfinished, "So far so good. And what goes with it? Answer as in " + quoted(keys[0]+" = …") + "."
	case hasKeys && s.Captured(value) == nil:
		return Wrong, ""
	default:
		return verdict, missing
	}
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
func judgeAddresses(answer string, blocks [][2]int64) Verdict {
	var given [][2]int64
	continuesRange := false
	for _, atom := range atomsOf(answer) {
		address, err := strconv.ParseInt(strings.TrimPrefix(atom, "@"), 10, 64)
		switch {
		case err == nil && continuesRange && len(given) > 0:
			given[len(given)-1][1] = address
		case err == nil:
			given = append(given, [2]int64{address, address})
		}
		continuesRange = atom == ".."
	}
	return verdictOf(slices.Equal(joined(given), joined(blocks)))
}

// joined puts ranges in order, and makes one of those that touch.
func joined(ranges [][2]int64) [][2]int64 {
	byStart := func(a, b [2]int64) int { return cmp.Compare(a[0], b[0]) }
	var list [][2]int64
	for _, r := range slices.SortedFunc(slices.Values(ranges), byStart) {
		if last := len(list) - 1; last >= 0 && r[0] <= list[last][1]+1 {
			list[last][1] = max(list[last][1], r[1])
		} else {
			list = append(list, r)
		}
	}
	return list
}
