package evaluation

import "apsrepl/lang/rule"

// True is the name true, where nothing shadows it.
var True = &rule.Rule{
	Name:       "TRUE",
	Conclusion: Expression.On("true").In(rho, sigma, omega).Gives(trueValue, sigma, omega),
}

// False is the name false, where nothing shadows it.
var False = &rule.Rule{
	Name:       "FALSE",
	Conclusion: Expression.On("false").In(rho, sigma, omega).Gives(falseValue, sigma, omega),
}

// Num is a numeral.
var Num = &rule.Rule{
	Name:       "NUM",
	Conclusion: Expression.On("n").In(rho, sigma, omega).Gives(inN(nu(numeral)), sigma, omega),
}

// ID1 reads a variable.
var ID1 = &rule.Rule{
	Name:       "ID1",
	Conclusion: Expression.On("x").In(rho, sigma, omega).Gives(rule.Lookup(sigma, a), sigma, omega),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inA(a))},
}

// ID2 is any other name.
var ID2 = &rule.Rule{
	Name:       "ID2",
	Conclusion: Expression.On("x").In(rho, sigma, omega).Gives(v, sigma, omega),
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), v),
		rule.NotEqual(v, inA(a)),
	},
	Likewise: []*rule.Rule{PrimitiveName},
}

// PrimitiveName is a primitive as a value, where nothing shadows its name.
var PrimitiveName = &rule.Rule{
	Name:       "ID2",
	Added:      true,
	Conclusion: Expression.On("x").In(rho, sigma, omega).Gives(primitive(x), sigma, omega),
	Conditions: []*rule.Term{isUnbound(x, rho)},
	Remark:     "x is a primitive: one of not, eq, lt, add, sub, mul and div",
}

// IfExpr1 takes the first arm.
var IfExpr1 = &rule.Rule{
	Name: "IF1",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
		Expression.On("e₂").In(rho, sigmaPrime, omegaPrime).Gives(v, sigmaSecond, omegaSecond),
	},
	Conclusion: Expression.On("(if e₁ e₂ e₃)").In(rho, sigma, omega).Gives(v, sigmaSecond, omegaSecond),
}

// IfExpr0 takes the second arm.
var IfExpr0 = &rule.Rule{
	Name: "IF0",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(falseValue, sigmaPrime, omegaPrime),
		Expression.On("e₃").In(rho, sigmaPrime, omegaPrime).Gives(v, sigmaSecond, omegaSecond),
	},
	Conclusion: Expression.On("(if e₁ e₂ e₃)").In(rho, sigma, omega).Gives(v, sigmaSecond, omegaSecond),
}

// And0 does not evaluate its second operand.
var And0 = &rule.Rule{
	Name: "AND0",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(falseValue, sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(and e₁ e₂)").In(rho, sigma, omega).Gives(falseValue, sigmaPrime, omegaPrime),
}

// And1 gives its second operand.
var And1 = &rule.Rule{
	Name: "AND1",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
		Expression.On("e₂").In(rho, sigmaPrime, omegaPrime).Gives(v, sigmaSecond, omegaSecond),
	},
	Conclusion: Expression.On("(and e₁ e₂)").In(rho, sigma, omega).Gives(v, sigmaSecond, omegaSecond),
}

// Or1 does not evaluate its second operand.
var Or1 = &rule.Rule{
	Name: "OR1",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(or e₁ e₂)").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
}

// Or0 gives its second operand.
var Or0 = &rule.Rule{
	Name: "OR0",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(falseValue, sigmaPrime, omegaPrime),
		Expression.On("e₂").In(rho, sigmaPrime, omegaPrime).Gives(v, sigmaSecond, omegaSecond),
	},
	Conclusion: Expression.On("(or e₁ e₂)").In(rho, sigma, omega).Gives(v, sigmaSecond, omegaSecond),
}
