// Package typing states the typing rules of arith.
package typing

import "apsrepl/lang/rule"

// Rules is every rule, in the order in which :rules shows them. The notes give none.
var Rules = rule.AllAdded(Int, Real, ID, Neg, Op, Bind, Seq, Lines)

// Expression is Γ ⊢ e : t, or Γ ⊢ e : t, Γ′ if e binds a name.
var Expression = &rule.Relation{
	Name:     "EXPR",
	Kind:     rule.Typing,
	Notation: rule.TypingNotation(""),
	Visible: func(j rule.Judgement) rule.Judgement {
		if !j.ChangesRho() {
			j.To.Rho = nil
		}
		return j
	},
}

// File is Γ ⊢ lines : void.
var File = rule.HasType("LINES")

// The letters and operators that the rules use.
var (
	gamma        = rule.Variable(rule.Environment, "Γ")
	gammaPrime   = rule.Variable(rule.Environment, "Γ′")
	gammaSecond  = rule.Variable(rule.Environment, "Γ″")
	gamma1       = rule.Variable(rule.Environment, "Γ₁")
	gammaN       = rule.Variable(rule.Environment, "Γₙ")
	gammaNMinus1 = rule.Variable(rule.Environment, "Γₙ₋₁")

	x  = rule.Variable(rule.Name, "x")
	t  = rule.Variable(rule.Value, "t")
	t1 = rule.Variable(rule.Value, "t₁")
	t2 = rule.Variable(rule.Value, "t₂")
	tN = rule.Variable(rule.Value, "tₙ")

	intType  = rule.Constant(rule.Value, "int")
	realType = rule.Constant(rule.Value, "real")
	void     = rule.Constant(rule.Value, "void")

	wider = rule.Operator(rule.Value, "max(_, _)")
)

// Int types a whole number.
var Int = &rule.Rule{
	Name:       "INT",
	Conclusion: Expression.On("n").In(gamma).Gives(intType, gamma),
}

// Real types a number with decimals.
var Real = &rule.Rule{
	Name:       "REAL",
	Conclusion: Expression.On("r").In(gamma).Gives(realType, gamma),
}

// ID types a name.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: Expression.On("x").In(gamma).Gives(t, gamma),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), t)},
}

// Neg types a leading minus.
var Neg = &rule.Rule{
	Name: "NEG",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t, gammaPrime),
	},
	Conclusion: Expression.On("-e").In(gamma).Gives(t, gammaPrime),
}

// Op types the four operations.
var Op = &rule.Rule{
	Name: "OP",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(t1, gammaPrime),
		Expression.On("e₂").In(gammaPrime).Gives(t2, gammaSecond),
	},
	Conclusion: Expression.On("e₁ ⊕ e₂").In(gamma).Gives(wider(t1, t2), gammaSecond),
	Remark:     "⊕ is +, -, * or /; max(t₁, t₂) is int if both are, else real",
}

// Bind types a binding.
var Bind = &rule.Rule{
	Name: "BIND",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t, gammaPrime),
	},
	Conclusion: Expression.On("x <- e").In(gamma).Gives(t, rule.Extend(gammaPrime, rule.HasTypeBinding(x, t))),
}

// Seq types a sequence.
var Seq = &rule.Rule{
	Name: "SEQ",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(t1, gammaPrime),
		Expression.On("e₂").In(gammaPrime).Gives(t2, gammaSecond),
	},
	Conclusion: Expression.On("e₁, e₂").In(gamma).Gives(t2, gammaSecond),
}

// Lines types a file.
var Lines = &rule.Rule{
	Name: "LINES",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(t1, gamma1),
		rule.AndSoOn,
		Expression.On("eₙ").In(gammaNMinus1).Gives(tN, gammaN),
	},
	Conclusion: File.On("e₁ … eₙ").In(gamma).Gives(void),
}
