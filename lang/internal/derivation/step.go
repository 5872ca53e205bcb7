package derivation

import (
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
)

// stepCodeWidth is the length past which the code of a step is cut.
const stepCodeWidth = 56

// A Step is a machine that stands at a mark. It holds until the machine moves.
type Step struct {
	Telling
	Machine *machine.Machine
	Mark    *machine.Mark
}

func (s Step) verdict() machine.Verdict { return s.Machine.Verdict(s.Mark) }

// Value is what the concluded judgement gives, if it gives a value.
func (s Step) Value() (machine.Value, bool) {
	verdict := s.verdict()
	return verdict.Value, verdict.HasValue
}

// systemRule is the system's rule for the one that concludes here, or nil.
func (s Step) systemRule() *rule.Rule {
	if s.System.Relation(s.Mark.Judgement.Relation) == nil {
		return nil
	}
	verdict := s.verdict()
	return s.System.RuleFor(verdict.Rule, verdict.HasValue && verdict.Value.True())
}

// withFallback is s, but in the language's own rules if the system lacks the one that applies here.
func (s Step) withFallback() Step {
	by := s.Mark.Judgement.Rule
	if s.Mark.Concludes {
		by = s.verdict().Rule
	}
	if by != nil && !s.System.Has(by) {
		s.System = s.System.Own()
	}
	return s
}

// Rule is the rule that concludes here. It is nil where a judgement begins, and where the system has none.
func (s Step) Rule() *rule.Rule { return s.withFallback().systemRule() }

// Judgement writes the judgement with its value, and with ρ, σ and ω as the rules name them:
// primed where the code may change them. It is "" where the system has no judgement.
func (s Step) Judgement() string {
	s = s.withFallback()
	judgement := rule.Judgement{
		Relation: s.System.Relation(s.Mark.Judgement.Relation),
		Code:     s.Mark.Judgement.Code(stepCodeWidth),
		From:     s.letters(""),
		Open:     !s.Mark.Concludes,
	}
	if judgement.Relation == nil {
		return ""
	}
	if s.Mark.Concludes {
		s.addResults(&judgement)
	}
	return rule.Writer{Style: s.Style()}.Judgement(adapted(judgement))
}

func (s Step) letters(prime string) rule.Terms {
	letters := s.System.Letters
	return rule.Terms{
		Rho:   rule.Constant(rule.Environment, letters.Rho+prime),
		Sigma: rule.Constant(rule.Memory, letters.Sigma+prime),
		Omega: rule.Constant(rule.Output, letters.Omega+prime),
	}
}

func (s Step) addResults(judgement *rule.Judgement) {
	primed := s.letters("′")
	verdict := s.verdict()
	judgement.To = judgement.From
	judgement.Detail = verdict.Detail
	if verdict.HasValue {
		judgement.Value = newValues(s.Telling).of(verdict.Value)
	} else {
		judgement.To.Rho = primed.Rho
	}
	// The rest of a sequence or loop has not run, and may do anything.
	hasRest := s.Mark.Continues
	if s.Mark.MayWrite || hasRest {
		judgement.To.Sigma = primed.Sigma
	}
	if (s.Mark.MayPrint && !verdict.HasValue) || hasRest {
		judgement.To.Omega = primed.Omega
	}
}
