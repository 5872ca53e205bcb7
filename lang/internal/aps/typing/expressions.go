package typing

import "apsrepl/lang/internal/rule"

// LVar is the cell of a variable.
var LVar = &rule.Rule{
	Name:       "LVAR",
	Conclusion: rule.HasType.On("x").In(gamma).Gives(address(t)),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), address(t))},
}

// LNth is a cell of a vector.
var LNth = &rule.Rule{
	Name: "LNTH",
	Premises: []rule.Judgement{
		rule.HasType.On("lv").In(gamma).Gives(vector(t)),
		rule.HasType.On("e").In(gamma).Gives(integer),
	},
	Conclusion: rule.HasType.On("(nth lv e)").In(gamma).Gives(address(t)),
}

// Ref passes a cell to a var parameter.
var Ref = &rule.Rule{
	Name: "REF",
	Premises: []rule.Judgement{
		rule.HasType.On("lv").In(gamma).Gives(address(t)),
	},
	Conclusion: rule.HasType.On("(adr lv)").In(gamma).Gives(address(t)),
}

// Num is a numeral.
var Num = &rule.Rule{
	Name:       "NUM",
	Conclusion: rule.HasType.On("n").In(gamma).Gives(integer),
}

// IDV is a name that stands for a value.
var IDV = &rule.Rule{
	Name:       "IDV",
	Conclusion: rule.HasType.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), t)},
}

// IDR is a name that refers to a cell.
var IDR = &rule.Rule{
	Name:       "IDR",
	Conclusion: rule.HasType.On("x").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.Equal(rule.Lookup(gamma, x), address(t))},
}

// IfExpr types the expression if.
var IfExpr = &rule.Rule{
	Name: "IF",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(boolean),
		rule.HasType.On("e₂").In(gamma).Gives(t),
		rule.HasType.On("e₃").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("(if e₁ e₂ e₃)").In(gamma).Gives(t),
}

// And types a conjunction.
var And = &rule.Rule{
	Name: "AND",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(boolean),
		rule.HasType.On("e₂").In(gamma).Gives(boolean),
	},
	Conclusion: rule.HasType.On("(and e₁ e₂)").In(gamma).Gives(boolean),
}

// Or types a disjunction.
var Or = &rule.Rule{
	Name: "OR",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(boolean),
		rule.HasType.On("e₂").In(gamma).Gives(boolean),
	},
	Conclusion: rule.HasType.On("(or e₁ e₂)").In(gamma).Gives(boolean),
}

// Abs types an abstraction.
var Abs = &rule.Rule{
	Name: "ABS",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(withParameters(gamma)).Gives(t),
	},
	Conclusion: rule.HasType.On("[x₁:t₁, …, xₙ:tₙ] e").In(gamma).Gives(function(t1, tN, t)),
}

// App types an application.
var App = &rule.Rule{
	Name: "APP",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(function(t1, tN, t)),
		rule.HasType.On("e₁").In(gamma).Gives(t1),
		rule.AndSoOn,
		rule.HasType.On("eₙ").In(gamma).Gives(tN),
	},
	Conclusion: rule.HasType.On("(e e₁ … eₙ)").In(gamma).Gives(t),
	Conditions: []*rule.Term{rule.NotEqual(t, void)},
}

// Alloc gives a vector of any type.
var Alloc = &rule.Rule{
	Name: "ALLOC",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(integer),
	},
	Conclusion: rule.HasType.On("(alloc e)").In(gamma).Gives(vector(t)),
}

// Len measures a vector.
var Len = &rule.Rule{
	Name: "LEN",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(vector(t)),
	},
	Conclusion: rule.HasType.On("(len e)").In(gamma).Gives(integer),
}

// Nth reads a cell of a vector.
var Nth = &rule.Rule{
	Name: "NTH",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(vector(t)),
		rule.HasType.On("e₂").In(gamma).Gives(integer),
	},
	Conclusion: rule.HasType.On("(nth e₁ e₂)").In(gamma).Gives(t),
}

// VSet writes a cell of a vector.
var VSet = &rule.Rule{
	Name: "VSET",
	Premises: []rule.Judgement{
		rule.HasType.On("e₁").In(gamma).Gives(vector(t)),
		rule.HasType.On("e₂").In(gamma).Gives(integer),
		rule.HasType.On("e₃").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("(vset e₁ e₂ e₃)").In(gamma).Gives(vector(t)),
}
