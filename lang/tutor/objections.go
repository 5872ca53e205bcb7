package tutor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// An attempt is a rule that has been tried on the judgement of a step.
type attempt struct {
	*engine.Trial
	uses []use // the premises that it has come to
}

// A use is a premise of a rule, and the judgement that stands for it.
type use struct {
	premise *engine.Premise
	item    int // of a series
	claim   *derivation.Claim
	node    *derivation.Node // nil if the tree lacks it
}

// mostSteps bounds the run of a premise that the tree lacks.
const mostSteps = 1_000_000

// try takes the premises from the tree where it can. Once the attempt is written, it must be undone.
func (s step) try(r *engine.Rule) attempt {
	a := attempt{Trial: &engine.Trial{Rule: r}}
	if r.Conclusion.Relation != s.Relation || slices.Contains(s.Given, nil) {
		return a
	}
	unused := s.node.Premises
	a.Trial = s.System.Try(r, s.Given, func(premise *engine.Premise, item int, given []term.Term) []term.Term {
		isIt := func(node *derivation.Node) bool { // a trial frees no cell, so its σ may not be the tree's
			return node.Claim.Relation == premise.Relation && (r == s.By || slices.EqualFunc(node.Claim.Given, given, s.Same))
		}
		next := use{premise: premise, item: item, claim: &derivation.Claim{Relation: premise.Relation, Given: given}}
		if i := slices.IndexFunc(unused, isIt); i >= 0 {
			next.node = unused[i]
			next.claim = &next.node.Claim
			unused = unused[i+1:]
			copy(given, next.claim.Given)
		} else {
			next.claim.Found = s.System.Derive(premise.Relation, given, mostSteps)
		}
		a.uses = append(a.uses, next)
		return next.claim.Found
	})
	if a.Holds && r == s.By {
		a.Assume(r.Conclusion.Found, s.Found)
	} else if a.Holds && r.Error == "" {
		a.Holds = a.Results() != nil
	}
	return a
}

// An objection is why a rule does not apply: what it is for or needs, and what holds here.
type objection struct {
	rule        *engine.Rule
	needs, here string
	remark      string
	decider     string // what the tree itself has, that sets the right rule apart from this one; it may be ""
	premises    int    // how many the rule has come to
}

func (o objection) String() string {
	return sentences(fmt.Sprintf("%s %s. But %s.", inParentheses(o.rule), o.needs, o.here), o.remark)
}

// objection tries all the cases of a name, and speaks of the one that the student is likeliest to mean.
func (s step) objection(cases []*engine.Rule) objection {
	var attempts []attempt
	for _, r := range cases {
		a := s.try(r)
		defer a.Undo()
		attempts = append(attempts, a)
	}
	closest := attempts[0]
	for _, isClose := range []func(attempt) bool{
		func(a attempt) bool { return a.Holds },
		func(a attempt) bool { return a.IsAbout && !a.Rule.Added },
		func(a attempt) bool { return s.hasSameForm(a.Rule) && a.Rule.Conclusion.Relation == s.Relation },
		func(a attempt) bool { return a.IsAbout },
		func(a attempt) bool { return a.Rule.Conclusion.Relation == s.Relation },
	} {
		if i := slices.IndexFunc(attempts, isClose); i >= 0 {
			closest = attempts[i]
			break
		}
	}
	o := s.explain(closest)
	o.rule = closest.Rule
	o.premises = len(closest.uses)
	if isApplication(o.rule.Subject()) && strings.HasPrefix(s.ruleCode(s.by), "(") && !s.hasSameForm(o.rule) {
		o.remark = "The rules treat the form " + quoted(s.ruleCode(s.by)) + " apart from an application."
	}
	return o
}

