package sampler

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A corner case is a few commands that turn on one point of one rule. Chance alone would take thousands of programs
// to meet some of these points, so a series goes through all the corner cases, among its other commands.
// A fault that compare misses calls for one more.

// cornerCases lists them, for every level. Each is well typed, ends, and declares all the names that it uses.
var cornerCases = sync.OnceValue(func() []string {
	return slices.Concat(linesOf(plainCornerCases), callCornerCases(), effectCornerCases())
})

func linesOf(text string) []string { return strings.Split(strings.TrimSpace(text), "\n") }

// callPatterns are tried with each sort of function and procedure. DEF declares one that gives, or prints,
// an integer, and USE applies it.
const callPatterns = `
CONST x int 1; DEF f [y:int] x; CONST x int 2; USE f 0
CONST x int 1; DEF f [x:int] x; USE f 2; ECHO x
CONST x bool true; DEF f [x:int] x; USE f 2; ECHO (if x 1 0)
CONST x int 1; CONST y int 2; DEF f [x:int, y:int] (sub x y); USE f y x
CONST x int 1; DEF f [y:int] y; CONST x int 2; USE f x
DEF f [x:int, y:int, z:int] (sub x (sub z y)); USE f 1 20 300
DEF f [x:int, b:bool, y:int, z:int] (if b y z); USE f 1 true 2 3
DEF f [x:int, x:int] x; USE f 1 2
DEF f [x:bool, x:int] x; USE f true 2
VAR x int; SET x 1; DEF f [y:int] x; SET x 2; USE f 0
VAR x int; SET x 1; DEF f [y:int] x; VAR x int; SET x 2; USE f 0
CONST v (vec int) (alloc 1); DEF f [y:int] (nth v 0); SET (nth v 0) 2; USE f 0
DEF f [v:(vec int), w:(vec int)] (sub (len v) (len w)); USE f (alloc 1) (alloc 3)
`

// unrecursivePatterns are for those that do not see their own name.
const unrecursivePatterns = `
CONST f int 1; DEF f [x:int] f; USE f 2
FUN f int [x:int] 1; DEF f [x:int] (if (eq x 0) 2 (f 0)); USE f 1
DEF f [f:int] f; USE f 2
`

// A callable is the way to write DEF and USE for one sort of function or procedure. Its holes are in braces.
type callable struct {
	declaration, use string
	isRecursive      bool
}

func callCornerCases() []string {
	callables := []callable{
		{declaration: "FUN {name} int [{parameters}] {integer}", use: "ECHO ({call})"},
		{declaration: "FUN REC {name} int [{parameters}] {integer}", use: "ECHO ({call})", isRecursive: true},
		{declaration: "CONST {name} {type} [{parameters}] {integer}", use: "ECHO ({call})"},
		{declaration: "PROC {name} [{parameters}] [ECHO {integer}]", use: "CALL {call}"},
		{declaration: "PROC REC {name} [{parameters}] [ECHO {integer}]", use: "CALL {call}", isRecursive: true},
		{declaration: "FUN {name} int [{parameters}] [RETURN {integer}]", use: "ECHO ({call})"},
		{declaration: "FUN REC {name} int [{parameters}] [RETURN {integer}]", use: "ECHO ({call})", isRecursive: true},
	}
	var list []string
	for _, c := range callables {
		patterns := linesOf(callPatterns)
		if !c.isRecursive {
			patterns = append(patterns, linesOf(unrecursivePatterns)...)
		}
		for _, pattern := range patterns {
			list = append(list, c.expanded(pattern))
		}
	}
	return list
}

func (c callable) expanded(pattern string) string {
	commands := strings.Split(pattern, "; ")
	for i, command := range commands {
		word, rest, _ := strings.Cut(command, " ")
		switch word {
		case "DEF":
			name, rest, _ := strings.Cut(rest, " [")
			parameters, integer, _ := strings.Cut(rest, "] ")
			holes := strings.NewReplacer(
				"{name}", name, "{parameters}", parameters, "{integer}", integer, "{type}", typeOfFunctionOn(parameters))
			commands[i] = holes.Replace(c.declaration)
		case "USE":
			commands[i] = strings.Replace(c.use, "{call}", rest, 1)
		}
	}
	return sequence(commands...)
}

