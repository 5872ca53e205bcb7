package repl

import (
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"apsrepl/lang"
	"apsrepl/repl/terminal"
)

// A limitedWriter is a standard stream that cannot hold the job for ever, as a pipe does when nobody reads it.
type limitedWriter struct {
	stream    io.Writer
	mayBlock  bool
	limit     *writeLimit
	onFailure func(error)
	failure   error  // after which it takes nothing more
	pending   []byte // a copy of what is being written, since a write that is given up goes on reading it
}

func newLimitedWriter(stream io.Writer, limit *writeLimit, onFailure func(error)) *limitedWriter {
	return &limitedWriter{stream: stream, mayBlock: mayBlock(stream), limit: limit, onFailure: onFailure}
}

// mayBlock is false of a file on disk and of a device. On a terminal, the person decides how long output waits.
func mayBlock(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return !terminal.IsPanel(stream)
	}
	info, err := file.Stat()
	return err != nil || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}

func (w *limitedWriter) Write(data []byte) (int, error) {
	if w.failure != nil {
		return 0, w.failure
	}
	w.failure = w.writeInParts(data)
	if w.failure != nil {
		w.onFailure(w.failure)
		return 0, w.failure
	}
	return len(data), nil
}

// writeInParts keeps each write short, so that one that lasts means that nobody is reading.
func (w *limitedWriter) writeInParts(data []byte) error {
	const partSize = 64 << 10
	if !w.mayBlock {
		_, err := w.stream.Write(data)
		return err
	}
	for part := range slices.Chunk(data, partSize) {
		w.pending = append(w.pending[:0], part...)
		result := make(chan error, 1)
		go func() {
			_, err := w.stream.Write(w.pending)
			result <- err
		}()
		err := w.limit.await(result)
		if err != nil {
			return err
		}
	}
	return nil
}

// A writeLimit says how long a write is waited for. It outlasts the work, since output goes on after that.
type writeLimit struct {
	ctrlC   *terminal.CtrlC
	earlier int           // how many Ctrl-Cs were meant for earlier entries
	timeout time.Duration // 0 for none
	since   time.Time     // from when the timeout counts
}

// setTimeout counts from now on.
func (l *writeLimit) setTimeout(timeout time.Duration) {
	l.timeout = timeout
	l.since = time.Now()
}

// reset forgets Ctrl-C and the timeout, which were meant for an earlier entry.
func (l *writeLimit) reset() {
	l.earlier = l.ctrlC.Count()
	l.timeout = 0
}

// await gives the result of a write, or the reason to stop waiting for it. Even after Ctrl-C or the
// timeout a write is given a moment, so that a pipe which is being read loses nothing.
func (l *writeLimit) await(result <-chan error) error {
	const moment = 500 * time.Millisecond
	for {
		select {
		case err := <-result:
			return err
		case <-time.After(moment):
		}
		if l.ctrlC.Count() > l.earlier {
			return lang.ErrInterrupted
		}
		if l.timeout > 0 && time.Since(l.since) >= l.timeout {
			return timeLimitError{limit: l.timeout}
		}
	}
}
