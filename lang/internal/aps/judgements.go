package aps

import (
	"strings"

	"apsrepl/lang/internal/tree"
)

// The sorts of judgement, as the course writes them.

const arrow = " ⇝ "

func tuple(parts ...string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func judgement(p tree.Parts, context []string, results ...string) (before, after string) {
	before = strings.TrimLeft(strings.Join(context, ", ")+" ⊢ ", " ")
	if p.Open {
		return before, arrow + "?"
	}
	return before, arrow + tuple(results...)
}

// expressionForm is ρ, σ ⊢ e ⇝ v. As in the notes, σ and ω come back only from
// the expressions that change them.
func expressionForm(p tree.Parts) (before, after string) {
	switch {
	case !p.Open && p.To.Omega != p.From.Omega:
		return judgement(p, []string{p.From.Rho, p.From.Sigma, p.From.Omega}, p.Value, p.To.Sigma, p.To.Omega)
	case p.To.Sigma != p.From.Sigma:
		return judgement(p, []string{p.From.Rho, p.From.Sigma}, p.Value, p.To.Sigma)
	}
	return judgement(p, []string{p.From.Rho, p.From.Sigma}, p.Value)
}

// declarationForm is ρ, σ ⊢ d ⇝ (ρ′, σ′).
func declarationForm(p tree.Parts) (before, after string) {
	if !p.Open && p.To.Omega != p.From.Omega {
		return judgement(p, []string{p.From.Rho, p.From.Sigma, p.From.Omega}, p.To.Rho, p.To.Sigma, p.To.Omega)
	}
	return judgement(p, []string{p.From.Rho, p.From.Sigma}, p.To.Rho, p.To.Sigma)
}

// statementForm is ρ, σ, ω ⊢ s ⇝ (σ′, ω′), with the value first after a RETURN.
// Commands and blocks share it.
func statementForm(p tree.Parts) (before, after string) {
	context := []string{p.From.Rho, p.From.Sigma, p.From.Omega}
	if p.Value != "" {
		return judgement(p, context, p.Value, p.To.Sigma, p.To.Omega)
	}
	return judgement(p, context, p.To.Sigma, p.To.Omega)
}

// programForm is ⊢ [cs] ⇝ (σ, ω).
func programForm(p tree.Parts) (before, after string) {
	return judgement(p, nil, p.To.Sigma, p.To.Omega)
}