func typeOfFunctionOn(parameters string) string {
	var types []string
	for parameter := range strings.SplitSeq(parameters, ", ") {
		_, t, _ := strings.Cut(parameter, ":")
		types = append(types, t)
	}
	return "(" + strings.Join(types, " * ") + " -> int)"
}

// effectPatterns have a hole for each premise that is an expression. It gets one whose value is 1, and
// which has an effect. So a premise shows if it comes out of turn, twice or never, or if its σ or ω is lost.
const effectPatterns = `
ECHO (sub <1> <2>)
ECHO (if (lt <1> <2>) 5 <3>)
ECHO (if (eq <1> 1) <2> <3>)
ECHO (if (not (eq <1> 1)) <2> <3>)
ECHO (if (and (eq <1> 1) (eq <2> 1)) 5 6)
ECHO (if (and (eq <1> 0) (eq <2> 1)) 5 6)
ECHO (if (or (eq <1> 1) (eq <2> 1)) 5 6)
ECHO (if (or (eq <1> 0) (eq <2> 1)) 5 6)
CONST x int <1>; ECHO (add x x)
FUN f int [x:int, y:int] <3>; ECHO (f <1> <2>)
FUN REC f int [x:int, y:int] <3>; ECHO (f <1> <2>)
FUN f int [x:int] x; ECHO ((if (eq <1> 1) f f) <2>)
FUN REC f int [x:int] x; ECHO ((if (eq <1> 1) f f) <2>)
FUN f int [x:int, y:int] [RETURN <3>]; ECHO (f <1> <2>)
PROC p [x:int, y:int] [ECHO <3>]; CALL p <1> <2>
PROC REC p [x:int, y:int] [ECHO <3>]; CALL p <1> <2>
VAR x int; SET x <1>
IF (eq <1> 1) [ECHO <2>] [ECHO <3>]
IF (eq <1> 0) [ECHO <2>] [ECHO <3>]
WHILE (eq <1> 0) [ECHO <2>]
VAR x int; SET x 0; WHILE (lt x (add <1> 1)) [SET x (add x <2>)]
CONST v (vec int) (alloc <1>); SET (nth v 0) 5; ECHO (nth v 0)
ECHO (len (alloc <1>))
ECHO (nth (vset (alloc 2) 1 <1>) <2>)
ECHO (nth (vset (alloc (add 1 <1>)) <2> <3>) 1)
CONST v (vec int) (alloc 2); SET (nth v <1>) <2>; ECHO (nth v 1)
CONST v (vec (vec int)) (alloc 2); SET (nth v 1) (alloc 2); SET (nth (nth v <1>) <2>) 5
CONST v (vec int) (alloc 2); PROC p [x:int, var y:int] [SET y x]; CALL p <1> (adr (nth v <2>))
`

// An effect is what goes before a pattern, in each of its holes, and after it.
type effect struct{ before, hole, after string }

func effectCornerCases() []string {
	effects := []effect{
		{
			before: "CONST t (vec int) (alloc 1); SET (nth t 0) 0",
			hole:   "(len (vset t 0 (add (mul (nth t 0) 4) %d)))",
			after:  "ECHO (nth t 0)",
		},
		{
			before: "CONST t (vec (vec int)) (alloc 1)",
			hole:   "(len (vset t 0 (vset (alloc 1) 0 %d)))",
			after:  "CONST u (vec int) (alloc 1); SET (nth u 0) 7; ECHO (nth (nth t 0) 0)",
		},
		{
			before: "VAR s int; SET s 0; FUN t int [k:int] [ECHO k; SET s (add s k); RETURN 1]",
			hole:   "(t %d)",
			after:  "ECHO s",
		},
	}
	var list []string
	for _, e := range effects {
		holes := strings.NewReplacer("<1>", fmt.Sprintf(e.hole, 1), "<2>", fmt.Sprintf(e.hole, 2), "<3>", fmt.Sprintf(e.hole, 3))
		for _, pattern := range linesOf(effectPatterns) {
			list = append(list, sequence(e.before, holes.Replace(pattern), e.after))
		}
	}
	return list
}

