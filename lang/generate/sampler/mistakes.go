package sampler

import (
	"slices"
	"strings"

	"apsrepl/lang/generate"
)

// mistakes has, for each premise and each side condition of the typing rules, commands that break only that.
//
// The holes in braces are filled anew each time: see fillings. The names k, m, s, t and u are theirs alone,
// since an ill-typed program has no corner cases.
// A series of the usual length has the first hundred that its level allows. So the last four are those that compare
// tries anyway as it learns a checker's ways, and before them come those that an earlier one resembles.
const mistakes = `
ECHO {-int}
CONST k int (add k {int})
CONST k int m; CONST m int {int}
CONST k int {int}; CONST k bool {bool}; CONST m int k
CONST k int {int}; FUN s int [k:bool] k
CONST k int (if {bool} {int} {-int})
CONST k bool (and {bool} {-bool})
CONST k bool (or {bool} {-bool})
CONST k bool (not {-bool})
CONST k bool (eq {bool} {bool})
CONST k int ({test})
CONST k bool (if {bool} {int} {int})
CONST k bool ([not:int] (not true) 1)
CONST k int ({operator} {int} {int} {int})
CONST k int ({operator} {int})
FUN s int [k:int] {-int}
FUN s int [k:int] (s k)
FUN s int [k:int] k; CONST m int k
FUN s int [k:int] k; CONST m bool (s {int})
FUN s int [k:int, m:int] k; CONST u int (s {int})
FUN s int [k:int, m:bool] k; CONST u int (s {int} {-bool})
FUN s int [k:int, m:bool] k; CONST u int (s {bool} {int})
FUN REC s int [k:int] {-int}
FUN REC s int [k:int] (if {bool} k (s {-int}))
FUN REC s int [k:int] k; CONST m int k
FUN REC s int [s:int] s
CONST s (int -> int) [k:int] {-int}
CONST s (int -> int) [k:bool] {int}
CONST s (int -> int) [k:int, m:int] k
CONST s (int -> int) [k:int] k; CONST m int k
CONST k int ([m:int] m {-int})
FUN s int [t:(int -> int)] (t 1); FUN u bool [k:int] true; CONST m int (s u)
FUN s int [t:(int -> int)] (t 1); FUN u int [k:bool] 1; CONST m int (s u)
FUN s int [k:int] k; FUN t int [k:bool] 1; CONST m int ((if {bool} s t) {int})
SET u {int}
VAR k int; SET k {-int}
VAR k bool; SET k {bool}; CONST m int k
CONST k int {int}; SET k {int}
VAR k int; CONST k int {int}; SET k {int}
IF {-bool} [{do}] [{do}]
IF {bool} [CONST k int 1; {do}] [CONST k int 2; {do}]; CONST m int k
IF {bool} [CONST k int 1; {do}] [CONST m int k; {do}]
WHILE {-bool} [{do}]
WHILE false [CONST k int 1; {do}]; CONST m int k
PROC s [k:int] [CALL s k]
PROC s [k:int] [CONST t int k; {do}]; CONST m int {k or t}
PROC s [k:int] [{do}]; CALL s {-int}
PROC s [k:int] [{do}]; CALL s {int} {int}
PROC s [k:int, m:int] [{do}]; CALL s {int}
PROC s [k:int, m:bool] [{do}]; CALL s {int} {-bool}
PROC s [k:int] [{do}]; CONST m int (s {int})
FUN s int [k:int] k; CALL s {int}
PROC REC s [k:int] [{do}]; CONST m int k
PROC REC s [k:int] [IF true [{do}] [CALL s {-int}]]
PROC s [var k:int] [{do}]; CALL s 1
VAR m int; SET m 1; PROC s [var k:int] [{do}]; CALL s m
VAR m bool; SET m true; PROC s [var k:int] [{do}]; CALL s (adr m)
CONST m int {int}; PROC s [var k:int] [{do}]; CALL s (adr m)
VAR m int; SET m 1; PROC s [k:int] [{do}]; CALL s (adr m)
PROC s [var k:int] [SET k {-int}]
CONST t (vec int) (alloc {-int})
CONST k int (alloc 2)
CONST k int (len {int})
CONST k int (nth {int} 0)
{vector}; CONST k int (nth t {-int})
{vector}; CONST k bool (nth t 0)
{vector}; CONST k bool (len t)
{vector}; CONST u (vec bool) t
{vector}; SET (nth t 0) {-int}
{vector}; SET (nth t {-int}) {int}
{vector}; SET (nth (nth t 0) 0) {int}
CONST t (vec (vec int)) (alloc 2); SET (nth t 0) {int}
{vector}; CONST u (vec int) (vset t 0 {-int})
{vector}; CONST u (vec int) (vset t {-int} {int})
{vector}; CONST k int (vset t 0 {int})
{vector}; CONST u (vec bool) (vset t 0 {int})
{vector}; SET t (alloc 1)
CONST u (vec int) (vset {int} 0 {int})
FUN s int [k:int] [RETURN {-int}]
FUN s int [k:int] [{do}]
FUN s int [k:int] [RETURN (s k)]
FUN s int [k:int] [IF {bool} [RETURN k] [{do}]]
FUN s int [k:int] [IF {bool} [RETURN k] [RETURN {-int}]]
FUN s int [k:int] [IF {bool} [RETURN {-int}] [{do}]; RETURN k]
FUN s int [k:int] [IF {bool} [RETURN k] [RETURN k]; RETURN k]
FUN s int [k:int] [WHILE true [RETURN k]]
FUN s int [k:int] [WHILE false [RETURN {-int}]; RETURN k]
FUN REC s int [k:int] [RETURN {-int}]
PROC s [k:int] [RETURN k]
IF {bool} [RETURN {int}] [{do}]
CONST k int (if {bool} {-int} {int})
CONST k bool (and {-bool} {bool})
CONST k bool (or {-bool} {bool})
CONST k bool (lt {bool} {bool})
FUN s int [k:int] k; CONST m int (s {-int})
FUN s int [k:int, m:int, t:int] k; CONST u int (s {int} {-int} {int})
FUN s int [k:int] k; CONST m int (s {int} {int})
FUN s int [k:int, m:int] k; CONST u (int -> int) (s {int})
FUN REC s int [k:int] (if (s k) 0 1)
VAR k int; VAR k bool; SET k {int}
PROC s [k:int] [SET k {int}]
{vector}; CONST u (vec (vec int)) t
VAR k int; SET k 1; SET (nth k 0) {int}
CONST k int ({operator} {int} {-int})
CONST k bool {-bool}
CONST k int (if {-bool} {int} {int})
CONST k int {-int}
CONST k int (add u {int})
CONST k int ({int} {int})
`

