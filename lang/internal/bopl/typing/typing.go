// Package typing states the typing rules of BOPL. The notes give none: these
// are inferred from the course's programs.
//
// This file has the letters and operators that they use. The rules are in instructions.go and expressions.go.
package typing

import "apsrepl/lang/internal/rule"

// System is every rule, in the order in which :rules shows them.
var System = rule.System{
	Program, Class, Method, Var,
	Skip, Seq, Par, Assign, Call, Writeln, Return, If, While,
	Literal, ID, Self, New, InstanceOf, Arith, Less, Equal, Logic, Field, Send,
}

// Environments.
var (
	gamma       = rule.Variable(rule.Environment, "Γ")
	gammaPrime  = rule.Variable(rule.Environment, "Γ′")
	gammaSecond = rule.Variable(rule.Environment, "Γ″")

	x        = rule.Variable(rule.Code, "x")
	self     = rule.Constant(rule.Code, "self")
	extend   = rule.Operator(rule.Environment, "_[_ : _]")
	inMethod = rule.Operator(rule.Environment, "_[self : _; x₁ : t₁; …]")
)

// Types.
var (
	t       = rule.Variable(rule.Value, "t")
	tPrime  = rule.Variable(rule.Value, "t′")
	t1      = rule.Variable(rule.Value, "t₁")
	t1Prime = rule.Variable(rule.Value, "t₁′")
	t2      = rule.Variable(rule.Value, "t₂")
	class   = rule.Variable(rule.Value, "C")

	integer = rule.Constant(rule.Value, "Int")
	boolean = rule.Constant(rule.Value, "Bool")
	void    = rule.Constant(rule.Value, "Void")
	nilType = rule.Constant(rule.Value, "Nil")
	object  = rule.Constant(rule.Value, "Object")
)

// Side conditions.
var (
	isSubtype = rule.Operator(rule.Proposition, "_ ≤ _")
	either    = rule.Operator(rule.Proposition, "_ or _")
	isNew     = rule.Operator(rule.Proposition, "_ is new in its scope")
	hasField  = rule.Operator(rule.Proposition, "_ has a field _ of type _")
)
