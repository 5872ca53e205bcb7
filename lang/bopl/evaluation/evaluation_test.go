package evaluation

import (
	"testing"

	"apsrepl/lang/rule"
	"apsrepl/lang/rule/ruletest"
)

func TestTheRulesAreWellFormed(t *testing.T) {
	if err := ruletest.Check(Rules, rule.Evaluation); err != nil {
		t.Error(err)
	}
}

func TestAnInstanceShowsWhatTheNotesDo(t *testing.T) {
	const (
		start   = "ρ₁ σ₁ ω₁"
		changed = "ρ₂ σ₂ ω₂"
	)
	for _, test := range []struct {
		relation              *rule.Relation
		from, to, value, want string
	}{
		{Program, start, changed, "", "c → ω₂"},
		{ClassDeclaration, start, changed, "", "⟨c, ρ₁⟩ → ρ₂"},
		{VariableDeclaration, start, changed, "", "⟨c, ρ₁, σ₁⟩ → ⟨ρ₂, σ₂⟩"},
		{inClass, start, changed, "", "C ⊢ ⟨c, ρ₁⟩ → ρ₂"},
		{Instruction, start, changed, "", "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨σ₂, ω₂⟩"},
		{Body, start, changed, "", "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨σ₂, ω₂, ε⟩"},
		{Body, start, changed, "3", "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨σ₂, ω₂, 3⟩"},
		{Expression, start, changed, "3", "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ⟨3, σ₂, ω₂⟩"},
		{Expression, start, "", "", "ρ₁ ⊢ ⟨c, σ₁, ω₁⟩ → ?"},
	} {
		if got := ruletest.Instance(test.relation, test.from, test.to, test.value); got != test.want {
			t.Errorf("%s: got %q, want %q", test.relation.Name, got, test.want)
		}
	}
}
