package evaluation

import "apsrepl/lang/internal/rule"

// Const binds a name to a value.
var Const = &rule.Rule{
	Name: "CONST",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma).Gives(v, sigmaPrime),
	},
	Conclusion: Declaration.On("CONST x t e").In(rho, sigma).Gives(extend(rho, x, v), sigmaPrime),
}

// Var binds a name to a new cell.
var Var = &rule.Rule{
	Name:       "VAR",
	Conclusion: Declaration.On("VAR x t").In(rho, sigma).Gives(extend(rho, x, inA(a)), sigmaPrime),
	Conditions: []*rule.Term{allocates(sigma, a, sigmaPrime)},
}

// Fun declares a function whose body is an expression.
var Fun = &rule.Rule{
	Name:       "FUN",
	Conclusion: Declaration.On("FUN x t [x₁:t₁, …] e").In(rho, sigma).Gives(extend(rho, x, inF(e, r)), sigma),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments(withParameters(rho)))},
}

// FunRec is Fun for a function that may call itself.
var FunRec = &rule.Rule{
	Name:       "FUNREC",
	Conclusion: Declaration.On("FUN REC x t [x₁:t₁, …] e").In(rho, sigma).Gives(extend(rho, x, inFR(phi)), sigma),
	Conditions: []*rule.Term{rule.Equal(phi, lambda(f, inF(e, ofArguments(extend(withParameters(rho), x, f)))))},
}

// FunP declares a function whose body is a block.
var FunP = &rule.Rule{
	Name:       "FUNP",
	Conclusion: Declaration.On("FUN x t [x₁:t₁, …] bk").In(rho, sigma).Gives(extend(rho, x, inP(bk, r)), sigma),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments(withParameters(rho)))},
}

// FunRecP is FunP for a function that may call itself.
var FunRecP = &rule.Rule{
	Name:       "FUNRECP",
	Conclusion: Declaration.On("FUN REC x t [x₁:t₁, …] bk").In(rho, sigma).Gives(extend(rho, x, inPR(phi)), sigma),
	Conditions: []*rule.Term{rule.Equal(phi, lambda(f, inP(bk, ofArguments(extend(withParameters(rho), x, f)))))},
}

// Proc declares a procedure.
var Proc = &rule.Rule{
	Name:       "PROC",
	Conclusion: Declaration.On("PROC x [x₁:t₁, …] bk").In(rho, sigma).Gives(extend(rho, x, inP(bk, r)), sigma),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments(withParameters(rho)))},
}

// ProcRec is Proc for a procedure that may call itself.
var ProcRec = &rule.Rule{
	Name:       "PROCREC",
	Conclusion: Declaration.On("PROC REC x [x₁:t₁, …] bk").In(rho, sigma).Gives(extend(rho, x, inPR(phi)), sigma),
	Conditions: []*rule.Term{rule.Equal(phi, lambda(f, inP(bk, ofArguments(extend(withParameters(rho), x, f)))))},
}