// settings are the places in which a mistake may stand, for the premises that are about blocks and sequences.
const settings = `
{}
{do}; {}
IF {bool} [{}; {do}] [{do}]
IF {bool} [{do}] [{}; {do}]
IF {bool} [{do}; {}; {do}] [{do}]
WHILE false [{}; {do}]
PROC r [j:int] [{}; {do}]
PROC REC r [j:int] [{}; {do}]
FUN r int [j:int] [{}; RETURN j]
FUN REC r int [j:int] [{}; RETURN j]
{}
`

// IllTyped is one of a series of programs that have one type error each. A hundred of them break every typing rule.
func (s Sampler) IllTyped(seed uint64, number int) Sample {
	const triesPerMistake, mostTries = 8, 1000
	dice := generate.Seeded(seed, -1-number) // no well-typed program has these dice
	possibleMistakes := s.possible(mistakes)
	possibleSettings := s.possible(settings)
	for try := range mostTries {
		mistake := possibleMistakes[(number+try/triesPerMistake)%len(possibleMistakes)]
		if !strings.HasPrefix(mistake, "ECHO") {
			mistake = placed(mistake, generate.Pick(dice, possibleSettings...)) + "; {do}"
		}
		commands := filled(dice, mistake)
		if try%2 == 0 && !dice.OneIn(3) {
			commands = sequence(s.drawCommands(dice, nil, 2), commands)
		}
		if sample, isAllowed := s.sampleOfCommands(commands); isAllowed && sample.typeErrors() == 1 {
			return sample
		}
	}
	panic("no mistake gives one type error")
}

// placed puts a mistake in a setting, unless it has a RETURN, whose meaning would change in a function.
func placed(mistake, setting string) string {
	if strings.Contains(mistake, "RETURN") {
		return mistake
	}
	return strings.Replace(setting, "{}", mistake, 1)
}

// possible lists the lines of a text that need no construct that is left out. An ECHO, or a hole, alone needs none.
func (s Sampler) possible(text string) []string {
	plainest := func(int) int { return 0 }
	needsMore := func(line string) bool {
		example := filled(plainest, strings.Replace(line, "{}", "{do}", 1))
		return s.leftOutOf(parse(s.withAllowedEchoes(example))) != "" && line != "{}" && !strings.HasPrefix(line, "ECHO")
	}
	return slices.DeleteFunc(linesOf(text), needsMore)
}

// fillings has the plainest first. A hole with a minus gets another type than the one that would be right.
var fillings = map[string][]string{
	"int":      {"1", "0", "7", "(add 1 2)", "(if true 3 5)"},
	"bool":     {"true", "false", "(lt 1 2)", "(not true)"},
	"-int":     {"{bool}"},
	"-bool":    {"{int}"},
	"do":       {"ECHO 1", "ECHO 5"},
	"test":     {"eq 1 2", "lt 1 2", "not true", "and true true", "or true true"},
	"operator": {"add", "sub", "div"},
	"k or t":   {"k", "t"},
	"vector":   {"CONST t (vec int) (alloc 1); SET (nth t 0) 1"},
}

func filled(dice generate.Dice, mistake string) string {
	before, rest, hasHole := strings.Cut(mistake, "{")
	if !hasHole {
		return mistake
	}
	hole, after, _ := strings.Cut(rest, "}")
	return before + filled(dice, generate.Pick(dice, fillings[hole]...)+after)
}
