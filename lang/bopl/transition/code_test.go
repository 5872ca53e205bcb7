package transition

import "testing"

func assignment(code string) *simpleTerm { return &simpleTerm{unit: &unit{code: code}, rule: "ASSIGN"} }

// This is the example at the top of code.go.
func TestALongerReachShowsMoreOfATerm(t *testing.T) {
	focus := assignment("x := 1")
	whole := sequence(focus, assignment("x := 2"))
	whole = parallel(whole, assignment("y := 1"), 1)
	whole = parallel(whole, assignment("y := 2"), 2)
	texts := []string{
		"begin x := 1; … end || …",
		"begin x := 1; … end || y := 1 || …",
		"begin x := 1; x := 2 end || y := 1 || y := 2",
	}
	for reach, want := range texts {
		w := &writer{focus: focus.unit}
		w.around(whole, reach)
		got := w.code().String()
		if got != want {
			t.Errorf("at reach %d: got %s, want %s", reach, got, want)
		}
	}
}
