package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
)

// objection says why a rule does not apply, where another does. It looks at the construct, then at
// the premises, then at the side conditions.
func (s step) objection(guess *rule.Rule) Reply {
	name := inParentheses(guess)
	theirs := guess.Conclusion.Relation
	ours := s.by.Conclusion.Relation
	if !s.hasSameSortOfCode(guess) {
		const form = "%s is for %s, of the form %s. But here %s is %s."
		return Reply{Text: fmt.Sprintf(form, name, theirs.About(), quoted(guess.Conclusion.Code), s.code(), ours.About())}
	}
	// In a method of BOPL, x := e has rule 25, whose one premise is rule 13 on the same code. To answer 13 there is
	// to come too soon, and the reason is the Variety of the judgement, whatever the premises say.
	restates := len(s.by.Premises) == 1 && s.by.Premises[0].Code == s.by.Conclusion.Code
	comesTooSoon := restates && theirs.Variety != ours.Variety && (s.hasSameForm(guess) || s.node.Premises[0].Rule == guess.Name)
	if !s.hasSameForm(guess) && !comesTooSoon {
		return Reply{Text: s.otherForm(guess)}
	}
	if given := guess.Conclusion.MoreGiven; given != nil && !fits(given, s.conclusion.MoreGiven) {
		return Reply{Text: fmt.Sprintf("%s is for %s. But here we need %s.", name, s.pattern(guess.Conclusion), quoted(s.goal()))}
	}
	if c, found := s.clashWith(guess); found && !comesTooSoon {
		return Reply{Text: sentences(fmt.Sprintf("%s %s. But here %s.", name, c.needs, c.holds), s.sortOfClosure(c.value))}
	}
	if theirs.Variety != ours.Variety {
		const form = "%s is for %s %s. But here we need the judgement %s."
		return Reply{Text: fmt.Sprintf(form, name, theirs.About(), theirs.Variety, ours.Variety)}
	}
	return Reply{Text: name + " has premises that this code does not give:", Rule: s.drawn(guess, guess.Name)}
}

func (s step) otherForm(guess *rule.Rule) string {
	theirs := guess.Conclusion.Code
	ours := s.by.Conclusion.Code
	meaning := s.meaningOfLetters(theirs, ours)
	if symbol, _, _ := strings.Cut(guess.Remark, " is "); symbol != "" && slices.Contains(strings.Fields(theirs), symbol) {
		meaning = ", where " + guess.Remark // as in "⊕ is +, -, * or /"
	}
	text := fmt.Sprintf("%s is for the form %s%s. But %s", inParentheses(guess), quoted(theirs), meaning, s.code())
	if s.node.Conclusion.Code == ours && leafLetters[ours] == "" { // as for true, or ε
		return text + " has a rule of its own."
	}
	text += " has the form " + quoted(ours) + s.meaningOfLetters(ours, theirs)
	if len(ours) > 1 && strings.Contains(s.by.Remark, ours) {
		text += ": " + s.by.Remark
	}
	if formOf(guess) == applicationForm && strings.HasPrefix(ours, "(") { // it does look like an application
		text += ", which the rules treat apart"
	}
	return text + "."
}

// meaningOfLetters explains the one word by which a form differs from another, if that is a letter such as d or bk.
func (s step) meaningOfLetters(form, other string) string {
	isSeparator := func(r rune) bool { return r == ' ' || r == ';' }
	words := strings.FieldsFunc(form, isSeparator)
	otherWords := strings.FieldsFunc(other, isSeparator)
	own := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(otherWords, word) })
	if len(own) != 1 || len(words) != len(otherWords) {
		return ""
	}
	if meaning := leafLetters[own[0]]; meaning != "" {
		return fmt.Sprintf(", where %s is %s", own[0], meaning)
	}
	for _, r := range s.System.Cases(s.by.Kind()) {
		for _, premise := range r.Premises {
			if premise.Code == own[0] && premise.Relation != nil {
				return fmt.Sprintf(", where %s is %s", own[0], premise.Relation.About())
			}
		}
	}
	return ""
}

