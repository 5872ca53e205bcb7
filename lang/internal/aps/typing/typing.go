// Package typing states the typing rules of APS.
//
// This file has the letters and operators that they use. The rules are in commands.go and expressions.go.
package typing

import "apsrepl/lang/internal/rule"

// System is every rule, in the order in which :rules shows them.
var System = rule.System{
	Prog, Block, Decs, Stats, End, Ret,
	Const, Var, Fun, FunRec, FunP, FunRecP, Proc, ProcRec,
	Echo, Set, If, While, Call,
	LVar, LNth, Ref,
	Num, IDV, IDR, IfExpr, And, Or, Abs, App, Alloc, Len, Nth, VSet,
}

// Environments.
var (
	gamma      = rule.Variable(rule.Environment, "Γ")
	gammaPrime = rule.Variable(rule.Environment, "Γ′")
	gamma0     = rule.Constant(rule.Environment, "Γ₀")

	x                 = rule.Variable(rule.Code, "x")
	extend            = rule.Operator(rule.Environment, "_[_ : _]")
	withParameters    = rule.Operator(rule.Environment, "_[x₁ : t₁; …; xₙ : tₙ]")
	withParametersAnd = rule.Operator(rule.Environment, "_[x₁ : t₁; …; xₙ : tₙ; _ : _]")
)

// Types.
var (
	t  = rule.Variable(rule.Value, "t")
	t1 = rule.Variable(rule.Value, "t₁")
	t2 = rule.Variable(rule.Value, "t₂")
	tN = rule.Variable(rule.Value, "tₙ")
	f  = rule.Variable(rule.Value, "f") // the type of a function
	p  = rule.Variable(rule.Value, "p") // the type of a procedure

	integer = rule.Constant(rule.Value, "int")
	boolean = rule.Constant(rule.Value, "bool")
	void    = rule.Constant(rule.Value, "void")

	address  = rule.Operator(rule.Value, "@_")
	vector   = rule.Operator(rule.Value, "(vec _)")
	function = rule.Operator(rule.Value, "(_ * … * _ -> _)")
)
