package lang_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

func TestAStepIsTheSameHoweverItIsReached(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx := context.Background()
		commands := apsCommands(t)
		undisturbed, e := startLongRun(t, commands)
		e.Run(ctx, machine.Forever, nil)
		steps := stepsToVisit(t, e.Step())
		e.Close()

		want := map[int64]string{}
		_, e = startLongRun(t, commands)
		neverPause := func(lang.Event) bool { return false }
		for _, step := range slices.Sorted(slices.Values(steps)) {
			e.Run(ctx, step, neverPause)
			want[step] = pictureOfStep(e)
		}

		c, e := startLongRun(t, commands)
		for _, step := range steps {
			e.Seek(ctx, step)
			if got := pictureOfStep(e); e.Step() != step || got != want[step] {
				t.Fatalf("step %d: %s\nwant %s", step, got, want[step])
			}
			const rootOnly = 1
			e.State(innermost).Derive(ctx, entry("SET k -1"), rootOnly) // a scratch copy must leave no trace
		}
		e.Run(ctx, machine.Forever, nil)
		e.Close()
		if picture(c.State()) != picture(undisturbed.State()) {
			t.Fatalf("it ends in %s\nwant %s", picture(c.State()), picture(undisturbed.State()))
		}
	})
}

// A handWrite is an assignment, and the step at which it is entered.
type handWrite struct {
	step int64
	text string
}

// drawHandWrites gives writes in order of step. Some are to a name that is not in scope, or has another type.
func drawHandWrites(t *rapid.T, end int64) []handWrite {
	steps := stepsToVisit(t, end)
	var writes []handWrite
	for range rapid.IntRange(3, 10).Draw(t, "writes") {
		name := pick(t, "x", "y", "z") // the generator gives these to integers, v to vectors, f to functions and b to booleans
		text := pick(t, "SET k 150", "SET k (sub k 3)", "SET X 7", "SET X (add X k)", "SET (nth v 0) 9",
			"SET v (vset (alloc 3) 0 k)", "SET f [n:int] (add n k)", "SET b true; SET k 100")
		writes = append(writes, handWrite{step: pick(t, steps...), text: strings.ReplaceAll(text, "X", name)})
	}
	slices.SortStableFunc(writes, func(a, b handWrite) int { return int(a.step - b.step) })
	return writes
}

// straightRun makes the writes as it meets their steps, and pictures some steps on the way.
func straightRun(e *lang.Evaluation, writes []handWrite, steps []int64) map[int64]string {
	ctx := context.Background()
	for _, write := range writes {
		steps = append(steps, write.step, max(0, write.step-1))
	}
	slices.Sort(steps)
	pictures := map[int64]string{}
	for _, step := range slices.Compact(steps) {
		e.Run(ctx, step, func(lang.Event) bool { return false })
		for _, write := range writes {
			if write.step == step {
				e.Assign(ctx, innermost, fileOf(write.text)) // a refusal must change nothing
			}
		}
		pictures[step] = pictureOfStep(e)
	}
	e.Run(ctx, machine.Forever, nil)
	e.Close()
	return pictures
}

func TestAStepIsTheSameHoweverItIsReachedAfterWritesByHand(t *testing.T) {
	accepted := 0
	rapid.Check(t, func(t *rapid.T) {
		ctx := context.Background()
		commands := apsCommands(t)
		c, e := startLongRun(t, commands)
		e.Run(ctx, machine.Forever, nil)
		writes := drawHandWrites(t, e.Step())
		straight, reference := startLongRun(t, commands)
		want := straightRun(reference, writes, stepsToVisit(t, e.Step()))
		accepted += len(reference.Assignments())

		// This run has seen each old future to its end, and may have been closed there.
		for _, write := range writes {
			if rapid.Bool().Draw(t, "closed") {
				e.Close()
			}
			e.Seek(ctx, write.step)
			e.Assign(ctx, innermost, fileOf(write.text))
			e.Run(ctx, machine.Forever, nil)
			if e.Fault() != nil {
				t.Skip("a new path fails")
			}
		}
		checkSteps(t, e, want)
		e.Run(ctx, machine.Forever, nil)
		e.Close()
		if picture(c.State()) != picture(straight.State()) {
			t.Fatalf("it ends in %s\nwant %s", picture(c.State()), picture(straight.State()))
		}

		// Once its history is gone, the entry is run again with its writes.
		restore := c.Rewind(0)
		restore()
		again, _ := c.Last(ctx)
		checkSteps(t, again, want)
	})
	if accepted < 100 {
		t.Errorf("only %d writes were accepted", accepted)
	}
}

// checkSteps goes to the steps in any order.
func checkSteps(t *rapid.T, e *lang.Evaluation, want map[int64]string) {
	steps := slices.Sorted(maps.Keys(want))
	for _, step := range rapid.Permutation(steps).Draw(t, "order") {
		e.Seek(context.Background(), step)
		if got := pictureOfStep(e); got != want[step] {
			t.Fatalf("with %v\n got %s\nwant %s", e.Assignments(), got, want[step])
		}
	}
	const depth = 3
	tree, err := e.Derive(context.Background(), depth)
	if err != nil || tree.Root == nil {
		t.Fatalf("step %d has no derivation: %v", e.Step(), err)
	}
}

// startLongRun enters the first half of a program, and starts the second in a
// loop that is long enough to pass many checkpoints.
func startLongRun(t *rapid.T, commands []string) (*lang.Context, *lang.Evaluation) {
	half := len(commands) / 2
	first := enterAll(aps, entry(strings.Join(commands[:half], "; ")))
	if first.failed {
		t.Skip("the first half fails")
	}
	body := strings.Join(commands[half:], "; ")
	loop := "VAR k int; SET k 0; WHILE (lt k 200) [" + body + "; SET k (add k 1)]"
	return first.context, mustStart(t, first.context, entry(loop))
}

// stepsToVisit draws some steps of a run, and adds those around its first checkpoint and at its ends.
func stepsToVisit(t *rapid.T, end int64) []int64 {
	const (
		count           = 12
		firstCheckpoint = 4096
	)
	steps := rapid.SliceOfN(rapid.Int64Range(0, end), count, count).Draw(t, "steps")
	return append(steps, min(firstCheckpoint-1, end), min(firstCheckpoint, end), end-1, end, 0)
}

func pictureOfStep(e *lang.Evaluation) string {
	return fmt.Sprintf("step %d, at %s: %s", e.Step(), e.Span(), picture(e.State(innermost)))
}
