// Package evaluation has a name for each evaluation rule of full.rules, by which the translation to core knows it.
package evaluation

import (
	"apsrepl/lang/rule"
)

// The sorts of judgement.
const (
	Program     rule.Relation = "PROG"
	Blocks      rule.Relation = "BLOCK"
	Commands    rule.Relation = "CMDS"
	Declaration rule.Relation = "DEC"
	Statement   rule.Relation = "STAT"
	LeftValue   rule.Relation = "LVAL"
	Expression  rule.Relation = "EXPR"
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
	Echo   = Statement.Rule("ECHO")
	Set    = Statement.Rule("SET")
	If1    = Statement.Restricting("IF1")
	If0    = Statement.Restricting("IF0")
	Loop0  = Statement.Rule("LOOP0")
	Loop1  = Statement.Restricting("LOOP1")
	Loop1B = Statement.Restricting("LOOP1B")
	Call   = Statement.Restricting("CALL")
	CallR  = Statement.Restricting("CALLR")
)

// The rules of left values.
var (
	LIdA = LeftValue.Rule("LIDA")
	LNth = LeftValue.Rule("LNTH")
)

// The rules of expressions.
var (
	Ref     = Expression.Rule("REF")
	True    = Expression.Rule("TRUE")
	False   = Expression.Rule("FALSE")
	Num     = Expression.Rule("NUM")
	ID1     = Expression.Rule("ID1")
	ID2     = Expression.Rule("ID2")
	Abs     = Expression.Rule("ABS")
	IfExpr1 = Expression.Rule("IF1")
	IfExpr0 = Expression.Rule("IF0")
	And0    = Expression.Rule("AND0")
	And1    = Expression.Rule("AND1")
	Or1     = Expression.Rule("OR1")
	Or0     = Expression.Rule("OR0")
	Prim    = Expression.Rule("PRIM")
	App     = Expression.Rule("APP")
	AppR    = Expression.Rule("APPR")
	AFP     = Expression.Restricting("AFP")
	AFPR    = Expression.Restricting("AFPR")
	Alloc   = Expression.Rule("ALLOC")
	Len     = Expression.Rule("LEN")
	Nth     = Expression.Rule("NTH")
	VSet    = Expression.Rule("VSET")
)
