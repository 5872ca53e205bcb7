package rules_test

import (
	"io"
	"testing"

	"apsrepl/lang/rules"
	"apsrepl/repl"
)

func TestARunWithNoRulesReadsNoSystem(t *testing.T) {
	rules.Builtins.Clear()
	err := repl.New(repl.Config{Out: io.Discard, Err: io.Discard}).Run("../../testdata/programs/fact.aps", false)
	if err != nil {
		t.Fatal(err)
	}
	for name := range rules.Builtins.Range {
		t.Errorf("it has read %s, which would slow every start", name)
	}
}
