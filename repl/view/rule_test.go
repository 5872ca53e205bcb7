package view

import (
	"testing"

	"apsrepl/lang"
)

func TestRuleFitsItsRoom(t *testing.T) {
	rule := lang.Rule{Name: "R", Premises: []string{"first", "second"}, Conclusion: "both"}
	rule.Conditions = []string{"n > 0", "m > 0"}
	check(t, pipe.Rule(rule), `
  first   second
  ────────────── (R)
       both
  where n > 0 and m > 0`)
	check(t, View{Width: 19}.Rule(rule), `
  first
  second
  ────── (R)
   both
  where n > 0
    and m > 0`)
}
