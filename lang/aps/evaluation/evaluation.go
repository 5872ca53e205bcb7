// Package evaluation has a handle for each evaluation rule of full.rules, by which the translation to core names it.
package evaluation

import (
	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/rules"
)

func full() *rule.System { return derivation.SystemOf(rules.Builtin(rules.Full)) }

// The sorts of judgement.
var (
	Program     = rule.Handle(full, rule.Evaluation, "PROG")
	Blocks      = rule.Handle(full, rule.Evaluation, "BLOCK")
	Commands    = rule.Handle(full, rule.Evaluation, "CMDS")
	Declaration = rule.Handle(full, rule.Evaluation, "DEC")
	Statement   = rule.Handle(full, rule.Evaluation, "STAT")
	LeftValue   = rule.Handle(full, rule.Evaluation, "LVAL")
	Expression  = rule.Handle(full, rule.Evaluation, "EXPR")
)

// Prog is the rule of a whole program, and Block that of commands in brackets.
var (
	Prog  = Program.Rule("PROG")
	Block = Blocks.Rule("BLOCK")
)

// The rules of sequences.
var (
	Decs   = Commands.Rule("DECS")
	Stats  = Commands.Rule("STATS")
	Stats1 = Commands.Rule("STATS1")
	End    = Commands.Rule("END")
	Ret    = Commands.Rule("RET")
)

// The rules of declarations.
var (
	Const   = Declaration.Rule("CONST")
	Var     = Declaration.Rule("VAR")
	Fun     = Declaration.Rule("FUN")
	FunRec  = Declaration.Rule("FUNREC")
	FunP    = Declaration.Rule("FUNP")
	FunRecP = Declaration.Rule("FUNRECP")
	Proc    = Declaration.Rule("PROC")
	ProcRec = Declaration.Rule("PROCREC")
)

// The rules of statements.
var (
	Echo            = Statement.Rule("ECHO")
	Set             = Statement.Rule("SET")
	If1             = Statement.Rule("IF1").Restricting()
	If0             = Statement.Rule("IF0").Restricting()
	Loop0           = Statement.Rule("LOOP0")
	Loop1           = Statement.Rule("LOOP1").Restricting()
	Loop1B          = Statement.Rule("LOOP1B").Restricting()
	Call            = Statement.Rule("CALL").Restricting()
	CallOfVariable  = Statement.Case("CALL", 1).Restricting()
	CallR           = Statement.Rule("CALLR").Restricting()
	CallROfVariable = Statement.Case("CALLR", 1).Restricting()
)

// The rules of left values.
var (
	LIdA = LeftValue.Rule("LIDA")
	LNth = LeftValue.Rule("LNTH")
)

// The rules of expressions.
var (
	Ref           = Expression.Rule("REF")
	True          = Expression.Rule("TRUE")
	False         = Expression.Rule("FALSE")
	Num           = Expression.Rule("NUM")
	ID1           = Expression.Rule("ID1")
	ID2           = Expression.Rule("ID2")
	PrimitiveName = Expression.Case("ID2", 1)
	Abs           = Expression.Rule("ABS")
	IfExpr1       = Expression.Rule("IF1")
	IfExpr0       = Expression.Rule("IF0")
	And0          = Expression.Rule("AND0")
	And1          = Expression.Rule("AND1")
	Or1           = Expression.Rule("OR1")
	Or0           = Expression.Rule("OR0")
	Prim          = Expression.Rule("PRIM")
	PrimOfValue   = Expression.Case("PRIM", 1)
	App           = Expression.Rule("APP")
	AppR          = Expression.Rule("APPR")
	AFP           = Expression.Rule("AFP").Restricting()
	AFPR          = Expression.Rule("AFPR").Restricting()
	Alloc         = Expression.Rule("ALLOC")
	Len           = Expression.Rule("LEN")
	Nth           = Expression.Rule("NTH")
	VSet          = Expression.Rule("VSET")
)
