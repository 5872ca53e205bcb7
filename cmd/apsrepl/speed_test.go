//go:build unix

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

const (
	rounds    = 11
	longLines = 25_000
)

// BenchmarkSpeed prints the figures of docs/performance.md. It needs lua5.4 and luajit.
func BenchmarkSpeed(b *testing.B) {
	binary := build(b, ".")
	againstLuaJIT, promptAgainstRun := printWorkloads(b, binary)
	fmt.Printf("\n%-68s %6s %6s %6s\n", "CPU time, as a ratio", "now", "limit", "aim")
	printLongFiles(b, binary)
	printRow("run / luajit -joff, mean of the five that it can run", againstLuaJIT, "1.25", "1.0")
	printRow("the prompt / run, mean of the six", promptAgainstRun, "1.6", "1.2")
	printStartUp(b, binary)
	printMemory(b, binary) // before this process grows, since Linux counts that in a child's peak
	printShortFiles()
}

func printRow(what string, ratio float64, limit, aim string) {
	fmt.Printf("%-68s %6.3g %6s %6s\n", what, ratio, limit, aim)
}

// BenchmarkEngine prints the time of the engine on each system, against the same rules as tuned Prolog. It needs swipl.
func BenchmarkEngine(b *testing.B) {
	const folder = "../../testdata/bench/prolog/"
	binary := build(b, ".")
	full := tempFile(b, "full.rules", rules.Builtin(rules.Full).File())
	for _, work := range [][3]string{{"fib", "28", "317811"}, {"loop", "600000", "179999700000"}} {
		name, size, output := work[0], work[1], work[2]
		prolog := newContender("out=["+output, "swipl", "-O", folder+"value.pl", name, size)
		for _, system := range []string{full, "aps1", "aps2", "lecture2", "aps1-2022", "aps3-2022"} {
			engine := newContender(output, binary, "run", "--rules", system, folder+name+".aps")
			race(b, 5, engine, prolog)
			printRow(fmt.Sprintf("%s by %s / swipl", name, filepath.Base(system)), ratio(engine, prolog), "1", "0.5")
		}
	}
}

// theSix are the workloads for which the limits are set.
var theSix = []string{"closures", "collatz", "fib", "hanoi", "sieve", "trees"}

// printWorkloads gives its two geometric means over theSix.
func printWorkloads(b *testing.B, binary string) (againstLuaJIT, promptAgainstRun float64) {
	runs, prompts := map[string]float64{}, map[string]float64{}
	fmt.Printf("\n%-10s %8s %11s %11s\n", "workload", "run", "run/LuaJIT", "prompt/run")
	for _, twin := range glob(b, "../../testdata/bench/*.lua") {
		stem := strings.TrimSuffix(twin, ".lua")
		name := filepath.Base(stem)
		output := readFile(b, stem+".out")
		run := newContender(output, binary, "run", programOf(stem))
		prompt := newContender(output, binary, programOf(stem))
		shown := "-"
		if strings.Contains(readFile(b, twin), "//") { // which LuaJIT lacks
			race(b, rounds, run, prompt)
		} else {
			luaJIT := newContender(output, "luajit", "-joff", twin)
			race(b, rounds, run, prompt, luaJIT)
			runs[name] = ratio(run, luaJIT)
			shown = fmt.Sprintf("%.2f", runs[name])
		}
		prompts[name] = ratio(prompt, run)
		fmt.Printf("%-10s %6dms %11s %11.2f\n", name, run.time().Milliseconds(), shown, prompts[name])
	}
	isAny := func(string) bool { return true }
	fmt.Printf("%-19s %11.2f %11.2f\n", "mean of all", geometricMean(runs, isAny), geometricMean(prompts, isAny))
	isOfTheSix := func(name string) bool { return slices.Contains(theSix, name) }
	return geometricMean(runs, isOfTheSix), geometricMean(prompts, isOfTheSix)
}

func geometricMean(ratios map[string]float64, counts func(name string) bool) float64 {
	product, count := 1.0, 0.0
	for name, ratio := range ratios {
		if counts(name) {
			product *= ratio
			count++
		}
	}
	return math.Pow(product, 1/count)
}

// programOf is the workload's file, in APS or else in BOPL.
func programOf(stem string) string {
	if _, err := os.Stat(stem + ".aps"); err == nil {
		return stem + ".aps"
	}
	return stem + ".bopl"
}

// numbered is count lines in a format, which is given the number of each.
func numbered(format string, count int) []string {
	var lines []string
	for i := range count {
		lines = append(lines, fmt.Sprintf(format, i))
	}
	return lines
}

func constants(count int) []string { return numbered("CONST x%d int (add %[1]d (mul 2 3));", count) }

