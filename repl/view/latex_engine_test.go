package view

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
)

// These tests have TeX itself measure what is written for it.

// compile gives the log of an engine's run, in which the size of each page is told.
func compile(t *testing.T, engine, tex string) string {
	t.Helper()
	const probes = `\let\plainresizebox\resizebox \let\plainsheet\sheet
\renewcommand{\resizebox}{\typeout{Scaled \the\wd\figurebox}\plainresizebox}
\renewcommand{\sheet}{\plainsheet\typeout{Page \the\pdfpagewidth\space\the\pdfpageheight}}
\begin{document}`
	return runTeX(t, engine, strings.Replace(tex, `\begin{document}`, probes, 1))
}

func runTeX(t *testing.T, engine, tex string) string {
	t.Helper()
	const logEnd = 1000
	_, err := exec.LookPath(engine)
	if err != nil && os.Getenv("APSREPL_CI") == "" {
		t.Skipf("%s is not installed", engine)
	}
	cmd := exec.Command(engine, "-interaction=nonstopmode", "-halt-on-error", "tree.tex")
	cmd.Dir = t.TempDir()
	err = os.WriteFile(filepath.Join(cmd.Dir, "tree.tex"), []byte(tex), 0o644)
	if err != nil {
		t.Fatal(err)
	}
	log, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-logEnd):])
	}
	return string(log)
}

func points(t *testing.T, digits string) float64 {
	t.Helper()
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		t.Fatal(err)
	}
	return number
}

// checkPages checks that every page is at most as wide as asked, and no taller than A4.
func checkPages(t *testing.T, log string, centimetres float64) {
	t.Helper()
	const a4Height = 29.7
	pages := regexp.MustCompile(`Page (\S+)pt (\S+)pt`).FindAllStringSubmatch(log, -1)
	if len(pages) == 0 || strings.Contains(log, "Overfull") {
		t.Errorf("no page, or one that runs over:\n%s", log)
	}
	for _, page := range pages {
		width := points(t, page[1]) / pointsInCentimetre
		height := points(t, page[2]) / pointsInCentimetre
		if width > centimetres || height > a4Height {
			t.Errorf("a page is %.2f by %.2f cm", width, height)
		}
	}
}

// awkwardTree has each thing that can make a figure too large.
func awkwardTree() *derivation.Tree {
	long := node("57 method-call", strings.Repeat("(add x 1) ", 40), tower(70).Root)
	long.Conclusion.Before = "ρ₁₂, σ₃₄₅, ω₆ ⊢BLOCK "
	long.Conclusion.After = " ⇝ " + strings.Repeat("1234567890", 30)
	long.Open = true
	name := node("ID", strings.Repeat("é变_", 10))
	name.Conditions = []string{strings.Repeat("WM", 40), strings.Repeat("a few words ", 10), "3 ∉ Oid"}
	many := node("MANY", "x", slices.Repeat([]*derivation.Node{conditionalSum().Root}, 20)...)
	many.Conditions = slices.Repeat([]string{"φ₁(inFR(φ₁)) = inF((if (eq n 0) 1 …), r₁)"}, 90)
	stuck := node("", specials, sum().Root)
	stuck.Stuck = true
	stuck.Folded = true
	stuck.Reason = strings.Repeat(specials+" ", 20)
	tree := decorated(&derivation.Tree{Root: node("PROG", "p", long, name, many, stuck)})
	define(tree, "σ₁", strings.Repeat("@0 = inN(42); ", 500))
	return tree
}

// decorated gives side conditions to every other node of a tree that has none, and a note to the tree.
func decorated(tree *derivation.Tree) *derivation.Tree {
	conditions := [][]string{nil, {"ρ₁(x) = inA(@0)"}, nil, {"π₂(add)(3, 1) = 4", "σ₃ = σ₂/ρ₁"}}
	nodes := []*derivation.Node{tree.Root}
	for i := 0; i < len(nodes); i++ {
		if nodes[i].Conditions == nil {
			nodes[i].Conditions = conditions[i%len(conditions)]
		}
		nodes = append(nodes, nodes[i].Premises...)
	}
	tree.Notes = append(tree.Notes, "A primitive as a value goes past the notes: the rule of full serves.")
	return tree
}

// derived is the evaluation tree of a program in APS.
func derived(t testing.TB, program string) *derivation.Tree {
	t.Helper()
	const wholeTree = 0
	state := lang.NewContext(aps, lang.Options{}).State()
	tree, err := state.Derive(t.Context(), lang.Source{File: source.New("test", program)}, wholeTree)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

const factorial = "FUN REC fact int [n:int] (if (eq n 0) 1 (mul n (fact (sub n 1)))); ECHO (fact 6)"

func TestPagesFitTheWidthAndStayLegible(t *testing.T) {
	trees := map[string]*derivation.Tree{"awkward": awkwardTree(), "factorial": decorated(derived(t, factorial))}
	leastScale := map[string]float64{"awkward": 0.5, "factorial": 0.85} // the first has lines of W and M, the widest letters
	for name, tree := range trees {
		for _, engine := range []string{"pdflatex", "lualatex"} {
			for _, centimetres := range []float64{4, handoutWidth} {
				t.Run(fmt.Sprint(name, " ", engine, " ", centimetres), func(t *testing.T) {
					t.Parallel()
					log := compile(t, engine, written(t, latexIn(centimetres), tree))
					checkPages(t, log, centimetres)
					for _, scaled := range regexp.MustCompile(`Scaled (\S+)pt`).FindAllStringSubmatch(log, -1) {
						scale := (centimetres*pointsInCentimetre - pageMargins) / points(t, scaled[1])
						if scale < leastScale[name] {
							t.Errorf("a figure is scaled by %.2f", scale)
						}
					}
				})
			}
		}
	}
}

func TestWhatCannotBeCutIsScaled(t *testing.T) {
	const narrowest = 3
	root := node("A", strings.Repeat("变", judgementCode), tower(1).Root, tower(1).Root)
	root.Conclusion.After = strings.Repeat("W", judgementSide)
	root.Folded = true
	tex := written(t, latexIn(narrowest), &derivation.Tree{Root: root})
	checkPages(t, compile(t, "pdflatex", tex), narrowest)
}

func TestALabelHasRoomBesideItsBar(t *testing.T) {
	tex := strings.Replace(preamble, "WIDTH", "16cm", 1) + `
\setbox0\infer{(SET)}{}{}{a conclusion}\typeout{Room \the\overhang}
\setbox0\infer{(SET)}{\infer{(NUM)}{}{}{a premise}}{}{a rather longer conclusion}\typeout{Room \the\overhang}
\end{document}`
	rooms := regexp.MustCompile(`Room \S+`).FindAllString(compile(t, "pdflatex", tex), -1)
	if len(rooms) != 2 || rooms[0] != rooms[1] {
		t.Errorf("a label has %v, without and with a narrow premise", rooms)
	}
}

func TestEveryCharacterCompiles(t *testing.T) {
	characters := slices.Concat(slices.Collect(maps.Keys(symbols)), slices.Collect(maps.Keys(letters)), []rune("éç变😀₁"))
	for r := range rune(128) {
		characters = append(characters, r)
	}
	root := node("A", "x")
	for some := range slices.Chunk(characters, 8) {
		premise := node(string(some), string(some))
		premise.Conditions = []string{string(some)}
		root.Premises = append(root.Premises, premise)
	}
	log := compile(t, "pdflatex", written(t, latexIn(handoutWidth), &derivation.Tree{Root: root}))
	if strings.Contains(log, "Warning") {
		t.Error(log)
	}
}
