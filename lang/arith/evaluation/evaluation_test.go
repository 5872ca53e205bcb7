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
		empty   = "∅ ∅ ε"
	)
	for _, test := range []struct {
		relation              *rule.Relation
		from, to, value, want string
	}{
		{Expression, empty, empty, "3", "c → 3"},
		{Expression, start, start, "3", "ρ₁ ⊢ c → 3"},
		{Expression, start, changed, "3", "ρ₁ ⊢ c → ⟨3, ρ₂⟩"},
		{File, start, changed, "", "ρ₁ ⊢ c → ω₂"},
	} {
		if got := ruletest.Instance(test.relation, test.from, test.to, test.value); got != test.want {
			t.Errorf("%s: got %q, want %q", test.relation.Name, got, test.want)
		}
	}
}
