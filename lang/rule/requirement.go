package rule

import (
	"fmt"
	"slices"
	"strings"
)

// A Requirement is the part of a rule that an error breaks, for the error's
// "rule" line. The zero value stands for none.
// It is kept small, since every instruction has one.
type Requirement struct {
	rule *Rule
	part part
	text string // the words, or the code of the premise
}

type part uint8

const (
	whole part = iota
	inWords
	onePremise
	lastPremises
	sideConditions
)

// PremiseOn is the premise of r that is about code, such as "e₁".
func (r *Rule) PremiseOn(code string) Requirement {
	return Requirement{rule: r, part: onePremise, text: code}
}

// PremisesFrom is the premise of r that is about code, and all those after it.
func (r *Rule) PremisesFrom(code string) Requirement {
	return Requirement{rule: r, part: lastPremises, text: code}
}

// SideConditions is the side conditions of r.
func (r *Rule) SideConditions() Requirement { return Requirement{rule: r, part: sideConditions} }

// Needs is something that r asks for, put in other words than its own.
func (r *Rule) Needs(words string) Requirement {
	if words == "" {
		return r.Whole()
	}
	return Requirement{rule: r, part: inWords, text: words}
}

// Whole is r, with no part singled out.
func (r *Rule) Whole() Requirement { return Requirement{rule: r} }

// String gives the name of the rule and what it asks: "ECHO: Γ ⊢ e : int".
func (q Requirement) String() string {
	var asked []string
	switch q.part {
	case whole:
		return NameOf(q.rule)
	case inWords:
		asked = []string{q.text}
	case onePremise:
		asked = Writer{}.Judgements(q.premises()[:1])
	case lastPremises:
		asked = Writer{}.Judgements(q.premises())
	case sideConditions:
		asked = Writer{}.Terms(q.rule.Written().Conditions)
	}
	return q.rule.Name + ": " + strings.Join(asked, " and ")
}

// premises is the one about q's code, and those after it, with the labels that a tree gives them.
func (q Requirement) premises() []Judgement {
	premises := q.rule.Written().Premises
	i := slices.IndexFunc(premises, func(premise Judgement) bool { return premise.Code == q.text })
	if i < 0 {
		panic(fmt.Sprintf("rule %s has no premise on %s", q.rule.Name, q.text))
	}
	premises = slices.Clone(premises[i:])
	for i := range premises {
		premises[i].ShowsLabel = false
	}
	return premises
}
