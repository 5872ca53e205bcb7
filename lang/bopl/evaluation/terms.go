package evaluation

import "apsrepl/lang/rule"

// Environments, memories and outputs. As in class, ρ′ is "rho prime" and ρ″ "rho second".
var (
	rho        = rule.Variable(rule.Environment, "ρ")
	rhoPrime   = rule.Variable(rule.Environment, "ρ′")
	rhoSecond  = rule.Variable(rule.Environment, "ρ″")
	rho1       = rule.Variable(rule.Environment, "ρ₁")
	rhoN       = rule.Variable(rule.Environment, "ρₙ")
	rhoNMinus1 = rule.Variable(rule.Environment, "ρₙ₋₁")
	md         = rule.Variable(rule.Environment, "md") // the dictionary of a class's methods
	mdPrime    = rule.Variable(rule.Environment, "md′")
	mdSecond   = rule.Variable(rule.Environment, "md″")
	emptyRho   = rule.Initial(rule.Environment, "∅")

	sigma        = rule.Variable(rule.Memory, "σ")
	sigmaPrime   = rule.Variable(rule.Memory, "σ′")
	sigmaSecond  = rule.Variable(rule.Memory, "σ″")
	sigma0       = rule.Variable(rule.Memory, "σ₀")
	sigma1       = rule.Variable(rule.Memory, "σ₁")
	sigma2       = rule.Variable(rule.Memory, "σ₂")
	sigma3       = rule.Variable(rule.Memory, "σ₃")
	sigmaN       = rule.Variable(rule.Memory, "σₙ")
	sigmaNMinus1 = rule.Variable(rule.Memory, "σₙ₋₁")
	emptySigma   = rule.Initial(rule.Memory, "∅")

	out        = rule.Variable(rule.Output, "out")
	outPrime   = rule.Variable(rule.Output, "out′")
	out0       = rule.Variable(rule.Output, "out₀")
	out1       = rule.Variable(rule.Output, "out₁")
	out2       = rule.Variable(rule.Output, "out₂")
	out3       = rule.Variable(rule.Output, "out₃")
	outN       = rule.Variable(rule.Output, "outₙ")
	outNMinus1 = rule.Variable(rule.Output, "outₙ₋₁")
	emptyOut   = rule.Initial(rule.Output, "ε")
)

// Values.
var (
	v          = rule.Variable(rule.Value, "v")
	v1         = rule.Variable(rule.Value, "v₁")
	v2         = rule.Variable(rule.Value, "v₂")
	vN         = rule.Variable(rule.Value, "vₙ")
	n          = rule.Variable(rule.Value, "n") // an integer
	n1         = rule.Variable(rule.Value, "n₁")
	n2         = rule.Variable(rule.Value, "n₂")
	o          = rule.Variable(rule.Value, "o") // an object
	a          = rule.Variable(rule.Value, "a") // an address
	r          = rule.Optional("r")             // what was returned: a value, or ε
	returned   = rule.Optional("w")             // the same, where r is the receiver
	class      = rule.Variable(rule.Value, "C")
	superclass = rule.Variable(rule.Value, "S")
	parameters = rule.Variable(rule.Value, "params")
	locals     = rule.Variable(rule.Value, "locals")

	trueValue  = rule.True
	falseValue = rule.False
	nilValue   = rule.Constant(rule.Value, "nil")
	zero       = rule.Constant(rule.Value, "0")
	undefined  = rule.Constant(rule.Value, "undefined")
	noValue    = rule.Nothing
)

// Parts of the program.
var (
	x         = rule.Variable(rule.Name, "x")
	m         = rule.Variable(rule.Name, "m")
	className = rule.Variable(rule.Name, "C")
	self      = rule.Constant(rule.Name, "self")
	super     = rule.Constant(rule.Name, "super")
	i         = rule.Variable(rule.Code, "i")
	receiver  = rule.Variable(rule.Code, "r")
	numeral   = rule.Variable(rule.Code, "n")
)

// NoMethods is the dictionary that the methods of a class are added to.
var NoMethods = rule.Constant(rule.Environment, "∅")

// extend is ρ[x ↦ v].
func extend(rho, x, v *rule.Term) *rule.Term { return rule.Extend(rho, mapsTo(x, v)) }

// Operators on environments, memories and outputs.
var (
	mapsTo   = rule.WithNotation(rule.Binding, "_ ↦ _")
	update   = rule.WithNotation(rule.Update, "_[_ ↦ _]")
	withCell = rule.WithNotation(rule.Allocate, "_[_ ↦ _]")
	printed  = rule.Operator(rule.Output, "_ + toString(_)")
)

// Operators that give values.
var (
	integer     = rule.InN
	bareAddress = rule.WithNotation(rule.InA, "_")
	denoted     = rule.WithNotation(rule.Operator(rule.Value, "ν(_)"), "_") // the integer that a numeral denotes

	allocate  = rule.Operator(rule.Value, "allocate(_)")
	createOid = rule.Operator(rule.Value, "createOid(_)")
	addressOf = rule.Operator(rule.Value, "@_")
	fieldOf   = rule.Operator(rule.Value, "fieldsOf(_)(_)")
	classOf   = rule.Operator(rule.Value, "classOf(_)")
	lookup    = rule.Operator(rule.Value, "lookup(_, _)")
	result    = rule.Operator(rule.Value, "result(_)")
	allFields = rule.Operator(rule.Value, "fields(var*, _)")
	unset     = rule.Operator(rule.Value, "allocateFields(_)")

	sum        = rule.Operator(rule.Value, "_ + _")
	difference = rule.Operator(rule.Value, "_ - _")
	product    = rule.Operator(rule.Value, "_ × _")
	quotient   = rule.Operator(rule.Value, "_ ÷ _")
	opposite   = rule.Operator(rule.Value, "-_")
)

// Side conditions.
var (
	isObject        = rule.Operator(rule.Proposition, "_ ∈ Oid")
	isNoObject      = rule.Operator(rule.Proposition, "_ ∉ Oid")
	isLess          = rule.Operator(rule.Proposition, "_ < _")
	isNotLess       = rule.Operator(rule.Proposition, "_ ≥ _")
	isType          = rule.Operator(rule.Proposition, "isType(_, _)")
	inheritsFrom    = rule.Operator(rule.Proposition, "inheritsFrom(_, _)")
	doesNotInherit  = rule.Operator(rule.Proposition, "¬inheritsFrom(_, _)")
	isBodyOf        = rule.Operator(rule.Proposition, "_ is the body of _")
	entersTheMethod = rule.Operator(rule.Proposition, "(_, _) = enter(_, (_), _)")
)
