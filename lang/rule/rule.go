// Package rule says what an inference rule is.
//
// A Rule is a value, which its language states once. The checker and the
// translation to core name it as a variable; :rules, derivations and errors read
// it. It is never run: a node of core decides what happens, and the rule is how
// that is explained. It is built of three things:
//
//   - a Term stands for an environment, a memory, an output or a value: σ₂/ρ;
//   - a Judgement puts terms around some code: ρ, σ ⊢ e ⇝ (v, σ′);
//   - a Relation is a sort of judgement, and knows how one is written.
//
// A node of a derivation is an instance of a rule: it is made of the same three
// things, with no variable left. A Match says what each variable stands for in it,
// and a Writer writes both.
//
// A System is all the rules of a language. A Chapter makes another system from it,
// with the judgements of one chapter of the course.
package rule

import (
	"slices"
	"strings"
)

// Kind says what a rule or a relation is about.
type Kind int

// The kinds.
const (
	Typing Kind = iota
	Evaluation
)

// A Rule gives its conclusion if its premises and its side conditions hold.
type Rule struct {
	Name       string
	Premises   []Judgement // in the order in which they are derived
	Conclusion Judgement
	Conditions []*Term          // the side conditions, each a Proposition
	Errors     map[*Term]string // the one that ends the run, for each side condition that declares one
	PassesUp   bool             // if the last premise returns a value, so does the conclusion
	Remark     string           // explains the rule, and asks nothing more
	OnlyIf     string           // says in words what its letters imply, where that is all that sets it apart from another rule

	Likewise []*Rule // its other cases, which have its name
	Added    bool    // the course's notes do not have it
}

// Kind says whether r types or evaluates.
func (r *Rule) Kind() Kind { return r.Conclusion.Relation.Kind }

// NameOf is the name of r, or "" where no rule is known and r is nil.
func NameOf(r *Rule) string {
	if r == nil {
		return ""
	}
	return r.Name
}

// Family is a rule's name up to its hyphen. It stands for all the rules that begin so, as ADD does for ADD-ZR.
func Family(name string) string {
	family, _, _ := strings.Cut(name, "-")
	return family
}

// AllAdded marks some rules, of which the notes have none, and lists them.
func AllAdded(rules ...*Rule) []*Rule {
	for _, r := range rules {
		for _, each := range r.Cases() {
			each.Added = true
		}
	}
	return rules
}

// Cases is r, then its other cases.
func (r *Rule) Cases() []*Rule { return append([]*Rule{r}, r.Likewise...) }

// Restricts says whether r writes σ/ρ anywhere, and so may free cells.
func (r *Rule) Restricts() bool {
	return r.Conclusion.Restricts() || slices.ContainsFunc(r.Premises, Judgement.Restricts)
}

// Remarks is all that r says in words.
func (r *Rule) Remarks() string {
	var remarks []string
	for _, premise := range r.Premises {
		if premise.MayLack {
			remarks = append(remarks, "a premise about an empty list is left out")
		}
	}
	remarks = slices.Compact(remarks)
	if r.PassesUp {
		remarks = append(remarks, "a value that the last premise returns is passed up")
	}
	if r.Remark != "" {
		remarks = append(remarks, r.Remark)
	}
	return strings.Join(remarks, "; ")
}

// replace copies r, and passes each part of each of its terms through change.
func (r *Rule) replace(change func(*Term) *Term) *Rule {
	copied := *r
	copied.Conclusion = r.Conclusion.replace(change)
	copied.Premises = nil
	for _, premise := range r.Premises {
		copied.Premises = append(copied.Premises, premise.replace(change))
	}
	copied.Conditions = nil
	for _, condition := range r.Conditions {
		copied.Conditions = append(copied.Conditions, condition.replace(change))
	}
	return &copied
}

// WithoutRestriction is r with σ wherever it has σ/ρ.
func (r *Rule) WithoutRestriction() *Rule {
	without := r.replace(func(t *Term) *Term {
		if t.Is(RestrictForm) {
			return t.Operands[0]
		}
		return t
	})
	without.Likewise = nil
	for _, other := range r.Likewise {
		without.Likewise = append(without.Likewise, other.WithoutRestriction())
	}
	return without
}
