package terminal

import (
	"io"
	"iter"
)

// plain reads lines with no editing: from a pipe, or a terminal that can do no better.
type plain struct {
	signals
	source   iter.Seq2[string, error]
	prompts  io.Writer
	requests notice // nil until a line is asked for
	lines    chan lineRead
	closed   chan struct{}
	asked    bool // for a line that has not come yet
}

type lineRead struct {
	text string
	err  error
}

// NewPlain reads from lines, and writes the prompts to a writer, which may be io.Discard.
func NewPlain(lines iter.Seq2[string, error], prompts io.Writer) Input {
	return &plain{
		signals: newSignals(),
		source:  lines,
		prompts: prompts,
		lines:   make(chan lineRead, 1),
		closed:  make(chan struct{}),
	}
}

// pump reads in a goroutine of its own, so that ReadLine can wait for a line and for Ctrl-C at once.
// It reads only on request, so that it takes nothing from a child to which the input is lent.
func (p *plain) pump() {
	defer close(p.lines)
	for text, err := range p.source {
		p.lines <- lineRead{text: text, err: err}
		select {
		case <-p.requests:
		case <-p.closed:
			return
		}
	}
}

// ask has one more line read, unless Ctrl-C has ended the wait for the last.
func (p *plain) ask() {
	switch {
	case p.requests == nil: // a command that never asks for a line leaves the input alone
		p.requests = newNotice()
		go p.pump()
	case !p.asked:
		p.requests.send()
	}
	p.asked = true
}

func (p *plain) ReadLine(prompt string) (string, error) {
	p.ask()
	io.WriteString(p.prompts, prompt)
	select {
	case <-p.interrupts:
		io.WriteString(p.prompts, "\n")
		return "", ErrInterrupt
	case line, ok := <-p.lines:
		p.asked = false
		if !ok {
			io.WriteString(p.prompts, "\n")
			return "", io.EOF
		}
		return line.text, line.err
	}
}

func (p *plain) Indent(int) {}

func (p *plain) Prefill(string) {}

func (p *plain) Remember(string) {}

func (p *plain) Close() {
	close(p.closed)
	p.signals.Close()
}
