package repl

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/files"
)

// The user's files as the prompt reaches them: in a browser's tab, on the disk, or at the end of a stream.

// readFile reads a text of the user's, which no export will then replace. Ctrl-C and the timeout end a wait for it.
func (r *REPL) readFile(path string) (*source.File, error) {
	if r.tab != nil {
		return r.tab.ReadFile(path)
	}
	r.opened = append(r.opened, path)
	if path != files.Standard && !files.IsStream(path) {
		return source.Open(path)
	}
	file, err := r.readStream(path)
	gaveUp := errors.Is(err, machine.ErrInterrupted) || errors.Is(err, context.DeadlineExceeded)
	if gaveUp && !r.canGoOnWithout(path) {
		r.giveUp(err)
	}
	return file, err
}

// canGoOnWithout says whether there is a prompt to go back to, once the wait for a file is given up.
func (r *REPL) canGoOnWithout(path string) bool {
	holdsInput := path == files.Standard || files.IsOpenAs(path, r.config.In) // the read may still be waiting on it
	return r.interactive || r.prompted && !holdsInput
}

func (r *REPL) readStream(path string) (*source.File, error) {
	name := path
	if path == files.Standard {
		name = "<stdin>"
	}
	var file *source.File
	var contentErr error // which names the file itself
	err := r.wait(func(ctx context.Context) error {
		if path == files.Standard {
			file, contentErr = source.Read(name, r.config.In)
			return nil
		}
		return files.UseStream(ctx, path, os.O_RDONLY, func(stream *os.File) error {
			file, contentErr = source.Read(name, stream)
			return nil
		})
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, files.SystemReason(err))
	}
	return file, contentErr
}

// writeFile writes to any path that the user names. Ctrl-C and the timeout end a wait for a stream.
func (r *REPL) writeFile(path string, data []byte) error {
	switch {
	case r.isStandardOutput(path):
		r.out.Write(data) // a failure ends the job
		return nil
	case r.tab != nil:
		r.tab.WriteFile(path, data)
		return nil
	case files.IsStream(path):
		err := r.wait(func(ctx context.Context) error { return writeStream(ctx, path, data) })
		return files.CannotWrite(path, err)
	default:
		return files.CannotWrite(path, files.Replace(path, data, 0o644))
	}
}

func (r *REPL) isStandardOutput(path string) bool {
	return path == files.Standard || files.IsStream(path) && files.IsOpenAs(path, r.stdout)
}

func writeStream(ctx context.Context, path string, data []byte) error {
	return files.UseStream(ctx, path, os.O_WRONLY|os.O_APPEND, func(stream *os.File) error {
		_, err := stream.Write(data)
		return err
	})
}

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
	return machine.ErrInterrupted
}
