package engine_test

import (
	"strings"
	"testing"

	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

const unusualRules = `extends aps1-2022
system
  coverage partial
syntax
  Expr ::= (last Expr … Expr?) | (rec Bind … Bind) | (count Expr … Expr) | (else Expr Expr) | (one) | (two Expr … Expr)
  Bind ::= [ident Expr]
  Stat ::= TRY Expr Block | UNDO Expr Block | PAR Block … Block | HELLO Block
values
  Value ::= inU(num) | inL(Function)
letters
  r : Function
functions
  num ::= isint(Value)
  isint(inZ(n)) = 1
  isint(v) = 0
evaluation
  ρ, σ ⊢Expr e₁ ⇝ v₁   …   ρ, σ ⊢Expr eₙ ⇝ vₙ
  ---- (last)
  ρ, σ ⊢Expr (last e₁ … eₙ) ⇝ vₙ

  ρ[x₁ = inF(e₁, (x₁), ρ); …; xₙ = inF(eₙ, (xₙ), ρ)], σ ⊢Expr e₁ ⇝ v₁
  …
  ρ[x₁ = inF(e₁, (x₁), ρ); …; xₙ = inF(eₙ, (xₙ), ρ)], σ ⊢Expr eₙ ⇝ vₙ
  ρ[x₁ = v₁; …; xₙ = vₙ], σ ⊢Expr true ⇝ v
  ---- (rec)
  ρ, σ ⊢Expr (rec [x₁ e₁] … [xₙ eₙ]) ⇝ v

  (count) if inL(λv.inZ(n)) = inL(r) then ρ, σ ⊢Expr (count e₁ … eₙ) ⇝ r(inZ(0))

  (else) if ρ, σ ⊢Expr e ⇝ v and isint(v) = 0 and ρ, σ ⊢Expr e′ ⇝ v′ then ρ, σ ⊢Expr (else e e′) ⇝ v′

  (two) if n = 2 then ρ, σ ⊢Expr (two e₁ … eₙ) ⇝ inZ(n)

  ---- (one)
  ρ, σ ⊢Expr (one) ⇝ inU(1)

  (units) if ρ, σ ⊢Expr e ⇝ ⟨x⟩ and ρ, σ ⊢Expr e₁ ⇝ inU(n) and ρ, σ ⊢Expr e₂ ⇝ v then ρ, σ ⊢Expr (e e₁ e₂) ⇝ v

  ρ, σ ⊢Expr e ⇝ inZ(1)   ρ, σ, ω ⊢Block bk ⇝ (σ′, ω′)   ρ, σ′ ⊢Expr e ⇝ inZ(1)
  ---- (try1)
  ρ, σ, ω ⊢Stat TRY e bk ⇝ (σ′, ω′)

  (try0) if ρ, σ ⊢Expr e ⇝ v then ρ, σ, ω ⊢Stat TRY e bk ⇝ (σ, ω)

  (undo1) if ρ, σ, ω ⊢Block bk ⇝ (σ′, ω′) and ρ, σ′ ⊢Expr e ⇝ inZ(1) then ρ, σ, ω ⊢Stat UNDO e bk ⇝ (σ′, ω′)

  (undo0) if ρ, σ, ω ⊢Block bk ⇝ (σ′, ω′) then ρ, σ, ω ⊢Stat UNDO e bk ⇝ (σ, ω)

  ρ, σ, ω ⊢Block bk₁ ⇝ (σ₁, ω₁)   …   ρ, σₙ₋₁, ω ⊢Block bkₙ ⇝ (σₙ, ωₙ)
  ---- (par)
  ρ, σ, ω ⊢Stat PAR bk₁ … bkₙ ⇝ (σₙ, ωₙ)

  (hello) if ρ, σ, 5 · ω ⊢Block bk ⇝ (σ′, ω′) then ρ, σ, ω ⊢Stat HELLO bk ⇝ (σ′, ω′)
`

func TestUnusualRulesRunAsWritten(t *testing.T) {
	system, err := rules.Read(source.New("unusual.rules", unusualRules), source.Open)
	if err != nil {
		t.Fatal(err)
	}
	for commands, want := range map[string]string{
		"ECHO (two 5 6); ECHO (two 7)":         "no rule applies to (two 7)",
		"ECHO (last 1 2); ECHO (last)":         "no rule applies to (last)",
		"ECHO (rec [true 4] [y 5])":            "\n4",
		"ECHO (count 7 8 9)":                   "\n3",
		"VAR u int; ECHO (else u 6)":           "\n6",
		"ECHO (add (one) 2)":                   "\n2",
		"TRY b [ECHO 7; SET b false]; ECHO 8":  "\n8",
		"UNDO b [ECHO 7; SET b false]; ECHO 8": "\n8",
		"PAR [ECHO 1] [ECHO 2]; ECHO 3":        "\n2\n3",
		"HELLO [SET b false; ECHO (div 1 0)]":  "\n5\n",
	} {
		t.Run(commands, func(t *testing.T) {
			text := "[VAR b bool; SET b true; IF b [" + commands + "] [ECHO 0]]"
			expectSameRun(t, system, text)
			if got, _ := outcome(t, system, text, mostSteps, nil); !strings.Contains(got, want) {
				t.Error(got)
			}
		})
	}
}
