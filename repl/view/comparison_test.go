package view

import (
	"testing"

	"apsrepl/lang/equiv"
)

func TestAnAgreementSaysWhatItLeavesOut(t *testing.T) {
	check(t, pipe.Comparison(equiv.Comparison{Agreed: 9, Stuck: 2, Undecided: 1, Fixed: []string{"k", "f"}}), `
no difference in 9 states
  both sides were stuck in 2 other states
  the step budget ran out in 1 other state
  not varied: k, f`)
}

func TestAnAgreementKeepsTheNumberThatScriptsRead(t *testing.T) {
	check(t, pipe.Comparison(equiv.Comparison{Agreed: 1}), `
no difference in 1 state`)
	check(t, pipe.Comparison(equiv.Comparison{Agreed: 3721}), `
no difference in 3721 states`)
}

func TestADifferenceShowsItsStateAndBothSides(t *testing.T) {
	different := equiv.Comparison{
		Different: true,
		State:     []equiv.Setting{{Name: "x", Value: "1"}},
		Zeroed:    99,
		Left:      []equiv.Outcome{{Value: "1"}, {Value: "2"}},
		Right:     []equiv.Outcome{{Value: "1"}},
	}
	check(t, pipe.Comparison(different), `
different from x = 1, and 0, false or nil in 99 cells
  left:  gives 1
     or: gives 2
  right: gives 1`)
}

func TestWithNoAgreementAComparisonIsInconclusive(t *testing.T) {
	endless := equiv.Comparison{
		Undecided: 3,
		State:     []equiv.Setting{{Name: "x", Value: "0"}},
		Right:     []equiv.Outcome{{Value: "1"}},
	}
	check(t, pipe.Comparison(endless), `
inconclusive: from no state did both sides end with a result
  the step budget ran out in 3 states
  for example from x = 0
  left:  does not end within the budget
  right: gives 1`)
}