// leafLetters are those that stand for one word of a program.
var leafLetters = map[string]string{"x": "a name", "p": "a primitive", "n": "an integer", "r": "a real", "b": "a boolean", "C": "a class"}

// A clash is something that a wrong rule needs, and what holds in its place.
type clash struct {
	needs, holds string
	value        *rule.Term // the one that decides, if any
}

// clashWith is for a rule that has the same form as the right one.
func (s step) clashWith(guess *rule.Rule) (c clash, found bool) {
	theirs := s.onlyIf(guess)
	ours := s.onlyIf(s.by)
	if theirs != "" && theirs != ours {
		c = s.whatHolds(s.by.Conditions)
		c.needs = "applies only if " + theirs
		c.holds = cmp.Or(ours, c.holds)
		return c, true
	}
	c, found = s.clashInPremises(guess)
	if found {
		return c, true
	}
	if evaluatesOperator(guess) && !evaluatesOperator(s.by) {
		c = s.whatHolds(s.by.Conditions)
		c.needs = "needs the premise " + s.pattern(guess.Premises[0])
		if ours == namesPrimitive { // as for APP on (add 1 2), where PRIM has no premise on add
			c = clash{needs: c.needs, holds: ours + ", which is not evaluated"}
		}
		return c, true
	}
	needed := s.conditionsApart(guess, s.by)
	if len(needed) == 0 {
		return clash{}, false
	}
	c = s.whatHolds(s.conditionsApart(s.by, guess))
	c.needs = "needs the side condition " + s.allOf(needed)
	if s.by.Kind() == rule.Typing { // where the right rule's own conditions say little, as int ≠ void does
		c.holds = cmp.Or(s.premisesBehind(needed, guess), c.holds)
	}
	c.holds = cmp.Or(c.holds, ours)
	return c, c.holds != ""
}

// evaluatesOperator says whether a rule is for an application, and has its operator as a premise.
func evaluatesOperator(r *rule.Rule) bool {
	return len(r.Premises) > 0 && strings.HasPrefix(r.Conclusion.Code, "("+r.Premises[0].Code+" ")
}

// premisesBehind writes the premises whose results some conditions of a wrong rule would test, as t ≠ void tests a block's.
func (s step) premisesBehind(conditions []*rule.Term, guess *rule.Rule) string {
	isTested := func(t *rule.Term) bool {
		hasIt := func(condition *rule.Term) bool { return condition.Find(isLetter(t)) != nil }
		return t.Variable && slices.ContainsFunc(conditions, hasIt)
	}
	var facts []string
	for i, matched := range s.match.Premises {
		givesTested := func(premise rule.Judgement) bool {
			return premise.Code == matched.Pattern.Code && premise.Value.Find(isTested) != nil
		}
		if slices.ContainsFunc(guess.Premises, givesTested) {
			facts = append(facts, factOf(s.node.Premises[i]).holds)
		}
	}
	return strings.Join(facts, " and ")
}

const namesPrimitive = "the operator is the name of a primitive"

// onlyIf says in words what a rule's letters imply, or its place after another rule. It is "" for most rules.
func (s step) onlyIf(r *rule.Rule) string {
	const primitiveForm = "⟨_⟩"
	code := r.Conclusion.Code
	switch {
	case strings.HasPrefix(code, "(p ") || (strings.HasPrefix(code, "(x ") && !mentions(r, isLookup)):
		return namesPrimitive
	case len(r.Premises) > 0 && r.Premises[0].Value.Is(primitiveForm):
		return "the operator has to be evaluated, and gives a primitive"
	case r.Conclusion.Value.Is(primitiveForm):
		return "the name is that of a primitive, and nothing has bound it"
	case r.Kind() == rule.Typing && findsType(r, isVariable) && slices.ContainsFunc(s.rulesOfSameForm(), findsAddress):
		return "the name is no variable, so that its type has no @"
	default:
		return ""
	}
}

// findsType says whether all that a rule asks is Γ(x) = t, for a t that passes a test.
func findsType(r *rule.Rule, test func(*rule.Term) bool) bool {
	if len(r.Premises) > 0 || len(r.Conditions) != 1 || !r.Conditions[0].Is(rule.EqualForm) {
		return false
	}
	sides := r.Conditions[0].Operands
	return isLookup(sides[0]) && test(sides[1])
}

