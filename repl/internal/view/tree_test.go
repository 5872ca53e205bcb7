package view

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang"
)

func node(rule, code string, premises ...*lang.Node) *lang.Node {
	n := &lang.Node{Rule: rule, Premises: premises}
	n.Conclusion.Code = code
	return n
}

func sum() *lang.Tree {
	return &lang.Tree{Root: node("ADD", "-1 + 2", node("NEG", "-1", node("NUM", "1")), node("NUM", "2"))}
}

// conditionalSum is sum with side conditions, a legend and a note.
func conditionalSum() *lang.Tree {
	tree := sum()
	tree.Root.Conditions = []string{"-1 ∈ ℤ", "2 ∈ ℤ"}
	tree.Root.Premises[1].Conditions = []string{"ν(2) = 2"}
	tree.Notes = []string{"ADD is not in the notes."}
	define(tree, "ρ₁", "[x = 1]")
	return tree
}

// define adds a line to the legend. The type of a line has no exported name, so append cannot be given one.
func define(tree *lang.Tree, name, text string) {
	last := len(tree.Legend)
	tree.Legend = slices.Grow(tree.Legend, 1)[:last+1]
	tree.Legend[last].Name = name
	tree.Legend[last].Text = text
}

// tower is a tree of so many levels, with one node on each.
func tower(levels int) *lang.Tree {
	root := node("A", "x")
	for range levels - 1 {
		root = node("A", "x", root)
	}
	return &lang.Tree{Root: root}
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
… the rest is cut: give :why a depth, or use apsrepl derive`)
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
	check(t, slices.Collect(pipe.Tree(&lang.Tree{Root: root}, NoLimit)), `
─ ✗ stuck
y
✗ stuck: y is unbound`)
}

func TestLaTeXCutsALargeTreeIntoFigures(t *testing.T) {
	wide := node("A", strings.Repeat("x", 100))
	longRow := slices.Repeat([]*lang.Node{node("A", "x")}, figureRow+1)
	tests := []struct {
		name  string
		root  *lang.Node
		apart int
	}{
		{name: "small", root: sum().Root, apart: 0},
		{name: "as tall as a figure", root: tower(figureHeight).Root, apart: 0},
		{name: "too tall", root: tower(figureHeight + 1).Root, apart: 1},
		{name: "too wide", root: node("A", "x", wide, node("A", strings.Repeat("y", 60))), apart: 1},
		{name: "too many premises", root: node("A", "x", longRow...), apart: len(longRow)},
	}
	for _, test := range tests {
		var out strings.Builder
		err := LaTeX(&out, &lang.Tree{Root: test.root}, 16)
		if err != nil {
			t.Fatal(err)
		}
		if apart := strings.Count(out.String(), `\hbox{\subtree`); apart != test.apart {
			t.Errorf("%s: %d figures apart, want %d", test.name, apart, test.apart)
		}
	}
}

func TestEscape(t *testing.T) {
	tests := []struct{ text, want string }{
		{text: "ρ₁₂ ⊢ x", want: `$\rho$$_{12}$ $\vdash$ x`},
		{text: `\a%`, want: `{\ttfamily\char92}a{\ttfamily\char37}`},
		{text: "--", want: "{-}{-}"},
		{text: "éœ", want: `\'{e}{\oe}`},
		{text: "变", want: `{\tiny[U+53D8]}`},
	}
	for _, test := range tests {
		if got := escape(test.text); got != test.want {
			t.Errorf("%s: got %s, want %s", test.text, got, test.want)
		}
	}
}
