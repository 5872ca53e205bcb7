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
	empty := rule.State{Rho: "∅"}
	tests := []struct {
		relation *rule.Relation
		parts    rule.Parts
		want     string
	}{
		{Expression, rule.Parts{From: empty, To: empty, Value: "3"}, "c → 3"},
		{Expression, rule.Parts{From: start, To: start, Value: "3", Detail: "1 +ℤ 2"}, "ρ₁ ⊢ c → 1 +ℤ 2 = 3"},
		{Expression, rule.Parts{From: start, To: changed, Value: "3"}, "ρ₁ ⊢ c → ⟨3, ρ₂⟩"},
		{File, rule.Parts{From: start, To: changed}, "ρ₁ ⊢ c → ω₂"},
	}
	for _, test := range tests {
		before, after := test.relation.Write(test.parts)
		if got := before + "c" + after; got != test.want {
			t.Errorf("%s: got %q, want %q", test.relation.Name, got, test.want)
		}
	}
}
