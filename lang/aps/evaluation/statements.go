package evaluation

import "apsrepl/lang/rule"

// Echo prints an integer.
var Echo = &rule.Rule{
	Name: "ECHO",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(inN(n), sigmaPrime, omegaPrime),
	},
	Conclusion: Statement.On("ECHO e").In(rho, sigma, omega).Gives(sigmaPrime, rule.Printed(n, omegaPrime)),
}

// Set writes a cell. Its right side is evaluated first.
var Set = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
		LeftValue.On("lv").In(rho, sigmaPrime, omegaPrime).Gives(a, sigmaSecond, omegaSecond),
	},
	Conclusion: Statement.On("SET lv e").In(rho, sigma, omega).Gives(rule.Update(sigmaSecond, a, v), omegaSecond),
}

// If1 takes the first block.
var If1 = &rule.Rule{
	Name: "IF1",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
		Blocks.On("bk₁").In(rho, sigmaPrime, omegaPrime).Gives(sigmaSecond, omegaSecond),
	},
	Conclusion: Statement.On("IF e bk₁ bk₂").In(rho, sigma, omega).Gives(rule.Restrict(sigmaSecond, rho), omegaSecond),
	PassesUp:   true,
}

// If0 takes the second block.
var If0 = &rule.Rule{
	Name: "IF0",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(falseValue, sigmaPrime, omegaPrime),
		Blocks.On("bk₂").In(rho, sigmaPrime, omegaPrime).Gives(sigmaSecond, omegaSecond),
	},
	Conclusion: Statement.On("IF e bk₁ bk₂").In(rho, sigma, omega).Gives(rule.Restrict(sigmaSecond, rho), omegaSecond),
	PassesUp:   true,
}

// Loop0 ends a loop.
var Loop0 = &rule.Rule{
	Name: "LOOP0",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(falseValue, sigmaPrime, omegaPrime),
	},
	Conclusion: Statement.On("WHILE e bk").In(rho, sigma, omega).Gives(sigmaPrime, omegaPrime),
}

// Loop1 runs one round, then the loop again.
var Loop1 = &rule.Rule{
	Name: "LOOP1",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
		Blocks.On("bk").In(rho, sigmaPrime, omegaPrime).Gives(sigmaSecond, omegaSecond),
		Statement.On("WHILE e bk").In(rho, rule.Restrict(sigmaSecond, rho), omegaSecond).Gives(sigmaThird, omegaThird),
	},
	Conclusion: Statement.On("WHILE e bk").In(rho, sigma, omega).Gives(sigmaThird, omegaThird),
	PassesUp:   true,
}

// Loop1B leaves a loop whose block has returned.
var Loop1B = &rule.Rule{
	Name:  "LOOP1B",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(trueValue, sigmaPrime, omegaPrime),
		Blocks.On("bk").In(rho, sigmaPrime, omegaPrime).Gives(v, sigmaSecond, omegaSecond),
	},
	Conclusion: Statement.On("WHILE e bk").In(rho, sigma, omega).Gives(v, rule.Restrict(sigmaSecond, rho), omegaSecond),
}

// Call runs a procedure.
var Call = &rule.Rule{
	Name:       "CALL",
	Premises:   callPremises,
	Conclusion: called,
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inP(bk, r))},
	Likewise:   []*rule.Rule{CallOfVariable},
}

// CallR runs a recursive procedure.
var CallR = &rule.Rule{
	Name:       "CALLR",
	Premises:   callPremises,
	Conclusion: called,
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), inPR(phi)),
		rule.Equal(apply(phi, inPR(phi)), inP(bk, r)),
	},
	Likewise: []*rule.Rule{CallROfVariable},
}

// CallOfVariable runs a procedure that a variable holds.
var CallOfVariable = &rule.Rule{
	Name:       "CALL",
	Added:      true,
	Premises:   callPremises,
	Conclusion: called,
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), inA(a)),
		rule.Equal(rule.Lookup(sigma, a), inP(bk, r)),
	},
}

// CallROfVariable does so for a recursive one.
var CallROfVariable = &rule.Rule{
	Name:       "CALLR",
	Added:      true,
	Premises:   callPremises,
	Conclusion: called,
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), inA(a)),
		rule.Equal(rule.Lookup(sigma, a), inPR(phi)),
		rule.Equal(apply(phi, inPR(phi)), inP(bk, r)),
	},
}

// What those four rules have in common.
var (
	callPremises = []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(v1, sigma1, omega1),
		rule.AndSoOn,
		Expression.On("eₙ").In(rho, sigmaNMinus1, omegaNMinus1).Gives(vN, sigmaN, omegaN),
		Blocks.On("bk").In(onArguments, sigmaN, omegaN).Gives(sigmaPrime, omegaPrime),
	}
	called = Statement.On("CALL x e₁ … eₙ").In(rho, sigma, omega).Gives(rule.Restrict(sigmaPrime, rho), omegaPrime)
)

// LIdA is the cell of a variable.
var LIdA = &rule.Rule{
	Name:       "LIDA",
	Conclusion: LeftValue.On("x").In(rho, sigma, omega).Gives(a, sigma, omega),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inA(a))},
}

// LNth is a cell of a vector.
var LNth = &rule.Rule{
	Name: "LNTH",
	Premises: []rule.Judgement{
		Expression.On("lv").In(rho, sigma, omega).Gives(inB(a, n), sigmaPrime, omegaPrime),
		Expression.On("e").In(rho, sigmaPrime, omegaPrime).Gives(inN(i), sigmaSecond, omegaSecond),
	},
	Conclusion: LeftValue.On("(nth lv e)").In(rho, sigma, omega).Gives(plus(a, i), sigmaSecond, omegaSecond),
	Conditions: []*rule.Term{isIndexBelow(i, n)},
}

// Ref passes a cell to a var parameter.
var Ref = &rule.Rule{
	Name:  "REF",
	Added: true,
	Premises: []rule.Judgement{
		LeftValue.On("lv").In(rho, sigma, omega).Gives(a, sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(adr lv)").In(rho, sigma, omega).Gives(inA(a), sigmaPrime, omegaPrime),
}
