package view

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
)

func node(rule, code string, premises ...*derivation.Node) *derivation.Node {
	n := &derivation.Node{Rule: rule, Premises: premises}
	n.Conclusion.Code = code
	return n
}

func sum() *derivation.Tree {
	return &derivation.Tree{Root: node("ADD", "-1 + 2", node("NEG", "-1", node("NUM", "1")), node("NUM", "2"))}
}

// conditionalSum is sum with side conditions, a legend and a note.
func conditionalSum() *derivation.Tree {
	tree := sum()
	tree.Root.Conditions = []string{"-1 ∈ ℤ", "2 ∈ ℤ"}
	tree.Root.Premises[1].Conditions = []string{"ν(2) = 2"}
	tree.Notes = []string{"ADD is not in the notes."}
	define(tree, "ρ₁", "[x = 1]")
	return tree
}

// define adds a line to the legend. The type of a line has no exported name, so append cannot be given one.
func define(tree *derivation.Tree, name, text string) {
	last := len(tree.Legend)
	tree.Legend = slices.Grow(tree.Legend, 1)[:last+1]
	tree.Legend[last].Name = name
	tree.Legend[last].Text = text
}

// tower is a tree of so many levels, with one node on each.
func tower(levels int) *derivation.Tree {
	root := node("A", "x")
	for range levels - 1 {
		root = node("A", "x", root)
	}
	return &derivation.Tree{Root: root}
}

func TestTreeThatFitsIsDrawnAsOnTheBoard(t *testing.T) {
	check(t, slices.Collect(pipe.Tree(sum(), NoLimit)), `
─ (NUM)
1
── (NEG)   ─ (NUM)
-1         2
──────────── (ADD)
   -1 + 2`)
}

func TestWideTreeIsAnOutline(t *testing.T) {
	narrow := View{Width: 16}
	check(t, slices.Collect(narrow.Tree(sum(), NoLimit)), `
(ADD) -1 + 2
├ (NEG) -1
│ └ (NUM) 1
└ (NUM) 2`)
	const oneLine = 1
	check(t, slices.Collect(narrow.Tree(sum(), oneLine)), `
(ADD) -1 + 2
… the rest is cut: :why all and apsrepl derive show a whole tree`)
}

func TestConditionsStandBesideTheNameOrElseUnderTheConclusion(t *testing.T) {
	check(t, slices.Collect(pipe.Tree(conditionalSum(), NoLimit)), `
─ (NUM)
1
── (NEG)   ─ (NUM) where ν(2) = 2
-1         2
──────────── (ADD) where -1 ∈ ℤ and 2 ∈ ℤ
   -1 + 2

ρ₁ = [x = 1]
ADD is not in the notes.`)
	check(t, slices.Collect(View{Width: 34}.Tree(conditionalSum(), NoLimit)), `
─ (NUM)
1          ─ (NUM)
── (NEG)   2
-1         where ν(2) = 2
───────────────────────── (ADD)
         -1 + 2
         where -1 ∈ ℤ
           and 2 ∈ ℤ

ρ₁ = [x = 1]
ADD is not in the notes.`)
}

func TestConditionsInAnOutlineNeverLookLikeANode(t *testing.T) {
	first := node("B", "b", node("C", strings.Repeat("c", 28)))
	first.Conditions = []string{"x ∈ ℤ", "a sentence that must be wrapped"}
	last := node("D", "d")
	last.Conditions = []string{"y = \x1b"}
	tree := &derivation.Tree{Root: node("A", "a", first, last)}
	check(t, slices.Collect(View{Width: 36}.Tree(tree, NoLimit)), `
(A) a
├ (B) b
│ │   where x ∈ ℤ
│ │     and a sentence that must be
│ │         wrapped
│ └ (C) cccccccccccccccccccccccccccc
└ (D) d  where y = ␛`)
}

func TestDeepOutlineStartsAgainAtTheMargin(t *testing.T) {
	lines := slices.Collect(pipe.Tree(tower(28), NoLimit))
	check(t, lastOf(lines, 3), `
+25 └ (A) x
+25   └ (A) x
+N in the margin stands for N more levels of indentation`)
}

func TestStuckTreeSaysWhy(t *testing.T) {
	root := node("", "y")
	root.Stuck = true
	root.Reason = "y is unbound"
	check(t, slices.Collect(pipe.Tree(&derivation.Tree{Root: root}, NoLimit)), `
─ ✗ stuck
y
✗ stuck: y is unbound`)
}
