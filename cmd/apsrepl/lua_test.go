//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A contender is a command, with the best time and the peak memory of its runs.
type contender struct {
	words  []string
	time   time.Duration
	memory int64
}

func newContender(words ...string) *contender { return &contender{words: words, time: math.MaxInt64} }

// run checks that the output starts with want.
func (c *contender) run(b *testing.B, want string) {
	cmd := exec.Command(c.words[0], c.words[1:]...)
	start := time.Now()
	out, err := cmd.Output()
	c.time = min(c.time, time.Since(start))
	if err != nil || !strings.HasPrefix(string(out), want) {
		b.Fatalf("%v: %v, and printed %q in place of %q", c.words, err, out, want)
	}
	usage := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	c.memory = max(c.memory, int64(usage.Maxrss))
}

// race runs the contenders in turn, several times, so that a busy moment slows them alike.
func race(b *testing.B, rounds int, want string, contenders ...*contender) {
	for range rounds {
		for _, c := range contenders {
			c.run(b, want)
		}
	}
}

func ratio(a, b *contender) float64 { return float64(a.time) / float64(b.time) }

// build compiles a package or a file, and gives the path of the binary.
func build(b *testing.B, source string) string {
	binary := filepath.Join(b.TempDir(), "binary")
	out, err := exec.Command("go", "build", "-o", binary, source).CombinedOutput()
	if err != nil {
		b.Fatal(string(out))
	}
	return binary
}

// BenchmarkLua runs each workload beside its twin in Lua 5.4, and prints the ratios.
func BenchmarkLua(b *testing.B) {
	binary := build(b, ".")
	printWorkloads(b, binary)
	printStartUp(b, binary)
}

func printWorkloads(b *testing.B, binary string) {
	const rounds = 7
	twins := glob(b, "../../testdata/bench/*.lua")
	product := 1.0
	var worstRun, worstPrompt, sieveMemory float64
	fmt.Printf("\n%-10s %8s %8s %8s %11s\n", "workload", "Lua", "run", "run/Lua", "prompt/run")
	for _, twin := range twins {
		stem := strings.TrimSuffix(twin, ".lua")
		lua := newContender("lua5.4", twin)
		run := newContender(binary, "run", programOf(stem))
		prompt := newContender(binary, programOf(stem))
		race(b, rounds, readFile(b, stem+".out"), lua, run, prompt)

		name := filepath.Base(stem)
		fmt.Printf("%-10s %6dms %6dms %8.2f %11.2f\n",
			name, lua.time.Milliseconds(), run.time.Milliseconds(), ratio(run, lua), ratio(prompt, run))
		product *= ratio(run, lua)
		worstRun = max(worstRun, ratio(run, lua))
		worstPrompt = max(worstPrompt, ratio(prompt, run))
		if name == "sieve" {
			sieveMemory = float64(run.memory) / float64(lua.memory)
		}
	}
	mean := math.Pow(product, 1/float64(len(twins)))
	fmt.Printf("run/Lua: geometric mean %.2f, worst %.2f\n", mean, worstRun)
	fmt.Printf("prompt/run: worst %.2f\n", worstPrompt)
	fmt.Printf("peak memory on sieve, run/Lua: %.2f\n", sieveMemory)
}

// programOf is the workload's file, in APS or else in BOPL.
func programOf(stem string) string {
	if _, err := os.Stat(stem + ".aps"); err == nil {
		return stem + ".aps"
	}
	return stem + ".bopl"
}

func printStartUp(b *testing.B, binary string) {
	const rounds = 200
	stem := filepath.Join(b.TempDir(), "empty")
	writeFile(b, stem+".go", "package main\nfunc main() {}\n")
	writeFile(b, stem+".aps", "[ ECHO 1 ]\n")
	empty := newContender(build(b, stem+".go"))
	run := newContender(binary, "run", stem+".aps")
	race(b, rounds, "", empty, run)
	fmt.Printf("start to exit: %v, against %v for an empty Go program: %.2f\n", run.time, empty.time, ratio(run, empty))
}
