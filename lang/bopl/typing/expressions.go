package typing

import (
	"slices"

	"apsrepl/lang/rule"
)

// Literal types a numeral.
var Literal = &rule.Rule{
	Name:       "LITERAL",
	Conclusion: Expression.On("n").In(gamma).Gives(integer),
	Likewise:   []*rule.Rule{Boolean, Nil},
}

// Boolean types true and false.
var Boolean = &rule.Rule{
	Name:       "LITERAL",
	Conclusion: Expression.On("b").In(gamma).Gives(boolean),
	Remark:     "b is true or false",
}

// Nil has a type of its own.
var Nil = &rule.Rule{
	Name:       "LITERAL",
	Conclusion: Expression.On("nil").In(gamma).Gives(nilType),
	Remark:     "Nil ≤ Void, and Nil ≤ every class",
}

// ID types a variable.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: Expression.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), t)},
	Likewise:   []*rule.Rule{FieldOfSelf},
}

// FieldOfSelf types any other name, in a method.
var FieldOfSelf = &rule.Rule{
	Name:       "ID",
	Conclusion: Expression.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, self), class), hasField(class, x, t)},
}

// Self types the receiver of the method.
var Self = &rule.Rule{
	Name:       "SELF",
	Conclusion: Expression.On("self").In(gamma).Gives(class),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, self), class)},
}

// New types a new object.
var New = &rule.Rule{
	Name:       "NEW",
	Conclusion: Expression.On("new C").In(gamma).Gives(class),
}

// InstanceOf types the test of an object's class.
var InstanceOf = &rule.Rule{
	Name: "INSTANCEOF",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Expression.On("e instanceof C").In(gamma).Gives(boolean),
	Conditions: []*rule.Term{isSubtype(t, object)},
}

// Arith types the operators on integers.
var Arith = &rule.Rule{
	Name: "ARITH",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(integer),
		Expression.On("e₂").In(gamma).Gives(integer),
	},
	Conclusion: Expression.On("e₁ ⊕ e₂").In(gamma).Gives(integer),
	Remark:     "⊕ is +, -, * or /",
	Likewise:   []*rule.Rule{Negation},
}

// Negation types a leading minus.
var Negation = &rule.Rule{
	Name: "ARITH",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(integer),
	},
	Conclusion: Expression.On("-e").In(gamma).Gives(integer),
}

// Less types a comparison.
var Less = &rule.Rule{
	Name: "LESS",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(integer),
		Expression.On("e₂").In(gamma).Gives(integer),
	},
	Conclusion: Expression.On("e₁ < e₂").In(gamma).Gives(boolean),
}

// Equal compares values of related types.
var Equal = &rule.Rule{
	Name: "EQUAL",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(t1),
		Expression.On("e₂").In(gamma).Gives(t2),
	},
	Conclusion: Expression.On("e₁ = e₂").In(gamma).Gives(boolean),
	Conditions: []*rule.Term{areRelated(t1, t2, t2, t1)},
}

// Logic types the operators on booleans.
var Logic = &rule.Rule{
	Name: "LOGIC",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(boolean),
		Expression.On("e₂").In(gamma).Gives(boolean),
	},
	Conclusion: Expression.On("e₁ ⊕ e₂").In(gamma).Gives(boolean),
	Remark:     "⊕ is the word and, or the word or",
	Likewise:   []*rule.Rule{Not},
}

// Not types the negation of a boolean.
var Not = &rule.Rule{
	Name: "LOGIC",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
	},
	Conclusion: Expression.On("not e").In(gamma).Gives(boolean),
}

// Field types a field.
var Field = &rule.Rule{
	Name: "FIELD",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(class),
	},
	Conclusion: Expression.On("e.x").In(gamma).Gives(t),
	Conditions: []*rule.Term{hasField(class, x, t)},
}

// Send types the call of a method.
var Send = &rule.Rule{
	Name:       "SEND",
	Premises:   slices.Concat([]rule.Judgement{Expression.On("e").In(gamma).Gives(class)}, arguments),
	Conclusion: Expression.On("e.m(e₁, …, eₙ)").In(gamma).Gives(t),
	Conditions: takesTheArguments,
	Likewise:   []*rule.Rule{SendToSuper},
}

// SendToSuper has no premise for super, which is no expression.
var SendToSuper = &rule.Rule{
	Name:       "SEND",
	Premises:   arguments,
	Conclusion: Expression.On("super.m(e₁, …, eₙ)").In(gamma).Gives(t),
	Conditions: slices.Concat([]*rule.Term{isSuperclassOf(class, rule.Lookup(gamma, self))}, takesTheArguments),
}

// What those two have in common.
var (
	arguments = []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(t1Prime),
		rule.AndSoOn,
		Expression.On("eₙ").In(gamma).Gives(tNPrime),
	}
	takesTheArguments = []*rule.Term{
		hasMethod(class, t, m, Parameters),
		areSubtypes(rule.List(tNPrime, ", "), Parameters),
	}
)
