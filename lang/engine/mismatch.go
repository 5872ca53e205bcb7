package engine

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/term"
)

// Why the conclusion of a rule is not about a judgement, though their code has the same form.

// nearest has the misses that bear on a stuck goal, and those of the rules whose conclusion is what fails.
// The rules for another kind of sequence or another operator go without saying.
// So do those for any function, where the code names a primitive.
func (s *System) nearest(misses []Miss, goal Goal) []Miss {
	form := goal.Subject().Form()
	hasOnlyParts := len(form.Parts) > 1 && strings.TrimSpace(strings.Join(form.Pieces, "")) == "" // as Expr Operator Expr has
	if IsSequence(form) || hasOnlyParts {
		return misses
	}
	rules := goal.Relation.RulesFor(goal.Subject())
	head := headOf(goal.Subject())
	isPrimitive := head != nil && len(rules) > 0 && !rules[0].isGeneral() && !goal.Relation.Typing && !goal.binds(head)
	var near []Miss
	for _, rule := range rules {
		at := slices.IndexFunc(misses, func(miss Miss) bool { return miss.Rule == rule })
		mismatch := s.Mismatch(rule, goal.Given)
		switch {
		case isPrimitive && rule.isGeneral():
		case at >= 0:
			near = append(near, misses[at])
		case mismatch != "":
			near = append(near, Miss{Rule: rule, Needs: rule.Conclusion.Text, Found: mismatch})
		}
	}
	return near
}

// headOf is the name that some code starts with, or nil.
func headOf(code term.Term) *term.Name {
	if len(term.PartsOf(code)) == 0 {
		return nil
	}
	head, _ := term.PartsOf(code)[0].(*term.Name)
	return head
}

// Mismatch says where what a judgement is given does not fit the conclusion of a rule. It is "" if it sees no such place.
func (s *System) Mismatch(rule *Rule, given []term.Term) string {
	goal := Goal{Relation: rule.Conclusion.Relation, Given: given}
	if head := headOf(goal.Subject()); head != nil && !rule.isGeneral() && goal.env().Hides(head) {
		return "the program has declared " + head.Text + " anew"
	}
	return mismatcher{System: s, meanings: map[string]term.Term{}}.inParts(rule.Conclusion.Given, given)
}

// A mismatcher finds the first place where a term does not fit a pattern. Its methods give "" if there is none.
type mismatcher struct {
	*System
	meanings map[string]term.Term // of the letters, and of the lengths of lists
}

func (m mismatcher) in(pattern, t term.Term) string {
	t = term.Resolve(t)
	letter, isLetter := pattern.(*term.Letter)
	parts := term.PartsOf(pattern)
	dots := slices.IndexFunc(parts, isEach)
	switch {
	case isLetter && (m.IsCode(letter.Sort) || letter.Sort == term.Ident || letter.Sort == term.Num) && !m.formsOf(letter.Sort)[t.Form().ID]:
		return fmt.Sprintf("%s is not %s, as %s is", m.brief(t), describeSort(letter.Sort), letter)
	case isLetter:
		return m.inLetter(letter.String(), t)
	case isComputed(pattern), t.Form() == term.OpaqueForm:
		return ""
	case dots >= 0 && len(term.PartsOf(t)) >= len(parts)-1:
		index := IndexOfSeries(term.PartsOf(parts[dots])[1])
		return m.inLetter("the length "+index, term.Int(len(term.PartsOf(t))-len(parts)+1))
	case len(parts) > 0 && len(parts) == len(term.PartsOf(t)) && (pattern.Form() == t.Form() || pattern.Form().IsList):
		return m.inParts(parts, term.PartsOf(t))
	case term.Equal(pattern, t):
		return ""
	default:
		return m.brief(t) + " does not match " + term.String(pattern)
	}
}

func (m mismatcher) inParts(patterns, terms []term.Term) string {
	for i, pattern := range patterns {
		if found := m.in(pattern, terms[i]); found != "" {
			return found
		}
	}
	return ""
}

func (m mismatcher) inLetter(key string, t term.Term) string {
	if earlier := m.meanings[key]; earlier != nil && !term.Equal(earlier, t) {
		return fmt.Sprintf("%s cannot be both %s and %s", key, m.brief(earlier), m.brief(t))
	}
	m.meanings[key] = t
	return ""
}
