// Package evaluation states the evaluation rules of APS.
//
// relations.go has the sorts of judgement, and terms.go the letters and operators that the rules
// use. The rules are in commands.go, declarations.go, statements.go, expressions.go, functions.go
// and vectors.go. chapters.go has those that a chapter of the course states in another way.
//
// Here any expression may change σ and ω, as in APS3. Package chapter derives the simpler rules of the notes.
package evaluation

import "apsrepl/lang/rule"

// Rules is every rule, in the order in which :rules shows them.
var Rules = []*rule.Rule{
	Prog, Block, Decs, Stats, Stats1, End, Ret,
	Const, Var, Fun, FunRec, FunP, FunRecP, Proc, ProcRec,
	Echo, Set, If1, If0, Loop0, Loop1, Loop1B, Call, CallR,
	LIdA, LNth, Ref,
	True, False, Num, ID1, ID2, Abs, IfExpr1, IfExpr0, And0, And1, Or1, Or0,
	Prim, App, AppR, AFP, AFPR, Alloc, Len, Nth, VSet,
}

// The sorts of judgement. These are no rules: Prog and Block are the rules of the first two.
var (
	Program     = relation("PROG", showProgram)
	Blocks      = relation("BLOCK", showStatement)
	Commands    = relation("CMDS", showStatement)
	Declaration = relation("DEC", showDeclaration)
	Statement   = relation("STAT", showStatement)
	Expression  = relation("EXPR", showExpression)

	LeftValue = &rule.Relation{
		Name:     "LVAL",
		Kind:     rule.Evaluation,
		Notation: Notation("", Parentheses),
		Visible:  showExpression,
		Adapt:    withBareAddress,
	}
)

func relation(name string, shown func(rule.Judgement) rule.Judgement) *rule.Relation {
	return &rule.Relation{Name: name, Kind: rule.Evaluation, Notation: Notation("", Parentheses), Visible: shown}
}

// Parentheses are what most of the notes write around several results.
var Parentheses = rule.Brackets{Open: "(", Close: ")"}

// Notation writes ρ, σ, ω ⊢ code ⇝ (v, ρ′, σ′, ω′), with a label after the ⊢.
func Notation(label string, brackets rule.Brackets) func(rule.Parts) (before, after string) {
	return func(p rule.Parts) (before, after string) {
		before = rule.Turnstile(label, p.From.Rho, p.From.Sigma, p.From.Omega)
		after = " ⇝ " + p.Results(brackets, p.Value, p.To.Rho, p.To.Sigma, p.To.Omega)
		return before, after
	}
}

// withBareAddress has a left value give a, where the machine has the value inA(a).
func withBareAddress(j rule.Judgement) rule.Judgement {
	if j.Value.Is(rule.AddressForm) {
		j.Value = j.Value.Operands[0]
	}
	return j
}

// showProgram keeps ⊢ [cs] ⇝ (σ, ω).
func showProgram(j rule.Judgement) rule.Judgement {
	j.From = rule.Terms{}
	j.To.Rho = nil
	return j
}

// showStatement keeps ρ, σ, ω ⊢ s ⇝ (σ′, ω′), with the value first after a RETURN.
func showStatement(j rule.Judgement) rule.Judgement {
	j.To.Rho = nil
	return j
}

// showDeclaration keeps ρ, σ ⊢ d ⇝ (ρ′, σ′), and ω if the declaration prints.
func showDeclaration(j rule.Judgement) rule.Judgement {
	if !j.ChangesOmega() {
		j.From.Omega = nil
		j.To.Omega = nil
	}
	return j
}

// showExpression keeps ρ, σ ⊢ e ⇝ v. σ and ω come back only from the expressions that change them.
func showExpression(j rule.Judgement) rule.Judgement {
	j.To.Rho = nil
	if j.ChangesOmega() {
		return j
	}
	j.From.Omega = nil
	j.To.Omega = nil
	if !j.ChangesSigma() {
		j.To.Sigma = nil
	}
	return j
}
