package evaluation

import (
	"testing"

	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/rule/ruletest"
)

func TestTheRulesAreWellFormed(t *testing.T) {
	if err := ruletest.Check(System, rule.Evaluation); err != nil {
		t.Error(err)
	}
}

func TestAnInstanceShowsWhatTheNotesDo(t *testing.T) {
	start := rule.State{Rho: "ρ₁", Sigma: "σ₁", Omega: "ω₁"}
	changed := rule.State{Rho: "ρ₂", Sigma: "σ₂", Omega: "ω₂"}
	written := rule.State{Rho: "ρ₁", Sigma: "σ₂", Omega: "ω₁"}
	tests := []struct {
		relation *rule.Relation
		parts    rule.Parts
		want     string
	}{
		{Program, rule.Parts{From: start, To: changed}, "⊢ c ⇝ (σ₂, ω₂)"},
		{Statement, rule.Parts{From: start, To: start}, "ρ₁, σ₁, ω₁ ⊢ c ⇝ (σ₁, ω₁)"},
		{Statement, rule.Parts{From: start, To: changed, Value: "3"}, "ρ₁, σ₁, ω₁ ⊢ c ⇝ (3, σ₂, ω₂)"},
		{Declaration, rule.Parts{From: start, To: written}, "ρ₁, σ₁ ⊢ c ⇝ (ρ₁, σ₂)"},
		{Declaration, rule.Parts{From: start, To: changed}, "ρ₁, σ₁, ω₁ ⊢ c ⇝ (ρ₂, σ₂, ω₂)"},
		{Expression, rule.Parts{From: start, To: start, Value: "3"}, "ρ₁, σ₁ ⊢ c ⇝ 3"},
		{Expression, rule.Parts{From: start, To: written, Value: "3"}, "ρ₁, σ₁ ⊢ c ⇝ (3, σ₂)"},
		{Expression, rule.Parts{From: start, To: changed, Value: "3"}, "ρ₁, σ₁, ω₁ ⊢ c ⇝ (3, σ₂, ω₂)"},
		{Expression, rule.Parts{From: start, Open: true}, "ρ₁, σ₁ ⊢ c ⇝ ?"},
	}
	for _, test := range tests {
		before, after := test.relation.Write(test.parts)
		if got := before + "c" + after; got != test.want {
			t.Errorf("%s: got %q, want %q", test.relation.Name, got, test.want)
		}
	}
}
