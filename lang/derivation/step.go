package derivation

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// stepCodeWidth is the length past which the code of a step is cut.
const stepCodeWidth = 56

// A Step is a machine that stands at a mark. It holds until the machine moves.
type Step struct {
	Presentation
	Machine *machine.Machine
	Mark    *machine.Mark
}

func (s Step) verdict() machine.Verdict { return s.Machine.Verdict(s.Mark) }

// Value is what the concluded judgement gives, if it gives a value.
func (s Step) Value() (machine.Value, bool) {
	verdict := s.verdict()
	return verdict.Value, verdict.HasValue
}

// languageRule is the language's own rule for the judgement. It is nil while several could conclude it.
// A breakpoint on a rule asks at every step, so it makes a verdict only if it must.
func (s Step) languageRule() *rule.Rule {
	switch {
	case !s.Mark.Concludes:
		return s.Mark.Judgement.Rule
	case s.Mark.Choose == nil:
		return s.Mark.Rule
	default:
		return s.verdict().Rule
	}
}

// systemRule is the system's rule for original, which concludes here, or nil.
func (s Step) systemRule(original *rule.Rule) *rule.Rule {
	if s.System.Relation(s.Mark.Judgement.Relation) == nil {
		return nil
	}
	if by := s.System.RuleForOpen(original); by != nil {
		return by
	}
	value, hasValue := s.Value()
	return s.System.RuleFor(original, hasValue && value.True())
}

// Rule is the rule that concludes here: the system's, or the language's own if the system
// lacks it. It is nil where a judgement begins, and where the system has no judgement.
func (s Step) Rule() *rule.Rule {
	if !s.Mark.Concludes {
		return nil
	}
	original := s.languageRule()
	if s.System.Lacks(original) {
		return original
	}
	return s.systemRule(original)
}

// OpenRule is the rule that will conclude a judgement that begins here, or nil if several could.
func (s Step) OpenRule() *rule.Rule {
	if s.Mark.Concludes || s.System.Relation(s.Mark.Judgement.Relation) == nil {
		return nil
	}
	return s.System.RuleForOpen(s.Mark.Judgement.Rule)
}

// Judgement writes the judgement with its value, and with ρ, σ and ω as the rules name them:
// primed where the code may change them. It is "" where the system has no judgement.
func (s Step) Judgement() string {
	if s.System.Lacks(s.languageRule()) {
		s.System = s.System.Own()
	}
	judgement := rule.Judgement{
		Relation: s.System.Relation(s.Mark.Judgement.Relation),
		Code:     s.Mark.Judgement.Code(stepCodeWidth),
		From:     stateLetters(s.System.Letters, ""),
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

func stateLetters(letters rule.Letters, prime string) rule.Terms {
	return rule.Terms{
		Rho:   rule.Constant(rule.Environment, letters.Rho+prime),
		Sigma: rule.Constant(rule.Memory, letters.Sigma+prime),
		Omega: rule.Constant(rule.Output, letters.Omega+prime),
	}
}

func (s Step) addResults(judgement *rule.Judgement) {
	primed := stateLetters(s.System.Letters, "′")
	verdict := s.verdict()
	judgement.To = judgement.From
	judgement.Detail = verdict.Detail
	if verdict.HasValue {
		judgement.Value = newValues(s.Presentation).of(verdict.Value)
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
