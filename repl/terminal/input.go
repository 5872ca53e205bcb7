package terminal

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
)

// ErrInterrupt is Ctrl-C while a line is awaited.
var ErrInterrupt = errors.New("interrupt")

// ErrEdit is Ctrl-X Ctrl-E. ReadLine gives it with the text typed so far.
var ErrEdit = errors.New("edit")

// An Input gives the user's lines, and their Ctrl-C.
type Input interface {
	// ReadLine gives io.EOF at the end. A line recalled from history may hold line ends.
	ReadLine(prompt string) (string, error)
	// Indent has the next line start with spaces, unless it is pasted or prefilled.
	// A ], a ) or an end that comes first in it takes two off, as Backspace does.
	Indent(spaces int)
	// Prefill has the next line start with a text, which may hold line ends.
	Prefill(text string)
	// Lend runs work, such as a text editor, with the terminal in its ordinary mode.
	// Nothing of ours reads it or obeys Ctrl-C meanwhile. It is not for use while Busy.
	Lend(work func())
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
	Notify(s.interrupts, os.Interrupt)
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

// Lend outlives the Ctrl-C and the Ctrl-\ that are meant for a child. It catches
// them rather than ignore them, since the child would then ignore them too.
func (s signals) Lend(work func()) {
	caught := make(chan os.Signal, 1)
	Notify(caught, os.Interrupt, syscall.SIGQUIT)
	work()
	signal.Stop(caught) // this waits for a signal that is on its way
	s.forget()
}

// forget drops a signal that came while nothing ran.
func (s signals) forget() { take(s.interrupts) }

func (s signals) Close() { signal.Stop(s.interrupts) }
