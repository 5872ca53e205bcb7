package generate

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A trap is a few commands that turn on one point of one rule. Chance alone would take thousands of programs
// to meet some of these points, so a series goes through all the traps, among its other commands.

// traps lists them, for every level. Each is well typed, ends, and declares all the names that it uses.
var traps = sync.OnceValue(func() []string {
	return slices.Concat(callTraps(), effectTraps(), linesOf(plainTraps))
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

func callTraps() []string {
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

func effectTraps() []string {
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
