package evaluation

import "apsrepl/lang/rule"

// In the body of a method an instruction also gives what it returns, or ε.

// MethodSeq goes on after an instruction that has not returned.
var MethodSeq = &rule.Rule{
	Name: "18 method-seq",
	Premises: []rule.Judgement{
		Body.On("i₁").In(rho, sigma, out).Gives(sigma1, out1, noValue),
		Body.On("i₂").In(rho, sigma1, out1).Gives(sigma2, out2, r),
	},
	Conclusion: Body.On("i₁; i₂").In(rho, sigma, out).Gives(sigma2, out2, r),
}

// SeqReturn stops at one that has.
var SeqReturn = &rule.Rule{
	Name: "19 seq-return",
	Premises: []rule.Judgement{
		Body.On("i₁").In(rho, sigma, out).Gives(sigma1, out1, v),
	},
	Conclusion: Body.On("i₁; i₂").In(rho, sigma, out).Gives(sigma1, out1, v),
}

// MethodIfTrue takes the first block.
var MethodIfTrue = &rule.Rule{
	Name: "20 method-if-true",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
		Body.On("i₁").In(rho, sigma1, out1).Gives(sigma2, out2, r),
	},
	Conclusion: Body.On("if e then i₁ else i₂").In(rho, sigma, out).Gives(sigma2, out2, r),
}

// MethodIfFalse takes the second block.
var MethodIfFalse = &rule.Rule{
	Name: "21 method-if-false",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
		Body.On("i₂").In(rho, sigma1, out1).Gives(sigma2, out2, r),
	},
	Conclusion: Body.On("if e then i₁ else i₂").In(rho, sigma, out).Gives(sigma2, out2, r),
}

// MethodWhileTrue runs one round, then the loop again.
var MethodWhileTrue = &rule.Rule{
	Name: "22 method-while-true",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
		Body.On("i").In(rho, sigma1, out1).Gives(sigma2, out2, noValue),
		Body.On("while e do i").In(rho, sigma2, out2).Gives(sigma3, out3, r),
	},
	Conclusion: Body.On("while e do i").In(rho, sigma, out).Gives(sigma3, out3, r),
}

// WhileReturn leaves a loop whose block has returned.
var WhileReturn = &rule.Rule{
	Name: "23 while-return",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
		Body.On("i").In(rho, sigma1, out1).Gives(sigma2, out2, v),
	},
	Conclusion: Body.On("while e do i").In(rho, sigma, out).Gives(sigma2, out2, v),
}

// MethodWhileFalse ends a loop.
var MethodWhileFalse = &rule.Rule{
	Name: "24 method-while-false",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
	},
	Conclusion: Body.On("while e do i").In(rho, sigma, out).Gives(sigma1, out1, noValue),
}

// MethodAssign says that writing a variable returns nothing.
var MethodAssign = &rule.Rule{
	Name: "25 method-assign",
	Premises: []rule.Judgement{
		Instruction.On("x := e").In(rho, sigma, out).Gives(sigma1, out1),
	},
	Conclusion: Body.On("x := e").In(rho, sigma, out).Gives(sigma1, out1, noValue),
}

// MethodWriteField says that writing a field returns nothing.
var MethodWriteField = &rule.Rule{
	Name: "26 method-write-field",
	Premises: []rule.Judgement{
		Instruction.On("r.x := e").In(rho, sigma, out).Gives(sigma1, out1),
	},
	Conclusion: Body.On("r.x := e").In(rho, sigma, out).Gives(sigma1, out1, noValue),
}

// MethodWriteln says that printing returns nothing.
var MethodWriteln = &rule.Rule{
	Name: "27 method-writeln",
	Premises: []rule.Judgement{
		Instruction.On("writeln e").In(rho, sigma, out).Gives(sigma1, out1),
	},
	Conclusion: Body.On("writeln e").In(rho, sigma, out).Gives(sigma1, out1, noValue),
}

// Return gives a method its value.
var Return = &rule.Rule{
	Name: "28 return",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Body.On("return e").In(rho, sigma, out).Gives(sigma1, out1, v),
	Likewise:   []*rule.Rule{ReturnFromMain},
}

// ReturnFromMain ends the program, and prints its value.
var ReturnFromMain = &rule.Rule{
	Name:  "28 return",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Body.On("return e").In(rho, sigma, out).Gives(sigma1, printed(out1, v), v),
	Remark:     "this one is for the main block, which then passes v up as a method does",
}