// plainCornerCases are those that follow no pattern, one on a line.
const plainCornerCases = arithmeticCornerCases + closureCornerCases + blockCornerCases + callerCornerCases + vectorCornerCases + returnCornerCases

const arithmeticCornerCases = `
ECHO (div -7 2); ECHO (div 7 -2); ECHO (div -7 -2); ECHO (div -6 3); ECHO (div 2 3); ECHO (div 0 -3)
ECHO (mul -3 4); ECHO (mul -3 -4); ECHO (mul 0 5); ECHO (sub 2 7); ECHO (sub -2 -7); ECHO (add -7 2)
ECHO (mul 30000 30000); ECHO (sub -500000000 500000000); ECHO (div 1000000007 3)
ECHO (if (lt -3 2) 1 0); ECHO (if (lt -2 -3) 1 0); ECHO (if (eq -2 2) 1 0); ECHO (if (eq 3 2) 1 0); ECHO (if (eq 1000 1000) 1 0)
ECHO (if (and true true) 1 0); ECHO (if (and false true) 1 0); ECHO (if (or true true) 1 0); ECHO (if (or false false) 1 0)
ECHO (if (not (or true true)) 1 0); ECHO (if (not (not false)) 1 0); ECHO (if (if true false true) 1 0)
ECHO (if (and false (eq (div 1 0) 0)) 1 0); ECHO (if (or true (eq (div 1 0) 0)) 1 0)
ECHO (if true 1 (div 1 0)); ECHO (if false (div 1 0) 2)
FUN f int [g:(int * int -> bool)] (if (g 1 2) 1 0); ECHO (f lt); ECHO (f eq)
FUN f bool [g:(bool -> bool)] (g true); ECHO (if (f not) 1 0); ECHO ((if true div add) 7 2)
ECHO ([not:(int -> int)] (not 3) [x:int] x); ECHO ([add:int] add 1); ECHO ([eq:(int * int -> int)] (eq 1 2) [x:int, y:int] y)`

const closureCornerCases = `
CONST x int 1; CONST x int (add x 1); ECHO x
CONST x int 1; CONST y int x; CONST x bool true; ECHO (if x y 0)
CONST x int 1; FUN f int [y:int] x; FUN g int [x:int] (f 0); ECHO (g 2)
FUN f (int -> int) [x:int] [y:int] (sub x y); CONST g (int -> int) (f 1); CONST h (int -> int) (f 5); ECHO (g 2); ECHO (h 2)
FUN f (int -> int) [x:int] [x:int] x; ECHO ((f 1) 2)
FUN f int [g:(int -> int), x:int] (g 0); CONST x int 1; ECHO (f [y:int] x 2)
FUN f int [g:(int * bool -> int)] (g 1 true); ECHO (f [x:int, b:bool] (if b x 0))
FUN f int [x:int] 1; FUN g int [x:int] 2; ECHO ((if false f g) 0)
FUN REC f int [n:int] (if (eq n 0) 0 (add (f (sub n 1)) n)); ECHO (f 12)
FUN REC f int [n:int] (if (lt n 2) 1 (add (f (sub n 1)) (f (sub n 2)))); ECHO (f 4)
FUN REC f int [b:bool] (if b (f false) 1); CONST g (bool -> int) f; CONST f int 2; ECHO (g true)
FUN REC f int [b:bool] (if b (f false) 1); FUN g int [h:(bool -> int)] (h true); FUN f int [b:bool] 2; ECHO (g f)
CONST g int 1; FUN REC f int [x:int] g; CONST g (int -> int) f; ECHO (g 0)
FUN REC f int [f:int, b:bool] (if b (f 0 false) 1); ECHO (f 0 true)
FUN REC f int [x:int, y:int] (if (lt x y) (f y x) (sub x y)); ECHO (f 1 3)
CONST x int 1; FUN REC f int [b:bool] (if b ([x:int] (f false) 2) x); ECHO (f true)
FUN REC f (int -> int) [n:int] (if (eq n 0) [x:int] x [x:int] ((f 0) (add x n))); ECHO ((f 2) 1)`

