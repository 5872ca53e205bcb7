package debugger_test

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// fibonaccis print fib(i) for i from 0 to 12.
var fibonaccis = []struct{ language, text, nIsSeven string }{
	{
		language: "aps",
		nIsSeven: "(eq n 7)",
		text: `FUN REC fib int [n:int] (if (lt n 2) n (add (fib (sub n 1)) (fib (sub n 2))));
			VAR i int; SET i 0; WHILE (lt i 13) [ECHO (fib i); SET i (add i 1)]`,
	},
	{
		language: "bopl",
		nIsSeven: "n = 7",
		text: `program class F is methods Int fib(Int n) begin
				if n < 2 then begin return n end else begin return self.fib(n - 1) + self.fib(n - 2) end end end
			let Int i; in begin i := 0; while i < 13 do begin writeln new F.fib(i); i := i + 1 end end`,
	},
}

// A step is what a move needs to know of an event.
type step struct {
	stop, concludes bool
	depth           int
}

func (r *rig) listSteps() []step {
	var steps []step
	r.Run(r.t.Context(), machine.Forever, func(e lang.Event) bool {
		steps = append(steps, step{stop: e.StartsCommand(), concludes: e.Concludes(), depth: r.Depth()})
		return false
	})
	return steps
}

// A trip is a move, made count times from a step.
type trip struct {
	move                   debugger.Move
	from, direction, count int
}

func randomTrip(random *rand.Rand, steps int) trip {
	moves := []debugger.Move{debugger.Step, debugger.Next, debugger.Rule}
	return trip{
		from:      random.IntN(steps),
		direction: 1 - 2*random.IntN(2),
		count:     1 + random.IntN(3)*random.IntN(200),
		move:      moves[random.IntN(len(moves))],
	}
}

// end finds where the trip ends, by walking along the list of all the steps.
func (t trip) end(steps []step) int {
	at := t.from
	depth := steps[at].depth
	for left := t.count; left > 0; {
		at += t.direction
		if at <= 0 || at == len(steps) {
			break
		}
		if t.accepts(steps[at], depth) {
			left--
			depth = steps[at].depth
		}
	}
	return max(at, 0)
}

func (t trip) accepts(s step, depth int) bool {
	switch t.move {
	case debugger.Step:
		return s.stop
	case debugger.Next:
		return s.stop && s.depth <= depth
	case debugger.Rule:
		return s.concludes
	default:
		panic(t.move)
	}
}

func TestMovesAgreeWithTheListOfSteps(t *testing.T) {
	for _, program := range fibonaccis {
		r := start(t, program.language, program.text)
		steps := r.listSteps()
		random := rand.New(rand.NewPCG(1, 2))
		for range 400 {
			trip := randomTrip(random, len(steps))
			r.Goto(t.Context(), int64(trip.from))
			if trip.direction > 0 {
				r.Forward(t.Context(), trip.move, trip.count)
			} else {
				r.Backward(t.Context(), trip.move, trip.count)
			}
			if want := trip.end(steps); r.Step() != int64(want) {
				t.Fatalf("%s: %+v gives step %d, want %d", program.language, trip, r.Step(), want)
			}
		}
	}
}

func TestPointsStopAtTheSameStepsInBothDirections(t *testing.T) {
	const writes, calls, skipped = 14, 1 + 1 + 2 + 3 + 5 + 8, 2
	for _, program := range fibonaccis {
		t.Run(program.language, func(t *testing.T) {
			r := start(t, program.language, program.text)
			condition := source.New("if", program.nIsSeven)
			r.breakAt(debugger.Location{Function: "fib", Condition: condition, Hit: skipped + 1})
			r.watch()
			var stops []int64
			for r.forward(debugger.Continue).Reason == debugger.Triggered {
				stops = append(stops, r.Step())
			}
			check(t, "stops", len(stops), writes+calls-skipped)
			for _, want := range slices.Backward(stops) {
				r.backward(debugger.Continue)
				check(t, "step on the way back", r.Step(), want)
			}
			check(t, "before the first stop", r.backward(debugger.Continue).Reason, debugger.AtStart)
		})
	}
}

