package session_test

import (
	"slices"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
)

// inFactorial is stopped in (fact 1), under (fact 2) and (fact 3).
func inFactorial(t *testing.T) *client {
	c := newClient(t)
	c.breakAt(debugger.Location{Function: "fact", Hit: 3})
	want(t, "the call", c.stops(c.load("fact.aps")).Frame.Call, "fact(n = 1)")
	c.DeleteAll()
	return c
}

func TestTheSelectedFrameGivesItsEnvironment(t *testing.T) {
	c := inFactorial(t)
	stack, err := c.Stack()
	c.check(err)
	var calls []string
	for frame := range stack.Frames(1, 2) {
		calls = append(calls, frame.Call)
	}
	if !slices.Equal(calls, []string{"fact(n = 2)", "fact(n = 3)"}) {
		t.Errorf("frames 1 and 2 are %q", calls)
	}
	want(t, "n in frame 0", c.valueOf("n"), "1")
	stack.Select(2)
	want(t, "n in frame 2", c.valueOf("n"), "3")
	want(t, "the frame nearest to 99", stack.Select(99).Number, stack.Depth())

	listing, err := c.Listing()
	c.check(err)
	want(t, "the code of the outermost frame", listing.Current.Text(), "(fact 3)")
}

func TestFinishGivesTheValueOfTheCall(t *testing.T) {
	c := inFactorial(t)
	for _, value := range []string{"1", "2", "6"} {
		stop := c.stops(c.Forward(debugger.Finish, 1))
		want(t, "the value returned", stop.Returned[0].Value.String(), value)
		want(t, "the rule", stop.Conclusion.Rule, "APPR")
	}
}

func TestOutputIsHeardOnceHoweverOftenItIsReplayed(t *testing.T) {
	c := inFactorial(t)
	want(t, "the reason", c.stops(c.Backward(debugger.Continue, 1)).Reason, debugger.AtStart)
	want(t, "ω at the start", c.omega(), "")
	c.answers(c.Forward(debugger.Continue, 1))
	c.wantHeard("output 0", "output 6", "finished")
	want(t, "Stopped", c.Stopped(), false)
}

func TestAStopTakesOnlyExpressionsAndAssignments(t *testing.T) {
	want(t, "the error", errorOf(inFactorial(t).EnterAtStop("ECHO 1", nil)), session.ErrNotAtAStop)
}

func TestARuntimeErrorIsAStopAndThenAFailure(t *testing.T) {
	c := newClient(t)
	c.stops(c.DebugEntry("ECHO 1; ECHO (div 1 0)"))
	stop := c.stops(c.Forward(debugger.Continue, 1))
	want(t, "the reason", stop.Reason, debugger.Faulted)
	want(t, "Reopened", stop.Reopened, false)
	want(t, "the failure", c.fails(c.Forward(debugger.Step, 1)), session.Failure{Err: stop.Fault, Reported: true})
	want(t, "ω", c.omega(), "")
}

func TestAReopenedEntryTakesEffectOnlyOnce(t *testing.T) {
	c := newClient(t)
	c.enter("ECHO 1; ECHO 2")
	want(t, "Reopened", c.stops(c.Backward(debugger.Step, 1)).Reopened, true)
	want(t, "ω at the stop", c.omega(), "1")
	c.check(c.Abort())
	want(t, "ω after Abort", c.omega(), "1 2")

	c.stops(c.Goto(0))
	report, err := c.Forward(debugger.Continue, 1)
	reportOf[session.Revisited](c, report, err)
	want(t, "ω after the end", c.omega(), "1 2")
}

func TestCancellingTheContextPauses(t *testing.T) {
	c := newClient(t)
	c.paused = true
	want(t, "the reason", c.stops(c.Enter("VAR x int; WHILE true [SET x 1]")).Reason, debugger.Interrupted)
	want(t, "Interrupted", c.Interrupted(), true)

	c.paused = false
	c.stops(c.Forward(debugger.Step, 1))
	want(t, "Interrupted after a step", c.Interrupted(), false)
}

func TestABranchIsGivenItsTurn(t *testing.T) {
	c := newClient(t)
	c.check(c.SetLanguage(lang.Named("bopl")))
	c.stops(c.DebugEntry("writeln(1) || writeln(2)"))
	threads, err := c.Threads()
	c.check(err)
	want(t, "the number of branches", len(threads), 2)
	want[error](t, "the error of branch 3", errorOf(c.GiveTurn(3)), session.BranchError{Number: 3})

	stop := c.stops(c.GiveTurn(2))
	c.answers(c.Forward(debugger.Continue, 1))
	want(t, "ω", c.omega(), "2 1")

	c.stops(c.Goto(stop.Step))
	c.stops(c.GiveTurn(1))
	want(t, "Reopened, once a turn is given", c.Reopened(), false)
}
