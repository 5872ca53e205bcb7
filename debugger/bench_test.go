package debugger_test

import (
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"apsrepl/debugger"
	"apsrepl/lang"
)

func heap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

// BenchmarkGoingBack runs each workload for 100 million steps, or to its end. It
// reports the time of one :back and of the median and the slowest of 21 :gotos, as a share of
// the run's, and the memory that ending the history gives back.
func BenchmarkGoingBack(b *testing.B) {
	for _, name := range []string{"collatz.aps", "fib.aps", "hanoi.aps", "closures.aps", "sieve.aps", "trees.bopl"} {
		b.Run(name, func(b *testing.B) {
			text, _ := os.ReadFile("../testdata/bench/" + name)
			_, language, _ := strings.Cut(name, ".")
			for b.Loop() {
				_, c, s := start(language, string(text))
				timed := func(move func()) float64 {
					began := time.Now()
					move()
					s.Changes()
					return time.Since(began).Seconds()
				}
				run := timed(func() { s.Goto(b.Context(), 100_000_000) })
				steps, random, gotos := s.Step(), rand.New(rand.NewPCG(1, 2)), make([]float64, 21)
				back := timed(func() { s.Backward(b.Context(), debugger.Step, 1) })
				for i := range gotos {
					gotos[i] = timed(func() { s.Goto(b.Context(), random.Int64N(steps)) })
				}
				slices.Sort(gotos)
				s.Seek(b.Context(), lang.End)
				s.Close()
				with := heap()
				s = nil
				c.Rewind(c.Len())
				b.ReportMetric(with-heap(), "MiB-history")
				b.ReportMetric(100*back/run, "%-back")
				b.ReportMetric(100*gotos[10]/run, "%-goto-median")
				b.ReportMetric(100*gotos[20]/run, "%-goto-slowest")
				runtime.KeepAlive(c)
			}
		})
	}
}
