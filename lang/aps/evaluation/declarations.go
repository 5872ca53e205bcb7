package evaluation

import "apsrepl/lang/rule"

// Const binds a name to a value.
var Const = &rule.Rule{
	Name: "CONST",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
	},
	Conclusion: Declaration.On("CONST x t e").In(rho, sigma, omega).Gives(extend(rho, x, v), sigmaPrime, omegaPrime),
}

// Var binds a name to a new cell.
var Var = &rule.Rule{
	Name:       "VAR",
	Conclusion: Declaration.On("VAR x t").In(rho, sigma, omega).Gives(extend(rho, x, inA(a)), sigmaPrime, omega),
	Conditions: []*rule.Term{allocates(sigma, a, sigmaPrime)},
}

// Fun declares a function whose body is an expression.
var Fun = &rule.Rule{
	Name:       "FUN",
	Conclusion: declares("FUN x t [x₁:t₁, …, xₙ:tₙ] e", inF(e, r)),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments)},
}

// FunRec is Fun for a function that may call itself.
var FunRec = &rule.Rule{
	Name:       "FUNREC",
	Conclusion: declares("FUN REC x t [x₁:t₁, …, xₙ:tₙ] e", inFR(phi)),
	Conditions: []*rule.Term{rule.Equal(phi, rule.Lambda(f, inF(e, ofItselfToo)))},
}

// FunP declares a function whose body is a block.
var FunP = &rule.Rule{
	Name:       "FUNP",
	Added:      true,
	Conclusion: declares("FUN x t [x₁:t₁, …, xₙ:tₙ] bk", inP(bk, r)),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments)},
}

// FunRecP is FunP for a function that may call itself.
var FunRecP = &rule.Rule{
	Name:       "FUNRECP",
	Added:      true,
	Conclusion: declares("FUN REC x t [x₁:t₁, …, xₙ:tₙ] bk", inPR(phi)),
	Conditions: []*rule.Term{rule.Equal(phi, rule.Lambda(f, inP(bk, ofItselfToo)))},
}

// Proc declares a procedure.
var Proc = &rule.Rule{
	Name:       "PROC",
	Conclusion: declares("PROC x [x₁:t₁, …, xₙ:tₙ] bk", inP(bk, r)),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments)},
}

// ProcRec is Proc for a procedure that may call itself.
var ProcRec = &rule.Rule{
	Name:       "PROCREC",
	Conclusion: declares("PROC REC x [x₁:t₁, …, xₙ:tₙ] bk", inPR(phi)),
	Conditions: []*rule.Term{rule.Equal(phi, rule.Lambda(f, inP(bk, ofItselfToo)))},
}

// declares is the conclusion of those six rules: the code binds x to a closure.
func declares(code string, closure *rule.Term) rule.Judgement {
	return Declaration.On(code).In(rho, sigma, omega).Gives(extend(rho, x, closure), sigma, omega)
}
