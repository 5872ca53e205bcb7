//go:build js

// Command wasm is the prompt as WebAssembly. It runs in the Worker of the playground.
package main

import (
	"runtime"
	"runtime/debug"

	"apsrepl/repl"
)

// ballast makes the collector wait, which on a small heap would run all the time.
var ballast = make([]byte, 16<<20)

func main() {
	// WebAssembly never gives memory back, so past this the collector works harder rather than grow.
	const softLimit = 600 << 20
	debug.SetMemoryLimit(softLimit)
	repl.ServePlayground()
	runtime.KeepAlive(ballast)
}
