//go:build !js

package repl

import (
	"context"
	"fmt"
	"os"
	"os/signal"

	"apsrepl/lang"
	"apsrepl/repl/internal/dap"
	"apsrepl/repl/internal/lsp"
	"apsrepl/repl/internal/terminal"
)

// The two servers for editors. They speak on the input and the output, and are no part of the playground.

// ServeDAP speaks the Debug Adapter Protocol until the editor leaves.
func (r *REPL) ServeDAP() error {
	return r.serve("debug adapter", func(ctx context.Context) error {
		return dap.Serve(ctx, dap.Config{
			In:         r.config.In,
			Out:        r.config.Out,
			Language:   r.config.Language,
			Options:    r.config.Options,
			Timeout:    r.config.Timeout,
			NewConsole: newDebugConsole,
		})
	})
}

// ServeLSP speaks the Language Server Protocol until the editor leaves.
func (r *REPL) ServeLSP() error {
	return r.serve("language server", func(ctx context.Context) error {
		return lsp.Serve(ctx, lsp.Config{
			In:       r.config.In,
			Out:      r.config.Out,
			Language: r.config.Language,
			Options:  r.config.Options,
		})
	})
}

// serve runs a server, which Ctrl-C ends. A person who starts one is told why it seems to do nothing.
func (r *REPL) serve(what string, server func(context.Context) error) error {
	if terminal.IsInput(r.config.In) {
		r.printToStderr(fmt.Sprintf("This %s is for an editor to start. It waits for messages; Ctrl-C leaves.", what))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	err := server(ctx)
	hadCtrlC := ctx.Err() != nil
	if hadCtrlC {
		err = lang.ErrInterrupted
	}
	r.reportError(err)
	return err
}
