package rule

import (
	"slices"
	"strings"

	"apsrepl/lang/internal/source"
)

// A Relation is one sort of judgement, such as the evaluation of an expression.
type Relation struct {
	Name string // such as EXPR or STAT
	Kind Kind

	// Notation writes the parts that are not empty, before and after the code.
	// It serves for the judgements of rules and for their instances alike.
	Notation func(Parts) (before, after string)

	// Shown picks, among all that is known of an instance, the parts to write.
	Shown func(Parts) Parts
}

// Parts is what a judgement is made of, besides its code, as text.
type Parts struct {
	From, To State
	Value    string // empty when there is none
	Detail   string // how the value was computed, where a rule shows that
	Open     bool   // it is not concluded, so To and Value are not known
}

// A State is the names of an environment, a memory and an output.
type State struct{ Rho, Sigma, Omega string }

// Write gives what stands before and after the code in an instance.
func (r *Relation) Write(instance Parts) (before, after string) {
	return r.Notation(r.Shown(instance))
}

// HasType is Γ ⊢ code : t, in every language. A declaration has a new Γ in place of t.
var HasType = &Relation{
	Name: "TYPE",
	Kind: Typing,
	Notation: func(p Parts) (before, after string) {
		return Turnstile(p.From.Rho), " : " + List(p.Value, p.To.Rho)
	},
	Shown: func(p Parts) Parts { return p },
}

// List joins with commas the parts that are not empty.
func List(parts ...string) string {
	return strings.Join(present(parts), ", ")
}

// Turnstile writes "ρ, σ ⊢ ", or "⊢ " if the context is empty.
func Turnstile(context ...string) string {
	return strings.TrimLeft(List(context...)+" ⊢ ", " ")
}

// Brackets are what a language writes around several results.
type Brackets struct{ Open, Close string }

// Results writes those of results that are not empty: one alone, several in
// brackets, and a question mark while the judgement is open.
func (p Parts) Results(brackets Brackets, results ...string) string {
	switch {
	case p.Open:
		return "?"
	case len(present(results)) == 1:
		return List(results...)
	default:
		return brackets.Open + List(results...) + brackets.Close
	}
}

func present(parts []string) []string {
	isEmpty := func(part string) bool { return part == "" }
	return slices.DeleteFunc(slices.Clone(parts), isEmpty)
}

// A Subject is the code of an instance: a piece of a real program.
type Subject struct {
	Span   source.Span
	Text   string // shown in place of the span, if set
	Suffix string // shown after it: the rest of a sequence
}

// Code is the subject on one line, of about width characters at most.
func (s Subject) Code(width int) string {
	if s.Text != "" {
		return s.Text + s.Suffix
	}
	return s.Span.Excerpt(width-len(s.Suffix)) + s.Suffix
}
