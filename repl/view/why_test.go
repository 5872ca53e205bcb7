package view

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
)

// stopAmongNames is a stop whose ρ₂ is defined from ρ₁, under a judgement with other names.
func stopAmongNames() *derivation.Tree {
	current := node("ID", "ρ₂ ⊢ x")
	tree := &derivation.Tree{Root: node("APP", "ρ₃, σ₁, ω₁ ⊢ (f x)", current), Current: current}
	define(tree, "ρ₁", "[x = 1]")
	define(tree, "ρ₂", "ρ₁[y = 2]")
	define(tree, "ρ₃", "[f = ⟨f⟩]")
	define(tree, "σ₁", "[@0 = 3]")
	define(tree, "ω₁", "4 · ε")
	return tree
}

func TestWhyDefinesTheCurrentNamesFirstAndCountsTheRest(t *testing.T) {
	check(t, pipe.Why(stopAmongNames(), 7), `
(APP) ρ₃, σ₁, ω₁ ⊢ (f x)
└ (ID) ρ₂ ⊢ x  ← here

ρ₁ = [x = 1]
ρ₂ = ρ₁[y = 2]
⋮ 3 names left out
:why all shows the whole tree`)
}

func TestWhyShowsTheStopInTwoLinesOrMore(t *testing.T) {
	isHere := func(line string) bool { return strings.HasSuffix(line, "← here") }
	for room := 2; room <= 12; room++ {
		lines := pipe.Why(stopAmongNames(), room)
		if len(lines) > room || !slices.ContainsFunc(lines, isHere) {
			t.Errorf("in %d lines:\n%s", room, strings.Join(lines, "\n"))
		}
	}
}
