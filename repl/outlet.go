package repl

import (
	"io"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"time"

	"apsrepl/lang"
	"apsrepl/repl/terminal"
)

// An outlet is a standard stream that cannot hold the job for ever, as a pipe does when nobody reads it.
type outlet struct {
	stream    io.Writer
	mayBlock  bool
	patience  *patience
	onFailure func(error)
	failure   error  // after which it takes nothing more
	pending   []byte // a copy of what is being written, since a write that is given up goes on reading it
}

func newOutlet(stream io.Writer, patience *patience, onFailure func(error)) *outlet {
	return &outlet{stream: stream, mayBlock: mayBlock(stream), patience: patience, onFailure: onFailure}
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

func (o *outlet) Write(data []byte) (int, error) {
	if o.failure != nil {
		return 0, o.failure
	}
	o.failure = o.writeInParts(data)
	if o.failure != nil {
		o.onFailure(o.failure)
		return 0, o.failure
	}
	return len(data), nil
}

// writeInParts keeps each write short, so that one that lasts means that nobody is reading.
func (o *outlet) writeInParts(data []byte) error {
	const partSize = 64 << 10
	if !o.mayBlock {
		_, err := o.stream.Write(data)
		return err
	}
	for part := range slices.Chunk(data, partSize) {
		o.pending = append(o.pending[:0], part...)
		result := make(chan error, 1)
		go func() {
			_, err := o.stream.Write(o.pending)
			result <- err
		}()
		err := o.patience.await(result)
		if err != nil {
			return err
		}
	}
	return nil
}

// patience decides how long a write is waited for. It hears Ctrl-C for itself, since output goes on after the work.
type patience struct {
	interrupts  chan os.Signal
	interrupted bool
	limit       time.Duration // 0 for none
	since       time.Time     // from when the limit counts
}

func (p *patience) start() {
	p.interrupts = make(chan os.Signal, 1)
	terminal.Notify(p.interrupts, os.Interrupt)
}

func (p *patience) stop() { signal.Stop(p.interrupts) }

// limitTo sets the time limit, from now on.
func (p *patience) limitTo(limit time.Duration) {
	p.limit = limit
	p.since = time.Now()
}

// renew forgets Ctrl-C and the time limit, which were meant for an earlier entry.
func (p *patience) renew() {
	select {
	case <-p.interrupts:
	default:
	}
	p.interrupted = false
	p.limit = 0
}

// await gives the result of a write, or the reason to stop waiting for it. Even after Ctrl-C or the
// time limit a write is given a moment, so that a pipe which is being read loses nothing.
func (p *patience) await(result <-chan error) error {
	const moment = 500 * time.Millisecond
	for {
		select {
		case err := <-result:
			return err
		case <-p.interrupts:
			p.interrupted = true
		case <-time.After(moment):
			reason := p.reasonToStop()
			if reason != nil {
				return reason
			}
		}
	}
}

func (p *patience) reasonToStop() error {
	switch {
	case p.interrupted:
		return lang.ErrInterrupted
	case p.limit > 0 && time.Since(p.since) >= p.limit:
		return timeLimitError{limit: p.limit}
	}
	return nil
}
