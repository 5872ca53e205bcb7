package rules

import (
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// twice is a file that lacks only the evaluation rule of its construct.
const twice = `extends aps1a-2022
syntax
  Expr ::= (twice Expr)
typing
  (twice) si Γ ⊢Expr e : int alors Γ ⊢Expr (twice e) : int
evaluation
`

func TestEachWayToWriteARule(t *testing.T) {
	for _, rule := range []string{
		"ρ, σ ⊢Expr e ⇝ inZ(n)\n──── (twice)\nρ, σ ⊢Expr (twice e) ⇝ inZ(2 × n)",
		"rho, sigma |-expr e ~> inZ(n_1)\n---- (TWICE)\nrho, sigma |-EXPR (twice e) ~> inZ(n1 * 2)",
		"ρ,σ⊢e⇝inZ(n)\n---- twice\nρ,σ⊢(twice e)⇝inZ(n+n)",
		"ρ, σ |-_{Expr} e ⇝ n\n---- (twice)\nρ, σ ⊢_Expr (twice e) ⇝ #(n + n)",
		"ρ, σ ⊢ e ⇝ inZ(n)\tn' = 2 * n\n---- (twice)\nρ, σ ⊢ (twice e) ⇝ inZ(n’)",
		"(n + n) = n′\nρ, σ ⊢ e ⇝ inZ(n)\n---- (twice)\nρ, σ ⊢ (twice e) ⇝ inZ(n′)",
		"ρ, σ ⊢ e ⇝ inZ(n)\n---- (twice)\n  ρ, σ ⊢ (twice e) ⇝\n inZ(i)\nwhere i = n′ - n   n′ = 3 * n\nwhere n != 0, n in {4, 5}",
		"ρ, σ ⊢ e ⇝ inZ(n) # the operand\n---- (twice)\nρ, σ ⊢ (twice e) ⇝ inZ(n + n)\n# a remark\nnot in the notes",
		"ρ, σ ⊢ e ⇝ inZ(n)\n---- (twice)\nρ, σ ⊢ (twice e) ⇝ inZ(0)\nwhere n <= 0\n" +
			"ρ, σ ⊢ e ⇝ inZ(n)\n---- likewise\nρ, σ ⊢ (twice e) ⇝ inZ(n + n)",
		"ρ, σ ⊢ (add e e) ⇝ v\n---- (twice)\nρ, σ ⊢ (twice e) ⇝ v",

		"(twice) si e ∈ Expr, si ρ, σ ⊢Expr e ⇝ inZ(n), et si n′ = 2 × n\n  alors ρ, σ ⊢ (twice e) ⇝ inZ(n′).",
		"(twice)\n  si ρ, σ ⊢Expr e ⇝ inZ(n), avec n > 0,\n  et n′ = n + n alors\n  ρ, σ ⊢Expr (twice e) ⇝ inZ(n′)",
		"(twice) Si ρ, σ ⊢Expr e ⇝ inZ(n) et si\n  n >= 0\n  alors ρ, σ ⊢Expr (twice e) ⇝ inZ(i) avec i = n + n.",
		"(twice) if rho, sigma |-Expr e ~> inZ(n) and if i = n + n, then rho, sigma |-Expr (twice e) ~> inZ(i).",
		"(twice) si n ∈ num alors ρ, σ ⊢Expr (twice n) ⇝ inZ(2 × ν(n))",
		"(twice) ρ, σ ⊢Expr (twice n) ⇝ inZ(nu(n) * 2)",
	} {
		t.Run("", func(t *testing.T) { expect(t, mustRead(t, twice+rule), "[ECHO (twice 4)]", "8") })
	}
}

func TestRulesAsTheFormulairesSpellThem(t *testing.T) {
	system := mustRead(t, `extends aps1a-2022
Typing:
  (DECS) si d ∈ Def, si Γ ⊢Def d : Γ′, si Γ′ ⊢Cmds cs : void
     alors Γ ⊢Cmds (d;cs) : void.
  (FUNREC) si Γ[x1 : t1; . . . ; xn : tn; x : t1 * . . . * tn -> t] ⊢Expr e : t
     alors Γ ⊢Def (FUN REC x t [x1:t1,...,xn:tn] e) : Γ[x : t1 * . . . * tn -> t]
  (CALL) si Γ(x) = t1 * ... * tn -> void, si Γ ⊢Expar e1 : t1, ...et si Γ ⊢Expar en : tn
     alors Γ ⊢Stat (CALL x e1 ... en) : void
  (IDV) si x ∈ ident, si Γ(x) = t avec t ≠ (ref t′) alors Γ ⊢Expr x : t
Evaluation:
  (PROG) si $, $, $ ⊢Block bk ⇝ (σ, ω) alors ⊢ bk ⇝ (σ, ω)
  (END) si s ∈ Stat, si ρ, σ, ω ⊢Stat s ⇝ (σ′, ω′) alors ρ, σ, ω ⊢Cmds (s) ⇝ (σ′, ω′)
  (VAR) si alloc(σ) = (a, σ′) et a ∉ dom(σ) alors ρ, σ ⊢Def (VAR x t) ⇝ (ρ[x = inA(a)], σ′)
  (ECHO) si ρ, σ ⊢Expr e ⇝ inZ(n) alors ρ, σ, omega ⊢Stat (ECHO e) ⇝ (σ, (n . omega))
  (PRIM2) si x ∈ {eq lt add sub mul div},
     si ρ, σ ⊢Expr e1 ⇝ inZ(n1), si ρ, σ ⊢Expr e2 ⇝ inZ(n2) et si pi2(x)(n1, n2) = n
     alors ρ, σ ⊢Expr (x e1 e2) ⇝ inZ(n)
  (APPR) si ρ, σ ⊢Expr e ⇝ inFR(e′, x, (x1, ..., xn), ρ′),
     si ρ, σ ⊢Expr e1 ⇝ v1, ..., si ρ, σ ⊢Expr en ⇝ vn,
     si ρ′[x1 = v1, ..., xn = vn][x = inFR(e′, x, (x1; ...; xn), ρ′)], σ ⊢Expr e′ ⇝ v
     alors ρ, σ ⊢ (e e1 ... en) ⇝ v
`)
	const program = "[FUN REC f int [n:int] (if (eq n 0) 1 (mul n (f (sub n 1)))); VAR x int; PROC p [n:int] [ECHO n]; CALL p (f 4)]"
	expect(t, system, program, "24")
	if got, want := len(system.Rules), len(Builtin("aps1a-2022").Rules)-1; got != want { // call had two cases
		t.Errorf("there are %d rules, want %d", got, want)
	}
}

func TestAClosureAndAStateOnAPlainKeyboard(t *testing.T) {
	system := mustRead(t, `extends aps2
evaluation
  (abs) rho, sigma |- [x1:t1, ..., x_n:t_n] e ~> (inF(e, \v1 ... v_n.rho[x1 = v1; ...; x_n = v_n]), sigma)

  rho, sigma |- e ~> (inF(e', r), sigma')
  rho, sigma' |- e1 ~> (v1, sigma1)   ...   rho, sigma_{n-1} |- e_n ~> (v_n, sigma_n)
  r(v1, ..., v_n), sigma_n |- e' ~> (v, sigma'')
  ---- (app)
  rho, sigma |- (e e1 ... e_n) ~> (v, sigma'')

  (lida) if x in dom(rho) and rho(x) = @a then rho, sigma |- x ~> (a, sigma)
`)
	expect(t, system, "VAR z int; SET z ([x:int, y:int] (sub x y) 5 3); ECHO z", "2")
}

func TestAFileAsAnotherEditorSavesIt(t *testing.T) {
	text := readFile(t, "testdata/repeat.rules")
	text = "\ufeff" + strings.NewReplacer("\n", " \r\n", "    ", "\t", "  ", "\u00a0\u00a0").Replace(text)
	want := strings.Join(strings.Fields(readFile(t, "testdata/repeat.out")), " ")
	expect(t, mustRead(t, text), readFile(t, "testdata/repeat.aps"), want)
}

func TestSeveralFilesMayExtendOne(t *testing.T) {
	const left = "extends \"../base.rules\"\nevaluation\n (twice) si ρ, σ ⊢ e ⇝ n alors ρ, σ ⊢ (twice e) ⇝ n + n"
	system := mustRead(t, "extends \"parts/left.rules\" \"right.rules\"\nextends aps1-2022, \"repeat.rules\"",
		"base.rules", twice+"(twice) ρ, σ ⊢ (twice e) ⇝ 0",
		"parts/left.rules", left,
		"right.rules", "extends \"base.rules\"\nevaluation\n (true) ρ, σ ⊢ true ⇝ inZ(0)",
		"repeat.rules", readFile(t, "testdata/repeat.rules"))
	expect(t, system, "[REPEAT [ECHO (twice (if true 1 2))] UNTIL (eq 0 0)]", "4")
}

func TestANewRuleStaysAboveThoseThatItsFileRestates(t *testing.T) {
	system := mustRead(t, "extends aps0-2022\nevaluation\n (seven) ρ ⊢ n ⇝ 0 where ν(n) = 7\n (num) ρ ⊢ n ⇝ ν(n)\n (late) ρ ⊢ n ⇝ 1")
	expect(t, system, "[ECHO (add 7 8)]", "8")
}

func TestRulesThatArePastedKeepTheirOrder(t *testing.T) {
	for _, name := range Names {
		system := Builtin(name)
		_, rules, _ := strings.Cut(system.File(), "\ntyping\n")
		pasted := mustRead(t, "extends "+name+"\n"+strings.Join(system.Notes, "\n")+"\n\nTyping\n"+rules)
		if pasted.File() != system.File() {
			t.Errorf("%s changes when its own rules are pasted", name)
		}
	}
}

func TestAFileMayLeaveAConstructWithoutItsRules(t *testing.T) {
	system := mustRead(t, "extends aps0-2022\nwithout AND0, (and1)")
	expect(t, system, "[ECHO (if (and true true) 1 0)]", "runtime error: no rule")
	if slices.ContainsFunc(system.Rules, func(rule *engine.Rule) bool { return rule.Name == "and0" }) {
		t.Error("and0 is still there")
	}
}

func TestAFileMayTakeALetterForAnotherSort(t *testing.T) {
	const rule = "(twice) si ρ, σ ⊢ p ⇝ i alors ρ, σ ⊢ (twice p) ⇝ i + i\nletters\n p : Expr\n x : Type"
	expect(t, mustRead(t, twice+rule), "[PROC q [n:int] [ECHO (twice n)]; CALL q 4]", "8")
}

func TestCodeMayHaveTheSignsOfTheNotation(t *testing.T) {
	system := mustRead(t, `extends aps2-2022
syntax
  Expr ::= ...
         | <Expr, Expr>
         | FIRST Expr | … | Expr END
typing
  (second) si Γ ⊢ e₂ : t alors Γ ⊢Expr <e₁, e₂> : t
  (first) si Γ ⊢ e : t alors Γ ⊢Expr FIRST e | e₁ | … | eₙ END : t
evaluation
  (second) si ρ, σ ⊢ e₂ ⇝ (v, σ′) alors ρ, σ ⊢Expr <e₁, e₂> ⇝ (v, σ′)
  (first) si ρ, σ ⊢ e ⇝ (v, σ′) alors ρ, σ ⊢Expr FIRST e | e₁ | … | eₙ END ⇝ (v, σ′)
`)
	expect(t, system, "[ECHO FIRST <1, 2> | 3 | 4 END]", "2")
}

func TestAKeywordMayBeALetter(t *testing.T) {
	system := mustRead(t, `extends aps0-2022
syntax
  Expr ::= (let ident = Expr in Expr) | (d num)
typing
  (let) si Γ ⊢ e₁ : t₁ et Γ[x : t₁] ⊢ e₂ : t₂ alors Γ ⊢ (let x = e₁ in e₂) : t₂
  (die) Γ ⊢ (d n) : int
evaluation
  (let) si ρ ⊢ e₁ ⇝ v₁ et ρ[x = v₁] ⊢ e₂ ⇝ v₂ alors ρ ⊢ (let x = e₁ in e₂) ⇝ v₂
  (die) ρ ⊢ (d n) ⇝ ν(n)
`)
	expect(t, system, "[CONST c int 1; ECHO (let x = (d 6) in (add x c))]", "7")
}

func TestARuleForAPredefinedNameComesBeforeThatOfAnyFunction(t *testing.T) {
	system := mustRead(t, `extends aps0-2022
names
  square
typing
  (square) si Γ ⊢Expr e : int alors Γ ⊢Expr (square e) : int
evaluation
  (square) si ρ ⊢Expr e ⇝ inZ(n) alors ρ ⊢Expr (square e) ⇝ inZ(n × n)
`)
	expect(t, system, "[ECHO (square 7)]", "49")
	expect(t, system, "[FUN square int [x:int] 4; ECHO (square 7)]", "4")
	expect(t, system, "[ECHO (square true)]", "type error: no rule applies to (square true)")
}

func TestACaseOfAFunctionIsReplacedInAnySpelling(t *testing.T) {
	for _, left := range []string{"π₂(add)(n₁, n₂)", "pi2(add)(n1, n2)", "pi_2 (add)(n, i)"} {
		expect(t, mustRead(t, "extends aps1-2022\nfunctions\n"+left+" = 42"), "[ECHO (add 1 1); ECHO (sub 1 1)]", "42 0")
	}
}

func TestALiteralIsABooleanOnlyWhereTypingMaySaySo(t *testing.T) {
	system := mustRead(t, `extends aps0-2022
syntax
  Expr ::= (zero) | (no)
typing
  (zero) Γ ⊢Expr (zero) : int
  (no) Γ ⊢Expr (no) : bool
evaluation
  (zero) ρ ⊢Expr (zero) ⇝ inZ(0)
  (no) ρ ⊢Expr (no) ⇝ inZ(0)`)
	for name, want := range map[string]term.Term{"zero": term.Int(0), "no": term.Bool(false)} {
		if got := term.PartsOf(system.Named("EXPR").Cases(name)[0].Conclusion.Found[0])[0]; got != want {
			t.Errorf("(%s) gives %#v", name, got)
		}
	}
}
