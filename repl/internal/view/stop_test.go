package view

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
)

func TestBreakpoints(t *testing.T) {
	condition := lang.NewFile("if", "(eq n 0)")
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

func TestWatched(t *testing.T) {
	cell := lang.Address{At: 4}
	field := lang.Address{At: 4, Field: "x"}
	p := &debugger.Point{Number: 2, Kind: debugger.Watch, Text: "p", Address: cell}
	lines := []string{
		pipe.Watched(p, &lang.Write{Address: cell}),
		pipe.Watched(p, &lang.Write{Address: field}),
		pipe.Watched(p, nil),
	}
	check(t, lines, `
watch 2: p (@4) is written: 0 → 0
watch 2: p (@4) has its field x written: 0 → 0
watch 2: p (@4) is freed`)
}
