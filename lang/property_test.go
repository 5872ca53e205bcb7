package lang_test

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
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
	status := machine.Paused
	for status == machine.Paused {
		status = e.Run(context.Background(), machine.Forever, pauseAlways)
	}
	return withError(lines, e.Fault())
}

func checkEveryWayOfRunning(t *rapid.T, commands []string) {
	text := "[" + strings.Join(commands, ";\n") + "]"
	want := runPlain(aps, text, lang.Options{})
	for _, line := range want {
		isExpected := regexp.MustCompile("division by zero|was never set|out of range|negative size").MatchString(line)
		if strings.Contains(line, "error") && !isExpected {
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
