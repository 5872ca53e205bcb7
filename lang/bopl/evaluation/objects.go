package evaluation

import (
	"slices"

	"apsrepl/lang/rule"
)

// Nil is the reference to no object.
var Nil = &rule.Rule{
	Name:       "50 nil",
	Conclusion: Expression.On("nil").In(rho, sigma, out).Gives(nilValue, sigma, out),
}

// Self is the receiver of the running method.
var Self = &rule.Rule{
	Name:       "self",
	Added:      true,
	Conclusion: Expression.On("self").In(rho, sigma, out).Gives(rule.Lookup(rho, self), sigma, out),
}

// ClassName is the name of a class, which stands for that class.
var ClassName = &rule.Rule{
	Name:       "51 class-name",
	Conclusion: Expression.On("C").In(rho, sigma, out).Gives(class, sigma, out),
	Conditions: []*rule.Term{isType(className, rho)},
}

// New makes an object, whose fields are undefined.
var New = &rule.Rule{
	Name: "52 new",
	Premises: []rule.Judgement{
		Expression.On("C").In(rho, sigma, out).Gives(class, sigma, out),
	},
	Conclusion: Expression.On("new C").In(rho, sigma, out).
		Gives(o, withCell(sigma, a, rule.Object(o, class, unset(class))), out),
	Conditions: []*rule.Term{
		rule.Equal(a, allocate(sigma)),
		rule.Equal(o, createOid(a)),
	},
}

// InstanceOfTrue is a test of class that holds.
var InstanceOfTrue = &rule.Rule{
	Name:       "53 instanceof-true",
	Premises:   testOfClass(v),
	Conclusion: Expression.On("e instanceof C").In(rho, sigma, out).Gives(trueValue, sigma1, out1),
	Conditions: []*rule.Term{isObject(v), inheritsFrom(classOf(v), class)},
}

// InstanceOfFalse is one that does not.
var InstanceOfFalse = &rule.Rule{
	Name:       "54 instanceof-false",
	Premises:   testOfClass(v),
	Conclusion: Expression.On("e instanceof C").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
	Conditions: []*rule.Term{isObject(v), doesNotInherit(classOf(v), class)},
	Likewise:   []*rule.Rule{InstanceOfNil},
}

// InstanceOfNil says that nil is an instance of no class.
var InstanceOfNil = &rule.Rule{
	Name:       "54 instanceof-false",
	Added:      true,
	Premises:   testOfClass(nilValue),
	Conclusion: Expression.On("e instanceof C").In(rho, sigma, out).Gives(falseValue, sigma1, out1),
}

// testOfClass is the premises of those three rules.
func testOfClass(tested *rule.Term) []rule.Judgement {
	return []rule.Judgement{
		Expression.On("e").In(rho, sigma, out).Gives(tested, sigma1, out1),
		Expression.On("C").In(rho, sigma1, out1).Gives(class, sigma1, out1),
	}
}

// CallSelf looks the method up from the class of self.
var CallSelf = &rule.Rule{
	Name:       "55 call-self",
	Premises:   argumentsAndBody(sigma, out),
	Conclusion: called("self.m(e₁, …, eₙ)"),
	Conditions: enters(classOf(rule.Lookup(rho, self)), rule.Lookup(rho, self)),
	Remark:     aboutCalls,
}

// CallSuper looks it up from the superclass of the running method's class.
var CallSuper = &rule.Rule{
	Name:       "56 call-super",
	Premises:   argumentsAndBody(sigma, out),
	Conclusion: called("super.m(e₁, …, eₙ)"),
	Conditions: enters(rule.Lookup(rho, super), rule.Lookup(rho, self)),
	Remark:     aboutCalls,
}

// Call looks it up from the class of the receiver.
var Call = &rule.Rule{
	Name: "57 call-object",
	Premises: slices.Concat(
		[]rule.Judgement{Expression.On("r").In(rho, sigma, out).Gives(o, sigma0, out0)},
		argumentsAndBody(sigma0, out0),
	),
	Conclusion: called("r.m(e₁, …, eₙ)"),
	Conditions: slices.Concat([]*rule.Term{isObject(o)}, enters(classOf(o), o)),
	Remark:     aboutCalls,
}

// argumentsAndBody is the premises of a call, of which the first starts from a memory and an output.
func argumentsAndBody(memory, output *rule.Term) []rule.Judgement {
	return []rule.Judgement{
		Expression.On("e₁").In(rho, memory, output).Gives(v1, sigma1, out1),
		rule.AndSoOn,
		Expression.On("eₙ").In(rho, sigmaNMinus1, outNMinus1).Gives(vN, sigmaN, outN),
		Body.On("i").In(rhoPrime, sigmaPrime, outN).Gives(sigmaSecond, outPrime, returned),
	}
}

// called is the conclusion of a call.
func called(code string) rule.Judgement {
	return Expression.On(code).In(rho, sigma, out).Gives(result(returned), sigmaSecond, outPrime)
}

// enters is the side conditions of a call that looks its method up from a class, and runs it on an object.
func enters(from, object *rule.Term) []*rule.Term {
	method := lookup(from, m)
	return []*rule.Term{
		isBodyOf(i, method),
		entersTheMethod(rhoPrime, sigmaPrime, object, rule.List(vN, ", "), sigmaN),
	}
}

const aboutCalls = "enter starts from the classes alone, binds self and super, then gives cells to the parameters " +
	"(storeAll) and to the locals (allocateAll); result(ε) is undefined, and result(v) is v"

// ReadSelfField reads a field of self.
var ReadSelfField = &rule.Rule{
	Name: "58 read-self-field",
	Conclusion: Expression.On("self.x").In(rho, sigma, out).
		Gives(fieldOf(rule.Lookup(sigma, addressOf(rule.Lookup(rho, self))), x), sigma, out),
	Remark: selfIsImplied,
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
