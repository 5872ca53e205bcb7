package evaluation

import "apsrepl/lang/internal/rule"

// Environments, memories and outputs. As in class, ρ′ is "rho prime" and ρ″ "rho second".
var (
	rho       = rule.Variable(rule.Environment, "ρ")
	rhoPrime  = rule.Variable(rule.Environment, "ρ′")
	rhoSecond = rule.Variable(rule.Environment, "ρ″")
	md        = rule.Variable(rule.Environment, "md") // the dictionary of a class's methods
	mdPrime   = rule.Variable(rule.Environment, "md′")
	mdSecond  = rule.Variable(rule.Environment, "md″")
	emptyRho  = rule.Constant(rule.Environment, "∅")

	sigma        = rule.Variable(rule.Memory, "σ")
	sigmaPrime   = rule.Variable(rule.Memory, "σ′")
	sigma1       = rule.Variable(rule.Memory, "σ₁")
	sigma2       = rule.Variable(rule.Memory, "σ₂")
	sigma3       = rule.Variable(rule.Memory, "σ₃")
	sigma4       = rule.Variable(rule.Memory, "σ₄")
	sigmaN       = rule.Variable(rule.Memory, "σₙ")
	sigmaNMinus1 = rule.Variable(rule.Memory, "σₙ₋₁")
	emptySigma   = rule.Constant(rule.Memory, "∅")

	out        = rule.Variable(rule.Output, "out")
	out1       = rule.Variable(rule.Output, "out₁")
	out2       = rule.Variable(rule.Output, "out₂")
	out3       = rule.Variable(rule.Output, "out₃")
	out4       = rule.Variable(rule.Output, "out₄")
	outN       = rule.Variable(rule.Output, "outₙ")
	outNMinus1 = rule.Variable(rule.Output, "outₙ₋₁")
	emptyOut   = rule.Constant(rule.Output, "ε")
)

// Values.
var (
	v          = rule.Variable(rule.Value, "v")
	v1         = rule.Variable(rule.Value, "v₁")
	v2         = rule.Variable(rule.Value, "v₂")
	arguments  = rule.Variable(rule.Value, "v*")
	n          = rule.Variable(rule.Value, "n") // an integer
	n1         = rule.Variable(rule.Value, "n₁")
	n2         = rule.Variable(rule.Value, "n₂")
	o          = rule.Variable(rule.Value, "o") // an object
	a          = rule.Variable(rule.Value, "a") // an address
	r          = rule.Variable(rule.Value, "r") // what was returned: a value, or ε
	class      = rule.Variable(rule.Value, "C")
	superclass = rule.Variable(rule.Value, "S")
	fields     = rule.Variable(rule.Value, "fields")

	trueValue  = rule.Constant(rule.Value, "true")
	falseValue = rule.Constant(rule.Value, "false")
	nilValue   = rule.Constant(rule.Value, "nil")
	zero       = rule.Constant(rule.Value, "0")
	undefined  = rule.Constant(rule.Value, "undefined")
	noValue    = rule.Constant(rule.Value, "ε")
)

// Parts of the program.
var (
	x     = rule.Variable(rule.Code, "x")
	m     = rule.Variable(rule.Code, "m")
	i     = rule.Variable(rule.Code, "i")
	self  = rule.Constant(rule.Code, "self")
	super = rule.Constant(rule.Code, "super")
)

// Operators on environments, memories and outputs.
var (
	extend     = rule.Operator(rule.Environment, "_[_ ↦ _]")
	update     = rule.Operator(rule.Memory, "_[_ ↦ _]")
	writeField = rule.Operator(rule.Memory, "writeField(_, _, _, _)")
	printed    = rule.Operator(rule.Output, "_ + toString(_)")
)

// Operators that give values.
var (
	newClass  = rule.Operator(rule.Value, "class(_, _, _, _)")
	newMethod = rule.Operator(rule.Value, "method(_, params, locals, _)")
	newObject = rule.Operator(rule.Value, "object(_, _, _)")
	allocate  = rule.Operator(rule.Value, "allocate(_)")
	createOid = rule.Operator(rule.Value, "createOid(_)")
	addressOf = rule.Operator(rule.Value, "@_")
	fieldOf   = rule.Operator(rule.Value, "fieldsOf(_)(_)")
	classOf   = rule.Operator(rule.Value, "classOf(_)")

	sum        = rule.Operator(rule.Value, "_ + _")
	difference = rule.Operator(rule.Value, "_ - _")
	product    = rule.Operator(rule.Value, "_ × _")
	quotient   = rule.Operator(rule.Value, "_ ÷ _")
	opposite   = rule.Operator(rule.Value, "-_")
)

// Side conditions.
var (
	isObject     = rule.Operator(rule.Proposition, "_ ∈ Oid")
	isNoObject   = rule.Operator(rule.Proposition, "_ ∉ Oid")
	isLess       = rule.Operator(rule.Proposition, "_ < _")
	isNotLess    = rule.Operator(rule.Proposition, "_ ≥ _")
	isType       = rule.Operator(rule.Proposition, "isType(_, _)")
	isInstance   = rule.Operator(rule.Proposition, "_'s class is _ or descends from it")
	isNoInstance = rule.Operator(rule.Proposition, "_ is nil, or its class does not descend from _")
	hasFields    = rule.Operator(rule.Proposition, "_ is _'s own, then those of _")
	entersMethod = rule.Operator(rule.Proposition,
		"_ is the body of lookup(_, _); _ and _ bind self, super, the parameters to _, and the locals")
)
