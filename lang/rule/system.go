package rule

import "slices"

// A System is the rules of one semantics.
type System struct {
	Name       string
	Typing     []*Rule // in the order in which they are shown
	Evaluation []*Rule
	SmallSteps []*Rule  // if the language has any
	Notes      []string // what goes without saying in them

	Style       Style
	Letters     Letters
	True, False *Term
}

// Letters are those that a system uses for states. A tree numbers them: ρ₁, ρ₂.
type Letters struct {
	Rho, Sigma, Omega, Gamma string
	Arguments                string // for the function from a closure's arguments to its ρ
}

// Greek is the letters of most of the notes.
var Greek = Letters{Rho: "ρ", Sigma: "σ", Omega: "ω", Gamma: "Γ", Arguments: "r"}

// Frees says whether any of its rules restricts σ.
func (s *System) Frees() bool {
	return slices.ContainsFunc(s.Evaluation, func(r *Rule) bool { return r.Restricts })
}

// Cases lists every case of the rules for typing, or for evaluation.
func (s *System) Cases(kind Kind) []*Rule {
	rules := s.Evaluation
	if kind == Typing {
		rules = s.Typing
	}
	var cases []*Rule
	for _, r := range rules {
		cases = append(cases, r.Cases()...)
	}
	return cases
}
