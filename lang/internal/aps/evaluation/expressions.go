package evaluation

import "apsrepl/lang/internal/rule"

// True is the name true, where nothing shadows it.
var True = &rule.Rule{
	Name:       "TRUE",
	Conclusion: Expression.On("true").In(rho, sigma).Gives(trueValue),
}

// False is the name false, where nothing shadows it.
var False = &rule.Rule{
	Name:       "FALSE",
	Conclusion: Expression.On("false").In(rho, sigma).Gives(falseValue),
}

// Num is a numeral.
var Num = &rule.Rule{
	Name:       "NUM",
	Conclusion: Expression.On("n").In(rho, sigma).Gives(nu(numeral)),
}

// ID1 reads a variable.
var ID1 = &rule.Rule{
	Name:       "ID1",
	Conclusion: Expression.On("x").In(rho, sigma).Gives(rule.Lookup(sigma, a)),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inA(a))},
}

// ID2 is any other name.
var ID2 = &rule.Rule{
	Name:       "ID2",
	Conclusion: Expression.On("x").In(rho, sigma).Gives(v),
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), v),
		rule.NotEqual(v, inA(a)),
	},
}

// Abs makes a closure.
var Abs = &rule.Rule{
	Name:       "ABS",
	Conclusion: Expression.On("[x₁:t₁, …, xₙ:tₙ] e").In(rho, sigma).Gives(inF(e, ofArguments(withParameters(rho)))),
}

// IfExpr1 takes the first arm.
var IfExpr1 = &rule.Rule{
	Name: "IF1",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(trueValue, sigmaPrime),
		Expression.On("e₂").In(rho, sigmaPrime).Gives(v, sigmaSecond),
	},
	Conclusion: Expression.On("(if e₁ e₂ e₃)").In(rho, sigma).Gives(v, sigmaSecond),
}

// IfExpr0 takes the second arm.
var IfExpr0 = &rule.Rule{
	Name: "IF0",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(falseValue, sigmaPrime),
		Expression.On("e₃").In(rho, sigmaPrime).Gives(v, sigmaSecond),
	},
	Conclusion: Expression.On("(if e₁ e₂ e₃)").In(rho, sigma).Gives(v, sigmaSecond),
}

// And0 does not evaluate its second operand.
var And0 = &rule.Rule{
	Name: "AND0",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(falseValue, sigmaPrime),
	},
	Conclusion: Expression.On("(and e₁ e₂)").In(rho, sigma).Gives(falseValue, sigmaPrime),
}

// And1 gives its second operand.
var And1 = &rule.Rule{
	Name: "AND1",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(trueValue, sigmaPrime),
		Expression.On("e₂").In(rho, sigmaPrime).Gives(v, sigmaSecond),
	},
	Conclusion: Expression.On("(and e₁ e₂)").In(rho, sigma).Gives(v, sigmaSecond),
}

// Or1 does not evaluate its second operand.
var Or1 = &rule.Rule{
	Name: "OR1",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(trueValue, sigmaPrime),
	},
	Conclusion: Expression.On("(or e₁ e₂)").In(rho, sigma).Gives(trueValue, sigmaPrime),
}

// Or0 gives its second operand.
var Or0 = &rule.Rule{
	Name: "OR0",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(falseValue, sigmaPrime),
		Expression.On("e₂").In(rho, sigmaPrime).Gives(v, sigmaSecond),
	},
	Conclusion: Expression.On("(or e₁ e₂)").In(rho, sigma).Gives(v, sigmaSecond),
}

// Prim applies a primitive.
var Prim = &rule.Rule{
	Name: "PRIM",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(n1, sigma1),
		rule.AndSoOn,
		Expression.On("eₖ").In(rho, sigmaKMinus1).Gives(nK, sigmaK),
	},
	Conclusion: Expression.On("(x e₁ … eₖ)").In(rho, sigma).Gives(n, sigmaK),
	Conditions: []*rule.Term{rule.Equal(pi(x, n1, nK), n)},
}

