package view

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

func sheetOf(t *testing.T, system *engine.System) string {
	t.Helper()
	var tex strings.Builder
	err := Sheet(&tex, system, lang.LanguageOf(system).System(lang.Options{Rules: system}))
	if err != nil {
		t.Fatal(err)
	}
	return tex.String()
}

func sheetOfFile(t *testing.T, name, text string) string {
	t.Helper()
	system, err := rules.Read(source.New(name, text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return sheetOf(t, system)
}

func checkSheet(t *testing.T, engine, tex string) {
	t.Helper()
	log := runTeX(t, engine, tex)
	if strings.Contains(log, "Overfull") {
		t.Error(log)
	}
}

func TestTheSheetOfEachSystemFitsItsPages(t *testing.T) {
	for _, name := range rules.Embedded {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tex := sheetOf(t, rules.Builtin(name))
			if strings.Contains(tex, "[U+") || strings.Contains(tex, `\section`) != rules.IsExample(name) {
				t.Error("it lacks a character, or is not in two parts just if it is an example")
			}
			if got, want := strings.Count(tex, "\n\\inference"), len(rules.Builtin(name).Rules); got != want {
				t.Errorf("it has %d rules of %d", got, want)
			}
			checkSheet(t, "pdflatex", tex)
		})
	}
}

func TestASheetHasAnExtensionsOwnPartsFirst(t *testing.T) {
	tex := sheetOfFile(t, "week 3/twice.rules", `# Doubling,
# as an example.
# More words.
extends aps0-2022
syntax
  Expr ::= (twice Expr)
functions
  num ::= double(num)
  double(n) = n + n where n != 0
typing
  (twice) if Gamma |-Expr e : int then Gamma |-Expr (twice e) : int
evaluation
  (twice) if rho |-Expr e ~> inZ(n) then rho |-Expr (twice e) ~> inZ(m) where m = double(n)

  (num) rho |-Expr n ~> inZ(0)
letters
  m : num
`)
	rest := tex
	for _, part := range []string{
		`\LARGE twice\par`, `Doubling, as an example.\par`, `\section{Added to aps0\mbox{-}2022}`,
		`\production{\textsc{Expr}}{$\ldots$\alternative`, `\thing{(\code{twice} \textsc{Expr})}}`,
		`\thing{double(\textsc{num}) : \textsc{num}}`, `where \textit{n} $\neq$ 0`,
		`{Typing}`, `\inference{(twice)}`, `{Evaluation}`, `\textit{where} \textit{m} = double(\textit{n})`, `\inference{(num)}`,
		`\section{Inherited from`, `{Grammar}`, `{Values}`, `{Functions}`, `{Judgements}`, `{Typing}`, `{Evaluation}`,
	} {
		var isThere bool
		_, rest, isThere = strings.Cut(rest, part)
		if !isThere {
			t.Fatalf("%s is not in its place in\n%s", part, tex)
		}
	}
	if strings.Contains(rest, "{(num)}") || strings.Contains(rest, "twice") {
		t.Errorf("among the inherited rules is one that is replaced, or new:\n%s", rest)
	}
}

func TestAnyTextOfARuleFileStaysTextOnItsSheet(t *testing.T) {
	const odd = `\undefined ^^5cundefined % & _ $ # ~ é 变 l’été`
	long := strings.Repeat("W", 300) + strings.Repeat(" some words", 9000)
	premises := strings.Repeat("  rho |-Expr e ~> v\n", 150)
	tex := sheetOfFile(t, odd+".rules", fmt.Sprintf(`# %[1]s
extends aps0-2022
system
  coverage partial
  note "[%[1]s"
syntax
  Expr ::= (répète_2 Expr) | ("\undefined" Expr) | (%% Expr & Expr ^^ Expr) | (打印 Expr) error "%[1]s"
evaluation
%[3]s
  ---- (\undefined%%&_^^é变)
  rho |-Expr (répète_2 e) ~> error "%[1]s %[2]s"
  # %[1]s %[2]s

  (%[4]s) rho |-Expr (%% e1 & e2 ^^ e3) ~> inZ(0)
`, odd, long, strings.TrimSuffix(premises, "\n"), strings.Repeat("W", 5000)))
	checkSheet(t, "pdflatex", tex)
	checkSheet(t, "lualatex", tex)
}
