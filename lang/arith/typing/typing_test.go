package typing

import (
	"testing"

	"apsrepl/lang/rule"
	"apsrepl/lang/rule/ruletest"
)

func TestTheRulesAreWellFormed(t *testing.T) {
	if err := ruletest.Check(Rules, rule.Typing); err != nil {
		t.Error(err)
	}
}
