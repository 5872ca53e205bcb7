package typing

import "apsrepl/lang/rule"

// LVar is the cell of a variable.
var LVar = &rule.Rule{
	Name:       "LVAR",
	Conclusion: LeftValue.On("x").In(gamma).Gives(Address(t)),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), Address(t))},
}

// LNth is a cell of a vector.
var LNth = &rule.Rule{
	Name:  "LNTH",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("lv").In(gamma).Gives(Vector(t)),
		Expression.On("e").In(gamma).Gives(integer),
	},
	Conclusion: LeftValue.On("(nth lv e)").In(gamma).Gives(Address(t)),
}

// Ref passes a cell to a var parameter.
var Ref = &rule.Rule{
	Name:  "REF",
	Added: true,
	Premises: []rule.Judgement{
		LeftValue.On("lv").In(gamma).Gives(Address(t)),
	},
	Conclusion: Expression.On("(adr lv)").In(gamma).Gives(Address(t)),
}

// Num is a numeral.
var Num = &rule.Rule{
	Name:       "NUM",
	Added:      true,
	Conclusion: Expression.On("n").In(gamma).Gives(integer),
}

// IDV is a name that stands for a value.
var IDV = &rule.Rule{
	Name:       "IDV",
	OnlyIf:     "the name is no variable, so that its type has no @",
	Conclusion: Expression.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), t)},
}

// IDR is a name that refers to a cell.
var IDR = &rule.Rule{
	Name:       "IDR",
	Conclusion: Expression.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), Address(t))},
}

// IfExpr types the expression if.
var IfExpr = &rule.Rule{
	Name:  "IF",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(boolean),
		Expression.On("e₂").In(gamma).Gives(t),
		Expression.On("e₃").In(gamma).Gives(t),
	},
	Conclusion: Expression.On("(if e₁ e₂ e₃)").In(gamma).Gives(t),
}

// And types a conjunction.
var And = &rule.Rule{
	Name:  "AND",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(boolean),
		Expression.On("e₂").In(gamma).Gives(boolean),
	},
	Conclusion: Expression.On("(and e₁ e₂)").In(gamma).Gives(boolean),
}

// Or types a disjunction.
var Or = &rule.Rule{
	Name:  "OR",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(boolean),
		Expression.On("e₂").In(gamma).Gives(boolean),
	},
	Conclusion: Expression.On("(or e₁ e₂)").In(gamma).Gives(boolean),
}

// Abs types an abstraction.
var Abs = &rule.Rule{
	Name:  "ABS",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(withParameters).Gives(t),
	},
	Conclusion: Expression.On("[x₁:t₁, …, xₙ:tₙ] e").In(gamma).Gives(function),
}

// App types an application.
var App = &rule.Rule{
	Name:  "APP",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(function),
		Expression.On("e₁").In(gamma).Gives(t1),
		rule.AndSoOn,
		Expression.On("eₙ").In(gamma).Gives(tN),
	},
	Conclusion: Expression.On("(e e₁ … eₙ)").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.NotEqual(t, void)},
}

// Alloc gives a vector of any type.
var Alloc = &rule.Rule{
	Name: "ALLOC",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(integer),
	},
	Conclusion: Expression.On("(alloc e)").In(gamma).Gives(Vector(t)),
}

// Len measures a vector.
var Len = &rule.Rule{
	Name: "LEN",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(Vector(t)),
	},
	Conclusion: Expression.On("(len e)").In(gamma).Gives(integer),
}

// Nth reads a cell of a vector.
var Nth = &rule.Rule{
	Name: "NTH",
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(Vector(t)),
		Expression.On("e₂").In(gamma).Gives(integer),
	},
	Conclusion: Expression.On("(nth e₁ e₂)").In(gamma).Gives(t),
}

// VSet writes a cell of a vector.
var VSet = &rule.Rule{
	Name:  "VSET",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e₁").In(gamma).Gives(Vector(t)),
		Expression.On("e₂").In(gamma).Gives(integer),
		Expression.On("e₃").In(gamma).Gives(t),
	},
	Conclusion: Expression.On("(vset e₁ e₂ e₃)").In(gamma).Gives(Vector(t)),
}
