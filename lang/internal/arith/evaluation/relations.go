// Package evaluation states the evaluation rules of arith.
//
// This file has the sorts of judgement and the letters. The rules are in rules.go.
package evaluation

import "apsrepl/lang/internal/rule"

// Expression is ρ ⊢ e → v, or ρ ⊢ e → ⟨v, ρ′⟩ if e binds a name.
var Expression = &rule.Relation{Name: "EXPR", Kind: rule.Evaluation, Notation: notation, Shown: showExpression}

// File is ρ ⊢ lines → ω.
var File = &rule.Relation{Name: "LINES", Kind: rule.Evaluation, Notation: notation, Shown: showFile}

// notation leaves ρ out while it is empty, as the notes do.
func notation(p rule.Parts) (before, after string) {
	if p.From.Rho != "∅" {
		before = rule.Turnstile(p.From.Rho)
	}
	angles := rule.Brackets{Open: "⟨", Close: "⟩"}
	return before, " → " + p.Results(angles, p.Value, p.To.Rho, p.To.Omega)
}

func showExpression(p rule.Parts) rule.Parts {
	p.To.Omega = ""
	if p.To.Rho == p.From.Rho {
		p.To.Rho = ""
	}
	if p.Detail != "" {
		p.Value = p.Detail + " = " + p.Value
	}
	return p
}

func showFile(p rule.Parts) rule.Parts {
	p.To.Rho = ""
	return p
}

// The letters and operators that the rules use.
var (
	rho        = rule.Variable(rule.Environment, "ρ")
	rhoPrime   = rule.Variable(rule.Environment, "ρ′")
	rhoSecond  = rule.Variable(rule.Environment, "ρ″")
	rho1       = rule.Variable(rule.Environment, "ρ₁")
	rhoN       = rule.Variable(rule.Environment, "ρₙ")
	rhoNMinus1 = rule.Variable(rule.Environment, "ρₙ₋₁")

	x  = rule.Variable(rule.Code, "x")
	n  = rule.Variable(rule.Value, "n") // an integer
	r  = rule.Variable(rule.Value, "r") // a real
	v  = rule.Variable(rule.Value, "v")
	v1 = rule.Variable(rule.Value, "v₁")
	v2 = rule.Variable(rule.Value, "v₂")
	vN = rule.Variable(rule.Value, "vₙ")

	extend   = rule.Operator(rule.Environment, "_[_ = _]")
	opposite = rule.Operator(rule.Value, "-_")
	printed  = rule.Operator(rule.Output, "_ · … · _ · ε")
)