const blockCornerCases = `
VAR x int; SET x 1; CONST y int x; SET x 2; ECHO y
VAR x int; VAR y int; SET x 1; SET y x; SET x 2; ECHO y
VAR b bool; SET b true; SET b (not b); ECHO (if b 1 0)
CONST x int 1; IF true [CONST x int 2; ECHO x] [ECHO 0]; ECHO x
CONST x int 1; IF false [ECHO 0] [CONST x int 2; ECHO x]; ECHO x
CONST x int 1; IF false [CONST x bool true; ECHO 0] [ECHO x]; ECHO x
VAR x int; SET x 1; IF true [VAR x int; SET x 2] [ECHO 0]; ECHO x
VAR x int; SET x 1; IF false [ECHO 0] [VAR y int; SET y 2; SET x y]; VAR z int; SET z 3; ECHO x
CONST x int 1; VAR b bool; SET b true; WHILE b [CONST x int 2; SET b false]; ECHO x
CONST x int 1; VAR y int; SET y 0; WHILE (lt y 2) [SET y (add y x); CONST x int 2; ECHO y]
VAR x int; SET x 0; ECHO 7; WHILE (lt x 3) [ECHO x; ECHO 8; SET x (add x 1)]; ECHO 9
VAR x int; SET x 0; WHILE (lt x 40) [SET x (add x 1)]; ECHO x
VAR f (int -> int); IF true [VAR x int; SET x 1; SET f [y:int] x] [ECHO 0]; VAR z int; SET z 2; ECHO (f 0)`

const callerCornerCases = `
CONST x int 1; PROC p [y:int] [ECHO x]; PROC q [x:int] [CALL p 0]; CALL q 2
CONST x int 1; PROC p [y:int] [CONST x int 2; ECHO x]; CALL p 0; ECHO x
VAR x int; SET x 1; PROC p [y:int] [SET x 2; ECHO y]; CALL p x
VAR x int; SET x 1; PROC REC p [y:int] [SET x 2; ECHO y]; CALL p x
PROC p [y:int] [ECHO y]; PROC p [y:int] [CALL p 1; ECHO 2]; CALL p 0
PROC p [y:int] [VAR z int; SET z 2]; VAR x int; SET x 1; CALL p 0; ECHO x
PROC p [y:int] [IF true [ECHO 0] [ECHO 0]]; VAR x int; SET x 1; CALL p 0; ECHO x
PROC p [y:int] [VAR b bool; SET b true; WHILE b [SET b false]]; VAR x int; SET x 1; CALL p 0; ECHO x
PROC p [y:int] [ECHO y]; PROC q [y:int] [CALL p y]; VAR x int; SET x 1; CALL q 0; ECHO x
VAR x int; SET x 1; FUN f int [y:int] x; CONST x int 2; IF true [ECHO 0] [ECHO 0]; ECHO (f 0)
PROC REC p [n:int] [VAR x int; SET x n; IF (lt 0 n) [CALL p (sub n 1)] [ECHO 9]; ECHO x]; CALL p 2
PROC REC p [b:bool] [IF b [CALL p false] [ECHO 1]]; CONST q (bool -> void) p; CONST p int 2; CALL q true
PROC REC p [p:int, b:bool] [IF b [CALL p 0 false] [ECHO 1]]; CALL p 0 true
VAR x int; SET x 1; PROC p [var y:int] [SET y 2; ECHO x]; CALL p (adr x)
VAR x int; SET x 1; PROC p [var y:int] [SET x 2; ECHO y]; CALL p (adr x); ECHO x
VAR x int; SET x 1; PROC p [var y:int, var z:int] [SET y 2; ECHO z]; CALL p (adr x) (adr x)
VAR x int; SET x 1; PROC p [var y:int, z:int] [SET y 2; ECHO z]; CALL p (adr x) x
VAR x int; VAR y int; PROC p [var y:int, var x:int] [SET x 1; SET y 2]; CALL p (adr x) (adr y); ECHO x
VAR x int; SET x 1; PROC p [var y:int] [SET y 2]; PROC q [var z:int] [CALL p (adr z)]; CALL q (adr x); ECHO x
VAR x int; SET x 1; PROC p [y:int] [SET x 2; ECHO y]; PROC q [var z:int] [CALL p z]; CALL q (adr x)
VAR b bool; SET b true; PROC REC p [var c:bool] [SET c (not c)]; CALL p (adr b); ECHO (if b 1 0)`

