// Package evaluation states the evaluation rules of APS.
//
// relations.go has the sorts of judgement, and terms.go the letters and operators
// that the rules use. The rules are in commands.go, declarations.go, statements.go and expressions.go.
//
// Two things go without saying in them. An expression that prints also passes ω on.
// The rules of sequences, IF and WHILE pass on the value of a last premise that returns.
package evaluation

import "apsrepl/lang/internal/rule"

// System is every rule, in the order in which :rules shows them.
var System = rule.System{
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
	LeftValue   = relation("LVAL", showExpression)
	Expression  = relation("EXPR", showExpression)
)

func relation(name string, shown func(rule.Parts) rule.Parts) *rule.Relation {
	return &rule.Relation{Name: name, Kind: rule.Evaluation, Notation: notation, Shown: shown}
}

// notation writes ρ, σ, ω ⊢ code ⇝ (v, ρ′, σ′, ω′).
func notation(p rule.Parts) (before, after string) {
	parentheses := rule.Brackets{Open: "(", Close: ")"}
	before = rule.Turnstile(p.From.Rho, p.From.Sigma, p.From.Omega)
	after = " ⇝ " + p.Results(parentheses, p.Value, p.To.Rho, p.To.Sigma, p.To.Omega)
	return before, after
}

// showProgram keeps ⊢ [cs] ⇝ (σ, ω).
func showProgram(p rule.Parts) rule.Parts {
	p.From = rule.State{}
	p.To.Rho = ""
	return p
}

// showStatement keeps ρ, σ, ω ⊢ s ⇝ (σ′, ω′), with the value first after a RETURN.
func showStatement(p rule.Parts) rule.Parts {
	p.To.Rho = ""
	return p
}

// showDeclaration keeps ρ, σ ⊢ d ⇝ (ρ′, σ′), and ω if the declaration prints.
func showDeclaration(p rule.Parts) rule.Parts {
	if !prints(p) {
		p.From.Omega = ""
		p.To.Omega = ""
	}
	return p
}

// showExpression keeps ρ, σ ⊢ e ⇝ v. As in the notes, σ and ω come back only
// from the expressions that change them.
func showExpression(p rule.Parts) rule.Parts {
	p.To.Rho = ""
	if prints(p) {
		return p
	}
	p.From.Omega = ""
	p.To.Omega = ""
	if p.To.Sigma == p.From.Sigma {
		p.To.Sigma = ""
	}
	return p
}

func prints(p rule.Parts) bool { return !p.Open && p.To.Omega != p.From.Omega }
