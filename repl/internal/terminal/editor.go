package terminal

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/chzyer/readline"
)

// Hooks are what an editor asks of the prompt. Positions are in bytes.
type Hooks struct {
	// Complete gives the words that could replace the end of before, from start on.
	Complete func(before string) (start int, words []string)
	// List lays such words out.
	List func(words []string) []string
	// Paint colours a line. The cursor is negative once the line is entered.
	Paint func(line string, cursor int) string
	Warn  func(message string)
}

// These tell a terminal whether to send pastes between brackets.
const (
	bracketPastes   = "\x1b[?2004h"
	unbracketPastes = "\x1b[?2004l"
)

// An editor reads lines with readline. It keeps the terminal raw from start to
// end, so that what is typed or pasted ahead is neither echoed twice nor altered.
type editor struct {
	signals
	hooks    Hooks
	readline *readline.Instance
	keys     *keys
	history  history
	warned   bool // that the history is not kept
	out      io.Writer
	stdin    int             // its file descriptor
	cooked   *readline.State // the terminal as it was found
	endings  chan os.Signal  // the signals that end the process
}

// NewEditor takes over the terminal of standard input, until Close.
func NewEditor(out io.Writer, hooks Hooks) (Input, error) {
	e := &editor{hooks: hooks, out: out, stdin: readline.GetStdin(), endings: make(chan os.Signal, 1)}
	e.keys = newKeys(e.complete, e.suspend)
	instance, err := readline.NewEx(e.readlineConfig())
	if err != nil {
		return nil, err
	}
	e.readline = instance
	err = e.takeTerminal()
	if err != nil {
		return nil, err
	}
	e.signals = newSignals()
	signal.Notify(e.endings, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	go e.awaitEnding()
	go e.keys.pump(readline.Stdin)
	err = e.history.load()
	e.warnOfHistory(err)
	return e, nil
}

// readlineConfig leaves readline only the line: the editor sees to the terminal's mode and to the history's file.
func (e *editor) readlineConfig() *readline.Config {
	doNothing := func() error { return nil }
	return &readline.Config{
		Stdin:                  e.keys,
		Stdout:                 e.out,
		Painter:                e,
		Listener:               e,
		EOFPrompt:              "\n",
		HistoryLimit:           historyEntries + 1, // with the line being edited
		DisableAutoSaveHistory: true,
		HistorySearchFold:      true,
		FuncGetWidth:           func() int { return max(leastWidth, Width(e.out)) },
		FuncMakeRaw:            doNothing,
		FuncExitRaw:            doNothing,
		ForceUseInteractive:    true,
	}
}

func (e *editor) takeTerminal() (err error) {
	e.cooked, err = readline.MakeRaw(e.stdin)
	if err != nil {
		return err
	}
	io.WriteString(e.out, bracketPastes)
	return nil
}

func (e *editor) restoreTerminal() {
	io.WriteString(e.out, unbracketPastes)
	_ = readline.Restore(e.stdin, e.cooked) // the terminal may be gone
}

// awaitEnding restores the terminal before a signal ends the process.
func (e *editor) awaitEnding() {
	const killedBy = 128 // plus the signal's number, as a shell reports it
	received := <-e.endings
	ending, ok := received.(syscall.Signal)
	if !ok {
		return // the editor is closed
	}
	e.restoreTerminal()
	os.Exit(killedBy + int(ending))
}

func (e *editor) Close() {
	signal.Stop(e.endings)
	close(e.endings)
	e.signals.Close()
	e.restoreTerminal()
}

// Busy listens for the key as well as for the signal, which a raw terminal does not send.
func (e *editor) Busy() (context.Context, func()) {
	e.signals.forget()
	ctx, signalsDone := e.signals.Busy()
	ctx, cancel := context.WithCancel(ctx)
	e.keys.onInterrupt(cancel)
	done := func() {
		e.keys.onInterrupt(nil)
		cancel()
		signalsDone()
	}
	return ctx, done
}

func (e *editor) ReadLine(prompt string) (string, error) {
	e.readline.ResetHistory() // adding to it goes wrong after Up
	for _, entry := range e.history.entries {
		_ = e.readline.SaveHistory(entry) // it has no file to fail on
	}
	e.readline.SetPrompt(prompt)
	line, err := e.readline.Readline()
	if errors.Is(err, readline.ErrInterrupt) {
		return "", ErrInterrupt
	}
	return restoreLineEnds(line), err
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

// Paint is called by readline to draw the line.
func (e *editor) Paint(line []rune, cursor int) []rune {
	const noCursor = -1
	text, entered := strings.CutSuffix(string(line), "\n")
	text = restoreLineEnds(text)
	if entered {
		return []rune(e.hooks.Paint(text, noCursor) + "\n")
	}
	before := restoreLineEnds(string(line[:cursor]))
	return []rune(e.hooks.Paint(text, len(before)))
}

// OnChange is called by readline after each key. It makes the edit that a Ctrl-G stands for.
func (e *editor) OnChange(line []rune, cursor int, key rune) (newLine []rune, newCursor int, changed bool) {
	if key != editKey {
		return nil, 0, false
	}
	edit := e.keys.nextEdit()
	if edit == nil {
		return nil, 0, false
	}
	newLine, newCursor = edit(line, cursor)
	return newLine, newCursor, true
}
