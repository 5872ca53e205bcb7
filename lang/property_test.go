package lang_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
)

func TestEveryWayOfRunningAgrees(t *testing.T) {
	const programsPerCheck = 3
	rapid.Check(t, func(t *rapid.T) {
		for range programsPerCheck {
			checkEveryWayOfRunning(t, apsCommands(t))
		}
	})
}

// A finishedRun is what a run printed, with its error as the last line, and the context that it left.
type finishedRun struct {
	output  []string
	context *lang.Context
	failed  bool
}

// enterAll enters sources in a new context, up to the first that fails.
func enterAll(l *lang.Language, sources ...lang.Source) finishedRun {
	var lines []string
	c := lang.NewContext(l, collect(&lines, lang.Options{}))
	for _, src := range sources {
		err := enter(c, src)
		if err != nil {
			return finishedRun{output: withError(lines, err), context: c, failed: true}
		}
	}
	return finishedRun{output: lines, context: c}
}

// runStepByStep is runTraced, with a pause at every step.
func runStepByStep(t failer, l *lang.Language, text string) []string {
	var lines []string
	e := mustStart(t, lang.NewContext(l, collect(&lines, lang.Options{})), program(text))
	pauseAlways := func(lang.Event) bool { return true }
	status := lang.Paused
	for status == lang.Paused {
		status = e.Run(context.Background(), lang.End, pauseAlways)
	}
	return withError(lines, e.Fault())
}

func checkEveryWayOfRunning(t *rapid.T, commands []string) {
	text := "[" + strings.Join(commands, ";\n") + "]"
	want := runPlain(aps, text, lang.Options{})
	for _, line := range want {
		if strings.Contains(line, "error") && line != "runtime error: division by zero" {
			t.Fatalf("%s\nis stuck on a type: %s", text, line)
		}
	}

	var entries []lang.Source
	for _, command := range commands {
		entries = append(entries, entry(command))
	}
	whole := enterAll(aps, program(text))
	piecemeal := enterAll(aps, entries...)
	for _, way := range []struct {
		name string
		got  []string
	}{
		{name: "unchecked code", got: runPlain(aps, text, lang.Options{NoCheck: true})},
		{name: "traced code", got: whole.output},
		{name: "stepping", got: runStepByStep(t, aps, text)},
		{name: "command by command", got: piecemeal.output},
	} {
		if !slices.Equal(way.got, want) {
			t.Fatalf("%s\nplain code gives %q, but %s %q", text, want, way.name, way.got)
		}
	}

	wholeState := picture(whole.context.State())
	piecemealState := picture(piecemeal.context.State())
	if !piecemeal.failed && wholeState != piecemealState {
		t.Fatalf("%s\nwhole: %s\ncommand by command: %s", text, wholeState, piecemealState)
	}
	saved, _, _ := piecemeal.context.Program()
	if got := runPlain(aps, saved, lang.Options{}); !slices.Equal(got, piecemeal.context.State().Output()) {
		t.Fatalf("%s\nonce saved gives %q", saved, got)
	}
}

func TestUndoRestoresEachEarlierState(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := contextAfter(t, aps)
		pictures := []string{picture(c.State())}
		for _, command := range apsCommands(t) {
			err := enter(c, entry(command))
			now := picture(c.State())
			if err == nil {
				pictures = append(pictures, now)
			} else if now != pictures[len(pictures)-1] {
				t.Fatalf("%s failed, but left %s", command, now)
			}
		}

		// Neither an undo that is taken back, nor running the last entry again, may leave a trace.
		restore := c.Rewind(rapid.IntRange(0, c.Len()).Draw(t, "kept"))
		restore()
		for kept, want := range slices.Backward(pictures) {
			c.Rewind(kept)
			if kept%2 == 0 {
				c.Last(context.Background())
			}
			if got := picture(c.State()); got != want {
				t.Fatalf("after %d entries: %s\nwant %s", kept, got, want)
			}
		}
	})
}

func TestAStepIsTheSameHoweverItIsReached(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx := context.Background()
		commands := apsCommands(t)
		undisturbed, e := startLongRun(t, commands)
		e.Run(ctx, lang.End, nil)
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
		e.Run(ctx, lang.End, nil)
		e.Close()
		if picture(c.State()) != picture(undisturbed.State()) {
			t.Fatalf("it ends in %s\nwant %s", picture(c.State()), picture(undisturbed.State()))
		}
	})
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
