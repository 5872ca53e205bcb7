package chapter

import (
	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/aps/typing"
	"apsrepl/lang/rule"
)

func newChapter(name string, relations map[*rule.Relation]*rule.Relation) *rule.Chapter {
	c := rule.NewChapter(name, full, relations)
	c.Style = rule.Style{Notation: rule.Formal}
	c.Type = withoutAddress
	c.Beyond = beyondTheNotes
	c.Skip(typing.Block)
	return c
}

// withoutAddress gives a variable the type of what it holds.
func withoutAddress(t *rule.Term) *rule.Term {
	if t.Is(typing.AddressForm) {
		return t.Operands[0]
	}
	return t
}

// aps0 has constants and functions, and no memory.
func aps0() *rule.System {
	c := newChapter(APS0, chapterLayout.relations(aps0Shapes))
	c.Without = []rule.Sort{rule.Memory}
	c.Style.Integers = "inZ(_)"
	c.Notes = []string{"These are the rules of APS0. Its notes leave out those of typing."}

	takeTypingOfCommands(c)
	c.TakeFor(typing.IDVOfAnyName, typing.IDV, typing.IDR)
	takeTypingOfExpressions(c)
	c.TakeFor(typing.AppOfFunction, typing.App)

	c.TakeFor(evaluation.ProgOfCommands, evaluation.Prog)
	c.Skip(evaluation.Block)
	c.Take(evaluation.Decs, evaluation.Stats, evaluation.End, evaluation.Echo)
	c.Take(evaluation.Const, evaluation.Fun, evaluation.FunRec)
	c.Take(evaluation.True, evaluation.False, evaluation.Num)
	c.TakeFor(evaluation.ID, evaluation.ID2)
	c.TakeFor(evaluation.Prim1, evaluation.Not)
	c.TakeFor(evaluation.Prim2, evaluation.Prim)
	c.Take(evaluation.PrimOfValue)
	takeControlAndFunctions(c)
	return c.System
}

// aps1 adds variables and procedures. Its expressions read σ, and do not change it.
func aps1() *rule.System {
	c := newChapter(APS1, chapterLayout.relations(aps1Shapes))
	c.Notes = []string{"These are the rules of APS1, with those of APS0 that it keeps."}

	takeTypingOfCommands(c)
	c.TakeFor(typing.PlainVar, typing.Var)
	c.TakeFor(typing.SetName, typing.Set)
	c.Skip(typing.LVar)
	takeTypingOfStatements(c)
	c.TakeFor(typing.CallOfAnyName, typing.Call, typing.CallOfVariable)
	c.TakeFor(typing.IDVOfAnyName, typing.IDV, typing.IDR)
	takeTypingOfExpressions(c)
	c.Take(typing.App)
	c.Reword(typing.Set.PremisesFrom("lv"), typing.SetName.Needs("Γ(x) = t and Γ ⊢EXPR e : t"))
	c.Reword(typing.LVar.SideConditions(), typing.SetName.Needs("Γ(x) = t, and x is declared by VAR"))

	c.Take(evaluation.Prog, evaluation.Block)
	takeCommands(c)
	c.Take(evaluation.Echo)
	takeSetName(c)
	c.Take(evaluation.If1, evaluation.If0, evaluation.Loop0, evaluation.Loop1, evaluation.Call, evaluation.CallR)
	c.Take(evaluation.True, evaluation.False, evaluation.Num, evaluation.ID1, evaluation.ID2)
	c.TakeAlsoFor(evaluation.Prim, evaluation.Not)
	takeControlAndFunctions(c)
	return c.System
}

// aps2 adds vectors, so an expression may change σ.
func aps2() *rule.System {
	relations := chapterLayout.relations(aps2Shapes)
	relations[typing.LeftValue] = relations[typing.Expression]
	c := newChapter(APS2, relations)
	c.Notes = []string{
		"These are the rules of APS2, with those of APS1 that it keeps.",
		"The notes' LIDB is left out: it would let SET of a constant vector overwrite its first cell.",
	}

	takeTypingOfCommands(c)
	c.TakeFor(typing.PlainVar, typing.Var)
	c.TakeFor(typing.SetExpression, typing.Set)
	takeTypingOfStatements(c)
	c.TakeFor(typing.CallOfAnyName, typing.Call, typing.CallOfVariable)
	c.TakeFor(typing.IDVOfAnyName, typing.IDV, typing.IDR, typing.LVar)
	takeTypingOfExpressions(c)
	c.Take(typing.App, typing.Alloc, typing.Len)
	c.TakeAlsoFor(typing.Nth, typing.LNth)
	c.Reword(typing.LVar.SideConditions(), typing.SetExpression.Needs("a name that is set is declared by VAR"))

	c.Take(evaluation.Prog, evaluation.Block)
	takeCommands(c)
	c.Take(evaluation.Echo, evaluation.Set)
	c.Take(evaluation.If1, evaluation.If0, evaluation.Loop0, evaluation.Loop1, evaluation.Call, evaluation.CallR)
	c.Take(evaluation.LIdA, evaluation.LNth)
	c.Take(evaluation.True, evaluation.False, evaluation.Num)
	c.TakeFor(evaluation.ID1OfAPS2, evaluation.ID1)
	c.Take(evaluation.ID2)
	c.TakeAlsoFor(evaluation.Prim, evaluation.Not)
	takeControlAndFunctions(c)
	c.Take(evaluation.Alloc, evaluation.Len, evaluation.Nth)
	return c.System
}

