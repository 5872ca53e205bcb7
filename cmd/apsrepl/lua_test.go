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

// A measure is the best of several runs of a command.
type measure struct {
	time   time.Duration
	memory int64
}

// compare runs the commands in turn, several times, and checks that each one's output starts with want.
func compare(b *testing.B, rounds int, want string, commands ...[]string) []measure {
	best := make([]measure, len(commands))
	for round := range rounds {
		for i, words := range commands {
			cmd := exec.Command(words[0], words[1:]...)
			start := time.Now()
			out, err := cmd.Output()
			if took := time.Since(start); round == 0 || took < best[i].time {
				best[i].time = took
			}
			if err != nil || !strings.HasPrefix(string(out), want) {
				b.Fatalf("%v: %v, and printed %q in place of %q", words, err, out, want)
			}
			best[i].memory = max(best[i].memory, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
		}
	}
	return best
}

func ratio(a, b measure) float64 { return float64(a.time) / float64(b.time) }

// BenchmarkLua runs each workload beside its twin in Lua 5.4, and prints the ratios.
func BenchmarkLua(b *testing.B) {
	dir := b.TempDir()
	apsrepl, empty := filepath.Join(dir, "apsrepl"), filepath.Join(dir, "empty")
	os.WriteFile(empty+".go", []byte("package main\nfunc main() {}\n"), 0o644)
	os.WriteFile(empty+".aps", []byte("[ ECHO 1 ]\n"), 0o644)
	for binary, source := range map[string]string{apsrepl: ".", empty: empty + ".go"} {
		if out, err := exec.Command("go", "build", "-o", binary, source).CombinedOutput(); err != nil {
			b.Fatal(string(out))
		}
	}
	twins, _ := filepath.Glob("../../testdata/bench/*.lua")
	product, worst, worstPrompt, memory := 1.0, 0.0, 0.0, 0.0
	fmt.Printf("\n%-10s %8s %8s %8s %11s\n", "workload", "Lua", "run", "run/Lua", "prompt/run")
	for _, twin := range twins {
		stem := strings.TrimSuffix(twin, ".lua")
		program := stem + ".aps"
		if _, err := os.Stat(program); err != nil {
			program = stem + ".bopl"
		}
		want, _ := os.ReadFile(stem + ".out")
		m := compare(b, 7, string(want), []string{"lua5.4", twin}, []string{apsrepl, "run", program}, []string{apsrepl, program})
		fmt.Printf("%-10s %6dms %6dms %8.2f %11.2f\n", filepath.Base(stem), m[0].time.Milliseconds(), m[1].time.Milliseconds(),
			ratio(m[1], m[0]), ratio(m[2], m[1]))
		if filepath.Base(stem) == "sieve" {
			memory = float64(m[1].memory) / float64(m[0].memory)
		}
		product, worst, worstPrompt = product*ratio(m[1], m[0]), max(worst, ratio(m[1], m[0])), max(worstPrompt, ratio(m[2], m[1]))
	}
	start := compare(b, 200, "", []string{empty}, []string{apsrepl, "run", empty + ".aps"})
	fmt.Printf("run/Lua: geometric mean %.2f, worst %.2f\nprompt/run: worst %.2f\n", math.Pow(product, 1/float64(len(twins))), worst, worstPrompt)
	fmt.Printf("peak memory on sieve, run/Lua: %.2f\n", memory)
	fmt.Printf("start to exit: %v, against %v for an empty Go program: %.2f\n", start[1].time, start[0].time, ratio(start[1], start[0]))
}
