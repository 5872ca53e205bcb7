package repl

import (
	"context"
	"errors"
	"fmt"
	"os"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// readFile reads a text of the user's, which no export will then replace. Ctrl-C and the timeout end a wait for it.
func (r *REPL) readFile(path string) (*source.File, error) {
	if r.tab != nil {
		return r.tab.ReadFile(path)
	}
	r.opened = append(r.opened, path)
	if path != standardStream && !isStream(path) {
		return source.Open(path)
	}
	file, err := r.readStream(path)
	gaveUp := errors.Is(err, lang.ErrInterrupted) || errors.Is(err, context.DeadlineExceeded)
	if gaveUp && !r.canGoOnWithout(path) {
		r.giveUp(err)
	}
	return file, err
}

// canGoOnWithout says whether there is a prompt to go back to, once the wait for a file is given up.
func (r *REPL) canGoOnWithout(path string) bool {
	holdsInput := path == standardStream || isOpenAs(path, r.config.In) // the read may still be waiting on it
	return r.interactive || r.prompted && !holdsInput
}

func (r *REPL) readStream(path string) (*source.File, error) {
	name := path
	if path == standardStream {
		name = "<stdin>"
	}
	var file *source.File
	var contentErr error // which names the file itself
	err := r.wait(func(ctx context.Context) error {
		if path == standardStream {
			file, contentErr = source.Read(name, r.config.In)
			return nil
		}
		return useStream(ctx, path, os.O_RDONLY, func(stream *os.File) error {
			file, contentErr = source.Read(name, stream)
			return nil
		})
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, systemReason(err))
	}
	return file, contentErr
}
