package repl

import "apsrepl/repl/web/browser"

// ServePlayground is the prompt of the page that cmd/playground builds, and is of no use without it.
// It exists only in WebAssembly, and never returns.
func ServePlayground() { servePlayground(browser.NewWorkerPort()) }
