package evaluation

import "apsrepl/lang/rule"

// ProgOfCommands is the program of APS0, which has no block.
var ProgOfCommands = &rule.Rule{
	Name: "PROG",
	Premises: []rule.Judgement{
		Commands.On("cs; ε").In(emptyRho, emptySigma, emptyOmega).Gives(sigma, omega),
	},
	Conclusion: Program.On("[cs]").Gives(sigma, omega),
}

// ID is a name in APS0, which has no variable.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: ID2.Conclusion,
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), v)},
	Likewise:   []*rule.Rule{PrimitiveName},
}

// Prim1 is the one unary primitive of APS0.
var Prim1 = &rule.Rule{
	Name: "PRIM1",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(inN(n), sigmaPrime, omegaPrime),
	},
	Conclusion: Expression.On("(not e)").In(rho, sigma, omega).Gives(inN(nPrime), sigmaPrime, omegaPrime),
	Conditions: []*rule.Term{rule.Equal(pi1(rule.Constant(rule.Name, "not"), n), nPrime)},
}

// Prim2 is its binary ones.
var Prim2 = &rule.Rule{
	Name: "PRIM2",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, omega).Gives(inN(n1), sigmaPrime, omegaPrime),
		Expression.On("e₂").In(rho, sigmaPrime, omegaPrime).Gives(inN(n2), sigmaSecond, omegaSecond),
	},
	Conclusion: Expression.On("(x e₁ e₂)").In(rho, sigma, omega).Gives(inN(n), sigmaSecond, omegaSecond),
	Conditions: []*rule.Term{rule.Equal(pi2(x, rule.Tuple([]*rule.Term{n1, n2}, ", ")), n)},
	Remark:     "x is eq, lt, add, sub, mul or div",
	OnlyIf:     appliesPrimitive,
}

var (
	pi1 = rule.WithNotation(pi, "π₁(_)(_)")
	pi2 = rule.WithNotation(pi, "π₂(_)(_)")
)

// SetName is the assignment of APS1, which has no judgement for a left value.
var SetName = &rule.Rule{
	Name: "SET",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, omega).Gives(v, sigmaPrime, omegaPrime),
	},
	Conclusion: Statement.On("SET x e").In(rho, sigma, omega).Gives(rule.Update(sigmaPrime, a, v), omegaPrime),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(rho, x), inA(a))},
}

// ID1OfAPS2 is ID1, with what the cell holds as a side condition.
var ID1OfAPS2 = &rule.Rule{
	Name:       "ID1",
	Conclusion: Expression.On("x").In(rho, sigma, omega).Gives(v, sigma, omega),
	Conditions: []*rule.Term{
		rule.Equal(rule.Lookup(rho, x), inA(a)),
		rule.Equal(rule.Lookup(sigma, a), v),
	},
}

// RestrictingBlock is the block of the second lecture, which frees its own cells.
var RestrictingBlock = &rule.Rule{
	Name:       "BLOCK",
	Premises:   Block.Premises,
	Conclusion: Blocks.On("[cs]").In(rho, sigma, omega).Gives(rule.Restrict(sigmaPrime, rho), omegaPrime),
}

// EchoAside is ECHO in the second lecture, which has no ω.
var EchoAside = &rule.Rule{
	Name:       "ECHO",
	Added:      true,
	Premises:   Echo.Premises,
	Conclusion: Echo.Conclusion,
	Conditions: []*rule.Term{prints(n)},
}

// Not1 and Not0 are the second lecture's rules for not. They are named after the operand.
var (
	Not1 = negation("NOT1", trueValue, falseValue)
	Not0 = negation("NOT0", falseValue, trueValue)
)

func negation(name string, operand, result *rule.Term) *rule.Rule {
	return &rule.Rule{
		Name: name,
		Premises: []rule.Judgement{
			Expression.On("e").In(rho, sigma, omega).Gives(operand, sigmaPrime, omegaPrime),
		},
		Conclusion: Expression.On("(not e)").In(rho, sigma, omega).Gives(result, sigmaPrime, omegaPrime),
	}
}