// insideTwoCalls stands in inner, which outer has called.
func insideTwoCalls(t *testing.T) *rig {
	r := start(t, "aps", `
		PROC inner [n:int] [ECHO n];
		PROC outer [n:int] [CALL inner 2; ECHO n];
		CALL outer 1`)
	r.breakAt(debugger.Location{Function: "inner"})
	r.forward(debugger.Continue)
	return r
}

func TestSelect(t *testing.T) {
	r := insideTwoCalls(t)
	tests := []struct {
		asked, frame int
		call, n      string
	}{
		{asked: -1, frame: 0, call: "inner(n = 2)", n: "2"},
		{asked: 1, frame: 1, call: "outer(n = 1)", n: "1"},
		{asked: 9, frame: 2, call: "", n: ""},
	}
	for _, test := range tests {
		check(t, "frame", r.Select(test.asked), test.frame)
		check(t, "call", r.Frame(r.Selected()).Call, test.call)
		check(t, "n", r.valueOf("n"), test.n)
	}
	r.backward(debugger.Rule)
	check(t, "frame after a move", r.Selected(), 0)
}

func TestFinishLeavesTheSelectedCall(t *testing.T) {
	for frame, call := range []string{"CALL inner 2", "CALL outer 1"} {
		r := insideTwoCalls(t)
		r.debugger.Delete(1)
		inside := r.Step()
		r.Select(frame)
		r.forward(debugger.Finish)
		check(t, "forwards", r.Span().Text(), call)
		check(t, "direction", cmp.Compare(r.Step(), inside), +1)

		r.Goto(t.Context(), inside)
		r.Select(frame)
		r.backward(debugger.Finish)
		check(t, "backwards", r.Span().Text(), call)
		check(t, "direction", cmp.Compare(r.Step(), inside), -1)
	}
}

func TestReasons(t *testing.T) {
	r := start(t, "aps", "ECHO 1")
	check(t, "goto", r.Goto(t.Context(), 1).Reason, debugger.Arrived)
	check(t, "goto past the end", r.Goto(t.Context(), 999).Reason, debugger.AtLast)
	check(t, "finish at the top level", r.forward(debugger.Finish).Reason, debugger.Ended)

	r = start(t, "aps", "ECHO (div 1 0)")
	check(t, "to an error", r.forward(debugger.Continue).Reason, debugger.Faulted)
	check(t, "from an error", r.forward(debugger.Step).Reason, debugger.Ended)
}

func TestInterruptedMoves(t *testing.T) {
	const far = 1_000_000
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	r := start(t, "aps", "WHILE true []")
	check(t, "forwards", r.Forward(cancelled, debugger.Continue, 1).Reason, debugger.Interrupted)
	r.Goto(t.Context(), far)
	check(t, "backwards", r.Backward(cancelled, debugger.Rule, far).Reason, debugger.Interrupted)
	check(t, "step after going nowhere", r.Step(), far)
}

func TestChangesAreSinceTheLastCall(t *testing.T) {
	r := start(t, "aps", "ECHO 1; ECHO 2; ECHO 3")
	r.Forward(t.Context(), debugger.Step, 2)
	check(t, "lines at first", len(r.Changes().Printed), 0)
	r.forward(debugger.Continue)
	check(t, "lines at the end", len(r.Changes().Printed), 2)

	r.Close()
	r.Debuggee = r.debugger.Reopen(r.context, r.Evaluation)
	r.backward(debugger.Step)
	check(t, "lines taken back after reopening", len(r.Changes().Unprinted), 1)
}

func TestUntilKnowsAFileByItsNameAlone(t *testing.T) {
	r := start(t, "aps", "[ ECHO 1;\n\nECHO 2 ]")
	for _, file := range []string{"dir/test", "test"} {
		if line, err := r.LineWithCode(file, 2); line != 3 {
			t.Errorf("in %s, line 2 leads to line %d (%v)", file, line, err)
		}
	}
}
