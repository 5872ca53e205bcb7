package generate

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// Any draw gives a well-typed program. The weights are there so that it ends, and does something on the way.

// weigh says how likely a rule is to be drawn for a goal.
func (s *search) weigh(rule *engine.Rule, g goal, size int) int {
	if _, isHole := g.code().(*term.Unknown); !isHole {
		return 1
	}
	if s.taste[rule] == 0 {
		s.taste[rule] = Pick(s.dice, 2, 2, 1, 6)
	}
	weight := 16 * s.taste[rule]
	form := rule.Subject().Form()
	if IsAddition(rule) || (s.favoured[form] && len(form.Parts) > 0) {
		weight *= 4
	}
	if s.usesName[rule] { // which ties the parts of a program together
		weight *= 4
	}
	if s.unset != nil && g.context().Lookup(s.unset) != nil && s.leadsToAssignment(form) {
		weight *= 100
	}

	recurs := slices.ContainsFunc(rule.Premises, func(premise *engine.Premise) bool { return premise.Relation == g.relation })
	_, givesAnything := rule.Conclusion.Found[0].(*term.Letter)
	switch {
	case engine.IsSequence(form) && recurs && size > 2:
		return 6 * weight
	case engine.IsSequence(form) && !s.mayEnd(form):
		return weight / 16
	case size <= 0 && recurs && givesAnything: // as an application does, which comes no nearer to the end
		return 0
	case size <= 0 && g.relation.Role == engine.Expressions:
		return max(1, weight>>(4*len(rule.Premises)))
	case size <= 0:
		return max(1, weight>>(2*max(0, len(rule.Premises)-1)))
	case recurs && rule.Premises[len(rule.Premises)-1].First != nil: // one rule applies all the functions and primitives
		return 4 * weight
	default:
		return weight
	}
}

// leadsToAssignment is true of that form, and of a sequence that may start with it.
func (s *search) leadsToAssignment(form *term.Form) bool {
	return form == s.assignment || (engine.IsSequence(form) && s.assignment != nil && s.holds(form.Parts[0], s.assignment))
}

// mayEnd says whether the first command of a sequence may be its last.
func (g *grammar) mayEnd(sequence *term.Form) bool {
	return slices.ContainsFunc(g.spellings[sequence.Sort], func(s spelling) bool { return s.form == sequence && len(s.sorts) == 1 })
}

// isIdle is true of SET x x.
func (s *search) isIdle(code term.Term) bool {
	parts := term.PartsOf(code)
	return code.Form() == s.assignment && term.Equal(parts[0], parts[1])
}

// noteVariable keeps track of one that is declared with no value, and so is of no use until it is set.
func (s *search) noteVariable(rule *engine.Rule, found []term.Term) {
	if rule.Subject().Form() == s.assignment {
		s.unset = nil
	}
	if gamma, isContext := found[0].(*term.Env); isContext && gamma != nil && len(rule.Premises) == 0 && s.assignment != nil {
		s.unset = gamma.Name
	}
}

// someBinding tries those of Γ until one fits. It prefers the names that a program has declared, above all if it has yet to use them.
func (s *search) someBinding(gamma *term.Env, isRead bool, fits func(*term.Env) bool) bool {
	weight := func(binding *term.Env) int {
		switch {
		case gamma.Lookup(binding.Name) != binding, isRead && binding.Name == s.unset:
			return 0
		case binding.Name.Place == nil:
			return 1
		case binding.Name == s.unset:
			return 500
		case s.used[binding.Name]:
			return 5
		default:
			return 25
		}
	}
	return first(s, shuffled(s.dice, slices.Collect(gamma.All()), weight), fits)
}

// weighSite says how likely a part of a program is to be drawn anew. To vary what is never run would show nothing.
func (g *Generator) weighSite(program *Program, at site) int {
	weight := 1 + 2*min(1, len(term.PartsOf(at.term)))
	if g.sequences[at.sort] != nil {
		weight = 8
	}
	isRun := program.Reached[term.PlaceOf(at.term)] || (len(term.PartsOf(at.term)) == 0 && program.Reached[at.within])
	if isRun {
		return 20 * weight
	}
	return weight
}
