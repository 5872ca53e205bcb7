package rules

import "testing"

// What a rule file needs to define a language that is not like APS.

func TestIMPRuns(t *testing.T) {
	for program, want := range map[string]string{
		"print 1 + 2 * 3; print (1 + 2) * 3; print 1 + 1 < 2":                "7 9 false",
		"var i := 0; while i < 2 {i := i + 1; print i}":                      "1 2",
		"var x := 1; if x < 2 {var x := 5; print x} else {print 0}; print x": "5 1",
		"if 1 < 2 {var y := 1} else {print 0}; print y":                      "type error",
		"var b := 1 < 2; b := 3":                                             "type error",
	} {
		expect(t, Builtin("imp"), program, want)
	}
}

// untyped is the start of a language with no typing, no σ, no ω and no rule for a program.
const untyped = `system
  commands Show
syntax
  Show ::= show Expr
  Expr ::= num | (Expr) means Expr
letters
  e : Expr
  n : num
  v : Value
  x : ident
  ρ : Environment
judgements
  ρ ⊢ e ⇝ v
  ρ ⊢ Show ⇝ ρ
evaluation
  (show) if ρ ⊢ e ⇝ v and prints v then ρ ⊢ show e ⇝ ρ
  (num) ρ ⊢ n ⇝ n
`

func TestEachPieceOfNotation(t *testing.T) {
	const minus = "evaluation\n(sub) if ρ ⊢ e₁ ⇝ n₁ and ρ ⊢ e₂ ⇝ n₂ then ρ ⊢ e₁ - e₂ ⇝ n₁ - n₂\n"
	const reals = "syntax\nExpr ::= Real\nvalues\nValue ::= Real\nletters\nr : Real\nevaluation\n(real) ρ ⊢ r ⇝ r\n"
	for _, c := range []struct{ name, rules, program, want string }{
		{"left", "syntax\nExpr ::= Expr - Expr left 1\n" + minus, "show 8 - 4 - 1", "3"},
		{"right", "syntax\nExpr ::= Expr - Expr right 1\n" + minus, "show 8-4-1", "5"},
		{
			"means a function",
			"syntax\nExpr ::= Expr - Expr left 1 | none Expr means none(Expr) right 2\nfunctions\nExpr ::= none(Expr)\nnone(e) = e - e\n" + minus,
			"show none 3 - 1", "-1",
		},
		{"Real", reals, "show 0.250", "0.25"},
		{"decimals comma", "system\ndecimals comma\n" + reals, "show 2,5", "2.5"},
		{"an ambiguous number", "system\ndecimals comma\n" + reals, "show 1.000,5", "syntax error: 1.000,5 is ambiguous"},
		{
			"ℤ and ℝ",
			reals + "(r) if ρ ⊢ e ⇝ v and v ∈ ℝ then ρ ⊢ up e ⇝ v\n(z) if ρ ⊢ e ⇝ n and n ∈ ℤ then ρ ⊢ up e ⇝ real(n)\nsyntax\nExpr ::= up Expr",
			"show up up 2", "2.0",
		},
		{
			"Newline, each and print",
			"system\nprograms Lines\nsyntax\nLines ::= Expr Newline … Newline Expr\nletters\nω : Output\njudgements\nρ ⊢ Lines ⇝ ω\nevaluation\n" +
				"ρ ⊢ e₁ ⇝ v₁   …   ρ ⊢ eₙ ⇝ vₙ\n---- (lines)\nρ ⊢ e₁ … eₙ ⇝ print(v₁, …, vₙ)\nwhere each vₙ ≠ 0 else error \"nought\"",
			"1\n\n(2)\n", "1 2",
		},
		{"a quoted name", "names\n\"it\"\nsyntax\nExpr ::= ident\nevaluation\n(id) ρ ⊢ x ⇝ ρ(x)", "show it", "syntax error"},
		{
			"arrows, angles, primes and an optional part",
			"syntax\nExpr ::= next Expr\njudgements\nρ? ⊢Expr′ ⟨e, n⟩ → ⟨n, ρ?⟩\nevaluation\n" +
				"(next) if ρ ⊢Expr' ⟨e, 1⟩ -> n then ρ ⊢ next e ⇝ n\n(step) if ρ ⊢ e ⇝ n₁ then ρ ⊢Expr′ ⟨e, n⟩ → n + n₁",
			"show next 4", "5",
		},
		{
			"an optional subject",
			"syntax\nExpr ::= [Expr?]\njudgements\nρ ⊢Maybe e? ⇝ ρ\nevaluation\n" +
				"(box) if ρ ⊢Maybe e ⇝ ρ′ then ρ ⊢ [e] ⇝ 0\n(some) if ρ ⊢ show e ⇝ ρ′ then ρ ⊢Maybe e ⇝ ρ′",
			"show [[]]", "0 0",
		},
		{
			"predicates and as",
			"syntax\nExpr ::= sign Expr\nfunctions\nnum ::= isUp(num)\nisUp(n) = true where n > 0\nevaluation\n" +
				"(up) if ρ ⊢ e ⇝ n and isUp(n) as \"{n} is up\" then ρ ⊢ sign e ⇝ 1\n(down) if ρ ⊢ e ⇝ n and ¬isUp(n) then ρ ⊢ sign e ⇝ -1",
			"show sign sign -4", "-1",
		},
		{
			"a pattern on ρ",
			"syntax\nExpr ::= newest | let ident Expr Expr\nevaluation\n" +
				"(let) if ρ ⊢ e₁ ⇝ v₁ and ρ[x ↦ v₁] ⊢ e₂ ⇝ v then ρ ⊢ let x e₁ e₂ ⇝ v\n(newest) ρ[x = v] ⊢ newest ⇝ v",
			"show let a 1 let b 2 newest", "2",
		},
		{
			"short",
			"syntax\nExpr ::= box Expr\nvalues\nValue ::= inBox(Value) | [Value]\nfunctions\nValue ::= short(Value)\nshort(inBox(v)) = [v]\n" +
				"evaluation\n(box) if ρ ⊢ e ⇝ v then ρ ⊢ box e ⇝ inBox(v)",
			"show box box 1", "[[1]]",
		},
		{
			"the words of a sentence as keywords",
			"syntax\nExpr ::= if Expr then Expr where (Expr) | Expr and Expr left 1\nevaluation\n" +
				"(if) if ρ ⊢ e₂ ⇝ v then ρ ⊢ if e₁ then e₂ where (e₃) ⇝ v\n(and) if ρ ⊢ if e₁ then e₂ where (e₁) ⇝ v then ρ ⊢ e₁ and e₂ ⇝ v",
			"show 1 and 2", "2",
		},
	} {
		t.Run(c.name, func(t *testing.T) { expect(t, mustRead(t, untyped+c.rules), c.program, c.want) })
	}
}
