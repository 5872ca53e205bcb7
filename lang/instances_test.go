package lang_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	arithfront "apsrepl/lang/arith"
	boplfront "apsrepl/lang/bopl"
	"apsrepl/lang/derivation"
	"apsrepl/lang/derivation/treetest"
	"apsrepl/lang/generate"
	"apsrepl/lang/rule"
	"apsrepl/lang/rules"
)

// systemOf is the values of the rules that l.System writes, for BOPL and arith.
func systemOf(l *lang.Language) *rule.System {
	if l == bopl {
		return boplfront.Language.System()
	}
	return arithfront.Language.System()
}

// checkInstances checks the typing tree and the evaluation tree of a program. used may be nil.
func checkInstances(t failer, l *lang.Language, options lang.Options, text string, used func(*rule.Rule)) {
	t.Helper()
	system := systemOf(l)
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

// Between them, the programs of testdata/rules use every case of every rule.
func TestEveryRuleHasAnInstance(t *testing.T) {
	for _, l := range []*lang.Language{bopl, arith} {
		used := map[*rule.Rule]bool{}
		for _, path := range testFiles(t, "rules/*."+l.Name()) {
			checkInstances(t, l, lang.Options{}, readText(t, path), func(r *rule.Rule) { used[r] = true })
		}
		checkAllUsed(t, systemOf(l), used)
	}
}

func checkAllUsed(t *testing.T, system *rule.System, used map[*rule.Rule]bool) {
	t.Helper()
	for _, r := range slices.Concat(system.Cases(rule.Typing), system.Cases(rule.Evaluation)) {
		if !used[r] {
			t.Errorf("%s: no program uses (%s) %s", system.Name, r.Name, r.Conclusion)
		}
	}
}

func anyNotation(t *rapid.T) string { return pick(t, "", "short", "lecture", "formal") }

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

func isError(line string) bool { return strings.HasPrefix(line, "runtime error") }

func TestEverySystemGivesTheSameOutput(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		system := pick(t, aps.Systems()...)
		text := generate.APSProgram(apsCommandsIn(t, system))
		want := runPlain(aps, text, lang.Options{})
		got := runTraced(aps, text, lang.Options{Rules: rules.Builtin(system), Notation: "formal"})
		isRefused := len(got) == 1 && strings.Contains(got[0], " error: ") && !isError(got[0])
		if isRefused && strings.HasSuffix(system, "-2022") { // the generator does not know all that their grammars lack
			t.Skip()
		}
		areAlike := func(a, b string) bool { return a == b || (isError(a) && isError(b)) } // the engine has its own words
		if !slices.EqualFunc(got, want, areAlike) {
			t.Fatalf("%s\ngives %q in %s, and not %q", text, got, system, want)
		}
	})
}
