package lang

import (
	"context"
	"errors"
	"slices"

	"apsrepl/lang/source"
)

// A Diagnostic is an error or a warning at a place in a program.
type Diagnostic = source.Diagnostic

// The kinds of Diagnostic.
const (
	SyntaxError  = source.SyntaxError
	TypeError    = source.TypeError
	RuntimeError = source.RuntimeError
	Warning      = source.Warning
)

// ErrInterrupted is the error of a run whose context.Context was cancelled.
var ErrInterrupted = errors.New("interrupted")

// Nearest is the candidate that word most likely misspells, or "".
func Nearest(word string, candidates []string) string {
	return source.Nearest(word, slices.Values(candidates))
}

// asError keeps a nil Diagnostic from becoming an error that is not nil.
func asError(d *Diagnostic) error {
	if d == nil {
		return nil
	}
	return d
}

// publicError gives ErrInterrupted where an inner package says context.Canceled.
func publicError(err error) error {
	if errors.Is(err, context.Canceled) {
		return ErrInterrupted
	}
	return err
}

func isTypeError(err error) bool {
	diagnostic, ok := errors.AsType[*Diagnostic](err)
	return ok && diagnostic.Kind == TypeError
}

func isSyntaxError(err error) bool {
	diagnostic, ok := errors.AsType[*Diagnostic](err)
	return ok && diagnostic.Kind == SyntaxError
}
