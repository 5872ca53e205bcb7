package derivation

import (
	"context"
	"fmt"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The bounds on deriving a run that may never end.
const (
	maxSteps = 1_000_000_000 // before it is given up
	cutSteps = 5_000_000     // of such a run, that the tree covers
)

// beforeStart is the step at which a machine stands until it first moves.
const beforeStart = -1

// A Run is an evaluation of traced code, to be told as a tree. When the
// context.Context of one of its methods is cancelled, the error is context.Canceled.
type Run struct {
	Telling
	History  *machine.History
	Store    *machine.Store // the one that History's machine uses
	Output   []string       // ω before the run
	MaxDepth int            // 0 for no limit

	focused bool // see focus.go
}

// Whole derives a run that has not started, and leaves it before its start.
// When it fails, or has no end in sight, it gives the error and the partial tree.
func (r Run) Whole(ctx context.Context) (*Tree, error) {
	defer r.History.Seek(context.Background(), beforeStart)

	// A first run, at full speed, finds out how it ends.
	status := r.History.Run(ctx, maxSteps, nil)
	last := r.History.Step()
	fault := r.History.Fault()
	switch {
	case status == machine.Interrupted:
		return nil, context.Canceled
	case status == machine.Paused:
		last = cutSteps
		fault = stillRunning(r.History.Top().Span)
	case ctx.Err() != nil: // out of time
		last = min(last, cutSteps)
	}

	tree, err := r.replayTo(ctx, last, fault)
	if err == nil && fault != nil {
		return tree, fault
	}
	return tree, err
}

func stillRunning(at source.Span) *source.Diagnostic {
	return &source.Diagnostic{
		Kind:    source.RuntimeError,
		Span:    at,
		Message: fmt.Sprintf("still running after %d steps, the limit for a derivation", maxSteps),
		Hint:    "does the program end?",
	}
}

// SoFar derives the run up to its current step, and comes back there. A fault shows only in the tree.
func (r Run) SoFar(ctx context.Context) (*Tree, error) {
	current := r.History.Step()
	defer r.History.Seek(context.Background(), current)
	return r.replayTo(ctx, current, r.History.Fault())
}

// AtStop is SoFar with only what leads to the current judgement.
func (r Run) AtStop(ctx context.Context) (*Tree, error) {
	r.focused = true
	return r.SoFar(ctx)
}