func (s step) explain(a attempt) objection {
	theirs := a.Rule.Conclusion.Relation
	code := s.by.Subject().Form()
	switch {
	case engine.Unprimed(theirs.Name) != s.node.Relation:
		needs := fmt.Sprintf("is for %s, of the form %s", about(theirs.Name), quoted(s.ruleCode(a.Rule)))
		return objection{needs: needs, here: fmt.Sprintf("here %s is %s", s.code(), about(s.Relation.Name))}
	case theirs != s.Relation && a.Rule.Subject().Form() == code && theirs.Remark != "" && s.Relation.Remark != "": // ⊢Inst and ⊢Inst′
		return objection{needs: "is for " + about(theirs.Name) + " " + theirs.Remark, here: "here we need the judgement " + s.Relation.Remark}
	case !a.IsAbout, engine.IsSequence(code) && !s.hasSameForm(a.Rule): // on paper a last statement s is no s; cs
		return s.otherForm(a.Rule)
	case a.Holds:
		o := objection{needs: "applies only if no rule before it does", here: "here one does", decider: s.ownReason()}
		if o.decider != "" {
			o.here += ", since " + o.decider
		}
		o.remark = sentences("Otherwise it would fit.", remarkOf(a.Rule))
		return o
	case a.Condition != nil:
		return s.falseCondition(a)
	case a.Premise != nil && len(a.uses) > 0 && a.uses[len(a.uses)-1].premise == a.Premise:
		return s.otherPremise(a)
	}
	if miss := a.Miss(); miss != nil && miss.Needs != a.Rule.Conclusion.Text {
		return objection{needs: "needs the premise " + quoted(miss.Needs), here: "here " + miss.Found}
	}
	return s.undefinedResult(a)
}

func (s step) undefinedResult(a attempt) objection {
	results := a.Rule.Conclusion.Found
	computed := results[max(0, slices.IndexFunc(results, func(t term.Term) bool { return operatorOf(t) != "" }))]
	return objection{
		needs:  "applies only if " + quoted(s.Pattern(computed)) + " is defined",
		here:   "here " + quoted(s.Filled(computed, a.Meanings)) + " is not",
		remark: remarkOf(a.Rule),
	}
}

// ownReason is the first side condition of the right rule, or "".
func (s step) ownReason() string {
	if len(s.node.Conditions) == 0 || len(s.by.Conditions) == 0 { // it may be only a σ/ρ
		return ""
	}
	return quoted(s.node.Conditions[0])
}

func (s step) otherForm(guess *engine.Rule) objection {
	o := objection{
		needs: "is for the form " + s.form(guess, s.by),
		here:  s.code() + " has the form " + s.form(s.by, guess),
	}
	code := s.Given[s.Relation.Subject]
	head, _ := slices.Concat(term.PartsOf(code), []term.Term{code})[0].(*term.Name)
	switch {
	case head != nil && s.environment().Hides(head) && s.System.Predefines(head.Text):
		o.remark = "The program has declared " + quoted(head.Text) + " anew, so it is a name like any other."
	case s.ruleCode(guess) == s.ruleCode(s.by):
		o = objection{needs: "is for " + quoted(s.Conclusion(guess)), here: "here we need " + quoted(s.goal())}
	case !has(s.by.Subject(), is[*term.Letter]): // as for true, or ε
		o.here = s.code() + " has a rule of its own"
	}
	return o
}

// form writes that of a rule. It explains the one letter, if any, that the form of another rule lacks.
func (s step) form(r, other *engine.Rule) string {
	var own []*term.Letter
	term.Walk(r.Subject(), func(t term.Term) bool {
		letter, isLetter := t.(*term.Letter)
		isAlike := func(t term.Term) bool { return is[*term.Letter](t) && t.(*term.Letter).Sort == letter.Sort }
		if isLetter && !has(other.Subject(), isAlike) {
			own = append(own, letter)
		}
		return true
	})
	isOfSameShape := len(term.PartsOf(r.Subject())) == len(term.PartsOf(other.Subject()))
	if len(own) != 1 || !isOfSameShape || subjects[strings.ToUpper(own[0].Sort)] == "" {
		return quoted(s.ruleCode(r))
	}
	return fmt.Sprintf("%s, where %s is %s", quoted(s.ruleCode(r)), own[0], subjects[strings.ToUpper(own[0].Sort)])
}

