package view

import (
	"testing"

	"apsrepl/lang/equiv"
)

func TestOutcomes(t *testing.T) {
	all := equiv.Outcomes{
		List: []equiv.Outcome{
			{Output: []string{"1", "2"}, Variables: []equiv.Setting{{Name: "x", Value: "3"}}, Schedule: []int{1, 2}},
			{},
		},
		Endless: []int{2},
	}
	check(t, pipe.Outcomes(all), `
outcome 1: prints 1 2; x = 3
  --schedule 1,2
outcome 2: ends, and prints nothing
a schedule can loop for ever
  --schedule 2 comes back to a state that it has met
2 outcomes`)
}
