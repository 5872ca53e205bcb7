package evaluation

import "apsrepl/lang/rule"

// Prog runs a whole program.
var Prog = &rule.Rule{
	Name: "PROG",
	Premises: []rule.Judgement{
		Blocks.On("[cs]").In(emptyRho, emptySigma, emptyOmega).Gives(sigma, omega),
	},
	Conclusion: Program.On("[cs]").Gives(sigma, omega),
}

// Block runs commands in brackets.
var Block = &rule.Rule{
	Name: "BLOCK",
	Premises: []rule.Judgement{
		Commands.On("cs; ε").In(rho, sigma, omega).Gives(sigmaPrime, omegaPrime),
	},
	Conclusion: Blocks.On("[cs]").In(rho, sigma, omega).Gives(sigmaPrime, omegaPrime),
	PassesUp:   true,
}

// Decs goes on after a declaration.
var Decs = &rule.Rule{
	Name: "DECS",
	Premises: []rule.Judgement{
		Declaration.On("d").In(rho, sigma, omega).Gives(rhoPrime, sigmaPrime, omegaPrime),
		Commands.On("cs").In(rhoPrime, sigmaPrime, omegaPrime).Gives(sigmaSecond, omegaSecond),
	},
	Conclusion: Commands.On("d; cs").In(rho, sigma, omega).Gives(sigmaSecond, omegaSecond),
	PassesUp:   true,
}

// Stats goes on after a statement.
var Stats = &rule.Rule{
	Name: "STATS",
	Premises: []rule.Judgement{
		Statement.On("s").In(rho, sigma, omega).Gives(sigmaPrime, omegaPrime),
		Commands.On("cs").In(rho, sigmaPrime, omegaPrime).Gives(sigmaSecond, omegaSecond),
	},
	Conclusion: Commands.On("s; cs").In(rho, sigma, omega).Gives(sigmaSecond, omegaSecond),
	PassesUp:   true,
}

// Stats1 stops at a statement that has returned.
var Stats1 = &rule.Rule{
	Name:  "STATS1",
	Added: true,
	Premises: []rule.Judgement{
		Statement.On("s").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
	},
	Conclusion: Commands.On("s; cs").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
}

// End is the end of the commands.
var End = &rule.Rule{
	Name:       "END",
	Conclusion: Commands.On("ε").In(rho, sigma, omega).Gives(sigma, omega),
}

// Ret gives a function its value.
var Ret = &rule.Rule{
	Name:  "RET",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
	},
	Conclusion: Commands.On("RETURN e").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
}