// App applies a function whose body is an expression.
var App = &rule.Rule{
	Name: "APP",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(inF(ePrime, r), sigma0),
		Expression.On("e₁").In(rho, sigma0).Gives(v1, sigma1),
		rule.AndSoOn,
		Expression.On("e′").In(onArguments(r, v1), sigmaN).Gives(v, sigmaPrime),
	},
	Conclusion: Expression.On("(e e₁ … eₙ)").In(rho, sigma).Gives(v, sigmaPrime),
}

// AppR is App for a recursive function.
var AppR = &rule.Rule{
	Name: "APPR",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(inFR(phi), sigma0),
		Expression.On("e₁").In(rho, sigma0).Gives(v1, sigma1),
		rule.AndSoOn,
		Expression.On("e′").In(onArguments(r, v1), sigmaN).Gives(v, sigmaPrime),
	},
	Conclusion: Expression.On("(e e₁ … eₙ)").In(rho, sigma).Gives(v, sigmaPrime),
	Conditions: []*rule.Term{rule.Equal(apply(phi, inFR(phi)), inF(ePrime, r))},
}

// AFP applies a function whose body is a block.
var AFP = &rule.Rule{
	Name: "AFP",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(inP(bk, r), sigma0),
		Expression.On("e₁").In(rho, sigma0).Gives(v1, sigma1),
		rule.AndSoOn,
		Blocks.On("bk").In(onArguments(r, v1), sigmaN, omega).Gives(v, sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(e e₁ … eₙ)").In(rho, sigma, omega).Gives(v, rule.Restrict(sigmaPrime, rho), omegaPrime),
}

// AFPR is AFP for a recursive function.
var AFPR = &rule.Rule{
	Name: "AFPR",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(inPR(phi), sigma0),
		Expression.On("e₁").In(rho, sigma0).Gives(v1, sigma1),
		rule.AndSoOn,
		Blocks.On("bk").In(onArguments(r, v1), sigmaN, omega).Gives(v, sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(e e₁ … eₙ)").In(rho, sigma, omega).Gives(v, rule.Restrict(sigmaPrime, rho), omegaPrime),
	Conditions: []*rule.Term{rule.Equal(apply(phi, inPR(phi)), inP(bk, r))},
}

// Alloc makes a vector.
var Alloc = &rule.Rule{
	Name: "ALLOC",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(n, sigmaPrime),
	},
	Conclusion: Expression.On("(alloc e)").In(rho, sigma).Gives(inB(a, n), sigmaSecond),
	Conditions: []*rule.Term{
		isNatural(n),
		allocatesMany(sigmaPrime, n, a, sigmaSecond),
	},
}

// Len measures a vector.
var Len = &rule.Rule{
	Name: "LEN",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(inB(a, n), sigmaPrime),
	},
	Conclusion: Expression.On("(len e)").In(rho, sigma).Gives(n, sigmaPrime),
}

// Nth reads a cell of a vector.
var Nth = &rule.Rule{
	Name: "NTH",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(inB(a, n), sigmaPrime),
		Expression.On("e₂").In(rho, sigmaPrime).Gives(i, sigmaSecond),
	},
	Conclusion: Expression.On("(nth e₁ e₂)").In(rho, sigma).Gives(rule.Lookup(sigmaSecond, plus(a, i)), sigmaSecond),
	Conditions: []*rule.Term{isIndexBelow(i, n)},
}

// VSet writes a cell of a vector, and gives the vector.
var VSet = &rule.Rule{
	Name: "VSET",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(inB(a, n), sigma1),
		Expression.On("e₂").In(rho, sigma1).Gives(i, sigma2),
		Expression.On("e₃").In(rho, sigma2).Gives(v, sigma3),
	},
	Conclusion: Expression.On("(vset e₁ e₂ e₃)").In(rho, sigma).Gives(inB(a, n), update(sigma3, plus(a, i), v)),
	Conditions: []*rule.Term{isIndexBelow(i, n)},
}
