package evaluation

import (
	"slices"

	"apsrepl/lang/rule"
)

// Abs makes a closure.
var Abs = &rule.Rule{
	Name:       "ABS",
	Conclusion: Expression.On("[x₁:t₁, …, xₙ:tₙ] e").In(rho, sigma, omega).Gives(inF(e, r), sigma, omega),
	Conditions: []*rule.Term{rule.Equal(r, ofArguments)},
}

// Prim applies a primitive that is named directly.
var Prim = &rule.Rule{
	Name:       "PRIM",
	Premises:   operands(sigma, omega),
	Conclusion: Expression.On("(x e₁ … eₖ)").In(rho, sigma, omega).Gives(inN(n), sigmaK, omegaK),
	Conditions: []*rule.Term{rule.Equal(pi(x, rule.List(nK, ", ")), n)},
	OnlyIf:     appliesPrimitive,
	Likewise:   []*rule.Rule{PrimOfValue},
}

const appliesPrimitive = "the operator is the name of a primitive"

// Not is Prim, where the primitive is not. Some chapters have rules for it alone.
var Not = new(*Prim)

// PrimOfValue applies a primitive that an expression gives.
var PrimOfValue = &rule.Rule{
	Name:  "PRIM",
	Added: true,
	Premises: slices.Concat(
		[]rule.Judgement{Expression.On("e").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime)},
		operands(sigmaPrime, omegaPrime),
	),
	Conclusion: Expression.On("(e e₁ … eₖ)").In(rho, sigma, omega).Gives(inN(n), sigmaK, omegaK),
	Conditions: []*rule.Term{rule.Equal(pi(v, rule.List(nK, ", ")), n)},
	Remark:     "v is a primitive",
	OnlyIf:     "the operator has to be evaluated, and gives a primitive",
}

// operands is the premises of a primitive, of which the first starts from a memory and an output.
func operands(memory, output *rule.Term) []rule.Judgement {
	return []rule.Judgement{
		Expression.On("e₁").In(rho, memory, output).Gives(inN(n1), sigma1, omega1),
		rule.AndSoOn,
		Expression.On("eₖ").In(rho, sigmaKMinus1, omegaKMinus1).Gives(inN(nK), sigmaK, omegaK),
	}
}

// App applies a function whose body is an expression. It does not restrict σ, so a tree keeps
// the cells that such a call has left behind until a later rule does.
var App = &rule.Rule{
	Name:       "APP",
	Premises:   application(inF(ePrime, r), Expression.On("e′")),
	Conclusion: applied(sigmaSecond),
}

// AppR is App for a recursive function.
var AppR = &rule.Rule{
	Name:       "APPR",
	Premises:   application(inFR(phi), Expression.On("e′")),
	Conclusion: applied(sigmaSecond),
	Conditions: []*rule.Term{rule.Equal(apply(phi, inFR(phi)), inF(ePrime, r))},
}

// AFP applies a function whose body is a block.
var AFP = &rule.Rule{
	Name:       "AFP",
	Added:      true,
	Premises:   application(inP(bk, r), Blocks.On("bk")),
	Conclusion: applied(rule.Restrict(sigmaSecond, rho)),
}

// AFPR is AFP for a recursive function.
var AFPR = &rule.Rule{
	Name:       "AFPR",
	Added:      true,
	Premises:   application(inPR(phi), Blocks.On("bk")),
	Conclusion: applied(rule.Restrict(sigmaSecond, rho)),
	Conditions: []*rule.Term{rule.Equal(apply(phi, inPR(phi)), inP(bk, r))},
}

// application is the premises of those four rules: the operator gives a closure, then come the arguments and the body.
func application(closure *rule.Term, body rule.Judgement) []rule.Judgement {
	return []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(closure, sigmaPrime, omegaPrime),
		Expression.On("e₁").In(rho, sigmaPrime, omegaPrime).Gives(v1, sigma1, omega1),
		rule.AndSoOn,
		Expression.On("eₙ").In(rho, sigmaNMinus1, omegaNMinus1).Gives(vN, sigmaN, omegaN),
		body.In(onArguments, sigmaN, omegaN).Gives(v, sigmaSecond, omegaSecond),
	}
}

// applied is their conclusion, which ends with some memory.
func applied(memory *rule.Term) rule.Judgement {
	return Expression.On("(e e₁ … eₙ)").In(rho, sigma, omega).Gives(v, memory, omegaSecond)
}
