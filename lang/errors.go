package lang

import (
	"context"
	"errors"

	"apsrepl/lang/source"
)

// ErrInterrupted is the error of a run whose context.Context was cancelled.
var ErrInterrupted = errors.New("interrupted")

// asError keeps a nil Diagnostic from becoming an error that is not nil.
func asError(d *source.Diagnostic) error {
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
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	return ok && diagnostic.Kind == source.TypeError
}

func isSyntaxError(err error) bool {
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	return ok && diagnostic.Kind == source.SyntaxError
}
