package terminal

import (
	"context"
	"errors"
	"io"
	"iter"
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
	s := signals{make(chan os.Signal, 1)}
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
	return ctx, func() { cancel(); <-over }
}

func (s signals) Close() { signal.Stop(s.interrupts) }

// plain reads lines with no editing: from a pipe, or a terminal that can do no better.
type plain struct {
	signals
	source  iter.Seq2[string, error]
	lines   chan lineRead
	closed  chan struct{}
	prompts io.Writer
}

type lineRead struct {
	text string
	err  error
}

// NewPlain reads from lines, and writes the prompts to a writer, which may be io.Discard.
func NewPlain(lines iter.Seq2[string, error], prompts io.Writer) Input {
	return &plain{signals: newSignals(), source: lines, closed: make(chan struct{}), prompts: prompts}
}

func (p *plain) pump() {
	defer close(p.lines)
	for text, err := range p.source {
		select {
		case p.lines <- lineRead{text, err}:
		case <-p.closed:
			return
		}
	}
}

func (p *plain) ReadLine(prompt string) (string, error) {
	if p.lines == nil { // a command that never asks for a line leaves the input alone
		p.lines = make(chan lineRead, 64)
		go p.pump()
	}
	io.WriteString(p.prompts, prompt)
	select {
	case <-p.interrupts:
		io.WriteString(p.prompts, "\n")
		return "", ErrInterrupt
	case line, ok := <-p.lines:
		if !ok {
			io.WriteString(p.prompts, "\n")
			return "", io.EOF
		}
		return line.text, line.err
	}
}

func (p *plain) Remember(string) {}

func (p *plain) Close() {
	close(p.closed)
	p.signals.Close()
}
