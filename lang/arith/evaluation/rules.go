package evaluation

import (
	"slices"

	"apsrepl/lang/rule"
)

// Rules is every rule, in the order in which :rules shows them.
var Rules = slices.Concat(
	[]*rule.Rule{Int, Real, ID, Neg},
	Add.all(), Sub.all(), Mul.all(), Div.all(),
	[]*rule.Rule{Bind, Seq, Lines},
)

// Int is a whole number.
var Int = &rule.Rule{
	Name:       "INT",
	Conclusion: Expression.On("n").In(rho).Gives(rule.InN(denoted(numeral)), rho),
}

// Real is a number with decimals.
var Real = &rule.Rule{
	Name:       "REAL",
	Conclusion: Expression.On("r").In(rho).Gives(denoted(decimal), rho),
}

// ID is a name.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: Expression.On("x").In(rho).Gives(rule.Lookup(rho, x), rho),
}

// Neg is a leading minus.
var Neg = &rule.Rule{
	Name:  "NEG",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(rho).Gives(v, rhoPrime),
	},
	Conclusion: Expression.On("-e").In(rho).Gives(opposite(v), rhoPrime),
}

// An Operation has a rule for each pair of ℤ and ℝ. That of two integers has its name alone.
type Operation struct{ ZZ, ZR, RZ, RR *rule.Rule }

func (o Operation) all() []*rule.Rule { return []*rule.Rule{o.ZZ, o.ZR, o.RZ, o.RR} }

// The four operations.
var (
	Add = operation("ADD", "e₁ + e₂", "+")
	Sub = operation("SUB", "e₁ - e₂", "-")
	Mul = operation("MUL", "e₁ * e₂", "×")
	Div = operation("DIV", "e₁ / e₂", "÷", rule.NotEqual(v2, zero))
)

// operation gives the rules for code, whose operator stands for sign. All four have the side conditions in more.
func operation(name, code, sign string, more ...*rule.Term) Operation {
	inIntegers := rule.Operator(rule.Value, "_ "+sign+"ℤ _")
	inReals := rule.Operator(rule.Value, "_ "+sign+"ℝ _")
	one := func(suffix string, result, left, right *rule.Term) *rule.Rule {
		return &rule.Rule{
			Name:       name + suffix,
			Premises:   bothOperands,
			Conclusion: Expression.On(code).In(rho).Gives(result, rhoSecond),
			Conditions: slices.Concat([]*rule.Term{left, right}, more),
		}
	}
	return Operation{
		ZZ: one("", inIntegers(v1, v2), isInteger(v1), isInteger(v2)),
		ZR: one("-ZR", inReals(toReal(v1), v2), isInteger(v1), isReal(v2)),
		RZ: one("-RZ", inReals(v1, toReal(v2)), isReal(v1), isInteger(v2)),
		RR: one("-RR", inReals(v1, v2), isReal(v1), isReal(v2)),
	}
}

var bothOperands = []rule.Judgement{
	Expression.On("e₁").In(rho).Gives(v1, rhoPrime),
	Expression.On("e₂").In(rhoPrime).Gives(v2, rhoSecond),
}

// Bind binds a name, and has its value.
var Bind = &rule.Rule{
	Name:  "BIND",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(rho).Gives(v, rhoPrime),
	},
	Conclusion: Expression.On("x <- e").In(rho).Gives(v, rule.Extend(rhoPrime, rule.Binding(x, v))),
}

// Seq has the value of its second part.
var Seq = &rule.Rule{
	Name:       "SEQ",
	Added:      true,
	Premises:   bothOperands,
	Conclusion: Expression.On("e₁, e₂").In(rho).Gives(v2, rhoSecond),
}

// Lines prints the value of each line of a file.
var Lines = &rule.Rule{
	Name:  "LINES",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e₁").In(rho).Gives(v1, rho1),
		rule.AndSoOn,
		Expression.On("eₙ").In(rhoNMinus1).Gives(vN, rhoN),
	},
	Conclusion: File.On("e₁ … eₙ").In(rho).Gives(printed(rule.List(vN, ", "))),
	Remark:     "print gives an output with a line for each value",
}
