package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/term"
)

// Only a few rules can be about some code. They are found by its form, and by the predefined name that it may start with.

// A choice is the rules to try, in order.
type choice struct {
	rules    []*Rule
	anywhere site // for code that a rule has made
	groups   bool // the judgement is about a program, a block or a sequence

	hasBareHead bool // the code starts with a predefined name that has no rule alone
}

// A byName has the choice for each predefined name, by its ID, and one for all other code.
type byName struct {
	names  []*choice
	others *choice
}

func newByName(rules []*Rule) byName {
	chosen := func(name *term.Name) *choice {
		isAboutOthers := func(rule *Rule) bool {
			return rule.heads != nil && (name == nil || !slices.ContainsFunc(rule.heads, name.Is))
		}
		return &choice{rules: slices.Clip(slices.DeleteFunc(slices.Clone(rules), isAboutOthers))}
	}
	index := byName{others: chosen(nil)}
	for _, rule := range rules {
		for _, name := range rule.heads {
			index.names = append(index.names, make([]*choice, max(0, name.ID()+1-len(index.names)))...)
			if index.names[name.ID()] == nil {
				index.names[name.ID()] = chosen(name)
			}
		}
	}
	return index
}

// find takes nil for code that starts with no name.
func (b *byName) find(name *term.Name) *choice {
	if name != nil && name.ID() < len(b.names) && b.names[name.ID()] != nil {
		return b.names[name.ID()]
	}
	return b.others
}

// headsOf lists the predefined names that the first of some patterns stands for, or gives nil if it may be anything else.
func (c *compiler) headsOf(rule *Rule, patterns []term.Term) []*term.Name {
	if len(patterns) == 0 {
		return nil
	}
	switch head := patterns[0].(type) {
	case *term.Name:
		return []*term.Name{head}
	case *term.Letter:
		for _, condition := range rule.Conditions {
			if names := namesAllowedBy(condition.Term); names != nil && term.String(term.PartsOf(condition.Term)[0]) == head.String() {
				return names
			}
		}
		return c.namesOfSort(head.Sort)
	default:
		return nil
	}
}

// isGeneral says whether a rule is about any code of its form, and not about some predefined names.
func (r *Rule) isGeneral() bool { return r.heads == nil }

// namesAllowedBy lists those of a condition such as x ∈ {eq, lt}. It gives nil for any other.
func namesAllowedBy(condition term.Term) []*term.Name {
	if condition.Form().Operator != InSet || !strings.Contains(condition.Form().Pieces[1], "∈") {
		return nil
	}
	var names []*term.Name
	for _, item := range term.PartsOf(condition)[1:] {
		name, isName := item.(*term.Name)
		if !isName {
			return nil
		}
		names = append(names, name)
	}
	return names
}

// namesOfSort gives nil unless the sort is one of predefined names.
func (c *compiler) namesOfSort(sort string) []*term.Name {
	var names []*term.Name
	for _, text := range c.NamesOf(sort) {
		names = append(names, term.NewName(text, nil))
	}
	return names
}

// prepareDispatch makes the relation's choices, once it has its rules.
func (s *System) prepareDispatch(relation *Relation) {
	s.mostSlots = max(s.mostSlots, len(relation.Given))
	forms := append([]*term.Form{term.EmptyForm}, s.forms...)
	relation.choices = make([]byName, len(relation.rulesByForm))
	for id, rules := range relation.rulesByForm {
		if id != term.IdentForm.ID {
			rules = primitivesFirst(rules)
		}
		relation.choices[id] = newByName(rules)
		at := slices.IndexFunc(forms, func(form *term.Form) bool { return form.ID == id })
		for nameID, each := range append(relation.choices[id].names, relation.choices[id].others) {
			if each != nil {
				each.hasBareHead = id != term.IdentForm.ID && each != relation.choices[id].others && !s.meansAlone(nameID, relation.Typing)
				each.groups = len(rules) > 0 && at >= 0 && relation.groups(forms[at])
				each.prepare(relation)
			}
		}
	}
}

