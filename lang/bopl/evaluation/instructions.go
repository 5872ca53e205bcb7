package evaluation

import "apsrepl/lang/rule"

// Seq runs an instruction, then the rest.
var Seq = &rule.Rule{
	Name: "8 seq",
	Premises: []rule.Judgement{
		Instruction.On("i₁").In(rho, sigma, out).Gives(sigma1, out1),
		Instruction.On("i₂").In(rho, sigma1, out1).Gives(sigma2, out2),
	},
	Conclusion: Instruction.On("i₁; i₂").In(rho, sigma, out).Gives(sigma2, out2),
	PassesUp:   true,
}

// IfTrue takes the first block.
var IfTrue = &rule.Rule{
	Name: "9 if-true",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
		Instruction.On("i₁").In(rho, sigma1, out1).Gives(sigma2, out2),
	},
	Conclusion: Instruction.On("if e then i₁ else i₂").In(rho, sigma, out).Gives(sigma2, out2),
}

// IfFalse takes the second block.
var IfFalse = &rule.Rule{
	Name: "10 if-false",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
		Instruction.On("i₂").In(rho, sigma1, out1).Gives(sigma2, out2),
	},
	Conclusion: Instruction.On("if e then i₁ else i₂").In(rho, sigma, out).Gives(sigma2, out2),
}

// WhileTrue runs one round, then the loop again.
var WhileTrue = &rule.Rule{
	Name: "11 while-true",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
		Instruction.On("i").In(rho, sigma1, out1).Gives(sigma2, out2),
		Instruction.On("while e do i").In(rho, sigma2, out2).Gives(sigma3, out3),
	},
	Conclusion: Instruction.On("while e do i").In(rho, sigma, out).Gives(sigma3, out3),
	PassesUp:   true,
}

// WhileFalse ends a loop.
var WhileFalse = &rule.Rule{
	Name: "12 while-false",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
	},
	Conclusion: Instruction.On("while e do i").In(rho, sigma, out).Gives(sigma1, out1),
}

// Assign writes a variable.
var Assign = &rule.Rule{
	Name: "13 assign",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Instruction.On("x := e").In(rho, sigma, out).Gives(update(sigma1, rule.Lookup(rho, x), v), out1),
}

// WriteSelfField writes a field of self.
var WriteSelfField = &rule.Rule{
	Name: "14 write-self-field",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Instruction.On("self.x := e").In(rho, sigma, out).
		Gives(rule.WriteField(rule.Lookup(rho, self), x, v, sigma1), out1),
	Remark: selfIsImplied,
}

// WriteField writes a field of another object.
var WriteField = &rule.Rule{
	Name: "15 write-field",
	Premises: []rule.Judgement{
		Expression.On("r").In(rho, sigma, out).Gives(o, sigma1, out1),
		Expression.On("e").In(rho, sigma1, out1).Gives(v, sigma2, out2),
	},
	Conclusion: Instruction.On("r.x := e").In(rho, sigma, out).Gives(rule.WriteField(o, x, v, sigma2), out2),
	Conditions: []*rule.Term{rule.NotEqual(receiver, self), isObject(o)},
}

// Writeln prints a value that is no object.
var Writeln = &rule.Rule{
	Name: "16 writeln",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Instruction.On("writeln e").In(rho, sigma, out).Gives(sigma1, printed(out1, v)),
	Conditions: []*rule.Term{isNoObject(v)},
}

// WritelnObject prints an object with its fields.
var WritelnObject = &rule.Rule{
	Name: "17 writeln-object",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Instruction.On("writeln e").In(rho, sigma, out).
		Gives(sigma1, printed(out1, rule.Lookup(sigma1, addressOf(v)))),
	Conditions: []*rule.Term{isObject(v)},
}

// Skip does nothing. So does an empty block.
var Skip = &rule.Rule{
	Name:       "skip",
	Added:      true,
	Conclusion: Instruction.On("skip").In(rho, sigma, out).Gives(sigma, out),
	Remark:     "begin end is skip; " + givesNothing,
}

// CallInstruction drops the value of a call.
var CallInstruction = &rule.Rule{
	Name:  "call",
	Added: true,
	Premises: []rule.Judgement{
		Expression.On("r.m(e*)").In(rho, sigma, out).Gives(v, sigma1, out1),
	},
	Conclusion: Instruction.On("r.m(e*)").In(rho, sigma, out).Gives(sigma1, out1),
	Remark:     givesNothing,
}

// Parallel tells one interleaving. The notes define || by small steps, so the
// sequences, ifs and loops between the atomic units have no judgement.
var Parallel = &rule.Rule{
	Name:  "parallel",
	Added: true,
	Premises: []rule.Judgement{
		anyResult.On("u₁").In(rho, sigma, out).Gives(sigma1, out1),
		rule.AndSoOn,
		anyResult.On("uₙ").In(rho, sigmaNMinus1, outNMinus1).Gives(sigmaN, outN),
	},
	Conclusion: Instruction.On("i₁ || i₂").In(rho, sigma, out).Gives(sigmaN, outN),
	Remark:     "u₁ … uₙ interleave the atomic units of i₁ and i₂; one that is a test also gives its value",
}

const (
	selfIsImplied = "in a method, a field x alone is self.x"
	givesNothing  = "in a method it also gives ε"
)
