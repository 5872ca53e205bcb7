package lang_test

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/vm/machine"
)

func TestSmallStepsTellTheSameRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := boplProgram(t)
		seed := rapid.Uint64().Draw(t, "seed of the turns")
		options := lang.Options{
			Seed:     &seed,
			Schedule: rapid.SliceOfN(rapid.IntRange(1, 2), 0, 2).Draw(t, "first turns"), // which may not fit
		}
		run, err := lang.NewContext(bopl, options).State().SmallSteps(t.Context(), program(text), manyTransitions)
		checkTransitions(t, run)

		var printed []string
		for _, configuration := range run {
			printed = append(printed, configuration.Printed...)
		}
		got := withError(printed, err)
		want := runPlain(bopl, text, options)
		if !slices.Equal(got, want) {
			t.Fatalf("%s\nsmall steps give %q\n       run gives %q", text, got, want)
		}
		if err == nil {
			checkAgainstDebugger(t, lang.NewContext(bopl, options), text, run)
		}
	})
}

// checkAgainstDebugger checks that a run has the turns and the final state that the debugger sees.
func checkAgainstDebugger(t *rapid.T, c *lang.Context, text string, run []transition.Configuration) {
	stops := stopsOfMainBlock(mustStart(t, c, program(text)))
	last := run[len(run)-1]
	if len(stops) != len(run)-1 || wholeCode(last) != "skip" {
		t.Fatalf("%s\nhas %d stops, but %d transitions to %s", text, len(stops), len(run)-1, wholeCode(last))
	}
	for i, stop := range stops {
		unit := run[i].Rest.Code(func(string) bool { return false }).Moving
		if unit == "" || !strings.Contains(stop, unit) {
			t.Fatalf("%s\ntransition %d runs %s, and the debugger %s", text, i+1, unit, stop)
		}
	}

	final := valuesOfCells(last.Cells.List)
	written := cellsAfterWrites(run)
	for name, want := range reachableCells(c.State()) {
		wasWritten := written[name] == want || (written[name] == "" && want == "undefined")
		if final[name] != want || !wasWritten {
			t.Fatalf("%s\n%s is %s, but was written %q and ends as %q", text, name, want, written[name], final[name])
		}
	}
}

// stopsOfMainBlock runs an evaluation to its end, and gives the code at which :next would stop.
func stopsOfMainBlock(e *lang.Evaluation) []string {
	const longest = 1000
	defer e.Close()
	var stops []string
	e.Run(context.Background(), machine.Forever, func(event lang.Event) bool {
		if event.StartsCommand() && e.Depth() == 0 {
			stops = append(stops, event.Span().Excerpt(longest))
		}
		return false
	})
	return stops
}

func valuesOfCells(cells []transition.Cell) map[string]string {
	values := map[string]string{}
	for _, cell := range cells {
		values[cell.Name] = cell.Value.String()
	}
	return values
}

// cellsAfterWrites is the last value that a run writes to each cell. If it leaves some out, it is the last σ.
func cellsAfterWrites(run []transition.Configuration) map[string]string {
	values := map[string]string{}
	for _, configuration := range run {
		if configuration.Written.More {
			return valuesOfCells(run[len(run)-1].Cells.List)
		}
		maps.Copy(values, valuesOfCells(configuration.Written.List))
	}
	return values
}

// reachableCells is the variables of a state, and the fields of its objects.
func reachableCells(s lang.State) map[string]string {
	values := map[string]string{}
	for _, binding := range s.Env() {
		if binding.Value.Kind() == lang.Reference {
			values[binding.Name] = binding.Value.Content().String()
		}
	}
	blocks, _ := s.Memory(anyBudget)
	for _, block := range blocks {
		for i := range block.Len() {
			address, value := block.Cell(i)
			if address.Field != "" {
				values[address.String()] = value.String()
			}
		}
	}
	return values
}
