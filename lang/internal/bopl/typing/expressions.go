package typing

import "apsrepl/lang/internal/rule"

// Literal types an integer, a boolean or nil.
var Literal = &rule.Rule{
	Name:       "LITERAL",
	Conclusion: rule.HasType.On("n").In(gamma).Gives(integer),
	Likewise: []rule.Judgement{
		rule.HasType.On("true").In(gamma).Gives(boolean),
		rule.HasType.On("nil").In(gamma).Gives(nilType),
	},
	Remark: "Nil ≤ Void, and Nil ≤ every class",
}

// ID types a name.
var ID = &rule.Rule{
	Name:       "ID",
	Conclusion: rule.HasType.On("x").In(gamma).Gives(t),
	Remark:     "Γ(x) = t or, in a method, self has a field x of type t",
}

// Self types the receiver of the method.
var Self = &rule.Rule{
	Name:       "SELF",
	Conclusion: rule.HasType.On("self").In(gamma).Gives(class),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, self), class)},
}

// New types a new object.
var New = &rule.Rule{
	Name:       "NEW",
	Conclusion: rule.HasType.On("new C").In(gamma).Gives(class),
}

// InstanceOf types the test of an object's class.
var InstanceOf = &rule.Rule{
	Name: "INSTANCEOF",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("e instanceof C").In(gamma).Gives(boolean),
	Conditions: []*rule.Term{isSubtype(t, object)},
}

// Arith types the operators on integers.
var Arith = &rule.Rule{
	Name: "ARITH",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(integer),
		rule.HasType.On("e₂").In(gamma).Gives(integer),
	},
	Conclusion: rule.HasType.On("e₁ + e₂").In(gamma).Gives(integer),
	Remark:     "likewise -, * and /",
}

// Less types a comparison.
var Less = &rule.Rule{
	Name: "LESS",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(integer),
		rule.HasType.On("e₂").In(gamma).Gives(integer),
	},
	Conclusion: rule.HasType.On("e₁ < e₂").In(gamma).Gives(boolean),
}

// Equal compares values of related types.
var Equal = &rule.Rule{
	Name: "EQUAL",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(t1),
		rule.HasType.On("e₂").In(gamma).Gives(t2),
	},
	Conclusion: rule.HasType.On("e₁ = e₂").In(gamma).Gives(boolean),
	Conditions: []*rule.Term{either(isSubtype(t1, t2), isSubtype(t2, t1))},
}

// Logic types the operators on booleans.
var Logic = &rule.Rule{
	Name: "LOGIC",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(boolean),
		rule.HasType.On("e₂").In(gamma).Gives(boolean),
	},
	Conclusion: rule.HasType.On("e₁ and e₂").In(gamma).Gives(boolean),
	Remark:     "likewise or and not",
}

// Field types a field.
var Field = &rule.Rule{
	Name: "FIELD",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(class),
	},
	Conclusion: rule.HasType.On("e.x").In(gamma).Gives(t),
	Conditions: []*rule.Term{hasField(class, x, t)},
}

// Send types the call of a method.
var Send = &rule.Rule{
	Name: "SEND",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(class),
		rule.HasType.On("e₁").In(gamma).Gives(t1Prime),
		rule.AndSoOn,
	},
	Conclusion: rule.HasType.On("e.m(e₁, …)").In(gamma).Gives(t),
	Remark:     "C has a method t m(t₁, …), and each tᵢ′ ≤ tᵢ",
}
