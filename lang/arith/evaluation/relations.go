// Package evaluation states the evaluation rules of arith.
//
// This file has the sorts of judgement and the letters. The rules are in rules.go.
package evaluation

import "apsrepl/lang/rule"

// Expression is ρ ⊢ e → v, or ρ ⊢ e → ⟨v, ρ′⟩ if e binds a name.
var Expression = &rule.Relation{Name: "EXPR", Kind: rule.Evaluation, Notation: notation, Visible: showExpression}

// File is ρ ⊢ lines → ω.
var File = &rule.Relation{Name: "LINES", Kind: rule.Evaluation, Notation: notation, Visible: showFile}

// notation leaves ρ out while it is empty, as the notes do.
func notation(p rule.Parts) (before, after string) {
	if p.From.Rho != "∅" {
		before = rule.Turnstile("", p.From.Rho)
	}
	if p.Detail != "" {
		p.Value = p.Detail + " = " + p.Value
	}
	angles := rule.Brackets{Open: "⟨", Close: "⟩"}
	return before, " → " + p.Results(angles, p.Value, p.To.Rho, p.To.Omega)
}

func showExpression(j rule.Judgement) rule.Judgement {
	j.From = rule.Terms{Rho: j.From.Rho}
	j.To = rule.Terms{Rho: j.To.Rho}
	if !j.ChangesRho() {
		j.To.Rho = nil
	}
	return j
}

func showFile(j rule.Judgement) rule.Judgement {
	j.From = rule.Terms{Rho: j.From.Rho}
	j.To = rule.Terms{Omega: j.To.Omega}
	return j
}

// The letters and operators that the rules use.
var (
	rho        = rule.Variable(rule.Environment, "ρ")
	rhoPrime   = rule.Variable(rule.Environment, "ρ′")
	rhoSecond  = rule.Variable(rule.Environment, "ρ″")
	rho1       = rule.Variable(rule.Environment, "ρ₁")
	rhoN       = rule.Variable(rule.Environment, "ρₙ")
	rhoNMinus1 = rule.Variable(rule.Environment, "ρₙ₋₁")

	x       = rule.Variable(rule.Name, "x")
	numeral = rule.Variable(rule.Code, "n")
	decimal = rule.Variable(rule.Code, "r")
	v       = rule.Variable(rule.Value, "v")
	v1      = rule.Variable(rule.Value, "v₁")
	v2      = rule.Variable(rule.Value, "v₂")
	vN      = rule.Variable(rule.Value, "vₙ")
	zero    = rule.Constant(rule.Value, "0")

	denoted  = rule.WithNotation(rule.Operator(rule.Value, "ν(_)"), "_") // the number that some digits denote
	toReal   = rule.Operator(rule.Value, "⇒ℝ(_)")
	opposite = rule.Operator(rule.Value, "-_")
	printed  = rule.Operator(rule.Output, "print(_)")

	isInteger = rule.Operator(rule.Proposition, "_ ∈ ℤ")
	isReal    = rule.Operator(rule.Proposition, "_ ∈ ℝ")
)
