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
		written = "ρ₁ σ₂ ω₁"
	)
	for _, test := range []struct {
		relation              *rule.Relation
		from, to, value, want string
	}{
		{Program, start, changed, "", "⊢ c ⇝ (σ₂, ω₂)"},
		{Statement, start, start, "", "ρ₁, σ₁, ω₁ ⊢ c ⇝ (σ₁, ω₁)"},
		{Statement, start, changed, "3", "ρ₁, σ₁, ω₁ ⊢ c ⇝ (3, σ₂, ω₂)"},
		{Declaration, start, written, "", "ρ₁, σ₁ ⊢ c ⇝ (ρ₁, σ₂)"},
		{Declaration, start, changed, "", "ρ₁, σ₁, ω₁ ⊢ c ⇝ (ρ₂, σ₂, ω₂)"},
		{Expression, start, start, "3", "ρ₁, σ₁ ⊢ c ⇝ 3"},
		{Expression, start, written, "3", "ρ₁, σ₁ ⊢ c ⇝ (3, σ₂)"},
		{Expression, start, changed, "3", "ρ₁, σ₁, ω₁ ⊢ c ⇝ (3, σ₂, ω₂)"},
		{Expression, start, "", "", "ρ₁, σ₁ ⊢ c ⇝ ?"},
	} {
		if got := ruletest.Instance(test.relation, test.from, test.to, test.value); got != test.want {
			t.Errorf("%s: got %q, want %q", test.relation.Name, got, test.want)
		}
	}
}
