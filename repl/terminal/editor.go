//go:build !js

package terminal

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/chzyer/readline"
)

// An editor reads lines from a terminal, which it holds from start to end.
type editor struct {
	ctrlC   *CtrlC
	hooks   Hooks
	device  *device
	display display
	line    line // it lasts, since what is cut from one line can be pasted in the next
	history history
	warned  bool // that the history is not kept

	// How the next line starts.
	prefill string
	indent  int
}

// NewEditor takes over the terminal of standard input, until Close.
func NewEditor(out io.Writer, hooks Hooks, ctrlC *CtrlC) (Input, error) {
	return newEditor(os.Stdin, out, hooks, ctrlC)
}

func newEditor(in *os.File, out io.Writer, hooks Hooks, ctrlC *CtrlC) (Input, error) {
	device, err := openDevice(in, out)
	if err != nil {
		return nil, err
	}
	e := &editor{ctrlC: ctrlC, hooks: hooks, device: device, display: display{out: out}, line: newLine()}
	err = e.history.load()
	e.warnOfHistory(err)
	return e, nil
}

func (e *editor) Close() { e.device.close() }

// Busy listens for the key as well as for the signal, which a raw terminal does not send.
func (e *editor) Busy() (context.Context, func()) {
	e.ctrlC.forget()
	ctx, signalsDone := e.ctrlC.Busy()
	ctx, cancel := context.WithCancel(ctx)
	e.device.keys.onInterrupt(cancel)
	done := func() {
		e.device.keys.onInterrupt(nil)
		cancel()
		signalsDone()
	}
	return ctx, done
}

func (e *editor) Lend(work func()) {
	e.ctrlC.Lend(func() { e.device.lend(work) })
}

func (e *editor) Indent(spaces int) { e.indent = max(0, spaces) }

func (e *editor) Prefill(text string) { e.prefill = text }

func (e *editor) ReadLine(prompt string) (string, error) {
	r := e.startReading(prompt)
	for !r.over {
		pressed, ended := e.device.keys.next()
		switch {
		case ended:
			r.end(io.EOF, "")
		case pressed.code == keyNone:
			e.drawAndWait(r)
		case pressed.code == readline.CharCtrlL:
			e.clearScreen()
		case pressed.code == readline.CharCtrlZ:
			e.suspend(r)
		default:
			r.press(pressed)
		}
	}
	if r.err != nil && !errors.Is(r.err, ErrEdit) {
		return "", r.err
	}
	return r.text(), r.err
}

func (e *editor) startReading(prompt string) *reading {
	// The caller has written its output since these came.
	take(e.device.resized)
	take(e.device.resumed)

	r := &reading{
		hooks:   e.hooks,
		display: &e.display,
		prompt:  prompt,
		line:    e.line,
		recall:  newRecall(e.history.entries),
	}
	r.line.set(showLineEnds(e.prefill))
	if e.prefill == "" && !e.device.keys.lineWaits() {
		r.indent(e.indent)
	}
	e.prefill = ""
	e.indent = 0
	return r
}

// drawAndWait is for when no key is left. Drawing only then keeps a long paste quick.
func (e *editor) drawAndWait(r *reading) {
	if e.device.keys.escapeWaits() {
		r.search = nil // whether a sequence follows or not, it ends a search
	}
	r.draw()
	select {
	case <-e.device.keys.arrived:
	case <-e.device.resized:
		e.repaint()
	case <-e.device.resumed:
		e.display.forget()
		e.repaint()
	}
}

// repaint lets the prompt draw the whole screen, and says whether it has.
func (e *editor) repaint() bool {
	repainted := e.hooks.Resized()
	if repainted {
		e.display.forget()
	}
	return repainted
}

func (e *editor) clearScreen() {
	repainted := e.repaint()
	if !repainted {
		io.WriteString(e.display.out, ClearScreen)
		e.display.forget()
	}
}

// suspend is Ctrl-Z at the prompt. It returns after fg.
func (e *editor) suspend(r *reading) {
	if !e.device.keyboard.hasJobControl() {
		return
	}
	r.leave("^Z")
	take(e.device.resumed)
	e.device.suspend()
	<-e.device.resumed
	e.repaint()
}

func (e *editor) Remember(entry string) {
	err := e.history.add(entry)
	e.warnOfHistory(err)
}

// warnOfHistory tells of the first error only.
func (e *editor) warnOfHistory(err error) {
	if err != nil && !e.warned {
		e.warned = true
		e.hooks.Warn("the history is not kept: " + err.Error())
	}
}
