package codegen_test

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"apsrepl/lang/aps"
	"apsrepl/lang/arith"
	"apsrepl/lang/bopl"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// checkOutput runs a program in every way. build makes it anew for each.
func checkOutput(t *testing.T, want string, build func() *core.Program) {
	t.Helper()
	for way, generate := range everyWay {
		if got := output(generate(build())); got != want {
			t.Errorf("%s: got %q, want %q", way, got, want)
		}
	}
}

func TestAVariableIsKnownToBeSetOnlyIfItIsOnEveryPath(t *testing.T) {
	setIt := func(x *machine.Slot) core.Command { return set(x, number(5)) }
	tests := []struct {
		name, want string
		before     func(x *machine.Slot) core.Command
	}{
		{"set", "5", setIt},
		{"in the arm not taken", "-9", func(x *machine.Slot) core.Command {
			return ifElse(boolean(false), setIt(x), do())
		}},
		{"in the other arm", "-9", func(x *machine.Slot) core.Command {
			return ifElse(boolean(true), echoNothing(), setIt(x))
		}},
		{"in a loop of no round", "-9", func(x *machine.Slot) core.Command {
			return &core.Loop{Judgement: silent, Test: boolean(false), Body: setIt(x)}
		}},
		{"later in the first round", "-9 5", func(x *machine.Slot) core.Command {
			i := integerVariable("i")
			once := &core.Loop{Judgement: silent, Test: below(i, 1), Body: do(echo(read(x)), setIt(x), increment(i))}
			return do(declare(i), set(i, number(0)), once)
		}},
		{"after a return", "-9", func(x *machine.Slot) core.Command {
			return &core.Main{Judgement: silent, Body: do(ifElse(boolean(true), giveBack(number(1)), do()), setIt(x))}
		}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			checkOutput(t, test.want, func() *core.Program {
				x := integerVariable("x")
				return programOf(declare(x), test.before(x), echo(read(x)))
			})
		})
	}
}

// echoNothing is a command that is not empty, and prints nothing.
func echoNothing() core.Command { return &core.Discard{Judgement: silent, Value: number(0)} }

// Each comparison is tried with its operands as constants and in variables, around the edge of an immediate.
func TestEveryShapeOfComparisonJumpsRight(t *testing.T) {
	edges := []int64{math.MinInt32, -1, 0, math.MaxInt32, math.MaxInt32 + 1}
	for _, a := range edges {
		for _, b := range edges {
			for operator, holds := range map[core.Operator]bool{core.Less: a < b, core.Same: a == b} {
				want := fmt.Sprint(holds, holds, holds, holds)
				checkOutput(t, want, func() *core.Program { return comparisons(operator, a, b) })
			}
		}
	}
}

func comparisons(operator core.Operator, a, b int64) *core.Program {
	x := integerVariable("x")
	y := integerVariable("y")
	commands := []core.Command{declare(x), declare(y), set(x, number(a)), set(y, number(b))}
	for _, left := range []core.Expr{number(a), read(x)} {
		for _, right := range []core.Expr{number(b), read(y)} {
			test := operation(operator, left, right)
			commands = append(commands, ifElse(test, echo(boolean(true)), echo(boolean(false))))
		}
	}
	return programOf(commands...)
}

func TestAnErrorUnderANotIsStillTheNots(t *testing.T) {
	const want = "toy:1:1: runtime error: expected a boolean, but got the integer 3 NOT: a boolean"
	checkOutput(t, want, func() *core.Program {
		negation := operation(core.Not, number(3))
		negation.Needs = named("NOT").Needs("a boolean")
		return programOf(ifElse(negation, do(), do()))
	})
}

func TestShortcutsChangeNothingInProgramsThatUseEveryRule(t *testing.T) {
	for _, language := range []*front.Language{aps.Language, bopl.Language, arith.Language} {
		paths, _ := filepath.Glob("../../../testdata/rules/*." + language.Name)
		if len(paths) == 0 {
			t.Fatalf("there is no program of %s", language.Name)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				build := func() *core.Program { return translate(t, language, path) }
				checkOutput(t, output(everyWay["traced"](build())), build)
			})
		}
	}
}

func translate(t *testing.T, language *front.Language, path string) *core.Program {
	file, err := source.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	meaning, refused := language.ToCore(front.Request{File: file, Form: front.Program})
	if refused != nil {
		t.Fatal(refused)
	}
	return meaning.Program
}
