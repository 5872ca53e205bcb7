package codegen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/vm/codegen"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

func checkSteps(t *testing.T, program *core.Program, want string) {
	t.Helper()
	if got := steps(program); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

// below is the test i < limit, with a rule for each truth value.
func below(i *machine.Slot, limit int64) core.Expr {
	test := operation(core.Less, read(i), number(limit))
	test.Judgement = judged("test", core.RoleInner)
	test.Choose = core.ByResult(named("YES"), named("NO"))
	return test
}

// round is a judged command.
func round(body ...core.Command) core.Command {
	about := judged("round", core.RoleStatement)
	return &core.Block{Judgement: about, Commands: body, By: named("B")}
}

func withRules(loop *core.Loop) *core.Loop {
	loop.Judgement = judged("loop", core.RoleStatement)
	loop.Done = named("DONE")
	loop.Again = named("AGAIN")
	loop.Returned = named("LEFT")
	return loop
}

func TestASilentNodeTakesNoStep(t *testing.T) {
	checkSteps(t, programOf(echo(operation(core.Add, number(1), number(2)))), "")
}

func TestAGroupingBeginsWithItsFirstPremise(t *testing.T) {
	first := &core.Head{Judgement: judged("sequence", core.RoleGrouping), First: round(), By: named("SEQ")}
	whole := &core.Sequence{
		Judgement: judged("program", core.RoleGrouping),
		Commands:  []core.Command{first, round()},
		By:        named("PROG"),
	}
	checkSteps(t, programOf(whole), "program sequence round, B, SEQ …, round, B, PROG")
}

func TestALoopBeginsAgainAtEachRound(t *testing.T) {
	i := integerVariable("i")
	loop := withRules(&core.Loop{Test: below(i, 1), Body: round(increment(i))})
	checkSteps(t, programOf(declare(i), set(i, number(0)), loop),
		"loop, test, YES true, round, B, AGAIN …, loop, test, NO false, DONE")
}

func TestAReturnConcludesWhatItLeaves(t *testing.T) {
	loop := withRules(&core.Loop{Test: boolean(true), Body: round(giveBack(number(7)))})
	head := &core.Head{
		Judgement: judged("sequence", core.RoleGrouping),
		First:     loop,
		By:        named("SEQ"),
		Returned:  named("CUT"),
	}
	checkSteps(t, programOf(echo(callOf(do(head, round())))),
		"sequence loop, round, return, RET 7, B 7, LEFT 7, CUT 7")
}

func TestAReturnSeesOnlyTheNamesDeclaredBeforeIt(t *testing.T) {
	early := integerVariable("early")
	late := integerVariable("late")
	body := round(declare(early), ifElse(boolean(true), giveBack(number(1)), do()), declare(late), giveBack(number(2)))
	var atEndOfBlock []string
	walk(programOf(echo(callOf(body))), func(m *machine.Machine, mark *machine.Mark) {
		if mark.Concludes && mark.Rule.Name == "B" {
			for slot := mark.Scope; slot != nil; slot = slot.Parent {
				atEndOfBlock = append(atEndOfBlock, slot.Name)
			}
		}
	})
	if !slices.Equal(atEndOfBlock, []string{"early"}) {
		t.Errorf("ρ has %v", atEndOfBlock)
	}
}

func TestAParallelCompositionShowsOnlyItsAtomicUnits(t *testing.T) {
	i := integerVariable("i")
	unit := func(text string) core.Command {
		assign := increment(i).(*core.Assign)
		assign.Judgement = judged(text, core.RoleStatement)
		assign.By = named("SET")
		return assign
	}
	loop := withRules(&core.Loop{Test: below(i, 1), Body: round(unit("left"))})
	both := &core.Parallel{
		Judgement: judged("both", core.RoleFormality),
		Branches:  []core.Command{loop, unit("right")},
		By:        named("PAR"),
	}
	checkSteps(t, programOf(declare(i), set(i, number(0)), both), "both, test, YES true, left, SET, test, NO false, right, SET, PAR")
}

func TestAConclusionRestrictsIfItsRuleDoes(t *testing.T) {
	restricting := toy.Restricting("FREES")
	var restricted []string
	program := programOf(round(), &core.Sequence{Judgement: judged("c", core.RoleStatement), By: restricting})
	walk(program, func(_ *machine.Machine, mark *machine.Mark) {
		if mark.Restricts {
			restricted = append(restricted, mark.Rule.Name)
		}
	})
	if !slices.Equal(restricted, []string{"FREES"}) {
		t.Errorf("σ is restricted by %v", restricted)
	}
}

func TestABreakpointPrefersAStatementToAnExpression(t *testing.T) {
	i := integerVariable("i")
	var stops []string
	program := programOf(declare(i), echo(below(i, 0)), round(), round())
	walk(program, func(_ *machine.Machine, mark *machine.Mark) {
		if !mark.Concludes && mark.Judgement.Line == 1 {
			stops = append(stops, mark.Judgement.Text)
		}
	})
	if !slices.Equal(stops, []string{"round"}) {
		t.Errorf("line 1 stops at %v", stops)
	}
}

// The generator has never heard of these two.
type (
	newCommand struct{ core.Sequence }
	newExpr    struct{ core.Constant }
)

func TestAMistakeInATranslationIsLoud(t *testing.T) {
	x := integerVariable("x")
	forgetful := withRules(&core.Loop{Test: boolean(true), Body: giveBack(number(1))})
	forgetful.Returned = nil
	address := &core.Address{Judgement: silent, Slot: x}
	tests := []struct {
		want     string
		generate generate
		command  core.Command
	}{
		{"unknown command *codegen_test.newCommand", codegen.Plain, &newCommand{}},
		{"unknown expression *codegen_test.newExpr", codegen.Plain, echo(&newExpr{})},
		{"unknown operator 99", codegen.Plain, echo(operation(99))},
		{"no rule is given to conclude loop", codegen.Traced, echo(callOf(forgetful))},
		{"a Return stands outside", codegen.Traced, giveBack(number(1))},
		{"x is used before it is declared", codegen.Traced, echo(read(x))},
		{"does not escape", codegen.Plain, do(declare(x), echo(address))},
		{"holds a *core.Return", codegen.Plain, &core.Parallel{Branches: []core.Command{giveBack(number(1))}}},
	}
	for _, test := range tests {
		t.Run(test.want, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, test.want) {
					t.Errorf("got %s", got)
				}
			}()
			test.generate(programOf(test.command))
		})
	}
}