const vectorCornerCases = `
CONST v (vec int) (alloc 2); CONST w (vec int) (alloc 2); SET (nth v 1) 1; SET (nth w 0) 2; ECHO (nth v 1)
CONST v (vec int) (alloc 2); VAR x int; SET (nth v 1) 1; SET x 2; ECHO (nth v 1)
VAR x int; SET x 1; CONST v (vec int) (alloc 1); SET (nth v 0) 2; ECHO x
CONST v (vec int) (alloc 0); CONST w (vec int) (alloc 2); ECHO (len v); ECHO (len w)
CONST v (vec int) (alloc 12); SET (nth v 11) 1; SET (nth v 10) 2; SET (nth v 0) 3; ECHO (nth v 11); ECHO (len v)
CONST v (vec int) (alloc 1); SET (nth v 0) 1; CONST w (vec int) v; SET (nth w 0) 2; ECHO (nth v 0)
CONST v (vec int) (alloc 1); SET (nth v 0) 1; CONST x int (nth v 0); SET (nth v 0) 2; ECHO x
CONST v (vec int) (alloc 1); VAR w (vec int); SET w (alloc 1); SET w v; SET (nth v 0) 1; ECHO (nth w 0)
VAR v (vec int); SET v (alloc 1); CONST w (vec int) v; SET v (alloc 2); ECHO (len w); ECHO (len v)
CONST v (vec int) (alloc 1); SET (nth v 0) 1; PROC p [w:(vec int)] [SET (nth w 0) 2]; CALL p v; ECHO (nth v 0)
CONST v (vec int) (alloc 1); SET (nth v 0) 1; PROC p [x:int] [SET (nth v 0) 2; ECHO x]; CALL p (nth v 0)
PROC p [v:(vec int), w:(vec int)] [SET (nth v 0) 1; SET (nth w 0) 2; ECHO (nth v 0)]; CALL p (alloc 1) (alloc 1)
FUN f (vec int) [n:int] (alloc n); CONST v (vec int) (f 1); CONST w (vec int) (f 1); SET (nth v 0) 1; SET (nth w 0) 2; ECHO (nth v 0)
CONST v (vec int) (if false (alloc 2) (alloc 1)); VAR x int; SET (nth v 0) 1; SET x 2; ECHO (nth v 0)
CONST m (vec (vec int)) (alloc 2); SET (nth m 0) (alloc 3); SET (nth m 1) (alloc 1); ECHO (len (nth m 0)); ECHO (len m)
CONST m (vec (vec int)) (alloc 2); SET (nth m 1) (alloc 2); SET (nth (nth m 1) 0) 1; SET (nth (nth m 1) 1) 2; ECHO (nth (nth m 1) 0)
CONST v (vec int) (alloc 1); CONST m (vec (vec int)) (alloc 1); SET (nth m 0) v; SET (nth v 0) 1; ECHO (nth (nth m 0) 0)
CONST m (vec (vec (vec int))) (alloc 1); SET (nth m 0) (alloc 1); SET (nth (nth m 0) 0) (alloc 1); SET (nth (nth (nth m 0) 0) 0) 1; ECHO (nth (nth (nth m 0) 0) 0)
VAR v (vec int); IF true [SET v (alloc 1); SET (nth v 0) 1] [ECHO 0]; VAR x int; SET x 2; ECHO (nth v 0)
VAR v (vec int); IF false [ECHO 0] [SET v (alloc 1)]; VAR x int; SET (nth v 0) 1; SET x 2; ECHO (nth v 0)
VAR v (vec int); PROC p [n:int] [SET v (alloc n)]; CALL p 1; VAR x int; SET (nth v 0) 1; SET x 2; ECHO (nth v 0)
VAR v (vec int); SET v (alloc 2); WHILE (eq (len v) 2) [SET v (alloc 1)]; VAR x int; SET (nth v 0) 1; SET x 2; ECHO (nth v 0)
CONST m (vec (vec int)) (alloc 1); IF true [SET (nth m 0) (alloc 1); SET (nth (nth m 0) 0) 1] [ECHO 0]; VAR x int; SET x 2; ECHO (nth (nth m 0) 0)
CONST v (vec int) (alloc 2); SET (nth v 1) 1; IF true [ECHO 0] [ECHO 0]; ECHO (nth v 1)
CONST v (vec bool) (alloc 2); SET (nth v 1) true; ECHO (if (nth v 1) (len v) 0)
CONST v (vec bool) (alloc 1); CONST w (vec bool) (vset v 0 true); SET (nth w 0) false; ECHO (if (nth v 0) 1 0)
CONST v (vec int) (alloc 1); SET (nth v 0) 1; ECHO (nth v (nth (vset v 0 0) 0))
VAR v (vec int); SET v (alloc 1); PROC p [var w:(vec int)] [SET w (alloc 2)]; CALL p (adr v); ECHO (len v)
CONST v (vec int) (alloc 2); PROC p [var x:int] [SET x 1]; SET (nth v 0) 2; CALL p (adr (nth v 1)); ECHO (nth v 1); ECHO (nth v 0)`

