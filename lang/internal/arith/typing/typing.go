// Package typing states the typing rules of arith.
package typing

import "apsrepl/lang/internal/rule"

// System is every rule, in the order in which :rules shows them.
var System = rule.System{Int, Real, ID, Neg, Op, Bind, Seq, Lines}

// The letters that the rules use.
var (
	gamma = rule.Variable(rule.Environment, "Γ")
	x     = rule.Variable(rule.Code, "x")
	t     = rule.Variable(rule.Value, "t")
	t1    = rule.Variable(rule.Value, "t₁")
	t2    = rule.Variable(rule.Value, "t₂")
	tN    = rule.Variable(rule.Value, "tₙ")

	intType  = rule.Constant(rule.Value, "int")
	realType = rule.Constant(rule.Value, "real")
	void     = rule.Constant(rule.Value, "void")
)

// Int types a whole number.
var Int = &rule.Rule{
	Name:       "INT",
	Conclusion: rule.HasType.On("n").In(gamma).Gives(intType),
}

// Real types a number with decimals.
var Real = &rule.Rule{
	Name:       "REAL",
	Conclusion: rule.HasType.On("r").In(gamma).Gives(realType),
}

// ID types a name.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: rule.HasType.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), t)},
}

// Neg types a leading minus.
var Neg = &rule.Rule{
	Name: "NEG",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("-e").In(gamma).Gives(t),
}

// Op types the four operations.
var Op = &rule.Rule{
	Name: "OP",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(t1),
		rule.HasType.On("e₂").In(gamma).Gives(t2),
	},
	Conclusion: rule.HasType.On("e₁ + e₂").In(gamma).Gives(t),
	Remark:     "t is int if t₁ and t₂ are, else real; likewise -, * and /",
}

// Bind types a binding.
var Bind = &rule.Rule{
	Name: "BIND",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("x <- e").In(gamma).Gives(t),
	Remark:     "what follows sees x : t",
}

// Seq types a sequence.
var Seq = &rule.Rule{
	Name: "SEQ",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(t1),
		rule.HasType.On("e₂").In(gamma).Gives(t2),
	},
	Conclusion: rule.HasType.On("e₁, e₂").In(gamma).Gives(t2),
}

// Lines types a file.
var Lines = &rule.Rule{
	Name: "LINES",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(t1),
		rule.AndSoOn,
		rule.HasType.On("eₙ").In(gamma).Gives(tN),
	},
	Conclusion: rule.HasType.On("e₁ … eₙ").In(gamma).Gives(void),
}