// variedConstants has random sums, in APS and in Lua.
func variedConstants(count int) (aps, lua []string) {
	random := rand.New(rand.NewPCG(1, 2))
	var sum func(operands int) (string, string)
	sum = func(operands int) (string, string) {
		if operands == 1 {
			atom := []string{"1", "x"}[random.IntN(2)]
			return atom, atom
		}
		onTheLeft := 1 + random.IntN(operands-1)
		left, luaLeft := sum(onTheLeft)
		right, luaRight := sum(operands - onTheLeft)
		return "(add " + left + " " + right + ")", "(" + luaLeft + " + " + luaRight + ")"
	}
	aps, lua = []string{"CONST x int 1;"}, []string{"x = 1"}
	for i := range count {
		inAPS, inLua := sum(8)
		aps = append(aps, fmt.Sprintf("CONST x%d int %s;", i, inAPS))
		lua = append(lua, fmt.Sprintf("x%d = %s", i, inLua))
	}
	return aps, lua
}

func tempFile(b *testing.B, name string, lines ...string) string {
	path := filepath.Join(b.TempDir(), name)
	writeFile(b, path, strings.Join(lines, "\n")+"\n")
	return path
}

func printLongFiles(b *testing.B, binary string) {
	cleanFile := tempFile(b, "clean.aps", constants(longLines)...)
	brokenFile := tempFile(b, "broken.aps", append(constants(longLines-1), "ECHO (add 1 ;")...)
	row := "program begin writeln(" + strings.Repeat("1+", 1<<19-20) + "1) end"
	variedAPS, variedLua := variedConstants(10_000) // which fit in a file

	lua := newContender("", "lua5.4", tempFile(b, "clean.lua", numbered("x%d = %[1]d + 2 * 3", longLines)...))
	run := newContender("", binary, "run", cleanFile)
	check := newContender("", binary, "check", cleanFile)
	checkBroken := newRefused(binary, "check", brokenFile)
	checkRow := newRefused(binary, "check", tempFile(b, "row.bopl", row))
	luaVaried := newContender("", "lua5.4", tempFile(b, "varied.lua", variedLua...))
	runVaried := newContender("", binary, "run", tempFile(b, "varied.aps", variedAPS...))
	race(b, rounds, lua, run, check, checkBroken, checkRow, luaVaried, runVaried)

	printRow("run 25,000 constants / lua5.4", ratio(run, lua), "25", "10")
	printRow("  10,000 random sums", ratio(runVaried, luaVaried), "", "")
	printRow("check them with an error on the last line / without", ratio(checkBroken, check), "1.5", "1.1")
	printRow("refuse 1 MiB of 1+1+… in BOPL / check them", ratio(checkRow, check), "0.5", "0.1")
}

func printStartUp(b *testing.B, binary string) {
	const rounds = 301
	empty := newContender("", build(b, tempFile(b, "empty.go", "package main", "func main() {}")))
	run := newContender("1", binary, "run", tempFile(b, "one.aps", "[ ECHO 1 ]"))
	race(b, rounds, empty, run)
	printRow("start-up / an empty Go program", ratio(run, empty), "4", "2")
}

var commonMistakes = []string{"ECHO (add 1 ;", "CONST y int 1 2;", "CONTS z int 3;", "ECHO true;", "SET x1 = 3;"}

// printShortFiles times analyses within this process, as an editor would ask for them.
func printShortFiles() {
	broken := constants(200)
	for i := range 20 {
		broken[10*i+5] = commonMistakes[i%len(commonMistakes)]
	}
	var long, short, shortBroken []time.Duration
	for range rounds {
		long = append(long, timeOfAnalysis(constants(longLines), 1))
		short = append(short, timeOfAnalysis(constants(200), 100))
		shortBroken = append(shortBroken, timeOfAnalysis(broken, 100))
	}
	printRow("analyse 200 of those lines / the 25,000", float64(median(short))/float64(median(long)), "0.02", "")
	printRow("  the same, with 20 errors", float64(median(shortBroken))/float64(median(long)), "0.02", "")
}

func timeOfAnalysis(lines []string, repeats int) time.Duration {
	file := source.New("f.aps", strings.Join(lines, "\n"))
	before := ownTime()
	for range repeats {
		lang.NewContext(lang.Named("aps"), lang.Options{}).Errors(file, &front.Index{})
	}
	return (ownTime() - before) / time.Duration(repeats)
}

// ownTime is the CPU time that this process has used.
func ownTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func printMemory(b *testing.B, binary string) {
	lua := newContender("", "lua5.4", "../../testdata/bench/sieve.lua")
	run := newContender("", binary, "run", "../../testdata/bench/sieve.aps")
	race(b, 1, lua, run)
	printRow("peak memory on sieve, run / lua5.4", float64(run.memory)/float64(lua.memory), "1", "")
}
