package evaluation

import "apsrepl/lang/rule"

// ProgramLet runs a program that has variables.
var ProgramLet = &rule.Rule{
	Name: "1 program-let",
	Premises: []rule.Judgement{
		ClassDeclaration.On("class*").In(emptyRho).Gives(rho).IfAny(),
		VariableDeclaration.On("var₁").In(rho, emptySigma).Gives(rho1, sigma1),
		rule.AndSoOn,
		VariableDeclaration.On("varₙ").In(rhoNMinus1, sigmaNMinus1).Gives(rhoN, sigmaN),
		anyResult.On("i").In(rhoN, sigmaN, emptyOut).Gives(sigma, out).IfAny(),
	},
	Conclusion: Program.On("program class* let var₁ … varₙ in i").Gives(out),
}

// ProgramBare runs a program that has none.
var ProgramBare = &rule.Rule{
	Name: "2 program",
	Premises: []rule.Judgement{
		ClassDeclaration.On("class*").In(emptyRho).Gives(rho).IfAny(),
		anyResult.On("i").In(rho, emptySigma, emptyOut).Gives(sigma, out).IfAny(),
	},
	Conclusion: Program.On("program class* i").Gives(out),
}

// Classes declares a class, then the others.
var Classes = &rule.Rule{
	Name: "3 classes",
	Premises: []rule.Judgement{
		ClassDeclaration.On("class").In(rho).Gives(rhoPrime),
		ClassDeclaration.On("class*").In(rhoPrime).Gives(rhoSecond).IfAny(),
	},
	Conclusion: ClassDeclaration.On("class class*").In(rho).Gives(rhoSecond),
}

// inClass is the relation on the methods of any class C.
var inClass = MethodDeclaration(class.String(), md, mdPrime)

// Class binds a class to its superclass, its fields and its methods.
var Class = &rule.Rule{
	Name: "4 class",
	Premises: []rule.Judgement{
		Expression.On("S").In(rho, sigma, out).Gives(superclass, sigma, out),
		inClass.On("method*").In(NoMethods).Gives(md).IfAny(),
	},
	Conclusion: ClassDeclaration.On("class C extends S is var* method*").In(rho).
		Gives(extend(rho, className, rule.Class(className, superclass, allFields(superclass), md))),
	Remark: "fields(var*, S) is those of var*, then the others of S",
}

// Methods declares a method, then the others.
var Methods = &rule.Rule{
	Name: "5 methods",
	Premises: []rule.Judgement{
		inClass.On("method").In(md).Gives(mdPrime),
		inClass.On("method*").In(mdPrime).Gives(mdSecond).IfAny(),
	},
	Conclusion: inClass.On("method method*").In(md).Gives(mdSecond),
}

// Method enters a method in the dictionary of its class.
var Method = &rule.Rule{
	Name: "6 method",
	Conclusion: inClass.On("t m(params) let locals in i").In(md).
		Gives(extend(md, m, rule.Method(class, parameters, locals, i))),
}

// Variable binds a name to a new cell.
var Variable = &rule.Rule{
	Name: "7 variable",
	Conclusion: VariableDeclaration.On("t x").In(rho, sigma).
		Gives(extend(rho, x, bareAddress(a)), withCell(sigma, a, undefined)),
	Conditions: []*rule.Term{rule.Equal(a, allocate(sigma))},
}
