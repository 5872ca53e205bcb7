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
	"apsrepl/lang/vm/machine"
)

// BenchmarkGoingBack runs each workload for 100 million steps, or to its end. It
// reports the time of one :back and of the median and the slowest of 21 :gotos, as a share of
// the run's, and the memory that ending the history gives back.
func BenchmarkGoingBack(b *testing.B) {
	for _, name := range []string{"collatz.aps", "fib.aps", "hanoi.aps", "closures.aps", "sieve.aps", "trees.bopl"} {
		b.Run(name, func(b *testing.B) {
			text, err := os.ReadFile("../testdata/bench/" + name)
			if err != nil {
				b.Fatal(err)
			}
			_, language, _ := strings.Cut(name, ".")
			for b.Loop() {
				r := start(b, language, string(text))
				reportMoves(b, r)
				reportHistory(b, r)
			}
		})
	}
}

func reportMoves(b *testing.B, r *rig) {
	const mostSteps, gotos = 100_000_000, 21
	run := r.seconds(func() { r.Goto(b.Context(), mostSteps) })
	steps := r.Step()
	back := r.seconds(func() { r.backward(debugger.Step) })
	random := rand.New(rand.NewPCG(1, 2))
	times := make([]float64, gotos)
	for i := range times {
		times[i] = r.seconds(func() { r.Goto(b.Context(), random.Int64N(steps)) })
	}
	slices.Sort(times)
	b.ReportMetric(100*back/run, "%-back")
	b.ReportMetric(100*times[gotos/2]/run, "%-goto-median")
	b.ReportMetric(100*times[gotos-1]/run, "%-goto-slowest")
}

// seconds times a move, with the changes that the prompt would show after it.
func (r *rig) seconds(move func()) float64 {
	began := time.Now()
	move()
	r.Changes()
	return time.Since(began).Seconds()
}

func reportHistory(b *testing.B, r *rig) {
	r.Seek(b.Context(), machine.Forever)
	r.Close()
	with := heapMiB()
	r.Debuggee = nil
	r.context.Rewind(r.context.Len())
	b.ReportMetric(with-heapMiB(), "MiB-history")
	runtime.KeepAlive(r.context)
}

func heapMiB() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}
