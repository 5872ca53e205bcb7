package evaluation

import "apsrepl/lang/internal/rule"

// Echo prints an integer.
var Echo = &rule.Rule{
	Name: "ECHO",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(n, sigmaPrime),
	},
	Conclusion: Statement.On("ECHO e").In(rho, sigma, omega).Gives(sigmaPrime, printed(n, omega)),
}

// Set writes a cell. Its right side is evaluated first.
var Set = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(v, sigmaPrime),
		LeftValue.On("lv").In(rho, sigmaPrime).Gives(a, sigmaSecond),
	},
	Conclusion: Statement.On("SET lv e").In(rho, sigma, omega).Gives(update(sigmaSecond, a, v), omega),
}

// If1 takes the first block.
var If1 = &rule.Rule{
	Name: "IF1",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(trueValue, sigmaPrime),
		Blocks.On("bk₁").In(rho, sigmaPrime, omega).Gives(sigmaSecond, omegaPrime),
	},
	Conclusion: Statement.On("IF e bk₁ bk₂").In(rho, sigma, omega).Gives(rule.Restrict(sigmaSecond, rho), omegaPrime),
}

// If0 takes the second block.
var If0 = &rule.Rule{
	Name: "IF0",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(falseValue, sigmaPrime),
		Blocks.On("bk₂").In(rho, sigmaPrime, omega).Gives(sigmaSecond, omegaPrime),
	},
	Conclusion: Statement.On("IF e bk₁ bk₂").In(rho, sigma, omega).Gives(rule.Restrict(sigmaSecond, rho), omegaPrime),
}

// Loop0 ends a loop.
var Loop0 = &rule.Rule{
	Name: "LOOP0",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(falseValue, sigmaPrime),
	},
	Conclusion: Statement.On("WHILE e bk").In(rho, sigma, omega).Gives(sigmaPrime, omega),
}

// Loop1 runs one round, then the loop again.
var Loop1 = &rule.Rule{
	Name: "LOOP1",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(trueValue, sigma1),
		Blocks.On("bk").In(rho, sigma1, omega).Gives(sigma2, omega1),
		Statement.On("WHILE e bk").In(rho, rule.Restrict(sigma2, rho), omega1).Gives(sigma3, omega2),
	},
	Conclusion: Statement.On("WHILE e bk").In(rho, sigma, omega).Gives(sigma3, omega2),
}

// Loop1B leaves a loop whose block has returned.
var Loop1B = &rule.Rule{
	Name: "LOOP1B",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(trueValue, sigmaPrime),
		Blocks.On("bk").In(rho, sigmaPrime, omega).Gives(v, sigmaSecond, omegaPrime),
	},
	Conclusion: Statement.On("WHILE e bk").In(rho, sigma, omega).Gives(v, rule.Restrict(sigmaSecond, rho), omegaPrime),
}

// Call runs a procedure.
var Call = &rule.Rule{
	Name: "CALL",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(v1, sigma1),
		rule.AndSoOn,
		Blocks.On("bk").In(onArguments(r, v1), sigmaN, omega).Gives(sigmaPrime, omegaPrime),
	},
	Conclusion: Statement.On("CALL x e₁ … eₙ").In(rho, sigma, omega).Gives(rule.Restrict(sigmaPrime, rho), omegaPrime),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inP(bk, r))},
}

// CallR runs a recursive procedure.
var CallR = &rule.Rule{
	Name: "CALLR",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma).Gives(v1, sigma1),
		rule.AndSoOn,
		Blocks.On("bk").In(onArguments(r, v1), sigmaN, omega).Gives(sigmaPrime, omegaPrime),
	},
	Conclusion: Statement.On("CALL x e₁ … eₙ").In(rho, sigma, omega).Gives(rule.Restrict(sigmaPrime, rho), omegaPrime),
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), inPR(phi)),
		rule.Equal(apply(phi, inPR(phi)), inP(bk, r)),
	},
}

// LIdA is the cell of a variable.
var LIdA = &rule.Rule{
	Name:       "LIDA",
	Conclusion: LeftValue.On("x").In(rho, sigma).Gives(a),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inA(a))},
}

// LNth is a cell of a vector.
var LNth = &rule.Rule{
	Name: "LNTH",
	Premises: []rule.Judgement{
		Expression.On("lv").In(rho, sigma).Gives(inB(a, n), sigmaPrime),
		Expression.On("e").In(rho, sigmaPrime).Gives(i, sigmaSecond),
	},
	Conclusion: LeftValue.On("(nth lv e)").In(rho, sigma).Gives(plus(a, i), sigmaSecond),
	Conditions: []*rule.Term{isIndexBelow(i, n)},
}

// Ref passes a cell to a var parameter.
var Ref = &rule.Rule{
	Name: "REF",
	Premises: []rule.Judgement{
		LeftValue.On("lv").In(rho, sigma).Gives(a, sigmaPrime),
	},
	Conclusion: Expression.On("(adr lv)").In(rho, sigma).Gives(inA(a), sigmaPrime),
}
