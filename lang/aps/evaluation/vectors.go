package evaluation

import "apsrepl/lang/rule"

// Alloc makes a vector.
var Alloc = &rule.Rule{
	Name: "ALLOC",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(inN(n), sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(alloc e)").In(rho, sigma, omega).Gives(inB(a, n), sigmaSecond, omegaPrime),
	Conditions: []*rule.Term{
		isNatural(n),
		allocatesMany(sigmaPrime, n, a, sigmaSecond),
	},
}

// Len measures a vector.
var Len = &rule.Rule{
	Name: "LEN",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(inB(a, n), sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(len e)").In(rho, sigma, omega).Gives(inN(n), sigmaPrime, omegaPrime),
}

// Nth reads a cell of a vector.
var Nth = &rule.Rule{
	Name: "NTH",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(inB(a, n), sigmaPrime, omegaPrime),
		Expression.On("e₂").In(rho, sigmaPrime, omegaPrime).Gives(inN(i), sigmaSecond, omegaSecond),
	},
	Conclusion: Expression.On("(nth e₁ e₂)").In(rho, sigma, omega).
		Gives(rule.Lookup(sigmaSecond, plus(a, i)), sigmaSecond, omegaSecond),
	Conditions: []*rule.Term{isIndexBelow(i, n)},
}

// VSet writes a cell of a vector, and gives the vector.
var VSet = &rule.Rule{
	Name:  "VSET",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(inB(a, n), sigmaPrime, omegaPrime),
		Expression.On("e₂").In(rho, sigmaPrime, omegaPrime).Gives(inN(i), sigmaSecond, omegaSecond),
		Expression.On("e₃").In(rho, sigmaSecond, omegaSecond).Gives(v, sigmaThird, omegaThird),
	},
	Conclusion: Expression.On("(vset e₁ e₂ e₃)").In(rho, sigma, omega).
		Gives(inB(a, n), rule.Update(sigmaThird, plus(a, i), v), omegaThird),
	Conditions: []*rule.Term{isIndexBelow(i, n)},
}
