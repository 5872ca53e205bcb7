package rules

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
)

// slipsOf lists those of a text, each as its place, its message and its hint.
func slipsOf(t *testing.T, text string, others ...string) []string {
	_, err := read(text, others...)
	slips, _ := errors.AsType[engine.Errors](err)
	var listed []string
	for _, slip := range slips {
		if !source.Is(slip, source.SyntaxError) {
			t.Errorf("%v is no syntax error", slip)
		}
		listed = append(listed, fmt.Sprintf("%s: %s. %s", slip.Span, slip.Message, slip.Hint))
	}
	return listed
}

// The file of mistakes describes its format.
func TestEachSlipHasItsPlaceAndItsCure(t *testing.T) {
	start := ""
	for line := range strings.SplitSeq(readFile(t, "../../testdata/rule-mistakes.txt"), "\n") {
		if heading, isHeading := strings.CutPrefix(line, "=="); isHeading {
			start = strings.TrimPrefix(heading+" ", " ")
		}
		end, words, isMistake := strings.Cut(line, " ⟹")
		if !isMistake || strings.HasPrefix(line, "#") {
			continue
		}
		marked := strings.ReplaceAll(start+strings.TrimSpace(end), "⏎", "\n")
		text := strings.ReplaceAll(marked, "‸", "")
		slips := slipsOf(t, text, "mine.rules", text)
		isRight := len(slips) == strings.Count(marked, "‸")
		place := source.Span{File: source.New("mine.rules", text)}
		for i, before := range strings.Split(marked, "‸")[:strings.Count(marked, "‸")] {
			place.Start += len(before)
			isRight = isRight && strings.HasPrefix(slips[i], place.String()+": ")
		}
		for want := range strings.SplitSeq(words, "¦") {
			isRight = isRight && strings.Contains(strings.Join(slips, "\n"), strings.TrimSpace(want))
		}
		if !isRight {
			t.Errorf("%s\nhas the slips %q", line, slips)
		}
	}
}

func TestASlipInABuiltInFileIsBlamedOnItsExtension(t *testing.T) {
	slips := slipsOf(t, "extends aps0-2022\nwithout Expr ::= (or Expr Expr)")
	if len(slips) == 0 || !strings.HasPrefix(slips[0], "aps0-2022:") || !strings.Contains(slips[0], "what mine.rules declares") {
		t.Errorf("got %q", slips)
	}
}

func TestACycleNamesItsFiles(t *testing.T) {
	slips := slipsOf(t, `extends "a.rules"`, "a.rules", `extends "b.rules"`, "b.rules", `extends "./a.rules"`)
	if len(slips) != 1 || !strings.Contains(slips[0], "b.rules:1:9: this makes a cycle: a.rules extends b.rules extends a.rules") {
		t.Errorf("got %q", slips)
	}
}

// Each file is filled with a piece, in which § is a word that is new each time.
func TestAHugeFileIsSoonRead(t *testing.T) {
	const size = 1 << 20
	for _, c := range []struct{ start, piece string }{
		{"evaluation\n", "(§) ρ ⊢ x ⇝ 1\n"},
		{"evaluation\n", "(§) ρ ⊢ § ⇝ 1\n"},
		{"evaluation\n", "(§) ρ ⊢ n ⇝ " + strings.Repeat("n + ", 150) + "n\n"},
		{"evaluation\n", "ρ ⊢ x ⇝ v\n"},
		{"evaluation\n", "("},
		{"evaluation\n", "x_{"},
		{"evaluation\n", "“"},
		{"evaluation\n", "-"},
		{"evaluation\n(a) ρ ⊢ x ⇝ ", "7"},
		{"syntax\n", "Expr ::= Expr Expr\n"},
		{"syntax\n", "Expr ::= Expr § Expr\n"},
		{"syntax\n", "S§ ::= § S§\n"},
		{"syntax\n", "Stat ::= " + strings.Repeat("§ ", 500) + "\n"},
		{"letters\n", "x : ident\n"},
		{"letters\n", strings.Repeat("§ ", 500) + ": ident\n"},
		{"letters\n", "# a comment\n"},
		{"letters\n", "without id\n"},
		{"letters\n", "extends aps0-2022\n"},
		{"extends ", "imp "},
	} {
		t.Run(source.Cut(c.piece, source.LongestName), func(t *testing.T) {
			var text strings.Builder
			text.WriteString("extends aps0-2022\n" + c.start)
			for text.Len() < size {
				for i, part := range strings.Split(c.piece, "§") {
					if i > 0 {
						fmt.Fprint(&text, "w", text.Len())
					}
					text.WriteString(part)
				}
			}
			slipsOf(t, text.String())
		})
	}
}

