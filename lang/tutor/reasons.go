package tutor

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/rule"
)

// reasons gives all that the result follows from, and leaves the last step to the student.
func (a resultAsker) reasons() Reply {
	text := inParentheses(a.by) + " prints what its premise gives"
	if a.asked.pattern != nil {
		text = fmt.Sprintf("%s gives %s", inParentheses(a.by), quoted(a.writer.Term(a.asked.pattern)))
	}
	if conditions := a.openConditions(); len(conditions) > 0 {
		text += ", where " + a.allOf(conditions)
	}
	text = sentences(text+".", a.meaningOfResult())
	switch {
	case len(a.node.Premises) > 0:
		return Reply{Text: text + " It follows from:", Details: a.premisesWithLetters()}
	case a.looksUp() && a.isPredefined():
		const form = "%s This code has not declared %s, so it comes from %s₀. What does it take and give?"
		return Reply{Text: fmt.Sprintf(form, text, a.code(), a.System.Letters.Gamma)}
	case a.looksUp():
		return Reply{Text: fmt.Sprintf("%s Look in %s, where the last entry counts.", text, a.statesToLookIn())}
	case !a.makesClosure() && a.by.Conclusion.Code != a.node.Conclusion.Code:
		return Reply{Text: fmt.Sprintf("%s Here %s is %s.", text, quoted(a.by.Conclusion.Code), a.code())}
	default:
		return Reply{Text: text}
	}
}

// isPredefined is true of a function that is in the initial Γ, which no legend spells out.
func (s step) isPredefined() bool {
	isFunction := strings.Contains(s.writer.Term(s.conclusion.Value), "->")
	isDeclared := rule.Bound(s.conclusion.From.Rho, s.conclusion.Subject.Name) != nil
	return s.by.Kind() == rule.Typing && isFunction && !isDeclared
}

func (s step) statesToLookIn() string {
	if mentions(s.by, func(t *rule.Term) bool { return t.Sort == rule.Memory }) {
		return s.node.From.Rho + " and then in " + s.node.From.Sigma
	}
	return s.node.From.Rho
}

// meaningOfResult explains what a student cannot tell from the letters alone.
func (a resultAsker) meaningOfResult() string {
	letters := a.System.Letters
	switch {
	case a.asked.pattern.Is(rule.RestrictForm):
		return fmt.Sprintf("That keeps only the cells that %s, or a call in progress, can still reach.", letters.Rho)
	case a.makesClosure():
		return fmt.Sprintf("A closure captures the %s of the judgement that makes it, before any name is added.", letters.Rho)
	case mentions(a.by, isAllocation):
		return "Addresses count from @0, and none is used twice."
	case a.by.Kind() == rule.Typing && a.asked.pattern.Is(rule.ExtendForm) && strings.Contains(a.node.Conclusion.Code, "var "):
		return "A parameter var x:t has the type @t."
	case a.asked.pattern != nil && a.asked.pattern.Form != nil && a.remarkExplains(a.asked.pattern):
		return "The rule remarks: " + a.by.Remark + "."
	case a.by.Kind() == rule.Typing && a.asked.pattern.Find(a.isFree) != nil:
		return "Its premises leave the type open: the place where the code stands settles it."
	default:
		return ""
	}
}

func (a resultAsker) makesClosure() bool {
	return a.Captured(a.asked.value) != nil && len(a.node.Premises) == 0 && !a.looksUp()
}

// remarkExplains says whether the rule's remark is about the function that a term applies, such as max.
func (s step) remarkExplains(t *rule.Term) bool {
	name, _, isApplied := strings.Cut(t.Form.Name, "(")
	return isApplied && name != "" && strings.Contains(s.by.Remark, name+"(")
}

// isFree says whether a term is a letter that only the rule's result has, as the t of an alloc.
func (s step) isFree(t *rule.Term) bool {
	isInPremise := func(premise rule.Judgement) bool { return premise.Value.Find(isLetter(t)) != nil }
	isInCondition := func(condition *rule.Term) bool { return condition.Find(isLetter(t)) != nil }
	if !t.Variable || t.Sort != rule.Value || strings.Contains(s.by.Conclusion.Code, t.Text) {
		return false
	}
	return !slices.ContainsFunc(s.by.Premises, isInPremise) && !slices.ContainsFunc(s.by.Conditions, isInCondition)
}

// isLetter is the test for the same letter as a variable.
func isLetter(variable *rule.Term) func(*rule.Term) bool {
	return func(t *rule.Term) bool { return t.Variable && t.Text == variable.Text }
}

func isAllocation(t *rule.Term) bool { return t.Form != nil && strings.HasPrefix(t.Form.Name, "alloc") }

// openConditions gives the equations among the side conditions with their values, except
// on the side that would give the result away.
func (a resultAsker) openConditions() []*rule.Term {
	if a.makesClosure() {
		return a.by.Conditions
	}
	var open []*rule.Term
	for i, condition := range a.by.Conditions {
		if !condition.Is(rule.EqualForm) {
			if a.by.Kind() == rule.Typing && !condition.Is(rule.NotEqualForm) && condition.Find(a.isAskedFor) != nil {
				open = append(open, condition) // as in "C has a field x of type t"
			}
			continue
		}
		sides := slices.Clone(a.conditions[i].Operands)
		for side, pattern := range condition.Operands {
			if pattern.Find(a.isAskedFor) != nil {
				sides[side] = pattern
			}
		}
		open = append(open, rule.Equal(sides...))
	}
	return open
}

// isAskedFor says whether a term is a letter for a value in the result.
func (a resultAsker) isAskedFor(t *rule.Term) bool {
	return t.Variable && t.Sort == rule.Value && a.asked.pattern.Find(isLetter(t)) != nil
}

// premisesWithLetters writes each premise, and beside it the rule's letters for its value.
func (a resultAsker) premisesWithLetters() []string {
	var lines []string
	for i, premise := range a.node.Premises {
		line := a.numbered(premise)
		matched := a.match.Premises[i]
		if pattern := matched.Pattern.Value; pattern.Find(isVariable) != nil && isValue(matched.Instance.Value) {
			line += ", the rule's " + withIndex(a.writer.Term(pattern), matched.N)
		}
		lines = append(lines, line)
	}
	return lines
}

// withIndex writes vₙ as v₂ for the second of a series of premises. A whole list keeps its ₙ.
func withIndex(letters string, n int) string {
	if strings.Contains(letters, "…") {
		return letters
	}
	return strings.NewReplacer("ₙ", rule.Subscript(n), "ₖ", rule.Subscript(n)).Replace(letters)
}
