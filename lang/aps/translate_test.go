package aps

import (
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/vm/core/coretest"
)

func TestEachCommandHasItsNodeAndItsRules(t *testing.T) {
	coretest.Check(t, Language, front.Request{}, map[string]string{
		"[]":                 "Sequence[PROG](Sequence[BLOCK](Sequence[END]))",
		"VAR x int; ECHO x":  "Head[DECS](Variable[VAR]) Head[STATS, STATS1](Print[ECHO](~Operation(Name[ID1])))",
		"CONST n int 1":      "Define[CONST](Constant[NUM])",
		"VAR x int; SET x 1": "Assign[SET](Constant[NUM] Address[LIDA])",
		"IF true [] []":      "If[IF1, IF1, IF0, IF0](Constant[TRUE] Block[BLOCK](Sequence[END]) Block",
		"WHILE false []":     "Loop[LOOP0, LOOP1, LOOP1B](Constant[FALSE] Block",

		"FUN REC f int [n:int] n":     "Define[FUNREC](~Function(Name[ID2]))",
		"FUN f int [] [RETURN 1]":     "Define[FUNP](~Function(Block[BLOCK](Return[RET]",
		"FUN g int [] [RETURN 1]":     "(Constant[NUM])) ~Stuck))",
		"PROC p [n:int] []; CALL p 1": "CallProcedure(~Name[ID2] Constant[NUM])",

		"VAR v (vec int); SET (nth v 0) 1":                 "Operation[LNTH](Name[ID1] Constant[NUM])",
		"VAR x int; PROC p [var y:int] []; CALL p (adr x)": "Last[REF](Address[LIDA])",
	})
}

func TestEachExpressionHasItsNodeAndItsRules(t *testing.T) {
	coretest.Check(t, Language, front.Request{}, map[string]string{
		"(if true 1 2)":   "Conditional[IF1, IF0](Constant[TRUE] Constant[NUM] Constant[NUM])",
		"(and true true)": "Lazy[AND0, AND1]",
		"(or true true)":  "Lazy[OR1, OR0]",
		"(eq 1 2)":        "Operation[PRIM](Constant[NUM] Constant[NUM])",
		"([x:int] x 1)":   "Apply(Function[ABS](Name[ID2]) Constant[NUM])",
		"(len (alloc 1))": "Operation[LEN](Alloc[ALLOC](Constant[NUM]))",
		"add":             "Constant[ID2]",
	})
}

func TestWhatTypingWouldRefuseIsLeftToTheRun(t *testing.T) {
	coretest.Check(t, Language, front.Request{NoCheck: true}, map[string]string{
		"nothing":    "Stuck[ID2]",
		"SET true 1": "Assign[SET](Constant[NUM] Stuck[LIDA])",
		"RETURN 1":   "Stuck",
		"(len 1 2)":  "Stuck",
		"(add 1)":    "Apply(~Constant[ID2] Constant[NUM])",
		"(eq 1 2)":   "Apply(~Constant[ID2] Constant[NUM] Constant[NUM])",
	})
}
