// Package typing has a handle for each typing rule of full.rules, by which the checker names it.
package typing

import (
	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/rules"
)

func full() *rule.System { return derivation.SystemOf(rules.Builtin(rules.Full)) }

// The sorts of judgement.
var (
	Program     = rule.Handle(full, rule.Typing, "PROG")
	Blocks      = rule.Handle(full, rule.Typing, "BLOCK")
	Commands    = rule.Handle(full, rule.Typing, "CMDS")
	Declaration = rule.Handle(full, rule.Typing, "DEC")
	Statement   = rule.Handle(full, rule.Typing, "STAT")
	LeftValue   = rule.Handle(full, rule.Typing, "LVAL")
	Expression  = rule.Handle(full, rule.Typing, "EXPR")
)

// Prog is the rule of a whole program, and Block that of commands in brackets.
var (
	Prog  = Program.Rule("PROG")
	Block = Blocks.Rule("BLOCK")
)

// The rules of sequences.
var (
	Decs            = Commands.Rule("DECS")
	Stats           = Commands.Rule("STATS")
	StatsThatReturn = Commands.Case("STATS", 1)
	End             = Commands.Rule("END")
	Ret             = Commands.Rule("RET")
)

// The rules of declarations.
var (
	Const        = Declaration.Rule("CONST")
	UntypedConst = Declaration.Case("CONST", 1)
	Var          = Declaration.Rule("VAR")
	Fun          = Declaration.Rule("FUN")
	FunRec       = Declaration.Rule("FUNREC")
	FunP         = Declaration.Rule("FUNP")
	FunRecP      = Declaration.Rule("FUNRECP")
	Proc         = Declaration.Rule("PROC")
	ProcRec      = Declaration.Rule("PROCREC")
)

// The rules of statements.
var (
	Echo           = Statement.Rule("ECHO")
	Set            = Statement.Rule("SET")
	If             = Statement.Rule("IF")
	While          = Statement.Rule("WHILE")
	Call           = Statement.Rule("CALL")
	CallOfVariable = Statement.Case("CALL", 1)
)

// The rules of left values.
var (
	LVar = LeftValue.Rule("LVAR")
	LNth = LeftValue.Rule("LNTH")
)

// The rules of expressions.
var (
	Ref    = Expression.Rule("REF")
	Num    = Expression.Rule("NUM")
	IDR    = Expression.Rule("IDR")
	IDV    = Expression.Rule("IDV")
	IfExpr = Expression.Rule("IF")
	And    = Expression.Rule("AND")
	Or     = Expression.Rule("OR")
	Abs    = Expression.Rule("ABS")
	App    = Expression.Rule("APP")
	Alloc  = Expression.Rule("ALLOC")
	Len    = Expression.Rule("LEN")
	Nth    = Expression.Rule("NTH")
	VSet   = Expression.Rule("VSET")
)
