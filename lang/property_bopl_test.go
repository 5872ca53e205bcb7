package lang_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// boplWays are the ways to run a program that must agree with checked, plain code.
var boplWays = []struct {
	name string
	run  func(*lang.Context, lang.Source) error
}{
	{name: "unchecked code", run: runBOPLUnchecked},
	{name: "traced code", run: enter},
	{name: "stepping", run: runBOPLStepByStep},
}

func TestEveryWayOfRunningBOPLAgrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := boplProgram(t)
		seed := rapid.Uint64().Draw(t, "seed of the turns")
		want := observeBOPL(t, text, seed, runBOPLPlain)
		for _, way := range boplWays {
			got := observeBOPL(t, text, seed, way.run)
			if !slices.Equal(got, want) {
				t.Fatalf("%s\nplain code gives %q\n%s gives %q", text, want, way.name, got)
			}
		}
	})
}

// observeBOPL gives the output of a run, then the place, the rule and the message of its error, if it has one.
func observeBOPL(t *rapid.T, text string, seed uint64, run func(*lang.Context, lang.Source) error) []string {
	var lines []string
	c := lang.NewContext(bopl, collect(&lines, lang.Options{Seed: &seed}))
	err := run(c, program(text))
	if err == nil {
		return lines
	}
	d, ok := errors.AsType[*source.Diagnostic](err)
	if !ok || d.Kind != source.RuntimeError {
		t.Fatalf("%s\ndoes not run: %v", text, err)
	}
	return append(lines, fmt.Sprintf("%v, at %q, in rule %q", d, d.Span.Text(), d.Rule))
}

func runBOPLPlain(c *lang.Context, src lang.Source) error {
	return c.Run(context.Background(), src.File)
}

func runBOPLUnchecked(c *lang.Context, src lang.Source) error {
	c.NoCheck = true
	return runBOPLPlain(c, src)
}

func runBOPLStepByStep(c *lang.Context, src lang.Source) error {
	e, err := c.Start(src)
	if err != nil {
		return err
	}
	defer e.Close()
	pauseAlways := func(lang.Event) bool { return true }
	status := machine.Paused
	for status == machine.Paused {
		status = e.Run(context.Background(), machine.Forever, pauseAlways)
	}
	return e.Fault()
}
