//go:build unix

package main

import (
	"errors"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A contender is a command, with the CPU time of each of its runs and their peak memory.
type contender struct {
	words  []string
	status int    // with which it must exit
	output string // with which its output must start
	times  []time.Duration
	memory int64
}

func newContender(output string, words ...string) *contender {
	return &contender{words: words, output: output}
}

// newRefused is a contender that must end with a syntax error.
func newRefused(words ...string) *contender { return &contender{words: words, status: syntaxError} }

func (c *contender) run(b *testing.B) {
	cmd := exec.Command(c.words[0], c.words[1:]...)
	out, err := cmd.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		b.Fatal(err)
	}
	state := cmd.ProcessState
	if state.ExitCode() != c.status || !strings.HasPrefix(string(out), c.output) {
		b.Fatalf("%v: %v, and printed %q in place of %q", c.words, state, out, c.output)
	}
	c.times = append(c.times, state.UserTime()+state.SystemTime())
	c.memory = max(c.memory, int64(state.SysUsage().(*syscall.Rusage).Maxrss))
}

func (c *contender) time() time.Duration { return median(c.times) }

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// race runs the contenders in turn, several times, so that a busy moment slows them alike.
func race(b *testing.B, rounds int, contenders ...*contender) {
	for range rounds {
		for _, c := range contenders {
			c.run(b)
		}
	}
}

func ratio(a, b *contender) float64 { return float64(a.time()) / float64(b.time()) }

// build compiles a package or a file, and gives the path of the binary.
func build(b *testing.B, source string) string {
	binary := filepath.Join(b.TempDir(), "binary")
	out, err := exec.Command("go", "build", "-o", binary, source).CombinedOutput()
	if err != nil {
		b.Fatal(string(out))
	}
	return binary
}
