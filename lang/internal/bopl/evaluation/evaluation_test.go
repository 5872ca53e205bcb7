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
	whole := rule.Parts{From: start, To: changed}
	tests := []struct {
		relation *rule.Relation
		parts    rule.Parts
		want     string
	}{
		{Program, whole, "c → ω₂"},
		{ClassDeclaration, whole, "⟨c, ρ₁⟩ → ρ₂"},
		{VariableDeclaration, whole, "⟨c, ρ₁, σ₁⟩ → ⟨ρ₂, σ₂⟩"},
		{MethodDeclaration("Point", "md′"), whole, "Point ⊢ ⟨c, md⟩ → md′"},
		{Instruction, whole, "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨σ₂, ω₂⟩"},
		{Body, whole, "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨σ₂, ω₂, ε⟩"},
		{Body, rule.Parts{From: start, To: changed, Value: "3"}, "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨σ₂, ω₂, 3⟩"},
		{Expression, rule.Parts{From: start, To: changed, Value: "3"}, "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨3, σ₂, ω₂⟩"},
		{Expression, rule.Parts{From: start, Open: true}, "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ?"},
	}
	for _, test := range tests {
		before, after := test.relation.Write(test.parts)
		if got := before + "c" + after; got != test.want {
			t.Errorf("%s: got %q, want %q", test.relation.Name, got, test.want)
		}
	}
}
