package rules

import (
	"strings"
	"testing"
)

// Extensions as students write them, without sight of the examples.

func TestPairsInSeveralSpellings(t *testing.T) {
	const pairs = `extends aps0-2022
syntax
  Type ::= (Type * Type)
  Expr ::= (Expr, Expr) | (fst Expr)
values
  Value ::= inPair(Value, Value)
typing
  (pair) if Gamma |- e1 : t1 and Gamma |- e2 : t2 then Gamma |- (e1, e2) : (t1 * t2)
  (fst) if Gamma |- e : (t1 * t2) then Gamma |- (fst e) : t1
evaluation
  (pair) if rho |- e1 ~> v1 and rho |- e2 ~> v2 then rho |- (e1, e2) ~> inPair(v1, v2)
  (fst) if rho |- e ~> inPair(v1, v2) then rho |- (fst e) ~> v1
`
	for _, text := range []string{pairs, strings.ReplaceAll(pairs, "inPair", "")} {
		expect(t, mustRead(t, text), "[FUN f int [p:(int * bool), n:int] (add n (fst p)); ECHO (f (1, true) 2)]", "3")
	}
}

func TestASeriesOfConditionsAndOfWrites(t *testing.T) {
	system := mustRead(t, `extends aps1-2022
syntax
  Stat ::= SET ident, ..., ident := Expr, ..., Expr
typing
  Gamma |- e1 : t1   ...   Gamma |- en : tn
  Gamma(x1) = t1   ...   Gamma(xn) = tn
  ---- (mset)
  Gamma |- SET x1, ..., xn := e1, ..., en : void
evaluation
  (mset) if rho(x1) = inA(a1) and ... and rho(xn) = inA(an)
         and rho, sigma |- e1 ~> v1 and ... and rho, sigma |- en ~> vn
         then rho, sigma, omega |- SET x1, ..., xn := e1, ..., en ~> (sigma[a1 |-> v1, ..., an |-> vn], omega)
`)
	const hot = "[VAR a int; VAR b int; SET a, b := 0, 0; WHILE (lt a 5000) [SET a, b := (add b 1), a]; ECHO a; ECHO b]"
	expect(t, system, hot, "5000 4999")
	expect(t, system, "[VAR a int; SET a, a := 1, 2; ECHO a]", "2")
	expect(t, system, "[VAR a int; VAR b bool; SET a, b := 1, 2]", "type error")
}

func TestAConstructMayBeAnExpressionAndALeftValue(t *testing.T) {
	system := mustRead(t, `extends aps2-2022
syntax
  Expr ::= (first Expr)
  Lval ::= (first Expr)
typing
  (first) if Γ ⊢Expr e : (vec t) then Γ ⊢Expr (first e) : t
  (first) if Γ ⊢Expr e : (vec t) then Γ ⊢Lval (first e) : t
evaluation
  (first) if ρ, σ ⊢Expr e ⇝ (inB(a, n), σ′) then ρ, σ ⊢Expr (first e) ⇝ (σ′(a), σ′)
  (first) if ρ, σ ⊢Expr e ⇝ (inB(a, n), σ′) then ρ, σ ⊢Lval (first e) ⇝ (a, σ′)
`)
	expect(t, system, "[CONST v (vec int) (alloc 1); SET (first v) 5; ECHO (first v)]", "5")
}

func TestANarrowerCaseComesBeforeTheRuleThatWouldHideIt(t *testing.T) {
	const (
		byZero = "if ρ, σ ⊢ e ⇝ inZ(0) then ρ, σ ⊢ (div e′ e) ⇝ inZ(0)\n"
		silent = "if ρ, σ ⊢ e ⇝ inZ(n) and n < 0 then ρ, σ, ω ⊢ ECHO e ⇝ (σ, ω)\n"
		seven  = "ρ, σ, ω ⊢ ECHO e ⇝ (σ, 7 · ω) where e = 1\n"
	)
	for rules, want := range map[string]string{
		"(div0) " + byZero:                                           "1 -2 2 0",
		"(prim2) " + byZero:                                          "1 -2 2 0",
		"(silent) " + silent + "(div0) " + byZero:                    "1 2 0",
		"(one) " + seven + "(silent) " + silent + "(div0) " + byZero: "7 2 0",
		"(silent) " + silent + "(likewise) ρ, σ, ω ⊢ ECHO (div e e′) ⇝ (σ, ω)": "1 runtime error: division",
		"(other) ρ, σ ⊢ (x e₁ e₂) ⇝ inZ(9) where x ∈ {div}\n(div0) " + byZero:  "1 -2 9 9",
	} {
		system := mustRead(t, "extends aps1-2022\nevaluation\n"+rules)
		expect(t, system, "[ECHO 1; ECHO -2; ECHO (div 4 2); ECHO (div 4 0)]", want)
	}
}

func TestJumpsNeedNoInheritedRuleOfAPS3(t *testing.T) {
	text, _, _ := strings.Cut(Text("break"), "  ρ, σ, ω ⊢Expr e ⇝ (inZ(1), σ′, ω′)   ρ, σ′, ω′ ⊢Block bk ⇝ (v,")
	expect(t, mustRead(t, text), readFile(t, "testdata/examples/break.aps"), "1 3 9")
}

func TestAJudgementMayGainAResult(t *testing.T) {
	system := mustRead(t, `extends aps1-2022
syntax
  Stat ::= BREAK
values
  Jump ::= ε | broke
letters
  j : Jump
judgements
  ρ, σ, ω ⊢Stat s ⇝ (j?, σ, ω)
  ρ, σ, ω ⊢Cmds cs ⇝ (j?, σ, ω)
  ρ, σ, ω ⊢Block bk ⇝ (j?, σ, ω)
typing
  (break) Γ ⊢ BREAK : void
evaluation
  (break) ρ, σ, ω ⊢Stat BREAK ⇝ (broke, σ, ω)
  (bloc) if ρ, σ, ω ⊢Cmds cs ⇝ (j, σ′, ω′) then ρ, σ, ω ⊢Block [cs] ⇝ (j, σ′, ω′)
  (jump) if ρ, σ, ω ⊢Stat s ⇝ (broke, σ′, ω′) then ρ, σ, ω ⊢Cmds s; cs ⇝ (broke, σ′, ω′)
  (out) if ρ, σ ⊢ e ⇝ inZ(1) and ρ, σ, ω ⊢Block bk ⇝ (broke, σ′, ω′) then ρ, σ, ω ⊢Stat WHILE e bk ⇝ (σ′, ω′)
`)
	expect(t, system, "[WHILE true [BREAK; ECHO 1]; ECHO 2]", "2")
}

func TestARuleThatNoLongerFitsSaysWhoChangedItsJudgement(t *testing.T) {
	for text, want := range map[string]string{
		"extends lists break": "aps3-2022 has changed this judgement to ρ, σ, ω ⊢Expr e ⇝ (v, σ, ω)",
		"extends aps1-2022\njudgements\nρ, σ, ω ⊢Stat s ⇝ (v, σ, ω)": "mine.rules has changed this judgement",
	} {
		_, err := read(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
