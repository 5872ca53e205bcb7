package evaluation

import "apsrepl/lang/internal/rule"

// System is every rule, in the order in which :rules shows them.
var System = rule.System{Int, Real, ID, Neg, Add, Sub, Mul, Div, Bind, Seq, Lines}

// Int is a whole number.
var Int = &rule.Rule{
	Name:       "INT",
	Conclusion: Expression.On("n").In(rho).Gives(n),
}

// Real is a number with decimals.
var Real = &rule.Rule{
	Name:       "REAL",
	Conclusion: Expression.On("r").In(rho).Gives(r),
}

// ID is a name.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: Expression.On("x").In(rho).Gives(rule.Lookup(rho, x)),
}

// Neg is a leading minus.
var Neg = &rule.Rule{
	Name: "NEG",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho).Gives(v),
	},
	Conclusion: Expression.On("-e").In(rho).Gives(opposite(v)),
}

// The four operations.
var (
	Add = operation("ADD", "e₁ + e₂", "+")
	Sub = operation("SUB", "e₁ - e₂", "-")
	Mul = operation("MUL", "e₁ * e₂", "×")
	Div = operation("DIV", "e₁ / e₂", "÷")
)

// operation is the rule for code, whose operator stands for sign in ℤ and in ℝ.
func operation(name, code, sign string) *rule.Rule {
	compute := rule.Operator(rule.Value, "_ "+sign+" _")
	return &rule.Rule{
		Name: name,
		Premises: []rule.Judgement{
			Expression.On("e₁").In(rho).Gives(v1),
			Expression.On("e₂").In(rho).Gives(v2),
		},
		Conclusion: Expression.On(code).In(rho).Gives(compute(v1, v2)),
		Remark:     "two integers use " + sign + "ℤ; otherwise ⇒ℝ converts an integer, for " + sign + "ℝ",
	}
}

// Bind binds a name, and has its value.
var Bind = &rule.Rule{
	Name: "BIND",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho).Gives(v, rhoPrime),
	},
	Conclusion: Expression.On("x <- e").In(rho).Gives(v, extend(rhoPrime, x, v)),
}

// Seq has the value of its second part.
var Seq = &rule.Rule{
	Name: "SEQ",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho).Gives(v1, rhoPrime),
		Expression.On("e₂").In(rhoPrime).Gives(v2, rhoSecond),
	},
	Conclusion: Expression.On("e₁, e₂").In(rho).Gives(v2, rhoSecond),
}

// Lines prints the value of each line of a file.
var Lines = &rule.Rule{
	Name: "LINES",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho).Gives(v1, rho1),
		rule.AndSoOn,
		Expression.On("eₙ").In(rhoNMinus1).Gives(vN, rhoN),
	},
	Conclusion: File.On("e₁ … eₙ").In(rho).Gives(printed(vN, v1)),
}
