package lang_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A rule file is the definition of its language, and the checker and the machine only make it fast. These tests hold them to it.

// readRules reads a built-in file as a user's, after replacing some text in it.
func readRules(t *testing.T, name string, oldAndNew ...string) *engine.System {
	t.Helper()
	text, err := os.ReadFile("rules/" + name + ".rules")
	if err != nil {
		t.Fatal(err)
	}
	system, err := rules.Read(source.New("mine.rules", strings.NewReplacer(oldAndNew...).Replace(string(text))), nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// An account is all that a user can see of a program.
type account struct {
	verdict                                string
	typing, output, steps, evaluation, why []string
	failure                                string
	isCut                                  bool // the run is longer than mostSteps
}

// mostSteps is how far a run is followed.
const mostSteps = 3000

// whyStep is the one whose path from the root is compared too.
const whyStep = 400

func accountOf(l *lang.Language, text string, options lang.Options) account {
	var a account
	c := lang.NewContext(l, collect(&a.output, options))
	typing, err := c.State().Typing(program(text), anyDepth)
	if err != nil {
		a.verdict = "refused" // the checker has its own words, and may stop at another judgement
		return a
	}
	a.typing = linesOf(typing)

	e, err := c.Start(program(text))
	if err != nil {
		a.verdict = err.Error()
		return a
	}
	defer e.Close()
	status := e.Run(context.Background(), mostSteps, func(step lang.Event) bool {
		// The machine may also free cells after any call, and where a declaration hides a name.
		restricts := step.Restricts() && (strings.HasPrefix(step.Rule(), "IF") || strings.HasPrefix(step.Rule(), "LOOP"))
		a.steps = append(a.steps, fmt.Sprintf("%d to %d, %s: concludes %t by (%s), restricts %t, depth %d, starts a command %t, line %d",
			step.Span().Start, step.Span().End, step.Span().Excerpt(source.LongestName),
			step.Concludes(), step.Rule(), restricts, e.Depth(), step.StartsCommand(), step.Line()))
		return false
	})
	a.isCut = status == machine.Paused
	a.failure = strings.Join(withError(nil, e.Fault()), "")
	evaluation, _ := e.Derive(context.Background(), anyDepth)
	a.evaluation = linesOf(evaluation)
	e.Seek(context.Background(), min(e.Step(), whyStep))
	why, _ := e.Why(context.Background())
	a.why = linesOf(why)
	return a
}

// linesOf writes a tree and its legend.
func linesOf(tree *derivation.Tree) []string {
	var lines []string
	eachNode(tree.Root, func(node *derivation.Node) {
		by := node.Rule
		if node.Open {
			by = "?" // the machine may know it sooner
		}
		lines = append(lines, fmt.Sprintf("(%s) %s where %q, from %d premises", by, node.Conclusion, node.Conditions, len(node.Premises)))
	})
	for _, definition := range tree.Legend {
		lines = append(lines, definition.Name+" = "+definition.Text)
	}
	return append(lines, tree.Notes...)
}

// compare gives the first difference between the machine and a system on the engine, or nil.
func compare(text string, system *engine.System, notation string) error {
	l := lang.Named(system.Language)
	got := accountOf(l, text, lang.Options{Notation: notation})
	want := accountOf(l, text, lang.Options{Notation: notation, Rules: system})

	// Only APS has the same steps on both. A tree of the machine has no node for the small steps of ||, nor for a file of one line.
	if l != aps {
		got.steps = want.steps
		got.why = want.why
		if strings.Contains(text, "||") || got.isCut || want.isCut || (l == arith && strings.Count(strings.TrimSpace(text), "\n") == 0) {
			got.evaluation = want.evaluation
			got.typing = want.typing
		}
		if got.isCut || want.isCut {
			return nil
		}
	}

	// In (add x 1) with x never set, the rule fails at its first premise. The machine evaluates both operands first.
	if strings.Contains(want.failure, "was never set") && len(got.steps) > len(want.steps) {
		got.steps = got.steps[:len(want.steps)]
		got.evaluation = want.evaluation
		got.why = want.why
	}
	for _, part := range []struct {
		name      string
		got, want []string
	}{
		{"the verdict of typing", []string{got.verdict}, []string{want.verdict}},
		{"the typing tree", got.typing, want.typing},
		{"the output", got.output, want.output},
		{"the steps", got.steps, want.steps},
		{"the evaluation tree", got.evaluation, want.evaluation},
		{"the tree about a stop", got.why, want.why},
		{"whether it fails", []string{fmt.Sprint(got.failure != "")}, []string{fmt.Sprint(want.failure != "")}},
	} {
		got := append(part.got, "its end")
		want := append(part.want, "its end")
		for i := range min(len(got), len(want)) {
			if got[i] != want[i] {
				return fmt.Errorf("in %s, at %d, the machine has\n%s\nand the rules\n%s", part.name, i, got[i], want[i])
			}
		}
	}
	return nil
}

func TestTheMachineFollowsTheRulesOnTestdata(t *testing.T) {
	for extension, name := range map[string]string{"aps": rules.Full, "bopl": "bopl", "arith": "arith"} {
		system := readRules(t, name)
		for _, path := range testFiles(t, "*/*."+extension) {
			if err := compare(readText(t, path), system, ""); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}

func TestTheMachineFollowsTheRulesOnGeneratedPrograms(t *testing.T) {
	full := readRules(t, rules.Full)
	rapid.Check(t, func(t *rapid.T) {
		text := apsProgram(apsCommands(t))
		if err := compare(text, full, anyNotation(t)); err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
	})
}

func TestTheRulesRefuseWhatTheCheckerDoes(t *testing.T) {
	full := readRules(t, rules.Full)
	rapid.Check(t, func(t *rapid.T) {
		mistake := rapid.IntRange(0, 1000).Draw(t, "mistake")
		text := sampler.New("aps3").IllTyped(seedOf(t), mistake).Text
		if err := compare(text, full, ""); err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
	})
}

func TestTheRulesRefuseVoidWhereTheCheckerDoes(t *testing.T) {
	full := readRules(t, rules.Full)
	for _, text := range []string{
		"FUN f void [a:void] a", "FUN REC f void [a:void] a", "PROC p [x:int, var y:void] []", "PROC REC p [var x:void] []",
		"FUN f int [var x:void] [RETURN 1]", "FUN REC f int [var x:void] [RETURN 1]", "PROC p [x:void] []", "PROC p [] []",
	} {
		tree, err := lang.NewContext(aps, lang.Options{}).State().Typing(program("["+text+"]"), anyDepth)
		if (err != nil) != tree.Root.Open {
			t.Errorf("%s has the error %v, which its tree does not show", text, err)
		}
		if err := compare("["+text+"]", full, ""); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestTheMachineFollowsTheRulesOfBOPL(t *testing.T) {
	system := readRules(t, "bopl")
	rapid.Check(t, func(t *rapid.T) {
		text := boplProgram(t)
		if pick(t, true, true, false) {
			text = strings.ReplaceAll(text, "||", ";")
		}
		if err := compare(text, system, anyNotation(t)); err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
	})
}

func TestTheMachineFollowsTheRulesOfArith(t *testing.T) {
	system := readRules(t, "arith")
	rapid.Check(t, func(t *rapid.T) {
		text := arithProgram(t)
		if err := compare(text, system, anyNotation(t)); err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
	})
}

func TestTheProgramsOfTheRulesUseEveryRule(t *testing.T) {
	for _, l := range lang.Languages() {
		system := rules.Builtin(strings.Replace(l.Name(), "aps", rules.Full, 1))
		used := map[*engine.Rule]bool{}
		note := func(node *derivation.Node) { used[node.Claim.By] = true }
		state := lang.NewContext(l, lang.Options{Rules: system}).State()
		for _, path := range testFiles(t, "rules/*."+l.Name()) {
			typing, _ := state.Typing(program(readText(t, path)), anyDepth)
			eachNode(typing.Root, note)
			evaluation, _ := state.Derive(t.Context(), program(readText(t, path)), anyDepth)
			eachNode(evaluation.Root, note)
		}
		for _, r := range system.Rules {
			if !used[r] && r.Error == "" && r.Conclusion.Relation.Role != engine.Transitions && !slices.Contains(inNoProgram, r.Conclusion.Code) {
				t.Errorf("%s: no program uses (%s) %s", system.Name, r.Name, r.Conclusion.Text)
			}
		}
	}
}

// inNoProgram is the code of the rules that only an entry at the prompt, or an unchecked program, can use.
var inNoProgram = []string{"super", "ε"}

func TestASpoiltRuleIsFoundOut(t *testing.T) {
	for _, test := range []struct{ name, sound, spoilt, differs string }{
		{"sub adds", "π(sub)(n₁, n₂) = n₁ - n₂", "π(sub)(n₁, n₂) = n₁ + n₂", "the output"},
		{"IF frees nothing", "IF e bk₁ bk₂ ⇝ (u, σ″/ρ, ω″)", "IF e bk₁ bk₂ ⇝ (u, σ″, ω″)", "the steps"},
		{"ID2 takes an address too", "where ρ(x) = v and v ≠ inA(a)", "where ρ(x) = v", "the evaluation tree"},
		{"LEN has another name", "(LEN)\n  ρ", "(LENGTH)\n  ρ", "the steps"},
		{"ECHO takes a boolean", "Γ ⊢ e : int\n  ───────────────── (ECHO)", "Γ ⊢ e : bool\n  ──── (ECHO)", "the verdict of typing"},
		{"a variable may be void", "Γ[x : @t]\n  where t ≠ void", "Γ[x : @t]", "the typing tree"},
		{
			"SET starts with its left value",
			"ρ, σ, ω ⊢ e ⇝ (v, σ′, ω′)   ρ, σ′, ω′ ⊢Lval lv ⇝ (a, σ″, ω″)",
			"ρ, σ, ω ⊢Lval lv ⇝ (a, σ′, ω′)   ρ, σ′, ω′ ⊢ e ⇝ (v, σ″, ω″)",
			"the steps",
		},
	} {
		spoilt := readRules(t, rules.Full, test.sound, test.spoilt)
		showsIt := func(path string) bool { return says(compare(readText(t, path), spoilt, ""), test.differs) }
		if !slices.ContainsFunc(testFiles(t, "rules/*.aps"), showsIt) {
			t.Errorf("if %s, no program differs in %s", test.name, test.differs)
		}
	}
}

func TestASpoiltRuleOfBOPLOrArithIsFoundOut(t *testing.T) {
	for _, test := range []struct{ name, language, sound, spoilt, differs string }{
		{"minus adds", "bopl", "⟨n₁ - n₂,", "⟨n₁ + n₂,", "the output"},
		{"a method sees the variables of its caller", "bopl", "ρ′ = classes(ρ)", "ρ′ = ρ", "the evaluation tree"},
		{"a new variable is nil", "bopl", "σ[a ↦ undefined]", "σ[a ↦ nil]", "the evaluation tree"},
		{"nil has no class", "bopl", "subtype(Nil, C, Γ) = isClass(C, Γ)", "", "the verdict of typing"},
		{"a binding has the type int", "arith", "Γ′[x : t]", "Γ′[x : int]", "the typing tree"},
		{"reals are multiplied for a sum", "arith", "= r₁ + r₂", "= r₁ × r₂", "the output"},
	} {
		spoilt := readRules(t, test.language, test.sound, test.spoilt)
		showsIt := func(path string) bool { return says(compare(readText(t, path), spoilt, ""), test.differs) }
		if !slices.ContainsFunc(testFiles(t, "[pr]*/*."+test.language), showsIt) {
			t.Errorf("if %s, no program differs in %s", test.name, test.differs)
		}
	}
}

func TestAnUncheckedClassThatExtendsNoClassIsStuck(t *testing.T) {
	for _, super := range []string{"A", "Z", "Int"} {
		got := runPlain(bopl, "program class A extends "+super+" is end begin writeln new A end", lang.Options{NoCheck: true})
		if len(got) != 1 || !strings.Contains(got[0], super+" is not a class") {
			t.Errorf("with the superclass %s, got %q", super, got)
		}
	}
}
