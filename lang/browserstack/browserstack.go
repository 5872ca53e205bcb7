// Package browserstack keeps a deep recursion from overflowing the stack of a browser.
//
// Go's own stack grows as needed. But in WebAssembly each call also takes room on the browser's
// stack, which holds a few thousand. Go empties that one whenever it switches goroutines.
package browserstack

import "runtime"

// Empty is to be called at each level of a recursion that may go deep. Outside a browser it does nothing.
func Empty() {
	if runtime.GOOS == "js" {
		runtime.Gosched()
	}
}
