package session_test

import (
	"context"
	"slices"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
)

func TestThePartsOfMemory(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int", "CONST v (vec int) (alloc 3)", "VAR y int", "FUN f int [n:int] (add y n)", "CONST k int 1")
	of := func(name string) session.Cells {
		cells, err := c.MemoryOf(name)
		c.check(err)
		return cells
	}
	for _, test := range []struct {
		part   string
		cells  session.Cells
		starts []int64 // of the blocks
	}{
		{"all", c.Memory(), []int64{0, 1, 4}},
		{"@2..@4", c.MemoryBetween(2, 4), []int64{1, 4}},
		{"@3..@2", c.MemoryBetween(3, 2), nil},
		{"a vector", of("v"), []int64{1}},
		{"a closure", of("f"), []int64{4}},
		{"a constant", of("k"), nil},
	} {
		var starts []int64
		for _, block := range test.cells.Blocks {
			starts = append(starts, block.First())
		}
		if !slices.Equal(starts, test.starts) {
			t.Errorf("%s: the blocks start at %v, want %v", test.part, starts, test.starts)
		}
	}
}

func TestANameThatIsNotFoundSaysWhy(t *testing.T) {
	c := newClient(t)
	c.enter("VAR total int")
	for _, test := range []struct{ got, want error }{
		{errorOf(c.Lookup("total")), nil},
		{errorOf(c.Lookup("totl")), session.UndeclaredError{Name: "totl", Nearest: "total"}},
		{errorOf(c.Lookup("WHILE")), session.ReservedError{Word: "WHILE"}},
		{errorOf(c.Rules("ECHOO")), session.UnknownRuleError{Language: c.Language(), Name: "ECHOO", Nearest: "ECHO"}},
	} {
		want(t, "the error", test.got, test.want)
	}
}

func TestEveryRuleNameFindsARule(t *testing.T) {
	c := newClient(t)
	for _, language := range lang.Languages() {
		c.check(c.SetLanguage(language))
		for _, name := range c.RuleNames() {
			c.check(errorOf(c.Rules(name)))
		}
	}
}

func TestWhyExplainsTheLastEntryOrItsTypeError(t *testing.T) {
	c := newClient(t)
	for _, test := range []struct{ entry, rule string }{
		{"(if true 1 2)", "IF1"},
		{"(if 0 1 2)", ""}, // stuck
		{"(if false 1 2)", "IF0"},
	} {
		c.Enter(test.entry)
		tree, err := c.Why(session.AnyDepth)
		c.check(err)
		want(t, "the last rule of "+test.entry, tree.Root.Rule, test.rule)
		want(t, "Stopped", c.Stopped(), false)
	}
}

func TestStudyingAnEntryLeavesNoTrace(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int; SET x 1")
	entry := c.SourceOf("SET x 2; ECHO x")
	c.check(errorOf(c.Derive(entry, session.AnyDepth)))
	c.check(errorOf(c.Typing(entry, session.AnyDepth)))
	c.check(errorOf(c.Outcomes(entry)))
	c.check(c.Record(entry, func(ctx context.Context, evaluation *lang.Evaluation) error {
		defer evaluation.Seek(ctx, evaluation.Step())
		want(t, "the status", evaluation.Run(ctx, machine.Forever, nil), machine.Finished)
		return nil
	}))
	comparison, err := c.Compare("SET x 2", "SET x 3")
	c.check(err)
	want(t, "Different", comparison.Different, true)

	c.enter("ECHO x")
	c.wantHeard("output 1")
}
