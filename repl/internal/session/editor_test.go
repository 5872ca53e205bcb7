package session_test

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/session"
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
