package rule_test

import (
	"slices"
	"testing"

	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// A toy relation, ρ, σ ⊢ e ⇝ (v, σ′), whose instances leave out a σ that has not changed.
var evaluates = &rule.Relation{
	Name: "EXPR",
	Kind: rule.Evaluation,
	Notation: func(p rule.Parts) (before, after string) {
		results := p.Results(rule.Brackets{Open: "(", Close: ")"}, p.Value, p.To.Sigma)
		return rule.Turnstile(p.From.Rho, p.From.Sigma), " ⇝ " + results
	},
	Shown: func(p rule.Parts) rule.Parts {
		if p.To.Sigma == p.From.Sigma {
			p.To.Sigma = ""
		}
		return p
	},
}

var (
	rho    = rule.Variable(rule.Environment, "ρ")
	sigma  = rule.Variable(rule.Memory, "σ")
	sigma1 = rule.Variable(rule.Memory, "σ₁")
	v      = rule.Variable(rule.Value, "v")
	zero   = rule.Constant(rule.Value, "0")
	update = rule.Operator(rule.Memory, "_[_ := _]")
)

var divide = &rule.Rule{
	Name: "DIV",
	Premises: []rule.Judgement{
		evaluates.On("e₁").In(rho, sigma).Gives(zero),
		rule.AndSoOn,
		evaluates.On("eₙ").In(rho, sigma).Gives(v, sigma1),
	},
	Conclusion: evaluates.On("e₁ / … / eₙ").In(rho, sigma).Gives(zero, sigma1),
	Conditions: []*rule.Term{rule.NotEqual(v, zero)},
	Remark:     "n > 1",
}

func TestARuleIsWrittenFromItsStructure(t *testing.T) {
	above := []string{"ρ, σ ⊢ e₁ ⇝ 0", "…", "ρ, σ ⊢ eₙ ⇝ (v, σ₁)"}
	if got := divide.Above(); !slices.Equal(got, above) {
		t.Errorf("the premises are %q", got)
	}
	if got := divide.Below(); got != "ρ, σ ⊢ e₁ / … / eₙ ⇝ (0, σ₁)" {
		t.Errorf("the conclusion is %q", got)
	}
	if got := divide.Where(); got != "v ≠ 0 and n > 1" {
		t.Errorf("the conditions are %q", got)
	}
}

func TestTermsGoToThePlaceOfTheirSort(t *testing.T) {
	j := evaluates.On("e").In(sigma, rho).Gives(sigma1, v)
	if j.From != (rule.Terms{Rho: rho, Sigma: sigma}) || j.To != (rule.Terms{Sigma: sigma1}) || j.Value != v {
		t.Errorf("got %#v", j)
	}
}

func TestAnInstanceIsWrittenByItsRelation(t *testing.T) {
	from := rule.State{Rho: "ρ₁", Sigma: "σ₁"}
	for want, instance := range map[string]rule.Parts{
		"ρ₁, σ₁ ⊢ x ⇝ 3":       {From: from, To: from, Value: "3"},
		"ρ₁, σ₁ ⊢ x ⇝ (3, σ₂)": {From: from, To: rule.State{Sigma: "σ₂"}, Value: "3"},
		"ρ₁, σ₁ ⊢ x ⇝ ?":       {From: from, Open: true},
	} {
		before, after := evaluates.Write(instance)
		if got := before + "x" + after; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestARuleRestrictsIfItSaysSo(t *testing.T) {
	plain := evaluates.On("e").In(rho, sigma).Gives(v, sigma1)
	restricted := rule.Restrict(sigma1, rho)
	for _, r := range []*rule.Rule{
		{Name: "in the conclusion", Conclusion: plain.Gives(restricted)},
		{Name: "inside a term", Conclusion: plain.Gives(update(restricted, v, v))},
		{Name: "in a premise", Conclusion: plain, Premises: []rule.Judgement{plain.In(restricted)}},
		{Name: "in a condition", Conclusion: plain, Conditions: []*rule.Term{rule.Equal(sigma, restricted)}},
	} {
		if !r.Restricts() {
			t.Errorf("σ/ρ is not seen %s", r.Name)
		}
	}
	if divide.Restricts() {
		t.Error("DIV has no σ/ρ")
	}
}

func TestARequirementQuotesItsRule(t *testing.T) {
	for want, requirement := range map[string]rule.Requirement{
		"DIV: ρ, σ ⊢ e₁ ⇝ 0":             divide.PremiseOn("e₁"),
		"DIV: … and ρ, σ ⊢ eₙ ⇝ (v, σ₁)": divide.PremisesFrom("…"),
		"DIV: v ≠ 0":    divide.SideConditions(),
		"DIV: integers": divide.Needs("integers"),
		"DIV":           divide.Whole(),
		"":              {},
	} {
		if got := requirement.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAMisstatedRuleIsLoud(t *testing.T) {
	for mistake, state := range map[string]func(){
		"an operand too few":          func() { update(sigma, v) },
		"a value before the ⊢":        func() { evaluates.On("e").In(v) },
		"a premise that is not there": func() { divide.PremiseOn("e₂") },
		"no side condition":           func() { (&rule.Rule{}).SideConditions() },
	} {
		t.Run(mistake, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("it went unnoticed")
				}
			}()
			state()
		})
	}
}

func TestASubjectIsItsSpanOrItsText(t *testing.T) {
	line := source.New("f", "ECHO   (add 1 # one\n").Line(1)
	for want, subject := range map[string]rule.Subject{
		"ECHO (add 1; …": {Span: line, Suffix: "; …"},
		"ε":              {Span: line, Text: "ε"},
	} {
		if got := subject.Code(40); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
