package repl

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"apsrepl/lang"
)

// A timeLimitError ends a wait that has passed --timeout.
type timeLimitError struct{ limit time.Duration }

func (e timeLimitError) Error() string {
	return fmt.Sprintf("the time limit of %s is passed (--timeout)", e.limit)
}

func (e timeLimitError) Unwrap() error { return context.DeadlineExceeded }

// wait does something that may block for ever, until Ctrl-C or the timeout. Not every system call can be interrupted,
// so the action has a goroutine of its own, and may outlive a wait that fails: the caller must then leave its results
// alone. It must not be called during other work, which already listens for Ctrl-C.
func (r *REPL) wait(action func(ctx context.Context) error) error {
	r.flush()
	ctx, done := r.busy()
	defer done()
	if limit := r.config.Timeout; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	result := make(chan error, 1)
	go func() { result <- action(ctx) }()
	select {
	case err := <-result:
		if ctx.Err() == nil { // or else the action has only been cut short
			return err
		}
	case <-ctx.Done():
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return timeLimitError{limit: r.config.Timeout}
	}
	return lang.ErrInterrupted
}

// useStream opens a stream for use. It lets go of it when ctx ends, so as not to take what is meant for a later reader.
func useStream(ctx context.Context, path string, flag int, use func(*os.File) error) error {
	stream, err := os.OpenFile(path, flag, 0)
	if err != nil {
		return err
	}
	defer stream.Close()
	if ctx.Err() != nil { // the other end of a FIFO has come too late
		return ctx.Err()
	}
	stopClosing := context.AfterFunc(ctx, func() { stream.Close() })
	defer stopClosing()
	return use(stream)
}

// systemReason is an error without the call and the paths that the system puts before it.
func systemReason(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return failure.Err
	}
	return err
}
