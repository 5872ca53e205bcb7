package debugger_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
)

func start(language, text string) (*debugger.Debugger, *lang.Context, *debugger.Session) {
	d, c := new(debugger.Debugger), lang.NewContext(lang.Named(language), lang.Options{})
	e, err := c.Start(lang.Source{File: lang.NewFile("test", text), Program: true})
	if err != nil {
		panic(err)
	}
	s, _ := d.Start(c, e)
	return d, c, s
}

var programs = map[string]string{
	"aps": `FUN REC fib int [n:int] (if (lt n 2) n (add (fib (sub n 1)) (fib (sub n 2))));
		VAR i int; SET i 0; WHILE (lt i 13) [ECHO (fib i); SET i (add i 1)]`,
	"bopl": `program class F is methods Int fib(Int n) begin
			if n < 2 then begin return n end else begin return self.fib(n - 1) + self.fib(n - 2) end end end
		let Int i; in begin i := 0; while i < 13 do begin writeln new F.fib(i); i := i + 1 end end`,
}

// Random moves in both directions must land where a search through the list of all the steps says.
func TestMovesAgreeWithTheListOfSteps(t *testing.T) {
	type step struct {
		stop, concludes bool
		depth           int
	}
	for language, text := range programs {
		var steps []step
		_, _, s := start(language, text)
		s.Run(t.Context(), lang.End, func(e lang.Event) bool {
			steps = append(steps, step{e.Stop(), e.Concludes(), s.Depth()})
			return false
		})
		random := rand.New(rand.NewPCG(1, 2))
		for range 400 {
			from, direction, count := random.IntN(len(steps)), 1-2*random.IntN(2), 1+random.IntN(3)*random.IntN(200)
			move := []debugger.Move{debugger.Step, debugger.Next, debugger.Rule}[random.IntN(3)]
			want, depth := from, steps[from].depth
			for left := count; left > 0; {
				if want += direction; want <= 0 || want == len(steps) {
					break
				}
				if at := steps[want]; move == debugger.Rule && at.concludes || move == debugger.Step && at.stop || move == debugger.Next && at.stop && at.depth <= depth {
					left, depth = left-1, at.depth
				}
			}
			if s.Goto(t.Context(), int64(from)); direction > 0 {
				s.Forward(t.Context(), move, count)
			} else {
				s.Backward(t.Context(), move, count)
			}
			if s.Step() != int64(max(want, 0)) {
				t.Fatalf("%s: %s %d from step %d gives %d, want %d", language, move, direction*count, from, s.Step(), want)
			}
		}
	}
}

func TestPointsStopAtTheSameStepsInBothDirections(t *testing.T) {
	for language, text := range programs {
		d, c, s := start(language, text)
		condition := map[string]string{"aps": "(eq n 7)", "bopl": "n = 7"}[language]
		d.Break(c, c.State(), debugger.Location{Function: "fib", Condition: lang.NewFile("if", condition), Hit: 3})
		d.Watch(c, "i", lang.Address{At: 0})
		var forwards []int64
		for s.Forward(t.Context(), debugger.Continue, 1).Reason == debugger.Triggered {
			forwards = append(forwards, s.Step())
		}
		if want := 14 + (1 + 1 + 2 + 3 + 5 + 8) - 2; len(forwards) != want {
			t.Errorf("%s: %d stops, want %d", language, len(forwards), want)
		}
		for len(forwards) > 0 {
			last := len(forwards) - 1
			if s.Backward(t.Context(), debugger.Continue, 1); s.Step() != forwards[last] {
				t.Fatalf("%s: back at step %d, want %d", language, s.Step(), forwards[last])
			}
			forwards = forwards[:last]
		}
		if stop := s.Backward(t.Context(), debugger.Continue, 1); stop.Reason != debugger.AtStart {
			t.Errorf("%s: one more stop, at step %d", language, s.Step())
		}
	}
}

func Example() {
	ctx, c := context.Background(), lang.NewContext(lang.Named("aps"), lang.Options{})
	e, _ := c.Start(lang.Source{File: lang.NewFile("<1>", "VAR x int; SET x 1; SET x (mul x 5); ECHO x")})
	var d debugger.Debugger
	session, _ := d.Start(c, e)
	defer session.Close()
	session.Forward(ctx, debugger.Continue, 1)

	d.Watch(c, "x", lang.Address{At: 0})
	write := session.Backward(ctx, debugger.Continue, 1).Hits[0].Write
	fmt.Println(session.Span().Text(), "wrote", write.New, "over", write.Old)
	// Output: SET x (mul x 5) wrote 5 over 1
}
