package main

import (
	"os"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// Go's collector starts each time that the heap has doubled. With the small heaps
// of most programs that is very often, and each start has a cost of its own.

// ballast is never touched, so it takes no real memory. But it counts as part of
// the heap, and so the collector waits for that much more garbage.
var (
	ballast     atomic.Pointer[[]byte]
	ballastOnce sync.Once
)

// tuneCollector sets the collector's pace for a subcommand, unless the environment does.
func tuneCollector(command string, maxMemory int64) {
	const debuggerHistory = 256 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(maxMemory + maxMemory/4 + debuggerHistory) // near it, the collector works harder
	}
	if os.Getenv("GOGC") == "" {
		ballastOnce.Do(func() { addBallast(command) })
	}
}

func addBallast(command string) {
	size := 32 << 20
	if command == "run" {
		size = 6 << 20 // plain code makes less garbage, and many may run side by side
	}
	// Allocating it starts a collection, so wait: a short run ends first.
	const shortRun = 10 * time.Millisecond
	time.AfterFunc(shortRun, func() { ballast.Store(new(make([]byte, size))) })
}
