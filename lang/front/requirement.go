package front

import (
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
)

// A Rule is the name of a typing rule. Its file is read only when an error quotes a part of it.
type Rule string

// A Requirement is the part of a rule that a type error breaks. The zero value stands for none.
type Requirement struct {
	rule Rule
	part part
	text string // the words, or the code of the premise
}

type part uint8

const (
	inWords part = iota
	onePremise
	lastPremises
	sideConditions
)

// Needs is something that r asks for, put in other words than its own. With none, it is the whole rule.
func (r Rule) Needs(words string) Requirement { return Requirement{rule: r, text: words} }

// PremiseOn is the premise of r that is about code, such as "e₁".
func (r Rule) PremiseOn(code string) Requirement {
	return Requirement{rule: r, part: onePremise, text: code}
}

// PremisesFrom is the premise of r that is about code, and all those after it.
func (r Rule) PremisesFrom(code string) Requirement {
	return Requirement{rule: r, part: lastPremises, text: code}
}

// SideConditions is those of r.
func (r Rule) SideConditions() Requirement { return Requirement{rule: r, part: sideConditions} }

// worded gives the name of the rule and what it asks: "ECHO: Γ ⊢ e : int".
func (q Requirement) worded(system func() *engine.System) string {
	asked := q.text
	if q.part != inWords {
		asked = q.quoted(system())
	}
	if asked == "" {
		return string(q.rule)
	}
	return string(q.rule) + ": " + asked
}

// quoted takes the part from the first rule of that name which has it: APS has an IF for statements, and one for expressions.
func (q Requirement) quoted(system *engine.System) string {
	writer := derivation.Presentation{System: system}.NewWriter()
	for _, rule := range system.Rules {
		if rule.Name != string(q.rule) || !rule.Conclusion.Relation.Typing {
			continue
		}
		if asked := q.partOf(rule, writer); asked != nil {
			return strings.Join(asked, " and ")
		}
	}
	return ""
}

func (q Requirement) partOf(rule *engine.Rule, writer *derivation.Writer) (asked []string) {
	if q.part == sideConditions {
		for _, condition := range rule.Conditions {
			asked = append(asked, writer.Condition(condition, engine.Meanings{}))
		}
	}
	for _, premise := range rule.Premises {
		if premise.Code == q.text || (q.part == lastPremises && asked != nil) {
			asked = append(asked, writer.InRule(&premise.Judgement, false))
		}
	}
	return asked
}
