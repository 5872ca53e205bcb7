package terminal

import (
	"context"
	"errors"
	"io"
	"iter"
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

// Hooks are what an editor asks of the prompt. Positions are in bytes. Each is
// called on the goroutine that has called the editor.
type Hooks struct {
	// Complete gives the words that could replace the end of before, from start on.
	Complete func(before string) (start int, words []string)
	// List lays such words out.
	List func(words []string) []string
	// Paint colours a line, and gives one rune for each of its runes. Colours
	// do not nest. The cursor is negative once the line is entered.
	Paint func(line string, cursor int) string
	Warn  func(message string)
	// Resized is called while a line is awaited: when the
	// window changes size, on Ctrl-L, and after fg. It says whether it has
	// repainted the whole screen, and left the cursor on a fresh line.
	Resized func() (repainted bool)
}

// plain reads lines with no editing: from a pipe, or a terminal that can do no better.
type plain struct {
	*CtrlC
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
func NewPlain(lines iter.Seq2[string, error], prompts io.Writer, ctrlC *CtrlC) Input {
	return &plain{
		CtrlC:   ctrlC,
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
	case <-p.signals:
		p.taken.Add(1)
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

func (p *plain) Close() { close(p.closed) }

// A notice tells one goroutine that something has happened in another, once however often it has.
type notice chan struct{}

func newNotice() notice { return make(notice, 1) }

func (n notice) send() {
	select {
	case n <- struct{}{}:
	default:
	}
}

// take removes what waits in a channel, and says whether there was anything.
func take[T any](channel <-chan T) bool {
	select {
	case <-channel:
		return true
	default:
		return false
	}
}
