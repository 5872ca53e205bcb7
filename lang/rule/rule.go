// Package rule says how an inference rule is written.
//
// A Rule here is the written form, which :rules, derivations and errors read. It is
// never run. BOPL and arith state theirs as Go values, and package derivation makes
// those of a rule file. It is built of three things:
//
//   - a Term stands for an environment, a memory, an output or a value: σ₂/ρ;
//   - a Judgement puts terms around some code: ρ, σ ⊢ e ⇝ (v, σ′);
//   - a Relation is a sort of judgement, and knows how one is written.
//
// A node of a derivation is an instance of a rule: it is made of the same three
// things, with no variable left. A Match says what each variable stands for in it,
// and a Writer writes both.
//
// A System is all the rules of a language.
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
	Restricts  bool             // it writes σ/ρ, and so may free cells
	Remark     string           // explains the rule, and asks nothing more

	Likewise []*Rule // its other cases, which have its name
	Added    bool    // the course's notes do not have it

	written func() *Rule // of a handle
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
