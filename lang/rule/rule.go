// Package rule is how the machine names the evaluation rules of a file, which it makes fast.
//
// No rule is stated here. A name is enough to run a program, so the file is read only when a rule has to be shown.
package rule

import (
	"strings"

	"apsrepl/lang/source"
)

// A Relation is the name of a sort of judgement, in capitals, such as EXPR.
type Relation string

// A Rule stands for all the cases of one name.
type Rule struct {
	Name      string
	Relation  Relation
	Restricts bool // it writes σ/ρ, which traced code has to know
}

// Rule is the one of r with a name.
func (r Relation) Rule(name string) *Rule { return &Rule{Name: name, Relation: r} }

// Restricting is the same, for one that writes σ/ρ.
func (r Relation) Restricting(name string) *Rule {
	return &Rule{Name: name, Relation: r, Restricts: true}
}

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

// A Requirement is what a rule asks, for the "rule" line of a runtime error. The zero value stands for none.
type Requirement struct {
	rule  *Rule
	words string
}

// Needs is something that r asks for.
func (r *Rule) Needs(words string) Requirement { return Requirement{rule: r, words: words} }

func (q Requirement) String() string {
	if q.rule == nil {
		return ""
	}
	return q.rule.Name + ": " + q.words
}

// A Subject is the code that a judgement is about: a piece of a real program.
type Subject struct {
	Span   source.Span
	Text   string // shown in place of the span, if set
	Suffix string // shown after it: the rest of a sequence
	Within string // the class of a method that is declared
}

// Code is the subject on one line, of about width characters at most.
func (s Subject) Code(width int) string {
	if s.Text != "" {
		return s.Text + s.Suffix
	}
	return s.Span.Excerpt(width-len(s.Suffix)) + s.Suffix
}
