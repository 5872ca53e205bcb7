package evaluation

import "apsrepl/lang/rule"

// Int is a numeral.
var Int = &rule.Rule{
	Name:       "29 int",
	Conclusion: Expression.On("n").In(rho, sigma, out).Gives(integer(denoted(numeral)), sigma, out),
}

// True is the literal true.
var True = &rule.Rule{
	Name:       "30 true",
	Conclusion: Expression.On("true").In(rho, sigma, out).Gives(trueValue, sigma, out),
}

// False is the literal false.
var False = &rule.Rule{
	Name:       "31 false",
	Conclusion: Expression.On("false").In(rho, sigma, out).Gives(falseValue, sigma, out),
}

// ID reads a variable.
var ID = &rule.Rule{
	Name:       "32 id",
	Conclusion: Expression.On("x").In(rho, sigma, out).Gives(rule.Lookup(sigma, rule.Lookup(rho, x)), sigma, out),
}

// Plus adds.
var Plus = &rule.Rule{
	Name:       "33 plus",
	Premises:   integers,
	Conclusion: Expression.On("e₁ + e₂").In(rho, sigma, out).Gives(integer(sum(n1, n2)), sigma2, out2),
}

// Minus subtracts.
var Minus = &rule.Rule{
	Name:       "34 minus",
	Premises:   integers,
	Conclusion: Expression.On("e₁ - e₂").In(rho, sigma, out).Gives(integer(difference(n1, n2)), sigma2, out2),
}

// Times multiplies.
var Times = &rule.Rule{
	Name:       "35 times",
	Premises:   integers,
	Conclusion: Expression.On("e₁ * e₂").In(rho, sigma, out).Gives(integer(product(n1, n2)), sigma2, out2),
}

// Divide truncates toward zero.
var Divide = &rule.Rule{
	Name:       "divide",
	Added:      true,
	Premises:   integers,
	Conclusion: Expression.On("e₁ / e₂").In(rho, sigma, out).Gives(integer(quotient(n1, n2)), sigma2, out2),
	Conditions: []*rule.Term{rule.NotEqual(n2, zero)},
}

// Negate is a leading minus.
var Negate = &rule.Rule{
	Name:  "negate",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(integer(n), sigma1, out1),
	},
	Conclusion: Expression.On("-e").In(rho, sigma, out).Gives(integer(opposite(n)), sigma1, out1),
}

// NotTrue is named after its operand.
var NotTrue = &rule.Rule{
	Name: "36 not-true",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
	},
	Conclusion: Expression.On("not e").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
}

// NotFalse is too.
var NotFalse = &rule.Rule{
	Name: "37 not-false",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
	},
	Conclusion: Expression.On("not e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
}

// LessTrue is a comparison that holds.
var LessTrue = &rule.Rule{
	Name:       "46 less-true",
	Premises:   integers,
	Conclusion: Expression.On("e₁ < e₂").In(rho, sigma, out).Gives(trueValue, sigma2, out2),
	Conditions: []*rule.Term{isLess(n1, n2)},
}

// LessFalse is one that does not.
var LessFalse = &rule.Rule{
	Name:       "47 less-false",
	Premises:   integers,
	Conclusion: Expression.On("e₁ < e₂").In(rho, sigma, out).Gives(falseValue, sigma2, out2),
	Conditions: []*rule.Term{isNotLess(n1, n2)},
}

// EqualTrue is an equality that holds.
var EqualTrue = &rule.Rule{
	Name:       "48 equal-true",
	Premises:   operands(v1, v2),
	Conclusion: Expression.On("e₁ = e₂").In(rho, sigma, out).Gives(trueValue, sigma2, out2),
	Conditions: []*rule.Term{rule.Equal(v1, v2)},
}

// EqualFalse is one that does not.
var EqualFalse = &rule.Rule{
	Name:       "49 equal-false",
	Premises:   operands(v1, v2),
	Conclusion: Expression.On("e₁ = e₂").In(rho, sigma, out).Gives(falseValue, sigma2, out2),
	Conditions: []*rule.Term{rule.NotEqual(v1, v2)},
}

// And and or evaluate both their operands, and have a rule for each pair of booleans.
var (
	AndTrueTrue   = truthTable("38 and-true-true", "e₁ and e₂", trueValue, trueValue, trueValue)
	AndTrueFalse  = truthTable("39 and-true-false", "e₁ and e₂", trueValue, falseValue, falseValue)
	AndFalseTrue  = truthTable("40 and-false-true", "e₁ and e₂", falseValue, trueValue, falseValue)
	AndFalseFalse = truthTable("41 and-false-false", "e₁ and e₂", falseValue, falseValue, falseValue)
	OrTrueTrue    = truthTable("42 or-true-true", "e₁ or e₂", trueValue, trueValue, trueValue)
	OrTrueFalse   = truthTable("43 or-true-false", "e₁ or e₂", trueValue, falseValue, trueValue)
	OrFalseTrue   = truthTable("44 or-false-true", "e₁ or e₂", falseValue, trueValue, trueValue)
	OrFalseFalse  = truthTable("45 or-false-false", "e₁ or e₂", falseValue, falseValue, falseValue)
)

// truthTable is the rule for one row of a truth table.
func truthTable(name, code string, left, right, result *rule.Term) *rule.Rule {
	return &rule.Rule{
		Name:       name,
		Premises:   operands(left, right),
		Conclusion: Expression.On(code).In(rho, sigma, out).Gives(result, sigma2, out2),
	}
}

var integers = operands(integer(n1), integer(n2))

// operands is the premises of every binary operator: e₁ gives left, then e₂ gives right.
func operands(left, right *rule.Term) []rule.Judgement {
	return []rule.Judgement{
		Expression.On("e₁").In(rho, sigma, out).Gives(left, sigma1, out1),
		Expression.On("e₂").In(rho, sigma1, out1).Gives(right, sigma2, out2),
	}
}
