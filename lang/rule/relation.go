package rule

import (
	"cmp"
	"strings"
)

// A Relation is one sort of judgement, such as the evaluation of an expression.
// Its functions serve for the judgements of rules and for their instances alike.
type Relation struct {
	Name string // such as EXPR or STAT
	Kind Kind

	// Variety tells it from another relation of that name, in words that follow those of About.
	Variety string

	// Notation writes the parts that are not empty, before and after the code.
	Notation func(Parts) (before, after string)

	// Visible, if set, drops the parts of a judgement that are not to be written.
	Visible func(Judgement) Judgement

	// Adapt, if set, puts what a run has found in the relation's own terms.
	Adapt func(Judgement) Judgement

	// Covers names other relations. A premise of this one may be a judgement of any of them.
	Covers []string

	rules func() []*Rule // of a handle
}

// About says in words what sort of code r is for, as in "an expression".
func (r *Relation) About() string {
	words := map[string]string{
		"PROG": "a whole program", "PROGRAM": "a whole program", "LINES": "a whole program",
		"BLOCK": "a block", "CMDS": "a sequence of commands", "DEC": "a declaration", "DEF": "a definition",
		"STAT": "a statement", "EXPAR": "an argument",
		"LVAL": "a left value", "EXPR": "an expression", "INST": "an instruction",
		"CLASS": "a declaration of classes", "METHOD": "a declaration of methods", "VAR": "a declaration of a variable",
	}
	return cmp.Or(words[r.Name], "a judgement of ⊢"+r.Name)
}

// Parts is what a judgement is made of, besides its code, as text.
type Parts struct {
	From, To State
	Value    string // empty when there is none
	Detail   string // as in a Judgement
	Open     bool   // likewise

	MoreGiven, MoreFound []string // likewise
	ShowsLabel           bool     // likewise
}

// A State is the names of an environment, a memory and an output.
type State struct{ Rho, Sigma, Omega string }

// HasType makes the relation Γ ⊢ code : t, for one sort of code.
func HasType(name string) *Relation {
	withoutNewGamma := func(j Judgement) Judgement {
		j.To.Rho = nil
		return j
	}
	return &Relation{Name: name, Kind: Typing, Notation: TypingNotation(""), Visible: withoutNewGamma}
}

// Declares makes the relation Γ ⊢ code : Γ′, for one sort of declaration.
func Declares(name string) *Relation {
	return &Relation{Name: name, Kind: Typing, Notation: TypingNotation("")}
}

// TypingNotation writes Γ ⊢ code : t, with a label after the ⊢.
func TypingNotation(label string) func(Parts) (before, after string) {
	return func(p Parts) (before, after string) {
		return Turnstile(label, p.From.Rho), " : " + p.Results(Brackets{}, p.Value, p.To.Rho)
	}
}

// Join joins with commas the parts that are not empty.
func Join(parts ...string) string {
	var joined strings.Builder
	for _, part := range parts {
		if part != "" && joined.Len() > 0 {
			joined.WriteString(", ")
		}
		joined.WriteString(part)
	}
	return joined.String()
}

// Turnstile writes "ρ, σ ⊢EXPR " for the label EXPR. The label and the context may be empty.
func Turnstile(label string, context ...string) string {
	return strings.TrimLeft(Join(context...)+" ⊢"+label+" ", " ")
}

// Brackets are what a language writes around several results.
type Brackets struct{ Open, Close string }

// Results writes those of results that are not empty: one alone, several in
// brackets, and a question mark while the judgement is open.
func (p Parts) Results(brackets Brackets, results ...string) string {
	switch {
	case p.Open:
		return "?"
	case countPresent(results) == 1:
		return Join(results...)
	default:
		return brackets.Open + Join(results...) + brackets.Close
	}
}

func countPresent(parts []string) int {
	count := 0
	for _, part := range parts {
		if part != "" {
			count++
		}
	}
	return count
}
