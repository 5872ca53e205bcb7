package session_test

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
)

func TestABreakpointMovesBeforeTheProgramPrints(t *testing.T) {
	c := newClient(t)
	breakpoint := c.breakAt(debugger.Location{File: "fact.aps", Line: 2})
	want(t, "Pending", breakpoint.Pending, true)
	stop := c.stops(c.load("fact.aps"))
	want(t, "the point that was hit", stop.Hits[0].Point, breakpoint.Point)
	c.answers(c.Forward(debugger.Continue, 1))
	c.wantHeard("moved to 3", "output 0", "output 6", "finished")
}

func TestBreakSaysWhatItMadeOfALocation(t *testing.T) {
	c := newClient(t)
	c.answers(c.load("fact.aps"))

	moved := c.breakAt(debugger.Location{File: "fact.aps", Line: 2})
	want(t, "the line asked for", moved.AskedLine, 2)
	want(t, "the line", moved.Point.Line, 3)

	misspelt := c.breakAt(debugger.Location{Function: "fatc"})
	want(t, "Pending", misspelt.Pending, true)
	want(t, "the nearest function", misspelt.Nearest, "fact")

	want(t, "the rule", c.breakAt(debugger.Location{Rule: "(appr)"}).Point.Rule, "APPR")
}

func TestAConditionMayBeInAnyLanguageUntilSomethingRuns(t *testing.T) {
	const inBOPL = "self.x < 3"
	c := newClient(t)
	c.check(errorOf(c.Display(inBOPL)))
	want(t, "the number of displays in APS", len(c.Displays()), 0)

	c.enter("ECHO 1")
	if _, err := c.Expression(inBOPL); err == nil {
		t.Errorf("%s is taken for APS", inBOPL)
	}
}

func TestADisplayIsEvaluatedAtTheStop(t *testing.T) {
	c := inFactorial(t)
	c.check(errorOf(c.Display("(add n 100)")))
	var value string
	c.check(c.EvaluateQuery(c.Displays()[0].Query(), func(result lang.Binding) { value = result.Value.String() }))
	want(t, "its value", value, "101")
}

func TestAWatchStopsAtAWriteAndIsToldFreedOnce(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int")
	watch, err := c.Watch("x", nil)
	c.check(err)
	want(t, "the value written", c.stops(c.Enter("SET x 7")).Hits[0].Write.New.String(), "7")
	c.check(c.Abort())

	c.check(c.Reset())
	if freed := c.TakeFreedWatches(); len(freed) != 1 || freed[0] != watch {
		t.Errorf("the freed watches are %v", freed)
	}
	want(t, "the number freed since", len(c.TakeFreedWatches()), 0)
	want(t, "the number of points", len(c.Points()), 0)
}

func TestWhenKeepsTheLatestWritesAndComesBackToRest(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int; SET x 1; SET x 2; SET x 3")
	for _, cell := range []string{"x", "@0"} {
		writes, err := c.When(cell, 2)
		c.check(err)
		want(t, "the number of earlier writes", writes.Earlier, 1)
		want(t, "the first write kept", writes.Latest[0].New.String(), "2")
		want(t, "Stopped", c.Stopped(), false)
	}
}

func TestErrorsOfPoints(t *testing.T) {
	c := newClient(t)
	c.enter("VAR x int")
	for _, test := range []struct{ got, want error }{
		{errorOf(c.Watch("@x", nil)), session.AddressError{Text: "@x"}},
		{errorOf(c.Watch("@9", nil)), session.NoCellError{Address: lang.Address{At: 9}}},
		{errorOf(c.Watch("@0.next", nil)), session.NoFieldError{Field: "@0.next"}},
		{errorOf(c.When("@9", 1)), session.UnallocatedError{Address: lang.Address{At: 9}}},
		{errorOf(c.Break(debugger.Location{Rule: "IF"})), session.UnrunRuleError{Name: "IF"}},
		{c.Delete(1), session.NoPointError{Number: 1}},
	} {
		want(t, "the error", test.got, test.want)
	}
}
