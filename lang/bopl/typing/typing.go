// Package typing states the typing rules of BOPL. The notes give none: these
// are inferred from the course's programs.
//
// This file has the sorts of judgement, and the letters and operators that they use. The rules are
// in instructions.go and expressions.go.
package typing

import "apsrepl/lang/rule"

// Rules is every rule, in the order in which :rules shows them.
var Rules = rule.AllAdded(
	Program, Class, Method, Var,
	Skip, Seq, Par, Assign, Call, Writeln, Return, If, While,
	Literal, ID, Self, New, InstanceOf, Arith, Less, Equal, Logic, Field, Send,
)

// The sorts of judgement.
var (
	WholeProgram        = rule.HasType("PROGRAM")
	ClassDeclaration    = rule.HasType("CLASS")
	MethodDeclaration   = rule.HasType("METHOD")
	VariableDeclaration = rule.Declares("VAR")
	Instruction         = rule.HasType("INST")
	Expression          = rule.HasType("EXPR")
)

// Environments.
var (
	gamma        = rule.Variable(rule.Environment, "Γ")
	gammaPrime   = rule.Variable(rule.Environment, "Γ′")
	gamma1       = rule.Variable(rule.Environment, "Γ₁")
	gammaN       = rule.Variable(rule.Environment, "Γₙ")
	gammaNMinus1 = rule.Variable(rule.Environment, "Γₙ₋₁")

	x         = rule.Variable(rule.Name, "x")
	xN        = rule.Variable(rule.Name, "xₙ")
	m         = rule.Variable(rule.Name, "m")
	className = rule.Variable(rule.Name, "C")
	self      = rule.Constant(rule.Name, "self")

	withSelf = rule.Extend(gamma, rule.HasTypeBinding(self, class))
	inMethod = rule.Extend(withSelf, rule.List(rule.HasTypeBinding(xN, tN), "; "))
)

// The terms that some rules have in no premise. The checker says what they stand for.
var (
	Owner      = class               // the class that has a method or a field
	Parameters = rule.List(tN, ", ") // the types of a method's parameters
	Result     = t                   // the type that it gives
)

// What Γ knows of a class.
var (
	ClassType = rule.Constructor(rule.Value, "class(_, _)") // its superclass, and the type of each member
	Signature = rule.Constructor(rule.Value, "(_) -> _")    // the type of a method
)

// Types.
var (
	t       = rule.Variable(rule.Value, "t")
	tPrime  = rule.Variable(rule.Value, "t′")
	t1      = rule.Variable(rule.Value, "t₁")
	t1Prime = rule.Variable(rule.Value, "t₁′")
	t2      = rule.Variable(rule.Value, "t₂")
	tN      = rule.Variable(rule.Value, "tₙ")
	tNPrime = rule.Variable(rule.Value, "tₙ′")
	class   = rule.Variable(rule.Value, "C")

	integer = rule.Constant(rule.Value, "Int")
	boolean = rule.Constant(rule.Value, "Bool")
	void    = rule.Constant(rule.Value, "Void")
	nilType = rule.Constant(rule.Value, "Nil")
	object  = rule.Constant(rule.Value, "Object")
)

// Side conditions.
var (
	isSubtype            = rule.Operator(rule.Proposition, "_ ≤ _")
	areRelated           = rule.Operator(rule.Proposition, "_ ≤ _ or _ ≤ _")
	isNew                = rule.Operator(rule.Proposition, "_ is new in its scope")
	hasField             = rule.Operator(rule.Proposition, "_ has a field _ of type _")
	hasMethod            = rule.Operator(rule.Proposition, "_ has a method _ _(_)")
	areSubtypes          = rule.Operator(rule.Proposition, "(_) ≤ (_)")
	isResult             = rule.Operator(rule.Proposition, "the method gives _")
	isSuperclassOf       = rule.Operator(rule.Proposition, "_ is the superclass of _")
	addsTheClasses       = rule.Operator(rule.Proposition, "_ adds the classes to _")
	followsItsSuperclass = rule.Operator(rule.Proposition, "_ comes after its superclass")
	hasDistinctMembers   = rule.Operator(rule.Proposition, "the members of _ are distinct")
	fitsOverridden       = rule.Operator(rule.Proposition, "_._ fits any method that it overrides")
)
