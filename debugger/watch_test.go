package debugger_test

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

// news continues to the end, and tells what the watches saw.
func (r *rig) news() string {
	var news []string
	for {
		stop := r.forward(debugger.Continue)
		if stop.Reason != debugger.Triggered {
			return fmt.Sprint(news)
		}
		for _, hit := range stop.Hits {
			if hit.Write == nil {
				news = append(news, "freed")
			} else {
				news = append(news, hit.Write.New.String())
			}
		}
	}
}

const localVariable = "IF true [VAR x int; SET x 1; SET x 2] [ECHO 0]; VAR y int; SET y 3"

func TestWatchSeesItsWritesAndThenItsCellFreed(t *testing.T) {
	r := start(t, "aps", localVariable)
	r.watch()
	check(t, "news", r.news(), "[1 2 freed]")
	r.Close()
	check(t, "watches left to tell of", len(r.debugger.Sweep(r.context)), 0)
	check(t, "points while the entry can be reopened", len(r.debugger.Points()), 1)
	r.enter("ECHO 1")
	check(t, "points in the next entry", len(r.debugger.Points()), 0)
}

func TestSweepTellsOnceOfACellFreedUnseen(t *testing.T) {
	r := start(t, "aps", localVariable)
	r.watch()
	r.debugger.Watch(r.context, "y", cellAt(lang.Address{At: 1}), r.context.State(), 0)
	r.Seek(t.Context(), machine.Forever)
	r.Close()
	freed := r.debugger.Sweep(r.context)
	if len(freed) != 1 || freed[0].Text != "@0" || !freed[0].Freed {
		t.Errorf("got %+v", freed)
	}
	check(t, "the second time", len(r.debugger.Sweep(r.context)), 0)
}

func TestWatchBelongsToOneContext(t *testing.T) {
	r := start(t, "aps", localVariable)
	other := newRig(t, "aps")
	r.debugger.Watch(other.context, "x", cellAt(lang.Address{At: 0}), other.context.State(), 0)
	check(t, "news", r.news(), "[]")
	r.Close()
	check(t, "watches freed", len(r.debugger.Sweep(r.context)), 0)
}

func TestWatchOnAnObjectCoversItsFields(t *testing.T) {
	const program = "program class P is vars Int x, y; end let P p; in begin p := new P; p.x := 1; p.y := 2 end"
	tests := []struct{ field, want string }{
		{field: "", want: "[1 2]"},
		{field: "y", want: "[2]"},
	}
	for _, test := range tests {
		r := start(t, "bopl", program)
		r.debugger.Watch(r.context, "p", cellAt(lang.Address{At: 1, Field: test.field}), r.context.State(), 0)
		check(t, "field "+test.field, r.news(), test.want)
	}
}

func TestWhenKeepsTheLastWritesBeforeThisStep(t *testing.T) {
	const keep = 2
	r := start(t, "aps", "VAR x int; VAR y int; SET x 1; SET x 2; SET y 0; SET x 3; ECHO x; SET x 4")
	r.breakAt(debugger.Location{Rule: "ECHO"})
	r.forward(debugger.Continue)
	now := r.Step()
	records, total, err := r.WritesTo(t.Context(), cellAt(lang.Address{At: 0}), keep)
	if err != nil || total != 3 || len(records) != keep {
		t.Fatalf("got %v of %d, %v", records, total, err)
	}
	check(t, "step afterwards", r.Step(), now)
	for i, want := range []string{"2", "3"} {
		record := records[i]
		check(t, "value written", record.New.String(), want)
		r.Goto(t.Context(), record.Step-1)
		check(t, "x before the step", r.valueOf("x"), record.Old.String())
		r.Goto(t.Context(), record.Step)
		check(t, "x at the step", r.valueOf("x"), want)
	}
}

func TestAWatchMaySkipItsFirstHits(t *testing.T) {
	r := start(t, "aps", "[ VAR x int; SET x 1; SET x 2; SET x 3; ECHO x ]")
	r.watch().Hit = 2
	check(t, "the values", strings.Join(r.valuesAtStops("x"), " "), "2 3")
}
