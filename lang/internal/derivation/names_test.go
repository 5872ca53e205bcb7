package derivation_test

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/internal/derivation"
)

func written(legend []derivation.Definition) string {
	var lines []string
	for _, definition := range legend {
		lines = append(lines, definition.Name+" = "+definition.Text)
	}
	return strings.Join(lines, ", ")
}

func TestAKeyKeepsItsName(t *testing.T) {
	names := derivation.Names{Letter: "σ"}
	for n := range 12 {
		names.Name(fmt.Sprint("key ", n+1), "first text")
	}
	name := names.Name("key 12", "second text")
	if got := written(names.Legend[11:]); name != "σ₁₂" || got != "σ₁₂ = first text" {
		t.Errorf("got %s, and a legend that ends with %s", name, got)
	}
}

func TestAnEnvironmentIsDefinedFromTheNearestThatHasAName(t *testing.T) {
	names := derivation.Names{Letter: "ρ"}
	empty := derivation.Initial("∅")
	names.Of(empty.Extend("x = 1"))
	names.Of(empty.Extend("x = 1").Extend("y = 2").Extend("z = 3"))
	names.Of(empty.Extend("x = 1"))
	names.Of(derivation.Initial("ρ₀").Extend("x = 1"))
	want := "ρ₁ = [x = 1], ρ₂ = ρ₁[y = 2; z = 3], ρ₃ = ρ₀[x = 1]"
	if got := written(names.Legend); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
