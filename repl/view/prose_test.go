package view

import (
	"regexp"
	"slices"
	"strconv"
	"testing"

	"apsrepl/lang/derivation"
)

func TestProseNamesPremisesAndConditions(t *testing.T) {
	check(t, slices.Collect(pipe.Prose(conditionalSum())), `
1. Our goal is -1 + 2. It follows by (ADD) from 2 and 4, since -1 ∈ ℤ and 2 ∈ ℤ.
2. -1 follows by (NEG) from 3.
3. 1 holds by (NUM).
4. Back to 1: 2 holds by (NUM), since ν(2) = 2.

In these judgements:
  ρ₁ = [x = 1]

Note: ADD is not in the notes.`)
}

func TestProseTellsWhatIsUnfinished(t *testing.T) {
	folded := node("F", "a")
	folded.Folded = true
	stuck := node("", "c", node("NUM", "1"))
	stuck.Stuck = true
	stuck.Reason = "y is unbound"
	unknown := node("", "b", stuck)
	unknown.Open = true
	root := node("R", "r", folded, unknown)
	root.Open = true
	check(t, slices.Collect(pipe.Prose(&derivation.Tree{Root: root})), `
1. Our goal is r. It is still open: it would follow by (R), which so far has 2 and 3.
2. a follows by (F) from premises that are folded.
3. Back to 1: b is still open after 4: its rule is not known yet.
4. c is stuck after 5: y is unbound.
5. 1 holds by (NUM).`)
}

func TestOnlyAJudgementStartsWithANumberAndADot(t *testing.T) {
	const judgements = 12
	numbered := regexp.MustCompile(`^\s*(\d+)\.`)
	tree := tower(judgements)
	tree.Root.Conditions = []string{"2.5 ∈ ℝ", "13. is odd", "a\n4. b"}
	tree.Notes = []string{"1. A note that is long enough to wrap, and ends in 7."}
	define(tree, "ω₁", "1.5 · 2.5 · 3.5 · 4.5 · 5.5 · 6.5 · ε")
	for width := 20; width <= 80; width++ {
		count := 0
		for line := range (View{Width: width}).Prose(tree) {
			match := numbered.FindStringSubmatch(line)
			if match != nil {
				count++
			}
			if columns(line) > width || match != nil && match[1] != strconv.Itoa(count) {
				t.Errorf("in %d columns: %q", width, line)
			}
		}
		if count != judgements {
			t.Errorf("in %d columns: %d judgements", width, count)
		}
	}
}
