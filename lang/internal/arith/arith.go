// Package arith is the front end of the notes' first language: arithmetic on
// integers and exact reals, with names, binding and sequence.
package arith

import (
	"fmt"
	"strings"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// Language is the language of arithmetic expressions.
var Language = &front.Language{
	Name:    "arith",
	Lexicon: lexicon,
	Rules:   rules,
	ByLine:  true,
	Parse: func(file *source.File, form front.Form) *source.Diagnostic {
		_, err := parse(file, form)
		return err
	},
	Translate: translate,
	Save:      save,
}

func translate(req front.Request) (*front.Unit, *source.Diagnostic) {
	lines, err := parse(req.File, req.Form)
	whole := source.Span{File: req.File, End: len(req.File.Text())}
	switch {
	case err != nil:
		return nil, err
	case req.Form == front.Place:
		return nil, source.Syntax(whole, "arith has no cells: its names are bound in ρ", ":display shows a name at each stop")
	case req.Form == front.Expression && len(lines) != 1:
		return nil, source.Syntax(whole, "expected one expression here", "")
	}
	c := checker{front.NewChecker(req)}
	c.lines(whole, lines)
	if err := c.Done("∅"); err != nil {
		return nil, err
	}
	b := compiler{machine.NewBuilder(whole, !req.Plain, c.Imports)}
	single := len(lines) == 1 && req.Form != front.Program
	result := b.lines(whole, lines, !single)
	unit := front.Finish(req, b.Builder, c.Imports)
	if single {
		unit.Type, unit.Result = lines[0].typ, result
	}
	return unit, nil
}

// save gives one line for each entry.
func save(units []*front.Unit) (string, error) {
	var out strings.Builder
	for _, unit := range units {
		fmt.Fprintln(&out, strings.TrimSpace(unit.File.Text()))
	}
	return out.String(), nil
}

func rules() []front.Rule {
	table := front.Rules(true,
		"INT | Γ ⊢ n : int", "REAL | Γ ⊢ r : real", "ID | Γ ⊢ x : t where Γ(x) = t", "NEG | Γ ⊢ e : t | Γ ⊢ -e : t",
		"OP | Γ ⊢ e₁ : t₁ | Γ ⊢ e₂ : t₂ | Γ ⊢ e₁ + e₂ : t where t is int if t₁ and t₂ are, else real; likewise -, * and /",
		"BIND | Γ ⊢ e : t | Γ ⊢ x <- e : t where what follows sees x : t",
		"SEQ | Γ ⊢ e₁ : t₁ | Γ ⊢ e₂ : t₂ | Γ ⊢ e₁, e₂ : t₂",
		"LINES | Γ ⊢ e₁ : t₁ | … | Γ ⊢ eₙ : tₙ | Γ ⊢ e₁ … eₙ : void")
	rows := []string{"INT | ρ ⊢ n → n", "REAL | ρ ⊢ r → r", "ID | ρ ⊢ x → ρ(x)", "NEG | ρ ⊢ e → v | ρ ⊢ -e → -v"}
	for _, symbol := range []string{"+", "-", "*", "/"} {
		op := operators[symbol]
		rows = append(rows, fmt.Sprintf("%s | ρ ⊢ e₁ → v₁ | ρ ⊢ e₂ → v₂ | ρ ⊢ e₁ %s e₂ → v₁ %s v₂ where two integers use %[3]sℤ; otherwise ⇒ℝ converts an integer, for %[3]sℝ",
			op.rule, symbol, op.sign))
	}
	return append(table, front.Rules(false, append(rows,
		"BIND | ρ ⊢ e → ⟨v, ρ′⟩ | ρ ⊢ x <- e → ⟨v, ρ′[x = v]⟩",
		"SEQ | ρ ⊢ e₁ → ⟨v₁, ρ′⟩ | ρ′ ⊢ e₂ → ⟨v₂, ρ″⟩ | ρ ⊢ e₁, e₂ → ⟨v₂, ρ″⟩",
		"LINES | ρ ⊢ e₁ → ⟨v₁, ρ₁⟩ | … | ρₙ₋₁ ⊢ eₙ → ⟨vₙ, ρₙ⟩ | ρ ⊢ e₁ … eₙ → vₙ · … · v₁ · ε")...)...)
}
