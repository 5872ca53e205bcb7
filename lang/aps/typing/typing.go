// Package typing states the typing rules of APS.
//
// This file has the sorts of judgement, and the letters and operators that the rules use. The rules
// are in commands.go and expressions.go. chapters.go has those that a chapter of the course states in another way.
//
// The notes leave out the rules of APS0, and stop before APS3: those are marked as Added.
package typing

import "apsrepl/lang/rule"

// Rules is every rule, in the order in which :rules shows them.
var Rules = []*rule.Rule{
	Prog, Block, Decs, Stats, End, Ret,
	Const, Var, Fun, FunRec, FunP, FunRecP, Proc, ProcRec,
	Echo, Set, If, While, Call,
	LVar, LNth, Ref,
	Num, IDV, IDR, IfExpr, And, Or, Abs, App, Alloc, Len, Nth, VSet,
}

// The sorts of judgement.
var (
	Program     = &rule.Relation{Name: "PROG", Kind: rule.Typing, Notation: rule.TypingNotation(""), Visible: typeAlone}
	Blocks      = rule.HasType("BLOCK")
	Commands    = rule.HasType("CMDS")
	Declaration = rule.Declares("DEC")
	Statement   = rule.HasType("STAT")
	LeftValue   = rule.HasType("LVAL")
	Expression  = rule.HasType("EXPR")
)

// typeAlone keeps ⊢ code : t.
func typeAlone(j rule.Judgement) rule.Judgement {
	j.From.Rho = nil
	j.To.Rho = nil
	return j
}

// Environments.
var (
	gamma      = rule.Variable(rule.Environment, "Γ")
	gammaPrime = rule.Variable(rule.Environment, "Γ′")
	gamma0     = rule.Initial(rule.Environment, "Γ₀")

	x  = rule.Variable(rule.Name, "x")
	xN = rule.Variable(rule.Name, "xₙ")

	withParameters = rule.Extend(gamma, rule.List(rule.HasTypeBinding(xN, tN), "; "))
)

// extend is Γ[x : t].
func extend(gamma, x, t *rule.Term) *rule.Term { return rule.Extend(gamma, rule.HasTypeBinding(x, t)) }

// Types.
var (
	t  = rule.Variable(rule.Value, "t")
	t1 = rule.Variable(rule.Value, "t₁")
	t2 = rule.Variable(rule.Value, "t₂")
	tN = rule.Variable(rule.Value, "tₙ")

	integer = rule.Constant(rule.Value, "int")
	boolean = rule.Constant(rule.Value, "bool")
	void    = rule.Constant(rule.Value, "void")

	function  = Function(rule.List(tN, " * "), t)
	procedure = Function(rule.List(tN, " * "), void)

	either = rule.Operator(rule.Value, "_ ⊔ _")
	then   = rule.Operator(rule.Value, "_ ▷ _")
)

// AddressForm names the operator Address.
const AddressForm = "@_"

// What types are built with.
var (
	Address  = rule.Constructor(rule.Value, AddressForm)
	Vector   = rule.Constructor(rule.Value, "(vec _)")
	Function = rule.Constructor(rule.Value, "(_ -> _)") // the types of the parameters, and that of the result
	OrVoid   = rule.Constructor(rule.Value, "_ + void") // of commands that may or may not return
)

var enclosingGives = rule.Operator(rule.Proposition, "the enclosing FUN gives _")