func (s step) fact(u use) string {
	if u.node != nil {
		return quoted(written(u.node.Conclusion))
	}
	return quoted(written(s.Judgement(u.claim, s.Code(u.claim))))
}

// behind writes the premises that have given their meanings to the letters of a pattern.
func (s step) behind(pattern term.Term, uses []use) []string {
	var facts []string
	for _, u := range uses {
		if u.item == 0 && shares(valueOf(&u.premise.Judgement), pattern) {
			facts = append(facts, s.fact(u))
		}
	}
	return facts
}

func (s step) otherPremise(a attempt) objection {
	last := a.uses[len(a.uses)-1]
	o := objection{needs: "needs the premise " + quoted(strings.TrimSpace(s.InRule(&a.Premise.Judgement, true)))}
	if last.claim.Found == nil {
		o.here = "here no rule derives " + s.fact(last)
		return o
	}

	// An earlier premise may have settled what this one has to give: by the same letter, or by an equation such as v₁ = v₂.
	earlier := a.uses[:len(a.uses)-1]
	needed := valueOf(&a.Premise.Judgement)
	facts := s.behind(needed, earlier)
	if len(facts) > 0 {
		o.needs += ", with the same " + s.Pattern(needed) + " as before"
	}
	for _, condition := range a.Rule.Conditions {
		if others := s.behind(condition.Term, earlier); isEquation(condition) && shares(needed, condition.Term) && others != nil {
			o.needs = "needs the side condition " + quoted(s.condition(condition, engine.Meanings{}))
			facts = others
		}
	}
	fact := english.WordSeries(append(facts, s.fact(last)), "and")
	if last.claim.Value() == nil && needed != nil {
		fact += ", which returns no value"
	}
	o.here = "here " + fact
	o.remark = sortOfFunction(last.claim.Value())
	if last.node != nil {
		o.decider = fact
	}
	return o
}

// falseCondition also quotes the earlier ones that give its letters their meanings.
func (s step) falseCondition(a attempt) objection {
	var needs []string
	facts := s.behind(a.Condition.Term, a.uses)
	if len(facts) > 1 && !s.Relation.Typing { // the condition itself shows their values, as in 1 ≥ 2
		facts = nil
	}
	decider := cmp.Or(english.WordSeries(facts, "and"), s.ownReason())
	for _, earlier := range a.Rule.Conditions[:slices.Index(a.Rule.Conditions, a.Condition)] {
		if isEquation(earlier) && shares(earlier.Term, a.Condition.Term) {
			needs = append(needs, quoted(s.condition(earlier, engine.Meanings{})))
			facts = append(facts, quoted(s.condition(earlier, a.Meanings)))
		}
	}
	needs = append(needs, quoted(s.condition(a.Condition, engine.Meanings{})))

	verdict := quoted(s.condition(a.Condition, a.Meanings)) + " is false"
	side, value := a.WorkedOut()
	if value != nil {
		verdict = quoted(s.Filled(side, a.Meanings) + " = " + s.Writer.Value(value))
	} else if side != nil && a.Condition.Words == "" {
		verdict = quoted(s.Filled(side, a.Meanings)) + " is not defined"
	}
	if len(facts) > 0 {
		verdict = english.WordSeries(facts, "and") + ", so " + verdict
	}
	return objection{
		needs:   "needs the side condition " + english.WordSeries(needs, "and"),
		here:    "here " + verdict,
		remark:  sortOfFunction(value),
		decider: decider,
	}
}

func isEquation(condition *engine.Condition) bool {
	return condition.Term.Form().Operator == engine.Equal
}
