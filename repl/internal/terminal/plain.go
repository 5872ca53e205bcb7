package terminal

import (
	"io"
	"iter"
)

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

// pump reads in a goroutine of its own, so that ReadLine can wait for a line and for Ctrl-C at once.
func (p *plain) pump() {
	defer close(p.lines)
	for text, err := range p.source {
		select {
		case p.lines <- lineRead{text: text, err: err}:
		case <-p.closed:
			return
		}
	}
}

func (p *plain) ReadLine(prompt string) (string, error) {
	const linesAhead = 64
	if p.lines == nil { // a command that never asks for a line leaves the input alone
		p.lines = make(chan lineRead, linesAhead)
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
