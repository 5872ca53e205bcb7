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
	rule       *Rule
	words      string
	from, to   int16 // the premises from this index up to that one
	conditions bool  // the side conditions
}

// PremiseOn is the premise of r that is about code, such as "e₁".
func (r *Rule) PremiseOn(code string) Requirement {
	i := r.indexOfPremise(code)
	return Requirement{rule: r, from: i, to: i + 1}
}

// PremisesFrom is the premise of r that is about code, and all those after it.
func (r *Rule) PremisesFrom(code string) Requirement {
	return Requirement{rule: r, from: r.indexOfPremise(code), to: int16(len(r.Premises))}
}

func (r *Rule) indexOfPremise(code string) int16 {
	i := slices.IndexFunc(r.Premises, func(premise Judgement) bool { return premise.Code == code })
	if i < 0 {
		panic(fmt.Sprintf("rule %s has no premise on %s", r.Name, code))
	}
	return int16(i)
}

// SideConditions is the side conditions of r.
func (r *Rule) SideConditions() Requirement {
	if len(r.Conditions) == 0 {
		panic(fmt.Sprintf("rule %s has no side condition", r.Name))
	}
	return Requirement{rule: r, conditions: true}
}

// Needs is something that r asks for, put in other words than its own.
func (r *Rule) Needs(words string) Requirement {
	return Requirement{rule: r, words: words}
}

// Whole is r, with no part singled out.
func (r *Rule) Whole() Requirement { return Requirement{rule: r} }

// In gives the name of the rule and what it asks, as a system has them: "ECHO: Γ ⊢ e : int".
// With no system, or one that lacks the rule, they are the language's own.
func (q Requirement) In(system *System) string {
	if system == nil || !system.isChapter() {
		return q.String()
	}
	if reworded, found := system.errors[q]; found {
		return system.Letters.respell(reworded.String())
	}
	restated := system.rules[q.rule].rule
	if restated == nil {
		return q.String()
	}
	return q.statedBy(restated, system.Letters)
}

func (q Requirement) String() string {
	if q.rule == nil {
		return ""
	}
	return q.statedBy(q.rule, Greek)
}

// statedBy finds q's parts in restated, which is q's rule or stands for it.
func (q Requirement) statedBy(restated *Rule, letters Letters) string {
	var parts []string
	for _, premise := range restated.Premises {
		isAsked := func(asked Judgement) bool { return asked.Code == premise.Code }
		if slices.ContainsFunc(q.rule.Premises[q.from:q.to], isAsked) {
			parts = append(parts, premise.String())
		}
	}
	if q.conditions {
		parts = append(parts, Writer{}.Terms(restated.Conditions)...)
	}
	if q.words != "" {
		parts = append(parts, letters.respell(q.words))
	}
	if len(parts) == 0 {
		return restated.Name
	}
	return restated.Name + ": " + strings.Join(parts, " and ")
}
