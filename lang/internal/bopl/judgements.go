package bopl

import (
	"cmp"
	"strings"

	"apsrepl/lang/internal/tree"
)

// The sorts of judgement, as the notes write them.

func gives(p tree.Parts, results ...string) string {
	switch {
	case p.Open:
		return " → ?"
	case len(results) == 1:
		return " → " + results[0]
	}
	return " → ⟨" + strings.Join(results, ", ") + "⟩"
}

func inState(p tree.Parts) string { return ", " + p.From.Sigma + ", " + p.From.Omega + "⟩" }

// expressionForm is ρ ⊢ ⟨e, σ, out⟩ → ⟨v, σ′, out′⟩.
func expressionForm(p tree.Parts) (before, after string) {
	return p.From.Rho + " ⊢ ⟨", inState(p) + gives(p, p.Value, p.To.Sigma, p.To.Omega)
}

// instructionForm is ρ ⊢ ⟨i, σ, out⟩ → ⟨σ′, out′⟩, with the value last after a return.
func instructionForm(p tree.Parts) (before, after string) {
	if p.Value != "" {
		return p.From.Rho + " ⊢ ⟨", inState(p) + gives(p, p.To.Sigma, p.To.Omega, p.Value)
	}
	return p.From.Rho + " ⊢ ⟨", inState(p) + gives(p, p.To.Sigma, p.To.Omega)
}

// bodyForm is instructionForm in a method, where no value is written ε.
func bodyForm(p tree.Parts) (before, after string) {
	p.Value = cmp.Or(p.Value, "ε")
	return instructionForm(p)
}

// variableForm is ⟨t x, ρ, σ⟩ → ⟨ρ′, σ′⟩.
func variableForm(p tree.Parts) (before, after string) {
	return "⟨", ", " + p.From.Rho + ", " + p.From.Sigma + "⟩" + gives(p, p.To.Rho, p.To.Sigma)
}

// classForm is ⟨class, ρ⟩ → ρ′.
func classForm(p tree.Parts) (before, after string) {
	return "⟨", ", " + p.From.Rho + "⟩" + gives(p, p.To.Rho)
}

// methodForm is C ⊢ ⟨method, md⟩ → md′.
func methodForm(class, result string) tree.Form {
	return func(p tree.Parts) (before, after string) { return class + " ⊢ ⟨", ", md⟩" + gives(p, result) }
}

// programForm is program → out.
func programForm(p tree.Parts) (before, after string) { return "", gives(p, p.To.Omega) }