func findsAddress(r *rule.Rule) bool {
	return findsType(r, func(t *rule.Term) bool { return t.Is("@_") })
}

func (s step) pattern(premise rule.Judgement) string {
	return quoted(strings.TrimSpace(s.writer.Judgement(premise)))
}

// clashInPremises finds a premise that both rules have on the same code, and whose result the wrong one cannot take.
func (s step) clashInPremises(guess *rule.Rule) (c clash, found bool) {
	firstWith := map[string]int{} // for each letter that a premise gives
	for i, matched := range s.match.Premises {
		isOnSameCode := func(premise rule.Judgement) bool { return premise.Code == matched.Pattern.Code }
		at := slices.IndexFunc(guess.Premises, isOnSameCode)
		if at < 0 || (guess.PassesUp && at == len(guess.Premises)-1) {
			continue
		}
		needed := guess.Premises[at]
		if !rule.Same(needed.Value, matched.Pattern.Value) && !fits(needed.Value, matched.Instance.Value) {
			c = factOf(s.node.Premises[i])
			c.needs = "needs the premise " + s.pattern(needed)
			if !isValue(matched.Instance.Value) {
				c.holds += ", which returns no value"
			}
			return c, true
		}
		if needed.Value == nil || !needed.Value.Variable || matched.N > 0 {
			continue
		}
		first, isRepeated := firstWith[needed.Value.Text]
		if !isRepeated {
			firstWith[needed.Value.Text] = i
		} else if !rule.Same(s.match.Premises[first].Instance.Value, matched.Instance.Value) {
			c.needs = fmt.Sprintf("needs the premise %s, with the same %s as before", s.pattern(needed), needed.Value.Text)
			c.holds = factOf(s.node.Premises[first]).holds + " and " + factOf(s.node.Premises[i]).holds
			return c, true
		}
	}
	return clash{}, false
}

// isValue is false of what a command gives when it does not return.
func isValue(t *rule.Term) bool { return t != nil && !rule.Same(t, rule.Nothing) }

// fits says whether a value has the shape that a rule asks for.
func fits(pattern, value *rule.Term) bool {
	switch {
	case !isValue(pattern):
		return !isValue(value)
	case pattern.Variable:
		return isValue(value) || pattern.IsOptional()
	case !isValue(value):
		return false
	case pattern.Form == nil:
		return rule.Same(pattern, value)
	case !pattern.Form.Builds:
		return true
	default:
		return value.Is(pattern.Form.Name) && slices.EqualFunc(pattern.Operands, value.Operands, fits)
	}
}

// conditionsApart lists the side conditions of one rule that another does not have.
func (s step) conditionsApart(r, other *rule.Rule) []*rule.Term {
	shared := s.writer.Terms(other.Conditions)
	isShared := func(condition *rule.Term) bool { return slices.Contains(shared, s.writer.Term(condition)) }
	return slices.DeleteFunc(slices.Clone(r.Conditions), isShared)
}

// whatHolds gives the second half of a clash. That is the first of some side conditions of the right rule, as in
// ρ₁(x) = 3. Where it evaluates an operator, or with no such condition, it is the first premise, as in ρ₁ ⊢ f ⇝ ⟨f, ∅⟩.
func (s step) whatHolds(conditions []*rule.Term) clash {
	switch {
	case len(conditions) > 0 && !evaluatesOperator(s.by):
		condition := s.conditions[slices.Index(s.by.Conditions, conditions[0])]
		return clash{holds: quoted(s.writer.Term(condition)), value: condition.Operands[len(condition.Operands)-1]}
	case len(s.node.Premises) > 0:
		return factOf(s.node.Premises[0])
	case s.conclusion.MoreGiven != nil:
		return clash{holds: "we need " + quoted(s.goal())}
	default:
		return clash{}
	}
}

func factOf(premise *derivation.Node) clash {
	return clash{holds: quoted(concluded(premise)), value: premise.Instance.Conclusion.Value}
}
