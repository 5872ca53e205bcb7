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

func TestEachSlipHasItsPlaceAndItsCure(t *testing.T) {
	const (
		base   = "extends aps1a-2022\n"
		syntax = base + "syntax\n"
		rules  = base + "evaluation\n"

		imp     = "extends imp\n"
		numeral = imp + "evaluation\n(num) ρ, σ ⊢ n ⇝ n where "
	)
	// The slip is at ‸, and its message or its hint has each of the wanted parts.
	for _, c := range [][]string{
		{"‸", "has no syntax", "extends"},
		{"extends ‸aps1-2023", "no system aps1-2023", "aps1-2022"},
		{"extends ‸other.rules", "no system", `extends "other.rules"`},
		{`extends ‸"other.rules"`, "no file other.rules"},
		{`extends ‸"mine.rules"`, "cycle: mine.rules extends mine.rules"},
		{"‸extends", "needs a system"},
		{base + "without if0 ‸loop", "no rule loop", "loop0"},
		{base + "‸without", "needs the names"},
		{base + "without Stat ::= ‸PRINT Expr", "no such production"},
		{base + "‸Stat ::= SKIP", "before any section"},
		{base + "‸evalution\n(a) ρ, σ ⊢ x ⇝ 1", "no section evalution", "evaluation"},
		{base + "‸semantics", "no section semantics", "typing, evaluation"},
		{base + "system\n‸colour red", "no setting"},
		{base + "system\n‸language 3", "no setting", "language NAME"},
		{base + "system\n‸entries Thing", "no setting", "entries SORT"},
		{base + "system\n‸decimals point", "no setting", "decimals comma"},
		{base + "system\n‸workings yes", "no setting", "hidden|shown"},
		{base + "system\n‸context nothing", "no setting", `"TEXT"`},
		{base + "system\ntransitions ‸Step", "no relation Step", "section judgements"},
		{imp + "syntax\nExpr ::= ‸Expr - Expr", "two ways", "left 1"},
		{imp + "syntax\nExpr ::= ‸Expr - Expr right 2", "two ways", "group to one side"},
		{imp + "syntax\nExpr ::= Expr ‸// Expr left 3", "starts a comment"},
		{imp + "syntax\nExpr ::= ‸[Expr] means Stat", "what follows means"},
		{imp + "syntax\nExpr ::= ‸[Expr] means twice(Expr)", "what follows means", "in functions"},
		{imp + "syntax\n‸Real ::= pi", "Real is built in"},
		{imp + "judgements\n‸<e, σ> -> v", "no brackets", "⟨ and ⟩"},
		{imp + "judgements\nρ ⊢Other ‸⟨e, σ → v", "never closed"},
		{imp + "judgements\nρ ⊢Other ‸e?? → v", "a letter or a sort"},
		{imp + "evaluation\n(num) ρ, σ ⊢‸Expr′ n ⇝ n", "no relation Expr′", "did you mean Expr?"},
		{numeral + "‸¬n", "no side condition", "¬f(…)"},
		{numeral + "n > 0 ‸as positive", "between quotes"},
		{numeral + "‸each n > 0", "needs a series"},
		{numeral + "n ∈ ‸ℚ", "no set"},
		{numeral + "a = allocate(‸ρ)", "expected a Memory"},
		{numeral + "‸print(n) = n", "not of one sort"},

		{syntax + "Stat ::= LOOP ‸Blok", "no sort Blok", "Block"},
		{"syntax\nStat ::= LOOP ‸Block", "no sort Block", "extends aps1-2022"},
		{syntax + "‸Stmt ::= SKIP", "no program can contain a Stmt", "Stat"},
		{syntax + "‸Stat = SKIP", "not a production"},
		{syntax + "Expr ::= ‸(neg Expr", "never closed"},
		{syntax + "Stat ::= ‸SKIP", "SKIP has no typing rule and no evaluation rule"},
		{syntax + "Expr ::= ‸(neg Expr)", "no typing rule and no evaluation rule"},
		{syntax + "Stat ::= Loop\nLoop ::= ‸FOREVER Block", "no typing rule"},
		{strings.Replace(twice, "(twice Expr)", "‸(twice Expr)", 1), "has no evaluation rule"},
		{syntax + "Expr ::= ‸Expr + Expr", "two ways", "⟦Expr + Expr⟧ + Expr", "Expr + ⟦Expr + Expr⟧"},
		{syntax + "Expr ::= ‸(Expr Expr)", "two ways"},
		{syntax + "Expr ::= ‸Expr !", "two ways"},
		{syntax + "Stat ::= WHEN Expr Stat | ‸WHEN Expr Stat ELSE Stat", "two ways"},
		{syntax + "Stat ::= SHOW ident | ‸SHOW Expr", "two ways"},
		{syntax + "Term ::= Expr\nExpr ::= ‸Term", "endless readings"},
		{base + "values\nValue ::= ‸Other\nOther ::= Value", "endless readings"},

		{base + "letters\nb : ‸Blok", "no sort Blok", "Block"},
		{base + "letters\n‸b Block", "e : Expr"},
		{base + "letters\nb : Block\n‸b : Expr", "b is a letter for Block already"},
		{base + "judgements\nρ, ‸k ⊢Count e ⇝ v", "k is neither"},
		{base + "judgements\n‸ρ Count e", "not the shape"},
		{base + "functions\n‸n + 1 = 2", "applies no function"},

		{base + "functions\nGamma0 = ‸Γ₀[not : int]", "cannot be defined by itself"},
		{base + "functions\nπ₁(not)(n) = 0 where ‸n > 0 else error \"no\"", "has no else", "= error"},
		{twice + "(abs) ρ, σ ⊢Expr ‸(twice e) ⇝ 1", "(abs) is already the name of the rule for [x₁", "without abs"},
		{twice + "(if1) ρ, σ ⊢Expr ‸(twice e) ⇝ 1", "the rule for (if e₁ e₂ e₃)"},

		{rules + "(a) ρ, σ ⊢Expr x ⇝ ‸w", "w is no letter", "section letters"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ ‸inz(1)", "inz is no letter", "inZ"},
		{rules + "(a) ρ, σ ⊢‸Exp x ⇝ 1", "no relation Exp", "Expr"},
		{rules + "(a) ρ, σ ⊢ ‸Expr x ⇝ 1", "touches its ⊢"},
		{rules + "(a) ‸ρ ⊢Expr x ⇝ 1", "wrong shape", "ρ, σ ⊢Expr e ⇝ v"},
		{rules + "(a) ‸σ, ρ ⊢Expr x ⇝ 1", "wrong shape"},
		{rules + "(a) ‸ρ, σ ⊢Expr x ⇝ (v, σ, ω) ⊢", "two judgements"},
		{rules + "(a) ‸ρ, σ, ω ⊢Stat s ⇝ σ", "wrong shape", "(σ, ω)"},
		{rules + "(a) ‸ρ, σ ⊢Expr x => 1", "not a judgement", "~>"},
		{rules + "(a) ‸Γ ⊢Expr x : int", "section evaluation"},
		{rules + "(a) ρ, σ ⊢ (if e₁ e₂‸) ⇝ 1", "expected an Expr"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ inZ(‸e)", "found e, which is an Expr"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ 1‸)", "closes nothing"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ ‸v", "v is needed here"},
		{rules + "(a) si ρ, ‸σ′ ⊢Expr e ⇝ v alors ρ, σ ⊢Expr (not e) ⇝ v", "σ′ is needed here"},
		{rules + "(a) ‸si ρ, σ ⊢Expr e ⇝ v", "no conclusion", "alors"},
		{rules + "(a) si ‸… alors ρ, σ ⊢Expr x ⇝ 1", "between a first premise and a last"},
		{rules + "(a) ρ, σ ⊢Expr (e e₁ ‸… e₂) ⇝ 1", "between a first item and a last", "e1 ... e_n"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ 1 where ‸ρ = σ", "not of one sort"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ 1 where x ∈ ‸dom()", "no set", "dom(ρ)"},
		{rules + "(a) ρ, σ ⊢Expr x ⇝ 1 where ‸x", "no side condition"},
		{rules + "‸ρ, σ ⊢Expr e ⇝ v\n\n---- (a)\nρ, σ ⊢Expr x ⇝ 1", "not a whole rule", "blank line"},
		{rules + "‸----\nρ, σ ⊢Expr x ⇝ 1", "name beside it"},
		{rules + "‸---- likewise\nρ, σ ⊢Expr x ⇝ 1", "another case"},
	} {
		before, after, _ := strings.Cut(c[0], "‸")
		place := source.Span{File: source.New("mine.rules", before+after), Start: len(before)}
		slips := slipsOf(t, before+after, "mine.rules", before+after)
		first := strings.Join(slips[:min(1, len(slips))], "")
		for _, want := range append(c[1:], place.String()+": ") {
			if !strings.Contains(first, want) {
				t.Errorf("%s\nhas the slips %q, want %q", c[0], slips, want)
			}
		}
	}
}

func TestSlipsComeTogetherInTheOrderOfTheText(t *testing.T) {
	slips := slipsOf(t, "extends aps0-2022\nevaluation\n(new) ρ ⊢Expr x ⇝ w\n(num) ρ ⊢Exp n ⇝ 1\n(true) ρ ⊢Expr true ⇝ v")
	if len(slips) != 3 {
		t.Fatalf("got %q", slips)
	}
	for i, slip := range slips {
		if !strings.HasPrefix(slip, fmt.Sprintf("mine.rules:%d:", i+3)) {
			t.Errorf("slip %d is %s", i+1, slip)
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

func TestAHugeFileIsSoonRead(t *testing.T) {
	const size = 1 << 20
	for _, c := range []struct{ section, piece string }{
		{"evaluation", "(a) ρ ⊢ x ⇝ 1\n"},
		{"evaluation", "ρ ⊢ x ⇝ v\n"},
		{"evaluation", "("},
		{"evaluation", "x_{"},
		{"evaluation", "“"},
		{"evaluation", "-"},
		{"evaluation", "7"},
		{"syntax", "Expr ::= Expr Expr\n"},
		{"letters", "x : ident\n"},
		{"letters", "# a comment\n"},
		{"letters", "without id\n"},
		{"letters", "extends aps0-2022\n"},
	} {
		t.Run(c.piece, func(t *testing.T) {
			slipsOf(t, "extends aps0-2022\n"+c.section+"\n"+strings.Repeat(c.piece, size/len(c.piece)))
		})
	}
}

// A file is either refused with places, or can be read back from its printed copy.
func FuzzRead(f *testing.F) {
	for _, name := range Names {
		f.Add(Text(name))
	}
	paths, _ := filepath.Glob("testdata/*" + Extension)
	for _, path := range paths {
		f.Add(readFile(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		system, err := read(text)
		if err != nil {
			slipsOf(t, text)
			return
		}
		mustRead(t, system.File())
	})
}
