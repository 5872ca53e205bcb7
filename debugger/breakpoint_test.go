package debugger_test

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang/source"
)

const counting = `FUN double int [n:int] (mul n 2);
	CONST twice (int -> int) double;
	VAR i int; SET i 0;
	# a line with no code
	WHILE (lt i 4) [
		SET i (add i 1);
		ECHO (twice i)
	]`

func condition(text string) *source.File { return source.New("if", text) }

func TestWhereBreakpointsStop(t *testing.T) {
	tests := []struct {
		at         debugger.Location
		name, want string // the values of the name at the stops
	}{
		{at: debugger.Location{Line: 6}, name: "i", want: "0 1 2 3"},
		{at: debugger.Location{File: "test", Line: 6}, name: "i", want: "0 1 2 3"},
		{at: debugger.Location{File: "./dir/test", Line: 6}, name: "i", want: "0 1 2 3"},
		{at: debugger.Location{File: "other", Line: 6}, name: "i", want: ""},
		{at: debugger.Location{Line: 6, Hit: 3}, name: "i", want: "2 3"},
		{at: debugger.Location{Line: 6, Condition: condition("(lt 0 i)"), Hit: 3}, name: "i", want: "3"},
		{at: debugger.Location{Function: "double"}, name: "n", want: "1 2 3 4"},
		{at: debugger.Location{Function: "ouble"}, name: "n", want: ""},
		{at: debugger.Location{Rule: "ECHO"}, name: "i", want: "1 2 3 4"},
		{at: debugger.Location{Rule: "NUM", Condition: condition("(eq n 3)")}, name: "n", want: "3"},
	}
	for _, test := range tests {
		r := newRig(t, "aps")
		r.breakAt(test.at)
		r.load(counting)
		check(t, fmt.Sprintf("%+v", test.at), strings.Join(r.valuesAtStops(test.name), " "), test.want)
	}
}

func TestBreakSaysWhetherItsCodeIsKnown(t *testing.T) {
	r := start(t, "aps", counting)
	r.forward(debugger.Continue)
	r.Close()
	tests := []struct {
		at    debugger.Location
		known bool
		line  int
	}{
		{at: debugger.Location{File: "test", Line: 4}, known: true, line: 5},
		{at: debugger.Location{File: "other", Line: 4}, known: false, line: 4},
		{at: debugger.Location{Function: "double"}, known: true},
		{at: debugger.Location{Function: "twice"}, known: true},
		{at: debugger.Location{Function: "i"}, known: false},
		{at: debugger.Location{Rule: "SET"}, known: true},
	}
	for _, test := range tests {
		p, known, err := r.debugger.Break(r.context, r.context.State(), test.at)
		if err != nil || known != test.known || p.Line != test.line {
			t.Errorf("%+v: got %+v, %t, %v", test, p, known, err)
		}
	}
	_, _, err := r.debugger.Break(r.context, r.context.State(), debugger.Location{File: "test", Line: 99})
	check(t, "past the end", fmt.Sprint(err), "dir/test has no code on line 99 or after it")
	check(t, "points", len(r.debugger.Points()), len(tests))
}

func TestLineBreakpointMovesFromTheLineAskedFor(t *testing.T) {
	r := newRig(t, "aps")
	p := r.breakAt(debugger.Location{Line: 2})
	loads := []struct {
		text        string
		line, moved int
	}{
		{text: "ECHO 1;\n\nECHO 3", line: 3, moved: 1},
		{text: "ECHO 1;\n\nECHO 3", line: 3, moved: 0},
		{text: "ECHO 1;\nECHO 2;\nECHO 3", line: 2, moved: 1},
	}
	for _, load := range loads {
		moved := r.load(load.text)
		check(t, "points moved", len(moved), load.moved)
		check(t, "line", p.Line, load.line)
	}
}

func TestHitsAddUpOverEntriesButNotOverPrograms(t *testing.T) {
	const twoCalls = "FUN f int [n:int] n; ECHO (f 1); ECHO (f 2)"
	r := newRig(t, "aps")
	r.breakAt(debugger.Location{Function: "f", Hit: 4})
	for range 2 {
		r.load(twoCalls)
		check(t, "stops in a program", len(r.valuesAtStops("n")), 0)
	}
	r.enter("ECHO (f 3); ECHO (f 4)")
	check(t, "stops in an entry", fmt.Sprint(r.valuesAtStops("n")), "[4]")
}

func TestHitsAreCountedFromTheStartWhenGoingBack(t *testing.T) {
	r := start(t, "aps", "VAR i int; SET i 0; WHILE (lt i 500) [ECHO i; SET i (add i 1)]")
	r.forward(debugger.Continue)
	r.breakAt(debugger.Location{Rule: "ECHO", Hit: 500})
	r.backward(debugger.Continue)
	check(t, "i", r.valueOf("i"), "499")
	check(t, "the hit before", r.backward(debugger.Continue).Reason, debugger.AtStart)
}

func TestBreakpointOnAnInheritedMethod(t *testing.T) {
	const program = `program
		class A is methods Int get(Int n) begin return n end end
		class B extends A is end
		begin writeln new B.get(7) end`
	for _, function := range []string{"get", "A.get", "B.get"} {
		r := start(t, "bopl", program)
		r.breakAt(debugger.Location{Function: function})
		check(t, function, fmt.Sprint(r.valuesAtStops("n")), "[7]")
	}
}

func TestConditionWithNoValueStopsAndSaysWhy(t *testing.T) {
	tests := []struct{ condition, want string }{
		{condition: "n", want: "the condition gives 1, which is no boolean"},
		{condition: "(eq 0 (div n 0))", want: "division by zero"},
		{condition: "unbound", want: "type error"},
	}
	for _, test := range tests {
		r := start(t, "aps", counting)
		r.breakAt(debugger.Location{Function: "double", Condition: condition(test.condition)})
		hits := r.forward(debugger.Continue).Hits
		if len(hits) != 1 || !strings.Contains(fmt.Sprint(hits[0].Err), test.want) {
			t.Errorf("%s: got %v, want %s", test.condition, hits, test.want)
		}
	}
}

func TestNumbersOfDeletedPointsAreNotUsedAgain(t *testing.T) {
	var d debugger.Debugger
	first := d.Display(source.New("display", "x"))
	deleted := d.Delete(first.Number)
	deletedAgain := d.Delete(first.Number)
	if !deleted || deletedAgain {
		t.Errorf("Delete says %t, then %t", deleted, deletedAgain)
	}
	second := d.Display(source.New("display", "y"))
	check(t, "number", second.Number, 2)
	check(t, "expression", second.Query().File.Text(), "y")
	check(t, "points", len(d.Points()), 1)
}

func TestABreakpointThatLogsStopsNoMove(t *testing.T) {
	r := start(t, "aps", "[ FUN REC f int [n:int]\n(if (eq n 0) 0 (f (sub n 1)));\nECHO (f 2);\nECHO 0 ]")
	logged := ""
	r.breakAt(debugger.Location{File: "dir/test", Line: 2}).Log = func() { logged += r.valueOf("n") }
	r.Forward(t.Context(), debugger.Next, 3)
	check(t, "the line after the call", r.Span().Line(), 4)
	check(t, "the way back", r.backward(debugger.Continue).Reason, debugger.AtStart)
	check(t, "the log", logged, "210")
}
