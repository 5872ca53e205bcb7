package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

func (r *result) hint(number int) Reply {
	if number > 1 {
		return r.reasons()
	}
	return Reply{Text: "An answer looks like " + r.example + ". This is the rule:", Rule: r.drawn(r.by.Name)}
}

func (r *result) solution() Reply {
	details := []string{r.numbered(r.node)}
	if len(r.node.Conditions) > 0 {
		details = append(details, "where "+strings.Join(r.node.Conditions, " and "))
	}
	return Reply{Text: fmt.Sprintf("It is %s, by %s:", quoted(r.answer), inParentheses(r.by)), Details: details}
}

// reasons gives all that the result follows from, and leaves the last step to the student.
func (r *result) reasons() Reply {
	a := r.try(r.by)
	defer a.Undo()
	text := inParentheses(r.by) + " prints what its premise gives"
	if r.pattern != nil {
		text = fmt.Sprintf("%s gives %s", inParentheses(r.by), quoted(r.Pattern(r.pattern)))
	}
	if conditions := r.openConditions(a.Meanings); len(conditions) > 0 {
		text += ", where " + strings.Join(conditions, " and ")
	}
	text = sentences(text+".", r.meaningOfResult())
	switch {
	case len(r.node.Premises) > 0:
		return Reply{Text: text + " It follows from:", Details: r.premisesWithLetters(a.uses)}
	case r.looksUp() && r.isPredefined():
		const form = "%s This code has not declared %s, so it comes from %s₀. What does it take and give?"
		return Reply{Text: fmt.Sprintf(form, text, r.code(), r.System.Letter(term.Context))}
	case r.looksUp() && r.mentions(func(t term.Term) bool { return slices.Contains(t.Form().Parts, term.Memory) }):
		return Reply{Text: fmt.Sprintf("%s Look in %s and then in %s, where the last entry counts.", text, r.node.From.Rho, r.node.From.Sigma)}
	case r.looksUp():
		return Reply{Text: fmt.Sprintf("%s Look in %s, where the last entry counts.", text, r.node.From.Rho)}
	case !r.makesClosure() && r.ruleCode(r.by) != r.node.Conclusion.Code:
		return Reply{Text: fmt.Sprintf("%s Here %s is %s.", text, quoted(r.ruleCode(r.by)), r.code())}
	default:
		return Reply{Text: text}
	}
}

// isPredefined is true of a function that is in the initial Γ, which no legend spells out.
func (r *result) isPredefined() bool {
	name, isName := r.Given[r.Relation.Subject].(*term.Name)
	isFunction := len(term.PartsOf(term.Resolve(r.value))) > 1
	return r.Relation.Typing && isName && isFunction && r.System.Predefines(name.Text) && !r.environment().Hides(name)
}

// meaningOfResult explains what a student cannot tell from the letters alone.
func (r *result) meaningOfResult() string {
	allocates := func(t term.Term) bool { return strings.HasPrefix(constructorOf(t), "alloc") && operatorOf(t) != "" }
	switch {
	case operatorOf(r.pattern) == engine.Restrict:
		return fmt.Sprintf("That keeps only the cells that %s, or a call in progress, can still reach.", r.rho())
	case r.makesClosure():
		return fmt.Sprintf("A closure captures the %s of the judgement that makes it, before any name is added.", r.rho())
	case r.mentions(allocates):
		return "Addresses count from @0, and none is used twice."
	case r.Relation.Typing && operatorOf(r.pattern) == engine.Extend && strings.Contains(r.node.Conclusion.Code, "var "):
		return "A parameter var x:t has the type @t."
	case r.remarkExplains():
		return remarkOf(r.by)
	case r.Relation.Typing && has(r.pattern, r.isFree):
		return "Its premises leave the type open: the place where the code stands settles it."
	default:
		return ""
	}
}

func (r *result) makesClosure() bool {
	return captured(r.value) != nil && len(r.node.Premises) == 0 && !r.looksUp()
}

// remarkExplains says whether the rule's remark is about the function that gives its result, such as max or ⊔.
func (r *result) remarkExplains() bool {
	if operatorOf(r.pattern) == "" {
		return false
	}
	function := strings.Trim(strings.Join(r.pattern.Form().Pieces, ""), " ,()[]")
	return function != "" && strings.Contains(r.by.Remark, function)
}

// isFree says whether a term is a letter that only the rule's result has, as the t of an alloc.
func (s step) isFree(t term.Term) bool {
	isInPremise := func(premise *engine.Premise) bool { return shares(t, valueOf(&premise.Judgement)) }
	isInCondition := func(condition *engine.Condition) bool { return shares(t, condition.Term) }
	isGiven := shares(t, s.by.Subject()) || slices.ContainsFunc(s.by.Premises, isInPremise)
	letter, isLetter := t.(*term.Letter)
	return isLetter && letter.Sort == "Type" && letter.Index == "" && !isGiven && !slices.ContainsFunc(s.by.Conditions, isInCondition)
}

// openConditions writes the equations among the side conditions with their values, but for the letters of the result.
func (r *result) openConditions(meanings engine.Meanings) []string {
	term.Walk(cmp.Or(r.pattern, term.Term(term.Empty)), func(t term.Term) bool {
		if is[*term.Letter](t) && shares(t, t) && meanings.Of(t) != nil {
			meanings.Assume([]term.Term{t}, []term.Term{t})
		}
		return true
	})
	var open []string
	for _, condition := range r.by.Conditions {
		isAboutResult := shares(r.pattern, condition.Term)
		switch {
		case !isEquation(condition) || isHidden(condition) || (condition.HasWords && !isAboutResult):
		case r.makesClosure() || (isAboutResult && !condition.HasWords && has(r.pattern, isSeries)): // its values would be the result
			open = append(open, quoted(r.condition(condition, engine.Meanings{})))
		default:
			open = append(open, quoted(r.condition(condition, meanings)))
		}
	}
	return open
}

// premisesWithLetters writes each premise, and beside it the rule's letters for its value.
func (r *result) premisesWithLetters(uses []use) []string {
	var lines []string
	for _, u := range uses {
		if u.node == nil {
			continue
		}
		line := r.numbered(u.node)
		if pattern := valueOf(&u.premise.Judgement); has(pattern, is[*term.Letter]) && u.claim.Value() != nil {
			line += ", the rule's " + withIndex(r.Pattern(pattern), u.item)
		}
		lines = append(lines, line)
	}
	return lines
}

// withIndex writes vₙ as v₂ for the second of a series of premises.
func withIndex(letters string, item int) string {
	if item == 0 {
		return letters
	}
	index := term.Subscript(strconv.Itoa(item))
	return strings.NewReplacer("ₙ", index, "ₖ", index).Replace(letters)
}
