package soundness_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/soundness"
	"apsrepl/lang/source"
)

func read(t *testing.T, text string) *engine.System {
	t.Helper()
	system, err := rules.Read(source.New("mine.rules", text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func test(t *testing.T, system *engine.System, count int) soundness.Report {
	t.Helper()
	report, err := soundness.Test(t.Context(), system, soundness.Config{Count: count, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestEveryBuiltinSystemAndExamplePasses(t *testing.T) {
	const count = 500
	for _, name := range slices.Concat(rules.Names, rules.Examples) {
		system, _ := rules.Find(name, nil)
		if report := test(t, system, count); report.Fault != nil || report.Programs != count {
			t.Errorf("%s, after %d programs: %+v", name, report.Programs, report.Fault)
		}
	}
}

func TestASpoiltExampleGetsAShortProgramThatShowsItsFault(t *testing.T) {
	for _, c := range []struct{ example, right, wrong, says string }{
		{"lists", "e ⇝ inNil   ", "e ⇝ inZ(0)   ", "no rule applies to (match nil"},
		{"lists", "Γ ⊢Expr e : (list t)   ", "", "no rule applies"},
		{"lists", "Γ ⊢Expr e₂ : (list t)\n", "Γ ⊢Expr e₂ : t\n", "no rule applies"},
		{"lists", "ρ[x₁ = v₁; x₂ = v₂]", "ρ[x₁ = v₂; x₂ = v₁]", "no rule applies"},
		{"lists", "ρ[x₁ = v₁; x₂ = v₂]", "ρ[x₁ = v₁]", "no rule applies"},
		{"lists", "e ⇝ inNil   ", "e ⇝ v′   ", "two rules apply"},
		{"break", "Γ₀[inLoop : no]", "Γ₀[inLoop : yes]", "prog"},
		{"break", "where v ∉ {ε, broke, continued}", "where v ∉ {ε, continued}", "two rules apply to WHILE true [BREAK]"},
	} {
		text := rules.Text(c.example)
		if !strings.Contains(text, c.right) {
			t.Fatalf("%s has no %q", c.example, c.right)
		}
		system := read(t, strings.Replace(text, c.right, c.wrong, 1))
		fault := test(t, system, 5000).Fault
		if fault == nil {
			t.Errorf("%q is not found", c.wrong)
			continue
		}
		if !strings.Contains(fault.Message+fault.Rule, c.says) || len(strings.Fields(fault.Program)) > 30 {
			t.Errorf("for %q, got\n%s%s\n%s", c.wrong, fault.Program, fault.Message, fault.Rule)
		}
		err := lang.NewContext(lang.Named("aps"), lang.Options{Rules: system}).Run(t.Context(), source.New("", fault.Program))
		if fault.IsStuck && !source.Is(err, source.RuntimeError) {
			t.Errorf("%sgives %v", fault.Program, err)
		}
	}
}

const maximum = `extends aps0-2022
syntax
  Expr ::= (max Expr Expr)
typing
  (max) if Γ ⊢Expr e₁ : int and Γ ⊢Expr e₂ : int then Γ ⊢Expr (max e₁ e₂) : int
evaluation
  (left) if ρ ⊢Expr e₁ ⇝ inZ(n₁) and ρ ⊢Expr e₂ ⇝ inZ(n₂) and n₁ ≥ n₂ then ρ ⊢Expr (max e₁ e₂) ⇝ inZ(n₁)
  (right) if ρ ⊢Expr e₁ ⇝ inZ(n₁) and ρ ⊢Expr e₂ ⇝ inZ(n₂) and n₁ ≤ n₂ then ρ ⊢Expr (max e₁ e₂) ⇝ inZ(n₂)
`

func TestRulesMayOverlapWhereTheyAgree(t *testing.T) {
	if report := test(t, read(t, maximum), 500); report.Fault != nil || report.Unused != nil {
		t.Errorf("got %+v", report)
	}
}

func TestAFaultIsFoundAtANumberThatOnlyARuleSpeaksOf(t *testing.T) {
	fault := test(t, read(t, strings.Replace(maximum, "n₁ ≥ n₂", "n₁ ≥ n₂ and n₁ ≠ 360", 1)), 5000).Fault
	if fault == nil || !strings.Contains(fault.Program, "(max 360 0)") {
		t.Errorf("got %+v", fault)
	}
}

func TestCodeThatARuleMakesMayMeetAHiddenPrimitive(t *testing.T) {
	fault := test(t, read(t, `extends aps0-2022
syntax
  Expr ::= (next Expr)
typing
  (next) if Γ ⊢Expr e : int then Γ ⊢Expr (next e) : int
evaluation
  (next) if ρ ⊢Expr (add e 1) ⇝ v then ρ ⊢Expr (next e) ⇝ v
`), 5000).Fault
	if fault == nil || !strings.Contains(fault.Program, "add") {
		t.Errorf("got %+v", fault)
	}
}

func TestARuleThatNothingReachesIsNamed(t *testing.T) {
	never := "  (never) if ρ ⊢Expr e₁ ⇝ ⟨x⟩ then ρ ⊢Expr (max e₁ e₂) ⇝ inZ(0)\n"
	if unused := test(t, read(t, maximum+never), 500).Unused; len(unused) != 1 || unused[0].Name != "never" {
		t.Errorf("got %v", unused)
	}
}

const untyped = `system
  expressions Expr
syntax
  Expr ::= num | ident | (twice Expr)
letters
  ρ : Environment
  e : Expr
  n : num
  x : ident
  v : Value
judgements
  ρ ⊢ e ⇝ v
evaluation
  (num) ρ ⊢ n ⇝ n
  (id) ρ ⊢ x ⇝ ρ(x)
  (twice) if ρ ⊢ e ⇝ n then ρ ⊢ (twice e) ⇝ n + n
`

func TestWithNoTypesOnlyAnOverlapIsAFault(t *testing.T) {
	if report := test(t, read(t, untyped), 5000); report.Fault != nil || report.HasTypes {
		t.Errorf("got %+v", report)
	}
	fault := test(t, read(t, untyped+"  (square) if ρ ⊢ e ⇝ n then ρ ⊢ (twice e) ⇝ n × n\n"), 5000).Fault
	if fault == nil || fault.Program != "(twice 1)\n" {
		t.Errorf("got %+v", fault)
	}
}

func TestRulesThatTypeNoProgramAreNotCalledSound(t *testing.T) {
	system := read(t, "extends aps0-2022\ntyping\n  (echo) if Γ ⊢Stat ECHO e : void then Γ ⊢Stat ECHO e : void\n")
	if _, err := soundness.Test(t.Context(), system, soundness.Config{Count: 10}); !errors.Is(err, soundness.ErrNoProgram) {
		t.Errorf("got %v", err)
	}
}

func TestTheReportDoesNotDependOnTheCores(t *testing.T) {
	system := read(t, strings.Replace(maximum, "n₁ ≤ n₂", "n₁ + 5 < n₂", 1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := test(t, system, 5000)
	runtime.GOMAXPROCS(4)
	if together := test(t, system, 5000); together.Programs != alone.Programs || together.Fault.Program != alone.Fault.Program {
		t.Errorf("got %+v, then %+v", alone, together)
	}
}

func readAll(t *testing.T, pattern string) map[string]*engine.System {
	systems := map[string]*engine.System{}
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		systems[path] = read(t, string(text))
	}
	return systems
}

func TestNoSoundExtensionIsAccused(t *testing.T) {
	systems := readAll(t, "testdata/sound/*.rules")
	for path, system := range systems {
		if fault := test(t, system, 400).Fault; fault != nil {
			t.Errorf("%s: %v\n%s", path, fault, fault.Program)
		}
	}
	if len(systems) == 0 {
		t.Error("there is none")
	}
}

func TestMostSpoiltExtensionsAreFoundEarly(t *testing.T) {
	const count, least = 1500, 50
	var missed []string
	systems := readAll(t, "testdata/spoilt/*.rules")
	for path, system := range systems {
		if test(t, system, count).Fault == nil {
			missed = append(missed, path)
		}
	}
	if len(systems)-len(missed) < least {
		t.Errorf("these are missed: %v", missed)
	}
}

func TestANameThatTwoRelationsShareIsListedOnce(t *testing.T) {
	listed := map[string]bool{}
	for _, rule := range test(t, rules.Builtin("aps1-2022"), 1).Unused {
		name := fmt.Sprint(rule.Name, rule.Conclusion.Relation.Typing)
		if listed[name] {
			t.Errorf("(%s) is listed twice", rule.Name)
		}
		listed[name] = true
	}
	if len(listed) == 0 {
		t.Error("one program has used every rule")
	}
}
