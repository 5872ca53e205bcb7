package tutor

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/rule"
)

// An entry is a binding that a rule adds to ρ or Γ, or a write that it makes in σ.
type entry struct {
	keys    []string // the name or the address, then what else may stand for it
	value   *rule.Term
	isWrite bool
}

// judgeEntry takes the value alone, the key and the value, or a whole state that has them.
func (s step) judgeEntry(answer string, e entry) (Verdict, string) {
	if s.by.Kind() == rule.Evaluation {
		answer = strings.ReplaceAll(plainText(answer), "->", "=")
	}
	clauses := clausesOf(answer)
	if s.Captured(e.value) != nil { // its code is not to be cut
		clauses = []string{answer}
	}
	if slip := s.slipOfState(answer, clauses, e); slip != "" {
		return Wrong, slip
	}
	for _, clause := range slices.Backward(clauses) {
		key, rest, hasKey := cutKey(clause)
		if hasKey && e.isKnownAs(key) { // x = 3, or ρ[y = 1; x = 3]
			return s.judgeAfterKey(rest, e)
		}
	}
	key, rest, hasKey := cutKey(clauses[len(clauses)-1])
	if hasKey && s.isMeantAsKey(key, e) { // y = 3
		return s.judgeOtherKey(key, rest, e)
	}
	return s.judgeWithoutKey(answer, e)
}

func (e entry) isKnownAs(key string) bool {
	isKey := func(other string) bool { return sameAtoms(keyAtoms(key), keyAtoms(other)) }
	return len(keyAtoms(key)) > 0 && slices.ContainsFunc(e.keys, isKey)
}

func (e entry) sortOfKey() string {
	if e.isWrite {
		return "cell"
	}
	return "name"
}

// isMeantAsKey is false of what comes before the = inside a closure, as in λv.ρ₁[x = v].
func (s step) isMeantAsKey(key string, e entry) bool {
	return s.Captured(e.value) == nil || (len(wordsOf(key)) == 1 && !e.isWrite && !s.isBoundHere(key))
}

func (s step) isBoundHere(name string) bool { return rule.Bound(s.conclusion.From.Rho, name) != nil }

// slipOfState finds a change to the wrong state, or a write too many.
func (s step) slipOfState(answer string, clauses []string, e entry) string {
	if !e.isWrite || s.Captured(e.value) != nil {
		return ""
	}
	letters := s.System.Letters
	if strings.HasPrefix(answer, "rho") && strings.Contains(answer, "[") {
		return fmt.Sprintf("An assignment leaves %s as it is, and changes %s.", letters.Rho, letters.Sigma)
	}
	isNoWrite := func(clause string) bool { return !strings.Contains(clause, ":=") }
	if writes := slices.DeleteFunc(slices.Clone(clauses), isNoWrite); len(writes) > 1 {
		return "It writes one cell only."
	}
	return ""
}

func (s step) judgeAfterKey(rest string, e entry) (Verdict, string) {
	verdict, remark := s.judgeValue(rest, e.value)
	if verdict == Wrong {
		return Wrong, sentences(fmt.Sprintf("The %s is right, but not what goes with it.", e.sortOfKey()), remark)
	}
	return verdict, remark
}

func (s step) judgeOtherKey(key, rest string, e entry) (Verdict, string) {
	verdict, _ := s.judgeValue(rest, e.value)
	mayBeAlias := e.isWrite && len(wordsOf(key)) > 1 && (!strings.Contains(key, "@") || strings.Contains(key, "+"))
	switch {
	case verdict != Right:
		return Wrong, ""
	case mayBeAlias: // as in q.n, (nth w 0) or @0 + 1
		return Unfinished, "The value is right. Which cell is that? Give it by its address."
	default:
		return Wrong, fmt.Sprintf("The value is right, but not the %s.", e.sortOfKey())
	}
}

func (s step) judgeWithoutKey(answer string, e entry) (Verdict, string) {
	verdict, remark := s.judgeValue(answer, e.value)
	isKeyAlone := e.isKnownAs(answer) && !isNumeral(answer)
	switch {
	case verdict == Right: // 3
		return Right, ""
	case isKeyAlone && (e.value.Is(rule.ClassForm) || e.value.Is(rule.MethodForm)): // the rest would repeat the declaration
		return Right, ""
	case isKeyAlone: // x
		return Unfinished, "So far so good. And what goes with it? Answer as in " + quoted(e.keys[0]+" = …") + "."
	case isNameOfState(answer) && s.Captured(e.value) == nil: // σ₂
		return Unfinished, "That is only its name. Say what is new in it."
	default:
		return verdict, remark
	}
}
