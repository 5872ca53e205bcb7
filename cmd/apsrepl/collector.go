package main

import (
	"os"
	"runtime/debug"
)

// Go's collector starts each time that the heap has doubled. With the small heaps
// of most programs that is very often, and a start has a cost of its own.

// ballast is never touched, so it takes no real memory. But it counts as part of
// the heap, and so the collector waits for that much more garbage.
var ballast []byte

// tuneCollector sets the collector's pace for a subcommand, unless the environment does.
func tuneCollector(command string, maxMemory int64) {
	const history = 256 << 20 // room for the debugger's
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(maxMemory + maxMemory/4 + history) // near it, the collector works harder
	}
	if os.Getenv("GOGC") != "" {
		return
	}
	switch command {
	case "prompt", "debug": // these allocate more than run does, for ρ and for the history
		ballast = make([]byte, 32<<20)
	case "check": // nearly all that it allocates is kept to the end
		debug.SetGCPercent(400)
	}
}