func TestALeftRecursiveGrammarWorks(t *testing.T) {
	system := mustRead(t, `extends aps1-2022
syntax
  Expr ::= {Sum}
  Sum  ::= Expr | More Expr
  More ::= Sum -
letters
  u : Sum
judgements
  ρ, σ ⊢Sum u ⇝ v
typing
  (sum) Γ ⊢ {u} : int
evaluation
  (sum) if ρ, σ ⊢Sum u ⇝ v then ρ, σ ⊢Expr {u} ⇝ v
  (one) if ρ, σ ⊢Expr e ⇝ v then ρ, σ ⊢Sum e ⇝ v
  (more) if ρ, σ ⊢Sum u ⇝ n₁ and ρ, σ ⊢Expr e ⇝ n₂ then ρ, σ ⊢Sum u - e ⇝ n₁ - n₂`)
	expect(t, system, "[ECHO {10 - 3 - 2}]", "5")
}

func TestARuleThatLoopsEndsWithAMessage(t *testing.T) {
	const regress = "error: this judgement needs itself"
	for rules, want := range map[string]string{
		"typing\n(echo) if Γ ⊢ ECHO e : t then Γ ⊢ ECHO e : t":                                                                   "type " + regress,
		"evaluation\n(num) if ρ, σ ⊢ n ⇝ v then ρ, σ ⊢ n ⇝ v":                                                                    "runtime " + regress,
		"evaluation\n(echo) if ρ, σ ⊢ e ⇝ v and ρ, σ, ω ⊢Stat ECHO e ⇝ (σ′, ω′) then ρ, σ, ω ⊢Stat ECHO e ⇝ (σ′, ω′)":            "runtime " + regress,
		"evaluation\n(num) if ρ, σ, ε ⊢Stat ECHO n ⇝ (σ′, ω) then ρ, σ ⊢ n ⇝ 1":                                                  "runtime " + regress,
		"evaluation\n(num) if ρ, σ ⊢ (not n) ⇝ v then ρ, σ ⊢ n ⇝ v\n(prim1) if ρ, σ ⊢ (not (not e)) ⇝ v then ρ, σ ⊢ (not e) ⇝ v": "runtime error: the depth",
		"functions\nnum ::= f(num)\nf(n) = f(n + 1)\nevaluation\n(num) ρ, σ ⊢ n ⇝ f(n)":                                          "runtime error: a function",
	} {
		expect(t, mustRead(t, "extends aps1-2022\n"+rules), "[ECHO 1]", want)
	}
}

// A file is either refused with places, or can run a program and be read back from its printed copy.
func FuzzRead(f *testing.F) {
	for _, name := range Names {
		f.Add(Text(name), "[ECHO (add 1 2)]")
	}
	f.Add(Text("imp"), "var n := 1; while n < 20 {n := n * 3}; print n")
	paths, _ := filepath.Glob("*/*" + Extension)
	for _, path := range paths {
		program := filepath.Join("testdata", strings.TrimPrefix(strings.TrimSuffix(path, Extension), "testdata")+".aps")
		f.Add(readFile(f, path), readFile(f, program))
	}
	f.Fuzz(func(t *testing.T, text, code string) {
		system, err := read(text)
		if err != nil {
			slipsOf(t, text)
			return
		}
		mustRead(t, system.File())
		program, refusal := system.Parse(source.New("program", code), engine.Programs)
		if refusal != nil {
			return
		}
		const mostSteps = 2000
		config := engine.Config{MaxMemory: 1 << 28}
		if program.Typing != nil {
			system.Start(program.Typing, program.Code, engine.State{Env: system.InitialTypes()}, config).Run(t.Context(), mostSteps, nil)
		}
		system.Start(program.Evaluation, program.Code, engine.State{}, config).Run(t.Context(), mostSteps, nil)
	})
}