const returnCornerCases = `
FUN f int [b:bool] [IF b [RETURN 1] [ECHO 2]; RETURN 3]; ECHO (f true); ECHO (f false)
FUN f int [b:bool] [IF b [ECHO 1] [RETURN 2]; RETURN 3]; ECHO (f true); ECHO (f false)
FUN f int [n:int] [VAR x int; SET x 0; WHILE (lt x 2) [SET x (add x 1); RETURN x]; RETURN 9]; ECHO (f 0)
FUN f int [n:int] [VAR x int; SET x 0; WHILE (lt x 3) [SET x (add x 1); IF (eq x n) [RETURN x] [ECHO x]]; RETURN 9]; ECHO (f 2); ECHO (f 5)
FUN f int [n:int] [RETURN n]; FUN g int [n:int] [ECHO (f 1); RETURN 2]; ECHO (g 0)
FUN f (int -> int) [n:int] [VAR x int; SET x n; RETURN [y:int] x]; CONST g (int -> int) (f 1); CONST h (int -> int) (f 2); ECHO (g 0)
FUN f (vec int) [n:int] [CONST v (vec int) (alloc 1); SET (nth v 0) n; RETURN v]; CONST w (vec int) (f 1); VAR x int; SET x 2; ECHO (nth w 0)
VAR x int; SET x 1; FUN f int [var y:int] [SET y 2; RETURN y]; ECHO (sub x (f (adr x))); ECHO x
FUN f bool [n:int] [RETURN (lt n 1)]; ECHO (if (f 0) 1 0)
`

func sequence(commands ...string) string { return strings.Join(commands, "; ") }
