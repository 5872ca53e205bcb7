package session_test

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
)

// An editor loads a program first, and learns of its breakpoints later.
func TestAMoveFromTheStartMeetsABreakpointOnTheFirstCommand(t *testing.T) {
	c := newClient(t)
	c.stops(c.DebugProgram(session.Program{Path: "fact.aps"}))
	c.breakAt(debugger.Location{File: "fact.aps", Line: 1})
	stop := c.stops(c.ForwardFromStart(debugger.Continue))
	want(t, "the reason", stop.Reason, debugger.Triggered)
	want(t, "the step", stop.Step, 0)
}

func TestADeepAddressStandsForTheVectorThatItHolds(t *testing.T) {
	c := newClient(t)
	c.enter("VAR v (vec int); SET v (alloc 2)")
	_, err := c.WatchTarget("v", debugger.Target{Cells: lang.Cells{Address: lang.Address{At: 0}}, Deep: true}, nil)
	c.check(err)
	stop := c.stops(c.Enter("SET (nth v 1) 7"))
	want(t, "the cell", stop.Hits[0].Write.Address.String(), "@2")
}

func TestAnInterruptedStepOverACallCanBeResumed(t *testing.T) {
	c := newClient(t)
	c.files["long.aps"] = "[ VAR i int; PROC p [n:int] [ SET i 0; WHILE (lt i n) [ SET i (add i 1) ] ]; CALL p 50000;\nECHO i ]"
	c.stops(c.DebugProgram(session.Program{Path: "long.aps"}))
	c.stops(c.Forward(debugger.Next, 2))
	c.paused = true
	want(t, "the first reason", c.stops(c.Forward(debugger.Next, 1)).Reason, debugger.Interrupted)
	c.paused = false
	want(t, "the line", c.stops(c.Resume()).Frame.Span.Line(), 2)
}
