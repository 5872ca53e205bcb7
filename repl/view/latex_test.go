package view

import (
	"io"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
)

const handoutWidth = 16

// latexIn is the format of LaTeX at a width.
func latexIn(centimetres float64) func(io.Writer, *derivation.Tree) error {
	return func(out io.Writer, tree *derivation.Tree) error { return LaTeX(out, tree, centimetres) }
}

func TestLaTeXCutsALargeTreeIntoFigures(t *testing.T) {
	const tallest = 31
	long := node("A", strings.Repeat("x", 60))
	longRow := slices.Repeat([]*derivation.Node{node("A", "x")}, 25)
	tests := []struct {
		name  string
		root  *derivation.Node
		apart int
	}{
		{name: "small", root: sum().Root, apart: 0},
		{name: "as tall as a figure", root: tower(tallest).Root, apart: 0},
		{name: "too tall", root: tower(tallest + 1).Root, apart: 1},
		{name: "too wide", root: node("A", "x", long, node("A", strings.Repeat("y", 40))), apart: 1},
		{name: "too many premises", root: node("A", "x", longRow...), apart: len(longRow)},
	}
	for _, test := range tests {
		tex := written(t, latexIn(handoutWidth), &derivation.Tree{Root: test.root})
		if apart := strings.Count(tex, `Derivation \subtree`); apart != test.apart {
			t.Errorf("%s: %d figures apart, want %d", test.name, apart, test.apart)
		}
		if drawn := strings.Count(tex, `\infer{(`); drawn != Judgements(test.root) {
			t.Errorf("%s: %d judgements, want %d", test.name, drawn, Judgements(test.root))
		}
	}
}

func TestLaTeXHasConditionsAndNotes(t *testing.T) {
	tex := written(t, latexIn(handoutWidth), conditionalSum())
	for _, part := range []string{`\textit{where} $\nu$(2) = 2`, `\textit{and} 2 $\in$`, `{ADD is not in the notes.}`} {
		if !strings.Contains(tex, part) {
			t.Errorf("%s is missing", part)
		}
	}
}

func TestALineOfLaTeXBreaksBeforeAShortResult(t *testing.T) {
	const room = 22
	n := node("A", "some code to run")
	n.Conclusion.After = " = (a, b)"
	lines, _ := judgementToLaTeX(n, room)
	if len(lines) != 2 || lines[1] != "= (a, b)" {
		t.Errorf("the lines are %v", lines)
	}
}

func TestTextBecomesLaTeX(t *testing.T) {
	tests := []struct{ text, want string }{
		{text: "ρ₁₂ ⊢ x", want: `$\rho$$_{12}$ $\vdash$ x`},
		{text: "⊢STAT SET", want: `$\vdash$$_{\mathsf{STAT}}$ SET`},
		{text: "8 ∈ ℤ", want: `8 $\in$ $\mathbb{Z}$`},
		{text: "+ℤ ⇒ℝ", want: `+$_{\mathbb{Z}}$ $\Rightarrow$$_{\mathbb{R}}$`},
		{text: "int -> int", want: `int $\rightarrow$ int`},
		{text: `\a%`, want: `\code{\char92}a\code{\char37}`},
		{text: "--", want: `\mbox{-}\mbox{-}`},
		{text: "éœ", want: `\'{e}{\oe}`},
		{text: "变\n", want: `[U+53D8][U+000A]`},
	}
	for _, test := range tests {
		if got := textToLaTeX(printable(test.text)); got != test.want {
			t.Errorf("%s: got %s, want %s", test.text, got, test.want)
		}
	}
}

func TestLongCodeIsBrokenAtSpacesOrElseInAWord(t *testing.T) {
	const code, room = "one two seventeenth", 8
	lines, _ := linesOfLaTeX(code+"!", region{end: len(code)}, room)
	check(t, lines, `
\code{one two}
\code{seventee}
\code{nth}!`)
}
