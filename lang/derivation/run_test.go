package derivation_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/aps"
	"apsrepl/lang/bopl"
	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// newRun prepares to run an entry from the empty state.
func newRun(t *testing.T, language *front.Language, entry string) derivation.Run {
	t.Helper()
	var empty *machine.Env
	request := front.Request{File: source.New("test", entry), Form: front.Entry, Lookup: empty.Lookup}
	unit, err := language.Compile(request)
	if err != nil {
		t.Fatal(err)
	}
	store := &machine.Store{}
	config := machine.Config{MaxMemory: 1 << 30, Keep: 100}
	m := machine.NewMachine(store, config, unit.Proto, empty, nil)
	presentation := derivation.Presentation{System: language.System()}
	return derivation.Run{Presentation: presentation, Texts: &derivation.Texts{System: language.System}, History: machine.NewHistory(m), Store: store}
}

func written(legend []derivation.Definition) string {
	var lines []string
	for _, definition := range legend {
		lines = append(lines, definition.Name+" = "+definition.Text)
	}
	return strings.Join(lines, ", ")
}

func TestAWholeRunIsDerived(t *testing.T) {
	run := newRun(t, aps.Language, "(add 1 2)")
	tree, err := run.Whole(t.Context())
	if err != nil || shape(tree.Root) != "PRIM(NUM NUM)" {
		t.Fatalf("got %s (%v)", shape(tree.Root), err)
	}
	if root := tree.Root; root.Conclusion.String() != "∅, ∅ ⊢ (add 1 2) ⇝ 3" || root.Value != "3" {
		t.Errorf("it concludes %s, with the value %s", root.Conclusion, root.Value)
	}
	if second := tree.Root.Premises[1]; second.Began != 3 || second.Ruled != 4 || second.Ended != 4 {
		t.Errorf("the second premise is %+v", second)
	}
	if run.History.Step() != -1 {
		t.Errorf("the run is left at step %d", run.History.Step())
	}
}

func TestAFaultGivesThePartialTree(t *testing.T) {
	tree, err := newRun(t, aps.Language, "ECHO (div 1 0)").Whole(t.Context())
	if err == nil || !strings.HasSuffix(err.Error(), "division by zero") {
		t.Errorf("got %v", err)
	}
	if got := shape(tree.Root); got != "ECHO?(?!(NUM NUM))" {
		t.Errorf("got %s", got)
	}
}

func TestARunIsDerivedUpToItsCurrentStep(t *testing.T) {
	run := newRun(t, aps.Language, "(if true 1 2)")
	run.History.Seek(t.Context(), 3)
	tree, err := run.SoFar(t.Context())
	if err != nil || shape(tree.Root) != "?(TRUE NUM?)" || tree.Root.Ended != machine.Forever {
		t.Errorf("got %s, which ends at %d (%v)", shape(tree.Root), tree.Root.Ended, err)
	}
	if run.History.Step() != 3 {
		t.Errorf("the run is left at step %d", run.History.Step())
	}
}

func TestACancelledRunGivesNoTree(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	tree, err := newRun(t, aps.Language, "WHILE true []").Whole(cancelled)
	if tree != nil || !errors.Is(err, machine.ErrInterrupted) {
		t.Errorf("got %v (%v)", tree, err)
	}
}

func TestTheLegendSpellsOutTheStates(t *testing.T) {
	const large = "CONST v (vec int) (alloc 30); "
	for _, test := range []struct {
		name     string
		language *front.Language
		entry    string
		want     string // a part of the legend
	}{
		{name: "environments", language: aps.Language,
			entry: "CONST a int 1; CONST b int 2", want: "ρ₁ = [a = 1], ρ₂ = ρ₁[b = 2]"},
		{name: "a closure", language: aps.Language,
			entry: "CONST a int 1; FUN f int [n:int] a", want: "ρ₂ = ρ₁[f = ⟨f, ρ₁⟩]"},
		{name: "a memory that comes back", language: aps.Language,
			entry: "VAR x int; SET x 1; SET x 2; SET x 1; SET x 3", want: "σ₃ = [@0 = 2], σ₄ = [@0 = 3]"},
		{name: "a large memory", language: aps.Language,
			entry: large + "SET (nth v 29) 5", want: "σ₁ = [@0..@29 = any], σ₂ = σ₁[@29 := 5]"},
		{name: "a change, where that is shorter", language: aps.Language,
			entry: "VAR x int; VAR y int; SET x 42", want: "σ₂ = σ₁[@1 = any], σ₃ = σ₂[@0 := 42]"},
		{name: "a restriction", language: aps.Language,
			entry: large + "IF true [VAR x int; SET (nth v 0) 1] []", want: "σ₄ = σ₃ without @30"},
		{name: "a field", language: bopl.Language,
			entry: "program class C is vars Int n; end let C c; in begin c := new C; c.n := 2 end",
			want:  "σ₄ = σ₃[@1.n := 2]"},
		{name: "methods", language: bopl.Language,
			entry: "class C is methods Int m(Int n) begin end end", want: "md₁ = [m = method(C, (n), (), begin end)]"},
		{name: "an object", language: bopl.Language,
			entry: "program class C is vars Int n; end let C c; in begin c := new C end", want: "@1 = C{n=undefined}"},
		{name: "outputs", language: aps.Language,
			entry: "ECHO 1; ECHO 2", want: "ω₁ = 1 · ε, ω₂ = 2 · ω₁"},
	} {
		tree, err := newRun(t, test.language, test.entry).Whole(t.Context())
		if got := written(tree.Legend); err != nil || !strings.Contains(got, test.want) {
			t.Errorf("%s: got %s (%v), want %s in it", test.name, got, err, test.want)
		}
	}
}

func TestTheLegendHasOnlyWhatTheTreeMentions(t *testing.T) {
	for entry, want := range map[string]string{
		"(add 1 2)": "",
		"ECHO 9":    "ω₁ = 8 · 7 · 6 · 5 · 4 · 3 · (2 more) · ε, ω₂ = 9 · ω₁",
	} {
		run := newRun(t, aps.Language, entry)
		run.Output = strings.Fields("1 2 3 4 5 6 7 8")
		tree, _ := run.Whole(t.Context())
		if got := written(tree.Legend); got != want {
			t.Errorf("%s: got %q, want %q", entry, got, want)
		}
	}
}

func TestAStepIsToldOnItsOwn(t *testing.T) {
	run := newRun(t, aps.Language, "ECHO 1")
	history := run.History
	var got []string
	history.Run(t.Context(), machine.Forever, func(mark *machine.Mark) (stop bool) {
		got = append(got, rule.NameOf(history.RuleAt(mark))+": "+run.Step(history.Machine, mark, run.Texts))
		return false
	})
	want := []string{
		": ρ, σ, ω ⊢ ECHO 1 ⇝ ?",
		": ρ, σ ⊢ 1 ⇝ ?",
		"NUM: ρ, σ ⊢ 1 ⇝ 1",
		"ECHO: ρ, σ, ω ⊢ ECHO 1 ⇝ (σ, ω′)",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
