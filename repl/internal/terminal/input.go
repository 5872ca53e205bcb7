package terminal

import (
	"context"
	"errors"
	"os"
	"os/signal"
)

// ErrInterrupt is Ctrl-C while a line is awaited.
var ErrInterrupt = errors.New("interrupt")

// An Input gives the user's lines, and their Ctrl-C.
type Input interface {
	// ReadLine gives io.EOF at the end. A line recalled from history may hold line ends.
	ReadLine(prompt string) (string, error)
	// Remember adds an entry to the history, if there is one.
	Remember(entry string)
	// Busy gives a context that Ctrl-C cancels, until done is called.
	Busy() (ctx context.Context, done func())
	Close()
}

// signals turns SIGINT into the end of a context.
type signals struct{ interrupts chan os.Signal }

func newSignals() signals {
	s := signals{interrupts: make(chan os.Signal, 1)}
	signal.Notify(s.interrupts, os.Interrupt)
	return s
}

func (s signals) Busy() (context.Context, func()) {
	ctx, cancel := context.WithCancel(context.Background())
	over := make(chan struct{})
	go func() {
		defer close(over)
		select {
		case <-s.interrupts:
			cancel()
		case <-ctx.Done():
		}
	}()
	done := func() {
		cancel()
		<-over // or the goroutine might take a signal that comes later
	}
	return ctx, done
}

// forget drops a signal that came while nothing ran.
func (s signals) forget() {
	select {
	case <-s.interrupts:
	default:
	}
}

func (s signals) Close() { signal.Stop(s.interrupts) }
