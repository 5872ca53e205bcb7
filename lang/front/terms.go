package front

import (
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// A gamma is a Γ of a derivation: another, plus a binding. Γ₀ is nil.
type gamma struct {
	parent *gamma
	slot   *machine.Slot
	term   *rule.Term // once it is needed
}

// typingTerms makes the terms of a typing derivation.
type typingTerms struct {
	initial    *rule.Term
	extensions derivation.Extensions
	types      map[string][]*rule.Term // by their text, so that equal types are one term
}

func newTypingTerms(system *rule.System) *typingTerms {
	letter := system.Letters.Gamma
	return &typingTerms{
		initial:    rule.Constant(rule.Environment, letter+"₀"),
		extensions: derivation.Extensions{Letter: letter, Binding: rule.HasTypeBinding},
		types:      map[string][]*rule.Term{},
	}
}

// complete fills in the instance of a node, from its claim.
func (t *typingTerms) complete(node *derivation.Node, c *claim) {
	instance := &node.Instance
	instance.Conclusion = rule.Judgement{Relation: c.relation, Subject: &c.subject}
	instance.Conclusion.From.Rho = t.ofGamma(c.from)
	if node.Open {
		return
	}
	instance.Conclusion.To.Rho = t.ofGamma(c.to)
	if c.result != nil {
		instance.Conclusion.Value = t.ofType(c.result)
	}
	for _, given := range c.given {
		instance.Given = append(instance.Given, rule.Pair{Pattern: given.pattern, Instance: t.ofType(given.typ)})
	}
}

func (t *typingTerms) ofGamma(g *gamma) *rule.Term {
	if g == nil {
		return t.initial
	}
	if g.term == nil {
		g.term = t.extensions.Extend(t.ofGamma(g.parent), g.slot.Name, t.ofType(g.slot.Type))
	}
	return g.term
}

func (t *typingTerms) ofType(typ machine.Type) *rule.Term {
	term := TermOf(typ)
	text := term.String()
	isSame := func(known *rule.Term) bool { return rule.Same(known, term) }
	if i := slices.IndexFunc(t.types[text], isSame); i >= 0 {
		return t.types[text][i]
	}
	t.types[text] = append(t.types[text], term)
	return term
}
