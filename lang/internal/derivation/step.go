package derivation

import (
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// The widths past which the parts of a judgement are cut.
const (
	stepCodeWidth = 56
	valueWidth    = 40
)

// A Step is a machine that stands at a mark. It holds until the machine moves.
type Step struct {
	Machine *machine.Machine
	Mark    *machine.Mark
}

// Rule is the name of the rule that concludes here, or "".
func (s Step) Rule() string {
	if s.Mark.Choose == nil {
		return rule.NameOf(s.Mark.Rule)
	}
	return rule.NameOf(s.Machine.Verdict(s.Mark).Rule)
}

// Value is what the concluded judgement gives, if it gives a value.
func (s Step) Value() (machine.Value, bool) {
	verdict := s.Machine.Verdict(s.Mark)
	return verdict.Value, verdict.HasValue
}

// detail is how the value was computed, where the rule shows that.
func (s Step) detail() string { return s.Machine.Verdict(s.Mark).Detail }

// onlyRule is the name of the one rule that can conclude judgement, or "" if there are several.
func onlyRule(judgement *machine.Judgement) string { return rule.NameOf(judgement.Rule) }

// Judgement writes the judgement with its value, and with ρ, σ and ω as the
// rules name them: primed where the code may change them.
func (s Step) Judgement() string {
	letters := rule.State{Rho: "ρ", Sigma: "σ", Omega: "ω"}
	parts := rule.Parts{From: letters, To: letters, Open: !s.Mark.Concludes}
	if s.Mark.Concludes {
		s.addResults(&parts)
	}
	judgement := s.Mark.Judgement
	before, after := judgement.Relation.Write(parts)
	return before + judgement.Code(stepCodeWidth) + after
}

func (s Step) addResults(parts *rule.Parts) {
	const prime = "′"
	parts.Detail = s.detail()
	value, hasValue := s.Value()
	if hasValue {
		parts.Value = brief(value)
	} else {
		parts.To.Rho += prime
	}
	// The rest of a sequence or loop has not run, and may do anything.
	hasRest := s.Mark.Continues
	if s.Mark.MayWrite || hasRest {
		parts.To.Sigma += prime
	}
	if (s.Mark.MayPrint && !hasValue) || hasRest {
		parts.To.Omega += prime
	}
}

// brief is a value as a judgement shows it.
func brief(v machine.Value) string {
	if v.Kind() == machine.KindInt {
		return machine.Brief(v)
	}
	return source.Cut(v.String(), valueWidth)
}
