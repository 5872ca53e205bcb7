package ruletest_test

import (
	"fmt"
	"testing"

	"apsrepl/lang/rule"
	"apsrepl/lang/rule/ruletest"
)

func TestSlipsAreFound(t *testing.T) {
	runs := &rule.Relation{Kind: rule.Evaluation}
	sigma := rule.Variable(rule.Memory, "σ")
	sigma1 := rule.Variable(rule.Memory, "σ₁")
	step := runs.On("c").In(sigma).Gives(sigma1)
	sound := &rule.Rule{Name: "R", Premises: []rule.Judgement{step}, Conclusion: step}
	other := &rule.Rule{Name: "S", Premises: sound.Premises, Conclusion: step}
	tooEarly := &rule.Rule{Name: "R", Premises: []rule.Judgement{step.In(sigma1).Gives(sigma)}, Conclusion: step}

	for want, system := range map[string][]*rule.Rule{
		"<nil>":                  {sound},
		"R is listed twice":      {sound, sound},
		"R is of the wrong kind": {{Name: "R", Conclusion: rule.HasType("EXPR").On("c")}},
		"R has a case named S": {
			{Name: "R", Premises: sound.Premises, Conclusion: step, Likewise: []*rule.Rule{other}},
		},
		"R: the premise on c uses σ₁, which nothing gives": {tooEarly},
		"R: the conclusion uses σ₁, which nothing gives":   {{Name: "R", Conclusion: step}},
	} {
		if got := fmt.Sprint(ruletest.Check(system, rule.Evaluation)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
