package typing

import "apsrepl/lang/internal/rule"

// Program types a whole program.
var Program = &rule.Rule{
	Name: "PROGRAM",
	Premises: []rule.Judgement{
		rule.HasType.On("class*").In(gammaPrime).Gives(void),
		rule.HasType.On("var*").In(gammaPrime).Gives(gammaSecond),
		rule.HasType.On("i").In(gammaSecond).Gives(void),
	},
	Conclusion: rule.HasType.On("program class* var* i").In(gamma).Gives(void),
	Remark:     "Γ′ adds every class to Γ",
}

// Class types a class.
var Class = &rule.Rule{
	Name: "CLASS",
	Premises: []rule.Judgement{
		rule.HasType.On("method*").In(gamma).Gives(void),
	},
	Conclusion: rule.HasType.On("class C extends S is var* method*").In(gamma).Gives(void),
	Remark:     "S is declared before C, and C's members are distinct",
}

// Method types the body of a method.
var Method = &rule.Rule{
	Name: "METHOD",
	Premises: []rule.Judgement{
		rule.HasType.On("i").In(inMethod(gamma, class)).Gives(void),
	},
	Conclusion: rule.HasType.On("t m(t₁ x₁, …) i").In(gamma).Gives(void),
	Remark:     "an override may widen its parameters and narrow its result",
}

// Var declares a variable.
var Var = &rule.Rule{
	Name:       "VAR",
	Conclusion: rule.HasType.On("t x").In(gamma).Gives(extend(gamma, x, t)),
	Conditions: []*rule.Term{isNew(x)},
}

// Skip types an empty block.
var Skip = &rule.Rule{
	Name:       "SKIP",
	Conclusion: rule.HasType.On("begin end").In(gamma).Gives(void),
}

// Seq types a sequence.
var Seq = &rule.Rule{
	Name: "SEQ",
	Premises: []rule.Judgement{
		rule.HasType.On("i₁").In(gamma).Gives(void),
		rule.HasType.On("i₂").In(gamma).Gives(void),
	},
	Conclusion: rule.HasType.On("i₁; i₂").In(gamma).Gives(void),
}

// Par types a parallel composition.
var Par = &rule.Rule{
	Name: "PAR",
	Premises: []rule.Judgement{
		rule.HasType.On("i₁").In(gamma).Gives(void),
		rule.HasType.On("i₂").In(gamma).Gives(void),
	},
	Conclusion: rule.HasType.On("i₁ || i₂").In(gamma).Gives(void),
}

// Assign types the writing of a variable or a field.
var Assign = &rule.Rule{
	Name: "ASSIGN",
	Premises: []rule.Judgement{
		rule.HasType.On("l").In(gamma).Gives(t),
		rule.HasType.On("e").In(gamma).Gives(tPrime),
	},
	Conclusion: rule.HasType.On("l := e").In(gamma).Gives(void),
	Conditions: []*rule.Term{isSubtype(tPrime, t)},
}

// Call types a call whose value is dropped.
var Call = &rule.Rule{
	Name: "CALL",
	Premises: []rule.Judgement{
		rule.HasType.On("e.m(…)").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("e.m(…)").In(gamma).Gives(void),
}

// Writeln prints a value of any type.
var Writeln = &rule.Rule{
	Name: "WRITELN",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(t),
	},
	Conclusion: rule.HasType.On("writeln e").In(gamma).Gives(void),
}

// Return types a return.
var Return = &rule.Rule{
	Name: "RETURN",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(tPrime),
	},
	Conclusion: rule.HasType.On("return e").In(gamma).Gives(void),
	Remark:     "in a method of result t, t′ ≤ t",
}

// If types a choice.
var If = &rule.Rule{
	Name: "IF",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(boolean),
		rule.HasType.On("i₁").In(gamma).Gives(void),
		rule.HasType.On("i₂").In(gamma).Gives(void),
	},
	Conclusion: rule.HasType.On("if e then i₁ else i₂").In(gamma).Gives(void),
}

// While types a loop.
var While = &rule.Rule{
	Name: "WHILE",
	Premises: []rule.Judgement{
		rule.HasType.On("e").In(gamma).Gives(boolean),
		rule.HasType.On("i").In(gamma).Gives(void),
	},
	Conclusion: rule.HasType.On("while e do i").In(gamma).Gives(void),
}