// lecture2 is APS1 as the second lecture has it: with no ω, with σ/ρ in BLOCK, and with the type @t.
func lecture2() *rule.System {
	relations := lectureLayout.relations(lecture2Shapes)
	relations[typing.LeftValue] = lectureLayout.typing(typing.LeftValue)
	c := newChapter(Lecture2, relations)
	c.Without = []rule.Sort{rule.Output}
	c.Style = rule.Style{Notation: rule.Lecture}
	c.Letters = rule.Letters{Rho: "r", Sigma: "m", Omega: "ω", Gamma: "G", Arguments: "g"}
	c.Type = nil
	c.Notes = []string{
		"These are the rules of the second lecture, with those of APS1 where it gives none. " +
			"r is the environment, m the memory, and G the types of the names.",
		"VAR x needs no type: it is VAR x int.",
	}

	takeTypingOfCommands(c)
	c.Take(typing.Var, typing.Set)
	takeTypingOfStatements(c)
	c.Take(typing.Call, typing.LVar, typing.IDV, typing.IDR)
	takeTypingOfExpressions(c)
	c.Take(typing.App)

	c.Take(evaluation.Prog)
	c.TakeFor(evaluation.RestrictingBlock, evaluation.Block)
	takeCommands(c)
	c.TakeFor(evaluation.EchoAside, evaluation.Echo)
	takeSetName(c)
	statements := []*rule.Rule{
		evaluation.If1, evaluation.If0, evaluation.Loop0, evaluation.Loop1, evaluation.Call, evaluation.CallR,
	}
	for _, statement := range statements {
		c.TakeFor(statement.WithoutRestriction(), statement)
	}
	c.Take(evaluation.True, evaluation.False, evaluation.Num, evaluation.ID1, evaluation.ID2)
	c.TakeByResult(evaluation.Not1, evaluation.Not0, evaluation.Not)
	c.Take(evaluation.Prim)
	takeControlAndFunctions(c)
	return c.System
}

// What several chapters have in common.

func takeTypingOfCommands(c *rule.Chapter) {
	c.TakeFor(typing.ProgOfCommands, typing.Prog)
	c.TakeFor(typing.VoidDecs, typing.Decs)
	c.TakeFor(typing.VoidStats, typing.Stats)
	c.Take(typing.End, typing.Const, typing.Fun, typing.FunRec, typing.Echo)
}

func takeTypingOfStatements(c *rule.Chapter) {
	c.TakeFor(typing.VoidIf, typing.If)
	c.TakeFor(typing.VoidWhile, typing.While)
	c.TakeFor(typing.ProcOfCommands, typing.Proc)
	c.TakeFor(typing.ProcRecOfCommands, typing.ProcRec)
}

func takeTypingOfExpressions(c *rule.Chapter) {
	c.Take(typing.Num, typing.IfExpr, typing.And, typing.Or, typing.Abs)
}

func takeCommands(c *rule.Chapter) {
	c.Take(evaluation.Decs, evaluation.Stats, evaluation.End)
	c.Take(evaluation.Const, evaluation.Var, evaluation.Fun, evaluation.FunRec, evaluation.Proc, evaluation.ProcRec)
}

func takeSetName(c *rule.Chapter) {
	c.TakeFor(evaluation.SetName, evaluation.Set, evaluation.LIdA) // an error of LIDA is one of SET
}

func takeControlAndFunctions(c *rule.Chapter) {
	c.Take(evaluation.And0, evaluation.And1, evaluation.Or1, evaluation.Or0, evaluation.IfExpr1, evaluation.IfExpr0)
	c.Take(evaluation.Abs, evaluation.App, evaluation.AppR)
}
