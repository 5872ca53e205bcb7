package evaluation

import "apsrepl/lang/internal/rule"

// Environments, memories and outputs. As in class, σ′ is "sigma prime" and σ″ "sigma second".
var (
	rho      = rule.Variable(rule.Environment, "ρ")
	rhoPrime = rule.Variable(rule.Environment, "ρ′")
	emptyRho = rule.Constant(rule.Environment, "∅")

	sigma        = rule.Variable(rule.Memory, "σ")
	sigmaPrime   = rule.Variable(rule.Memory, "σ′")
	sigmaSecond  = rule.Variable(rule.Memory, "σ″")
	sigma0       = rule.Variable(rule.Memory, "σ₀")
	sigma1       = rule.Variable(rule.Memory, "σ₁")
	sigma2       = rule.Variable(rule.Memory, "σ₂")
	sigma3       = rule.Variable(rule.Memory, "σ₃")
	sigmaN       = rule.Variable(rule.Memory, "σₙ")
	sigmaK       = rule.Variable(rule.Memory, "σₖ")
	sigmaKMinus1 = rule.Variable(rule.Memory, "σₖ₋₁")
	emptySigma   = rule.Constant(rule.Memory, "∅")

	omega       = rule.Variable(rule.Output, "ω")
	omegaPrime  = rule.Variable(rule.Output, "ω′")
	omegaSecond = rule.Variable(rule.Output, "ω″")
	omega1      = rule.Variable(rule.Output, "ω₁")
	omega2      = rule.Variable(rule.Output, "ω₂")
	emptyOmega  = rule.Constant(rule.Output, "ε")
)

// Values.
var (
	v   = rule.Variable(rule.Value, "v")
	v1  = rule.Variable(rule.Value, "v₁")
	n   = rule.Variable(rule.Value, "n") // an integer
	n1  = rule.Variable(rule.Value, "n₁")
	nK  = rule.Variable(rule.Value, "nₖ")
	i   = rule.Variable(rule.Value, "i") // an index
	a   = rule.Variable(rule.Value, "a") // an address
	f   = rule.Variable(rule.Value, "f") // a recursive closure, inside itself
	r   = rule.Variable(rule.Value, "r") // the function from a closure's arguments to the ρ of its body
	phi = rule.Variable(rule.Value, "φ") // the function from a recursive closure to its plain one

	trueValue  = rule.Constant(rule.Value, "true")
	falseValue = rule.Constant(rule.Value, "false")
)

// Parts of the program.
var (
	x       = rule.Variable(rule.Code, "x")
	e       = rule.Variable(rule.Code, "e")
	ePrime  = rule.Variable(rule.Code, "e′")
	bk      = rule.Variable(rule.Code, "bk")
	numeral = rule.Variable(rule.Code, "n")
)

// Operators on environments, memories and outputs.
var (
	extend         = rule.Operator(rule.Environment, "_[_ = _]")
	withParameters = rule.Operator(rule.Environment, "_[x₁ = v₁; …; xₙ = vₙ]")
	onArguments    = rule.Operator(rule.Environment, "_(_, …, vₙ)")
	update         = rule.Operator(rule.Memory, "_[_ := _]")
	printed        = rule.Operator(rule.Output, "_ · _")
)

// Operators that give values.
var (
	inA  = rule.Operator(rule.Value, "inA(_)")    // an address
	inB  = rule.Operator(rule.Value, "inB(_, _)") // a vector: its first address and its length
	inF  = rule.Operator(rule.Value, "inF(_, _)") // a closure whose body is an expression
	inFR = rule.Operator(rule.Value, "inFR(_)")
	inP  = rule.Operator(rule.Value, "inP(_, _)") // a closure whose body is a block
	inPR = rule.Operator(rule.Value, "inPR(_)")

	lambda      = rule.Operator(rule.Value, "λ_._")
	ofArguments = rule.Operator(rule.Value, "λv₁…vₙ._")
	apply       = rule.Operator(rule.Value, "_(_)")
	nu          = rule.Operator(rule.Value, "ν(_)")          // the integer that a numeral denotes
	pi          = rule.Operator(rule.Value, "π(_)(_, …, _)") // what a primitive computes
	plus        = rule.Operator(rule.Value, "_ + _")
)

// Side conditions.
var (
	allocates     = rule.Operator(rule.Proposition, "alloc(_) = (_, _)")
	allocatesMany = rule.Operator(rule.Proposition, "allocn(_, _) = (_, _)")
	isIndexBelow  = rule.Operator(rule.Proposition, "0 ≤ _ < _")
	isNatural     = rule.Operator(rule.Proposition, "_ ≥ 0")
)
