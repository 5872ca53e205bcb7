package evaluation

import "apsrepl/lang/rule"

// Environments, memories and outputs. As in class, σ′ is "sigma prime" and σ″ "sigma second".
var (
	rho      = rule.Variable(rule.Environment, "ρ")
	rhoPrime = rule.Variable(rule.Environment, "ρ′")
	emptyRho = rule.Initial(rule.Environment, "∅")

	sigma        = rule.Variable(rule.Memory, "σ")
	sigmaPrime   = rule.Variable(rule.Memory, "σ′")
	sigmaSecond  = rule.Variable(rule.Memory, "σ″")
	sigmaThird   = rule.Variable(rule.Memory, "σ‴")
	sigma1       = rule.Variable(rule.Memory, "σ₁")
	sigmaN       = rule.Variable(rule.Memory, "σₙ")
	sigmaNMinus1 = rule.Variable(rule.Memory, "σₙ₋₁")
	sigmaK       = rule.Variable(rule.Memory, "σₖ")
	sigmaKMinus1 = rule.Variable(rule.Memory, "σₖ₋₁")
	emptySigma   = rule.Initial(rule.Memory, "∅")

	omega        = rule.Variable(rule.Output, "ω")
	omegaPrime   = rule.Variable(rule.Output, "ω′")
	omegaSecond  = rule.Variable(rule.Output, "ω″")
	omegaThird   = rule.Variable(rule.Output, "ω‴")
	omega1       = rule.Variable(rule.Output, "ω₁")
	omegaN       = rule.Variable(rule.Output, "ωₙ")
	omegaNMinus1 = rule.Variable(rule.Output, "ωₙ₋₁")
	omegaK       = rule.Variable(rule.Output, "ωₖ")
	omegaKMinus1 = rule.Variable(rule.Output, "ωₖ₋₁")
	emptyOmega   = rule.Initial(rule.Output, "ε")
)

// Values.
var (
	v      = rule.Variable(rule.Value, "v")
	v1     = rule.Variable(rule.Value, "v₁")
	vN     = rule.Variable(rule.Value, "vₙ")
	n      = rule.Variable(rule.Value, "n") // an integer
	nPrime = rule.Variable(rule.Value, "n′")
	n1     = rule.Variable(rule.Value, "n₁")
	n2     = rule.Variable(rule.Value, "n₂")
	nK     = rule.Variable(rule.Value, "nₖ")
	i      = rule.Variable(rule.Value, "i") // an index
	a      = rule.Variable(rule.Value, "a") // an address
	f      = rule.Variable(rule.Value, "f") // a recursive closure, inside itself
	r      = rule.Variable(rule.Value, "r") // the function from a closure's arguments to the ρ of its body
	phi    = rule.Variable(rule.Value, "φ") // the function from a recursive closure to its plain one

	trueValue  = rule.TrueInteger
	falseValue = rule.FalseInteger
)

// Parts of the program.
var (
	x       = rule.Variable(rule.Name, "x")
	xN      = rule.Variable(rule.Name, "xₙ")
	e       = rule.Variable(rule.Code, "e")
	ePrime  = rule.Variable(rule.Code, "e′")
	bk      = rule.Variable(rule.Code, "bk")
	numeral = rule.Variable(rule.Code, "n")
)

// The operators of package rule, by the names that the notes give them.
var (
	inN, inA, inB        = rule.InN, rule.InA, rule.InB
	inF, inFR, inP, inPR = rule.InF, rule.InFR, rule.InP, rule.InPR
)

// extend is ρ[x = v].
func extend(rho, x, v *rule.Term) *rule.Term { return rule.Extend(rho, rule.Binding(x, v)) }

// The ρ of a function's body.
var (
	withParameters = rule.Extend(rho, rule.List(rule.Binding(xN, vN), "; "))
	ofArguments    = rule.Lambda(rule.List(vN, " "), withParameters)
	ofItselfToo    = rule.Lambda(rule.List(vN, " "), extend(withParameters, x, f))
	onArguments    = rule.Operator(rule.Environment, "_(_)")(r, rule.List(vN, ", "))
)

// Operators that give values.
var (
	apply     = rule.Lookup
	nu        = rule.Operator(rule.Value, "ν(_)")    // the integer that a numeral denotes
	pi        = rule.Operator(rule.Value, "π(_)(_)") // what a primitive computes
	primitive = rule.Operator(rule.Value, "⟨_⟩")     // a primitive as a value
	plus      = rule.Operator(rule.Value, "_ + _")
)

// Side conditions.
var (
	allocates     = rule.Operator(rule.Proposition, "alloc(_) = (_, _)")
	allocatesMany = rule.Operator(rule.Proposition, "allocn(_, _) = (_, _)")
	isIndexBelow  = rule.Operator(rule.Proposition, "0 ≤ _ < _")
	isNatural     = rule.Operator(rule.Proposition, "_ ≥ 0")
	isUnbound     = rule.Operator(rule.Proposition, "_ ∉ dom(_)")
	prints        = rule.Operator(rule.Proposition, "prints _")
)
