package view

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

func TestBreakpoints(t *testing.T) {
	condition := source.New("if", "(eq n 0)")
	tests := []struct {
		at   debugger.Location
		want string
	}{
		{at: debugger.Location{Line: 3}, want: "line 3"},
		{at: debugger.Location{File: "f.aps", Line: 3}, want: "f.aps:3"},
		{at: debugger.Location{Rule: "SET"}, want: "rule SET"},
		{at: debugger.Location{Function: "f", Condition: condition, Hit: 2}, want: "f if (eq n 0) hit 2"},
	}
	for _, test := range tests {
		p := &debugger.Point{Number: 1, Kind: debugger.Breakpoint, Location: test.at}
		check(t, []string{pipe.Point(p)}, "breakpoint 1: "+test.want)
	}
}

func TestHitsOfAWatch(t *testing.T) {
	cell := lang.Address{At: 4}
	field := lang.Address{At: 4, Field: "x"}
	p := &debugger.Point{Number: 2, Kind: debugger.Watch, Text: "p", Address: cell}
	lines := []string{
		pipe.Hit(debugger.Hit{Point: p, Write: &lang.Write{Address: cell}}),
		pipe.Hit(debugger.Hit{Point: p, Write: &lang.Write{Address: field}}),
		pipe.Hit(debugger.Hit{Point: p}),
	}
	check(t, lines, `
watch 2 on p: 0 → 0
watch 2 on p (@4.x): 0 → 0
watch 2 on p: freed`)
}

func TestANewBreakpointSaysHowItDiffersFromTheRequest(t *testing.T) {
	point := func(at debugger.Location) *debugger.Point {
		return &debugger.Point{Number: 1, Kind: debugger.Breakpoint, Location: at}
	}
	line := point(debugger.Location{Line: 3})
	function := point(debugger.Location{Function: "fatc"})
	lines := []string{
		pipe.NewBreakpoint(session.Breakpoint{Point: line, AskedLine: 3}),
		pipe.NewBreakpoint(session.Breakpoint{Point: line, AskedLine: 2}),
		pipe.NewBreakpoint(session.Breakpoint{Point: line, AskedLine: 3, Pending: true}),
		pipe.NewBreakpoint(session.Breakpoint{Point: function, Pending: true, Nearest: "fact"}),
	}
	check(t, lines, `
breakpoint 1: line 3
breakpoint 1: line 3 (line 2 has no code: moved to line 3)
breakpoint 1: line 3 (waits for the file to be loaded)
breakpoint 1: fatc (no such function yet; did you mean fact?)`)
}
