package rule_test

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// A toy relation, ρ, σ ⊢ e ⇝ (v, σ′), whose instances leave out a σ that has not changed.
var evaluates = &rule.Relation{
	Name: "EXPR",
	Kind: rule.Evaluation,
	Notation: func(p rule.Parts) (before, after string) {
		results := p.Results(rule.Brackets{Open: "(", Close: ")"}, p.Value, p.To.Sigma)
		return rule.Turnstile("", p.From.Rho, p.From.Sigma), " ⇝ " + results
	},
	Visible: func(j rule.Judgement) rule.Judgement {
		if !j.ChangesSigma() {
			j.To.Sigma = nil
		}
		return j
	},
}

var (
	rho    = rule.Variable(rule.Environment, "ρ")
	sigma  = rule.Variable(rule.Memory, "σ")
	sigma1 = rule.Variable(rule.Memory, "σ₁")
	v      = rule.Variable(rule.Value, "v")
	zero   = rule.Constant(rule.Value, "0")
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
	if got := (rule.Writer{}).Judgements(divide.Premises); !slices.Equal(got, above) {
		t.Errorf("the premises are %q", got)
	}
	if got := divide.Conclusion.String(); got != "ρ, σ ⊢ e₁ / … / eₙ ⇝ (0, σ₁)" {
		t.Errorf("the conclusion is %q", got)
	}
}

func TestEachNotationWritesAValueInItsOwnWay(t *testing.T) {
	address := rule.Constant(rule.Value, "@0")
	values := []*rule.Term{rule.InN(v), rule.TrueInteger, rule.False, rule.InA(v), rule.InA(address)}
	for want, style := range map[string]rule.Style{
		"v true false inA(v) inA(@0)":        {},
		"#v #t #f @v @0":                     {Notation: rule.Lecture},
		"inN(v) inN(1) false inA(v) inA(@0)": {Notation: rule.Formal},
		"inZ(v) inZ(1) false inA(v) inA(@0)": {Notation: rule.Formal, Integers: "inZ(_)"},
	} {
		if got := strings.Join(rule.Writer{Style: style}.Terms(values), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAListIsWrittenByItsFirstAndItsLast(t *testing.T) {
	parameters := rule.List(rule.Binding(rule.Variable(rule.Name, "xₙ"), rule.Variable(rule.Value, "vₙ")), "; ")
	extended := rule.Extend(rule.Extend(rho, parameters), rule.Binding(rule.Variable(rule.Name, "x"), v))
	if got := extended.String(); got != "ρ[x₁ = v₁; …; xₙ = vₙ; x = v]" {
		t.Errorf("got %s", got)
	}
}

func TestTermsGoToThePlaceOfTheirSort(t *testing.T) {
	j := evaluates.On("e").In(sigma, rho).Gives(sigma1, v)
	if j.From != (rule.Terms{Rho: rho, Sigma: sigma}) || j.To != (rule.Terms{Sigma: sigma1}) || j.Value != v {
		t.Errorf("got %#v", j)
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
		"an operand too few":          func() { rule.Update(sigma, v) },
		"a value before the ⊢":        func() { evaluates.On("e").In(v) },
		"a premise that is not there": func() { _ = divide.PremiseOn("e₂").String() },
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
