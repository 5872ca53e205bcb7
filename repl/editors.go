//go:build !js

package repl

import (
	"context"
	"fmt"

	"apsrepl/lang"
	"apsrepl/repl/dap"
	"apsrepl/repl/lsp"
	"apsrepl/repl/terminal"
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

// serve runs a server until its editor leaves. A person who starts one is told why it seems to do nothing.
//
// Some editors leave by closing the input and sending SIGINT. Either may be noticed first, so the
// signal is a normal end, and is still caught after the server has ended.
func (r *REPL) serve(what string, server func(context.Context) error) error {
	isForPerson := terminal.IsInput(r.config.In)
	r.ctrlC.Listen()
	ctx, done := r.ctrlC.Busy()
	defer done()
	if isForPerson {
		r.printToStderr(fmt.Sprintf("This %s is for an editor to start. It waits for messages; Ctrl-C leaves.", what))
	}
	err := server(ctx)
	hadSignal := ctx.Err() != nil
	switch {
	case hadSignal && isForPerson:
		err = lang.ErrInterrupted
	case hadSignal:
		err = nil
	}
	r.reportError(err)
	return err
}
