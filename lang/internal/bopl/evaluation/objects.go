package evaluation

import "apsrepl/lang/internal/rule"

// Nil is the reference to no object.
var Nil = &rule.Rule{
	Name:       "50 nil",
	Conclusion: Expression.On("nil").In(rho, sigma, out).Gives(nilValue, sigma, out),
}

// Self is the receiver of the running method.
var Self = &rule.Rule{
	Name:       "self",
	Conclusion: Expression.On("self").In(rho, sigma, out).Gives(rule.Lookup(rho, self), sigma, out),
}

// ClassName is the name of a class, which stands for that class.
var ClassName = &rule.Rule{
	Name:       "51 class-name",
	Conclusion: Expression.On("C").In(rho, sigma, out).Gives(class, sigma, out),
	Conditions: []*rule.Term{isType(class, rho)},
}

// New makes an object, whose fields are undefined.
var New = &rule.Rule{
	Name: "52 new",
	Premises: []rule.Judgement{
		Expression.On("C").In(rho, sigma, out).Gives(class, sigma, out),
	},
	Conclusion: Expression.On("new C").In(rho, sigma, out).Gives(o, update(sigma, a, newObject(o, class, fields)), out),
	Conditions: []*rule.Term{
		rule.Equal(a, allocate(sigma)),
		rule.Equal(o, createOid(a)),
	},
}

// InstanceOfTrue is a test of class that holds.
var InstanceOfTrue = &rule.Rule{
	Name: "53 instanceof-true",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
		Expression.On("C").In(rho, sigma1, out1).Gives(class, sigma1, out1),
	},
	Conclusion: Expression.On("e instanceof C").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
	Conditions: []*rule.Term{isInstance(v, class)},
}

// InstanceOfFalse is one that does not.
var InstanceOfFalse = &rule.Rule{
	Name: "54 instanceof-false",
	Premises: []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(v, sigma1, out1),
		Expression.On("C").In(rho, sigma1, out1).Gives(class, sigma1, out1),
	},
	Conclusion: Expression.On("e instanceof C").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
	Conditions: []*rule.Term{isNoInstance(v, class)},
}

// CallSelf looks the method up from the class of self.
var CallSelf = &rule.Rule{
	Name: "55 call-self",
	Premises: []rule.Judgement{
		Expression.On("e*").In(rho, sigma1, out1).Gives(arguments, sigma2, out2),
		Body.On("i").In(rhoPrime, sigma3, out2).Gives(sigma4, out4, v),
	},
	Conclusion: Expression.On("self.m(e*)").In(rho, sigma1, out1).Gives(v, sigma4, out4),
	Conditions: []*rule.Term{entersMethod(i, classOf(rule.Lookup(rho, self)), m, rhoPrime, sigma3, arguments)},
}

// CallSuper looks it up from the superclass of the running method's class.
var CallSuper = &rule.Rule{
	Name: "56 call-super",
	Premises: []rule.Judgement{
		Expression.On("e*").In(rho, sigma1, out1).Gives(arguments, sigma2, out2),
		Body.On("i").In(rhoPrime, sigma3, out2).Gives(sigma4, out4, v),
	},
	Conclusion: Expression.On("super.m(e*)").In(rho, sigma1, out1).Gives(v, sigma4, out4),
	Conditions: []*rule.Term{entersMethod(i, rule.Lookup(rho, super), m, rhoPrime, sigma3, arguments)},
}

// Call looks it up from the class of the receiver.
var Call = &rule.Rule{
	Name: "57 call",
	Premises: []rule.Judgement{
		Expression.On("r").In(rho, sigma, out).Gives(o, sigma1, out1),
		Expression.On("e*").In(rho, sigma1, out1).Gives(arguments, sigma2, out2),
		Body.On("i").In(rhoPrime, sigma3, out2).Gives(sigma4, out4, v),
	},
	Conclusion: Expression.On("r.m(e*)").In(rho, sigma, out).Gives(v, sigma4, out4),
	Conditions: []*rule.Term{entersMethod(i, classOf(o), m, rhoPrime, sigma3, arguments)},
}

// ReadSelfField reads a field of self.
var ReadSelfField = &rule.Rule{
	Name: "58 read-self-field",
	Conclusion: Expression.On("self.x").In(rho, sigma, out).
		Gives(fieldOf(rule.Lookup(sigma, addressOf(rule.Lookup(rho, self))), x), sigma, out),
}

// ReadField reads a field of another object.
var ReadField = &rule.Rule{
	Name: "59 read-field",
	Premises: []rule.Judgement{
		Expression.On("r").In(rho, sigma, out).Gives(o, sigma1, out1),
	},
	Conclusion: Expression.On("r.x").In(rho, sigma, out).
		Gives(fieldOf(rule.Lookup(sigma1, addressOf(o)), x), sigma1, out1),
	Conditions: []*rule.Term{isObject(o)},
}
