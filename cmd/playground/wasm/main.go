//go:build js

// Command wasm is the prompt as WebAssembly. It runs in the Worker of the playground.
package main

import (
	"runtime/debug"

	"apsrepl/repl"
)

func main() {
	debug.SetGCPercent(400) // on a small heap the collector would otherwise run all the time

	// WebAssembly never gives memory back, so past this the collector works harder rather than grow.
	const softLimit = 600 << 20
	debug.SetMemoryLimit(softLimit)
	repl.ServePlayground()
}
