package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/generate"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// In these tests all code is hot at once. A run that has a listener takes no shortcut.

const mostSteps = 200_000

// outcome is what can be seen of a run at a step, or at its end.
func outcome(t *testing.T, system *engine.System, text string, until int64, listen func() bool) (seen string, steps int64) {
	program, err := system.Parse(source.New("program.aps", text), engine.Programs)
	if err != nil {
		return err.Message, 0
	}
	var lines []string
	config := engine.Config{MaxMemory: 1 << 28, Print: func(line string) { lines = append(lines, line) }}
	config.Traced = until != mostSteps
	run := system.Start(program.Evaluation, program.Code, engine.State{}, config)
	switch run.Run(t.Context(), until, listen) {
	case machine.Failed:
		lines = append(lines, run.Fault().Error(), run.Fault().Rule, fmt.Sprint(len(run.Fault().Calls)))
	case machine.Paused:
		lines = append(lines, run.Frame(0).Span().Text(), fmt.Sprint(run.Concludes(), run.Depth()))
	}

	sigma := &term.Store{}
	isOver := run.Status() == machine.Finished && system.Name == "lecture2" // its last m/r frees every cell, if it is not put off
	if config.Traced && !isOver {
		sigma = run.Live(run.Frame(0).Env())
	}
	for block := range sigma.Blocks() {
		for at, value := range sigma.Written(block) {
			lines = append(lines, fmt.Sprint(at, " ↦ ", system.Line(shallow(value))))
		}
	}
	return fmt.Sprint("step ", run.Step(), "\n", strings.Join(lines, "\n")), run.Step()
}

func shallow(value term.Term) term.Term {
	if engine.IsClosure(value.Form()) {
		return term.Empty
	}
	return value
}

func expectSameRun(t *testing.T, system *engine.System, text string) {
	t.Helper()
	never := func() bool { return false }
	_, steps := outcome(t, system, text, mostSteps, nil)
	for _, until := range []int64{mostSteps, mostSteps + 1, steps / 2, steps * 2 / 3} {
		want, _ := outcome(t, system, text, until, never)
		got, _ := outcome(t, system, text, until, nil)
		if got != want {
			t.Fatalf("%s\nwith shortcuts: %s\nwithout: %s", text, got, want)
		}
	}
}

func TestShortcutsChangeNothingInGeneratedPrograms(t *testing.T) {
	for _, name := range slices.Concat(rules.Names, rules.Examples) {
		system, _ := rules.Find(name, nil)
		g := generate.New(system)
		plan := generate.Plan{Examples: g.System.Examples, Size: 25, Rounds: 10}
		plan.Score = func(program *generate.Program) int {
			run := g.Run(program, 1000, func(*engine.Run) bool { return false })
			if run.Status() == machine.Paused {
				return -1
			}
			return len(program.Reached)
		}
		for number := range 12 {
			if program := g.Grow(t.Context(), generate.Seeded(1, number), plan); program != nil {
				expectSameRun(t, g.System, program.Text)
			}
		}
	}
}

func TestShortcutsChangeNothingInCornerCasesAndMistakes(t *testing.T) {
	for _, level := range []string{"aps1", "aps2", "aps3"} {
		for number := range 24 {
			system := rules.Builtin(generate.Pick(generate.Seeded(1, number), rules.Full, level+"-2022"))
			expectSameRun(t, system, sampler.New(level).WellTyped(1, 4*number).Text)
			expectSameRun(t, system, sampler.New(level).IllTyped(1, 4*number).Text)
		}
	}
}

func TestShortcutsChangeNothingInWrittenPrograms(t *testing.T) {
	programs, _ := filepath.Glob("../../testdata/*/*.aps")
	extensions, _ := filepath.Glob("../rules/testdata/*.rules")
	if len(programs) == 0 || len(extensions) == 0 {
		t.Fatal("the programs are missing")
	}
	for _, path := range programs {
		expectSameRun(t, rules.Builtin(rules.Full), readText(t, path))
	}
	for _, path := range extensions {
		system, err := rules.Find(path, source.Open)
		if err != nil {
			t.Fatal(err)
		}
		expectSameRun(t, system, readText(t, strings.TrimSuffix(path, ".rules")+".aps"))
	}
}

func readText(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
