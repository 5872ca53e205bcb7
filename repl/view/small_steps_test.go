package view

import (
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
)

func smallStepsOf(t *testing.T, entry string) []transition.Configuration {
	t.Helper()
	state := lang.NewContext(lang.Named("bopl"), lang.Options{}).State()
	run, err := state.SmallSteps(t.Context(), lang.Source{File: source.New("test", entry)}, 100)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestSmallStepsOnATerminal(t *testing.T) {
	tests := map[string]string{
		"let Int x; in x := 1 || skip": `σ₁ = [x = undefined]
⟨x := 1 || skip, σ₁⟩ → ⟨skip, σ₂⟩  (PAR4, ASSIGN)
    σ₂ = σ₁[x := #1]
σ₂ = [x = #1]`,

		"let Int first, second, third; in begin first := 1; second := 2 end || writeln 3": `` +
			`σ₁ = [first = undefined; second = undefined;
  third = undefined]
  ⟨begin first := 1; second := 2 end || writeln 3, σ₁⟩
→ ⟨second := 2 || writeln 3, σ₂⟩  (PAR1, SEQ2, ASSIGN)
    σ₂ = σ₁[first := #1]
→ ⟨skip || writeln 3, σ₃⟩  (PAR1, ASSIGN)
    σ₃ = σ₂[second := #2]
→ ⟨skip, σ₃⟩  (PAR3, WRITELN)
    prints 3
σ₃ = [first = #1; second = #2; third = undefined]`,
	}
	for entry, want := range tests {
		narrow := inNotation(derivation.Lecture)
		narrow.Width = 60
		lines := narrow.SmallSteps(smallStepsOf(t, entry))
		if got := strings.Join(lines, "\n"); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestSmallStepsFitTheTerminal(t *testing.T) {
	long := "漢字 := 1" + strings.Repeat(" + 1000", 30)
	run := smallStepsOf(t, "let Int 漢字; in "+long+" || if true then begin "+long+" end else begin end; "+long)
	for width := 60; width < 200; width++ {
		for _, line := range (View{Width: width, Color: true}).SmallSteps(run) {
			if columns(line) > width {
				t.Errorf("in %d columns: %s", width, line)
			}
		}
	}
}
