package typing

import "apsrepl/lang/rule"

// Program types a whole program.
var Program = &rule.Rule{
	Name: "PROGRAM",
	Premises: []rule.Judgement{
		ClassDeclaration.On("class₁").In(gammaPrime).Gives(void),
		rule.AndSoOn,
		ClassDeclaration.On("classₖ").In(gammaPrime).Gives(void),
		VariableDeclaration.On("var₁").In(gammaPrime).Gives(gamma1),
		rule.AndSoOn,
		VariableDeclaration.On("varₙ").In(gammaNMinus1).Gives(gammaN),
		Instruction.On("i").In(gammaN).Gives(void),
	},
	Conclusion: WholeProgram.On("program class₁ … classₖ let var₁ … varₙ in i").In(gamma).Gives(void),
	Conditions: []*rule.Term{addsTheClasses(gammaPrime, gamma)},
}

// Class types a class.
var Class = &rule.Rule{
	Name: "CLASS",
	Premises: []rule.Judgement{
		MethodDeclaration.On("method₁").In(gamma).Gives(void),
		rule.AndSoOn,
		MethodDeclaration.On("methodₙ").In(gamma).Gives(void),
	},
	Conclusion: ClassDeclaration.On("class C extends S is var* method₁ … methodₙ").In(gamma).Gives(void),
	Conditions: []*rule.Term{followsItsSuperclass(className), hasDistinctMembers(className)},
	Remark:     "an inherited field may be declared again, with the same type",
}

// Method types the body of a method.
var Method = &rule.Rule{
	Name: "METHOD",
	Premises: []rule.Judgement{
		Instruction.On("i").In(inMethod).Gives(void),
	},
	Conclusion: MethodDeclaration.On("t m(t₁ x₁, …) let …, tₙ xₙ in i").In(gamma).Gives(void),
	Conditions: []*rule.Term{fitsOverridden(Owner, m)},
	Remark:     "an override may widen its parameters and narrow its result",
}

// Var declares a variable.
var Var = &rule.Rule{
	Name:       "VAR",
	Conclusion: VariableDeclaration.On("t x").In(gamma).Gives(rule.Extend(gamma, rule.HasTypeBinding(x, t))),
	Conditions: []*rule.Term{isNew(x)},
}

// Skip types the instruction that does nothing.
var Skip = &rule.Rule{
	Name:       "SKIP",
	Conclusion: Instruction.On("skip").In(gamma).Gives(void),
	Remark:     "begin end is skip",
}

// Seq types a sequence.
var Seq = &rule.Rule{
	Name: "SEQ",
	Premises: []rule.Judgement{
		Instruction.On("i₁").In(gamma).Gives(void),
		Instruction.On("i₂").In(gamma).Gives(void),
	},
	Conclusion: Instruction.On("i₁; i₂").In(gamma).Gives(void),
}

// Par types a parallel composition.
var Par = &rule.Rule{
	Name: "PAR",
	Premises: []rule.Judgement{
		Instruction.On("i₁").In(gamma).Gives(void),
		rule.AndSoOn,
		Instruction.On("iₙ").In(gamma).Gives(void),
	},
	Conclusion: Instruction.On("i₁ || … || iₙ").In(gamma).Gives(void),
}

// Assign types the writing of a variable or a field.
var Assign = &rule.Rule{
	Name: "ASSIGN",
	Premises: []rule.Judgement{
		Expression.On("l").In(gamma).Gives(t),
		Expression.On("e").In(gamma).Gives(tPrime),
	},
	Conclusion: Instruction.On("l := e").In(gamma).Gives(void),
	Conditions: []*rule.Term{isSubtype(tPrime, t)},
}

// Call types a call whose value is dropped.
var Call = &rule.Rule{
	Name: "CALL",
	Premises: []rule.Judgement{
		Expression.On("e.m(…)").In(gamma).Gives(t),
	},
	Conclusion: Instruction.On("e.m(…)").In(gamma).Gives(void),
}

// Writeln prints a value of any type.
var Writeln = &rule.Rule{
	Name: "WRITELN",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Instruction.On("writeln e").In(gamma).Gives(void),
}

// Return types a return.
var Return = &rule.Rule{
	Name: "RETURN",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(tPrime),
	},
	Conclusion: Instruction.On("return e").In(gamma).Gives(void),
	Conditions: []*rule.Term{isResult(Result), isSubtype(tPrime, Result)},
	Likewise:   []*rule.Rule{ReturnFromMain},
}

// ReturnFromMain lets a program return anything.
var ReturnFromMain = &rule.Rule{
	Name: "RETURN",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(t),
	},
	Conclusion: Instruction.On("return e").In(gamma).Gives(void),
	Remark:     "this one is for the main block",
}

// If types a choice.
var If = &rule.Rule{
	Name: "IF",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
		Instruction.On("i₁").In(gamma).Gives(void),
		Instruction.On("i₂").In(gamma).Gives(void),
	},
	Conclusion: Instruction.On("if e then i₁ else i₂").In(gamma).Gives(void),
}

// While types a loop.
var While = &rule.Rule{
	Name: "WHILE",
	Premises: []rule.Judgement{
		Expression.On("e").In(gamma).Gives(boolean),
		Instruction.On("i").In(gamma).Gives(void),
	},
	Conclusion: Instruction.On("while e do i").In(gamma).Gives(void),
}