// primitivesFirst puts a rule for (max e₁ e₂) before one for any (e e₁ … eₙ), which would be stuck on max.
func primitivesFirst(rules []*Rule) []*Rule {
	var own, others []*Rule
	for _, rule := range rules {
		if rule.isGeneral() {
			others = append(others, rule)
		} else {
			own = append(own, rule)
		}
	}
	return append(own, others...)
}

// groups says whether a judgement about a form only groups others. RETURN e and ε do not.
func (relation *Relation) groups(form *term.Form) bool {
	hasRole := relation.Role == Sequences || relation.Role == Programs
	return IsSequence(form) || (hasRole && form != term.EmptyForm && !startsWithWord(form))
}

func startsWithWord(form *term.Form) bool {
	return len(form.Pieces) > 0 && form.Pieces[0] != "" && token{text: form.Pieces[0]}.isWord()
}

func (c *choice) prepare(relation *Relation) {
	c.anywhere.choice = c
	for _, rule := range c.rules {
		c.anywhere.tries = append(c.anywhere.tries, try{Rule: rule})
	}
	for i, rule := range c.rules {
		// A rule for a primitive comes to one for any function only after an error.
		isUnlike := func(other *Rule) bool { return !relation.Typing && other.isGeneral() != rule.isGeneral() }
		later := slices.DeleteFunc(slices.DeleteFunc(slices.Clone(c.rules[i+1:]), isUnlike), rule.excludes)
		rule.holdsOutput = rule.holdsOutput || mayBeAbandoned(rule, later) || mayLoseOutput(rule, later)
	}
}

// choiceFor finds the rules that may be about some code.
func (relation *Relation) choiceFor(code term.Term) *choice {
	switch code := code.(type) {
	case *term.Name:
		return relation.choices[term.IdentForm.ID].find(code)
	case *term.Node:
		var head *term.Name
		if len(code.Parts) > 0 {
			head, _ = code.Parts[0].(*term.Name)
		}
		return relation.choices[code.Form().ID].find(head)
	default:
		return relation.choices[code.Form().ID].others
	}
}

// RulesFor lists the rules for the form of some code, but for those about another predefined name.
func (relation *Relation) RulesFor(code term.Term) []*Rule { return relation.choiceFor(code).rules }

// triesOf lists the rules for a frame. If max means nothing alone, (max e₁ e₂) has only its own: any other would blame the name.
func (r *Run) triesOf(f *frame, at *site) []try {
	if !at.hasBareHead || r.goalOf(f).binds(headOf(f.subject(r))) {
		return at.tries
	}
	general := slices.IndexFunc(at.tries, try.isGeneral)
	if general < 0 {
		return at.tries
	}
	return at.tries[:general]
}

// meansAlone says whether some rule is about a predefined name with no code around it.
func (s *System) meansAlone(nameID int, typing bool) bool {
	isIt := func(name *term.Name) bool { return name.ID() == nameID }
	return slices.ContainsFunc(s.Rules, func(rule *Rule) bool {
		return rule.Conclusion.Relation.Typing == typing && term.PartsOf(rule.Subject()) == nil && slices.ContainsFunc(rule.heads, isIt)
	})
}

// binds says whether the goal's ρ or Γ has a name.
func (g Goal) binds(name *term.Name) bool { return g.env().Lookup(name) != nil }

func (g Goal) env() *term.Env {
	at := IndexOf(g.Relation.Given, term.Environment, term.Context)
	if at < 0 {
		return nil
	}
	env, _ := g.Given[at].(*term.Env)
	return env
}

// Candidates is the rules that may conclude the goal or, if its code starts with a predefined name that ρ leaves alone, those about that name.
func (g Goal) Candidates() []*Rule {
	var all []*Rule
	for _, each := range g.tries {
		all = append(all, each.Rule)
	}
	own := slices.DeleteFunc(slices.Clone(all), (*Rule).isGeneral)
	head := g.Subject()
	if parts := term.PartsOf(head); len(parts) > 0 {
		head = parts[0]
	}
	name, isName := head.(*term.Name)
	if len(own) == 0 || !isName || g.binds(name) {
		return all
	}
	return own
}
