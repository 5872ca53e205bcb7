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
// A node of a derivation is an instance of a judgement. It has the same places,
// filled with names such as ρ₁, and the same Relation writes it.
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
	Likewise   []Judgement // other conclusions, where one name covers several axioms
	Conditions []*Term     // the side conditions, each a Proposition
	Remark     string      // what the rule says in words alone
}

// A System is the rules of one semantics, in the order in which they are shown.
type System []*Rule

// Kind says whether r types or evaluates.
func (r *Rule) Kind() Kind { return r.Conclusion.Relation.Kind }

// NameOf is the name of r, or "" where no rule is known and r is nil.
func NameOf(r *Rule) string {
	if r == nil {
		return ""
	}
	return r.Name
}

// Restricts says whether r writes σ/ρ anywhere, and so may free cells.
func (r *Rule) Restricts() bool {
	return r.Conclusion.Restricts() ||
		slices.ContainsFunc(r.Premises, Judgement.Restricts) ||
		slices.ContainsFunc(r.Conditions, (*Term).restricts)
}

// Above is what stands above the bar: the premises.
func (r *Rule) Above() []string { return texts(r.Premises) }

// Below is what stands below the bar: the conclusion.
func (r *Rule) Below() string {
	conclusions := append([]Judgement{r.Conclusion}, r.Likewise...)
	return strings.Join(texts(conclusions), "    ")
}

// Where is what follows the word "where": the side conditions, then the remark.
func (r *Rule) Where() string {
	parts := texts(r.Conditions)
	if r.Remark != "" {
		parts = append(parts, r.Remark)
	}
	return strings.Join(parts, " and ")
}

// texts writes each of some terms or judgements.
func texts[T interface{ String() string }](items []T) []string {
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = item.String()
	}
	return written
}
