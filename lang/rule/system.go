package rule

import "slices"

// A System is the rules of one semantics: a language's own, or those of a Chapter.
//
// The checker and the run know only the language's own rules. A system has a rule to show
// for each of those. So it changes how a run is told, and never how it runs.
type System struct {
	Name       string
	Typing     []*Rule // in the order in which they are shown
	Evaluation []*Rule
	SmallSteps []*Rule  // if the language has any
	Notes      []string // what goes without saying in them

	Style       Style
	Letters     Letters
	True, False *Term

	// Type, if set, gives the type that the system has in place of one of the language's.
	Type func(*Term) *Term

	// Beyond, if set, says in a sentence that an instance goes past the notes, or else gives "".
	Beyond func(by *Rule, conclusion *Judgement) string

	// Of a chapter.
	own       *System // the language's own system
	relations map[*Relation]*Relation
	rules     map[*Rule]counterpart
	errors    map[Requirement]Requirement
}

// Letters are those that a system uses for states. A tree numbers them: ρ₁, ρ₂.
type Letters struct {
	Rho, Sigma, Omega, Gamma string
	Arguments                string // for the function from a closure's arguments to its ρ
}

// Greek is the letters of most of the notes.
var Greek = Letters{Rho: "ρ", Sigma: "σ", Omega: "ω", Gamma: "Γ", Arguments: "r"}

// A counterpart is the rule that a chapter has for one of the language's.
type counterpart struct {
	rule     *Rule
	whenTrue *Rule // in its place, if set, when the judgement gives true
}

// Frees says whether any of its rules restricts σ.
func (s *System) Frees() bool { return slices.ContainsFunc(s.Evaluation, (*Rule).Restricts) }

func (s *System) isChapter() bool { return s.own != nil }

// Own is the language's own system, which has every rule.
func (s *System) Own() *System {
	if s.isChapter() {
		return s.own
	}
	return s
}

// Relation is how s writes a relation of the language. It is nil if s has no such judgement: the
// premises of one then stand in its place.
func (s *System) Relation(original *Relation) *Relation {
	if s.isChapter() {
		return s.relations[original]
	}
	return original
}

// Lacks says whether s has nothing for a rule of the language: no rule in its place, and no word to skip it.
// It is false of nil, which is a rule that is not known yet.
func (s *System) Lacks(original *Rule) bool {
	if !s.isChapter() || original == nil {
		return false
	}
	_, found := s.rules[original]
	return !found
}

// RuleFor is the rule of s for a rule of the language, given whether the judgement gives true.
// It is nil if s has none.
func (s *System) RuleFor(original *Rule, givesTrue bool) *Rule {
	if !s.isChapter() {
		return original
	}
	found := s.rules[original]
	if givesTrue && found.whenTrue != nil {
		return found.whenTrue
	}
	return found.rule
}

// RuleForOpen is RuleFor before the result is known. It is nil if the result would decide.
func (s *System) RuleForOpen(original *Rule) *Rule {
	if !s.isChapter() {
		return original
	}
	found := s.rules[original]
	if found.whenTrue != nil {
		return nil
	}
	return found.rule
}
