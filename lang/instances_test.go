package lang_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	apsfront "apsrepl/lang/aps"
	arithfront "apsrepl/lang/arith"
	boplfront "apsrepl/lang/bopl"
	"apsrepl/lang/derivation"
	"apsrepl/lang/derivation/treetest"
	"apsrepl/lang/generate"
	"apsrepl/lang/rule"
)

// systemOf is the values of the rules that l.System writes.
func systemOf(l *lang.Language, name string) *rule.System {
	switch l {
	case aps:
		return apsfront.Language.System(name)
	case bopl:
		return boplfront.Language.System(name)
	default:
		return arithfront.Language.System(name)
	}
}

// checkInstances checks the typing tree and the evaluation tree of a program. used may be nil.
func checkInstances(t failer, l *lang.Language, options lang.Options, text string, used func(*rule.Rule)) {
	t.Helper()
	system := systemOf(l, options.Rules)
	style := derivation.Presentation{System: system, Notation: rule.Notation(options.Notation)}.Style()
	state := lang.NewContext(l, options).State()
	typing, err := state.Typing(program(text), anyDepth)
	if err != nil {
		t.Fatalf("%s\nis refused in %s: %v", text, system.Name, err)
	}
	err = treetest.Rules{List: system.Typing, Used: used}.Check(typing)
	if err != nil {
		t.Fatalf("%s\nin the typing of %s: %v", text, system.Name, err)
	}
	evaluation, _ := state.Derive(context.Background(), program(text), anyDepth) // it may be stuck
	err = treetest.Rules{List: system.Evaluation, Style: style, Used: used}.Check(evaluation)
	if err != nil {
		t.Fatalf("%s\nin the evaluation of %s: %v", text, system.Name, err)
	}
}

// Between them, the programs of testdata/rules use every case of every rule of every system.
func TestEveryRuleHasAnInstance(t *testing.T) {
	for _, test := range []struct {
		language *lang.Language
		system   string
		programs []string
	}{
		{aps, "aps0", []string{"aps0.aps"}},
		{aps, "aps1", []string{"aps0.aps", "aps1.aps"}},
		{aps, "lecture2", []string{"aps0.aps", "aps1.aps"}},
		{aps, "aps2", []string{"aps0.aps", "aps1.aps", "aps2.aps"}},
		{aps, "full", []string{"*.aps"}},
		{bopl, "", []string{"*.bopl"}},
		{arith, "", []string{"*.arith"}},
	} {
		used := map[*rule.Rule]bool{}
		for _, pattern := range test.programs {
			for _, path := range testFiles(t, "rules/"+pattern) {
				options := lang.Options{Rules: test.system}
				checkInstances(t, test.language, options, readText(t, path), func(r *rule.Rule) { used[r] = true })
			}
		}
		system := systemOf(test.language, test.system)
		for _, r := range slices.Concat(system.Typing, system.Evaluation) {
			for _, each := range r.Cases() {
				if !used[each] {
					t.Errorf("%s: no program uses (%s) %s", system.Name, each.Name, each.Conclusion)
				}
			}
		}
	}
}

func anyNotation(t *rapid.T) string { return pick(t, "", "short", "lecture", "formal") }

func TestTheTreesOfAPSAreInstancesInEverySystem(t *testing.T) {
	for _, system := range aps.Systems() {
		t.Run(system, rapid.MakeCheck(func(t *rapid.T) {
			text := generate.APSProgram(apsCommandsIn(t, system))
			checkInstances(t, aps, lang.Options{Rules: system, Notation: anyNotation(t)}, text, nil)
		}))
	}
}

func TestTheTreesOfBOPLAreInstances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed of the turns")
		checkInstances(t, bopl, lang.Options{Seed: &seed, Notation: anyNotation(t)}, boplProgram(t), nil)
	})
}

func TestTheTreesOfArithAreInstances(t *testing.T) {
	const depth = 3
	rapid.Check(t, func(t *rapid.T) {
		text := generate.Arith(diceOf(t), rapid.IntRange(0, 8).Draw(t, "lines"), depth)
		checkInstances(t, arith, lang.Options{Notation: anyNotation(t)}, text, nil)
	})
}

// A system changes how a run is told, and never how it runs.
func TestEverySystemGivesTheSameOutput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system := pick(t, aps.Systems()...)
		text := generate.APSProgram(apsCommandsIn(t, system))
		want := runPlain(aps, text, lang.Options{})
		if got := runTraced(aps, text, lang.Options{Rules: system, Notation: "formal"}); !slices.Equal(got, want) {
			t.Fatalf("%s\ngives %q in %s, and not %q", text, got, system, want)
		}
	})
}
