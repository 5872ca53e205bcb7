package terminal

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync"
	"syscall"
	"unicode/utf8"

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

// An editor reads lines with readline. It keeps the terminal raw from start to
// end, so that what is typed or pasted ahead is neither echoed twice nor altered.
type editor struct {
	signals
	hooks    Hooks
	readline *readline.Instance
	keys     *keys
	history  history
	warned   bool
	out      io.Writer
	fd       int
	cooked   *readline.State
	endings  chan os.Signal
}

// NewEditor takes over the terminal of standard input, until Close.
func NewEditor(out io.Writer, hooks Hooks) (Input, error) {
	e := &editor{hooks: hooks, out: out, fd: readline.GetStdin(), endings: make(chan os.Signal, 1)}
	e.keys = &keys{complete: e.complete, suspend: e.suspend}
	e.keys.arrived = sync.NewCond(&e.keys.mutex)
	nothing := func() error { return nil }
	var err error
	e.readline, err = readline.NewEx(&readline.Config{
		Stdin: e.keys, Stdout: out, Painter: e, Listener: e, EOFPrompt: "\n",
		HistoryLimit: historyEntries + 1, DisableAutoSaveHistory: true, HistorySearchFold: true,
		FuncGetWidth: func() int { return max(10, Width(out)) }, FuncMakeRaw: nothing, FuncExitRaw: nothing, ForceUseInteractive: true,
	})
	if err == nil {
		err = e.enter()
	}
	if err != nil {
		return nil, err
	}
	e.signals = newSignals()
	signal.Notify(e.endings, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	go e.awaitEnding()
	go e.keys.pump(readline.Stdin)
	e.warn(e.history.load())
	return e, nil
}

func (e *editor) enter() (err error) {
	if e.cooked, err = readline.MakeRaw(e.fd); err == nil {
		io.WriteString(e.out, "\x1b[?2004h") // pastes come between brackets
	}
	return err
}

func (e *editor) leave() {
	io.WriteString(e.out, "\x1b[?2004l")
	_ = readline.Restore(e.fd, e.cooked) // the terminal may be gone
}

func (e *editor) awaitEnding() {
	if ending, ok := (<-e.endings).(syscall.Signal); ok {
		e.leave()
		os.Exit(128 + int(ending))
	}
}

func (e *editor) Close() {
	signal.Stop(e.endings)
	close(e.endings)
	e.signals.Close()
	e.leave()
}

func (e *editor) Busy() (context.Context, func()) {
	select {
	case <-e.interrupts: // it came while nothing ran
	default:
	}
	ctx, done := e.signals.Busy()
	ctx, cancel := context.WithCancel(ctx)
	e.keys.onInterrupt(cancel)
	return ctx, func() {
		e.keys.onInterrupt(nil)
		cancel()
		done()
	}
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
	return strings.ReplaceAll(line, lineEnd, "\n"), err
}

func (e *editor) Remember(entry string) { e.warn(e.history.add(entry)) }

func (e *editor) warn(err error) {
	if err != nil && !e.warned {
		e.warned = true
		e.hooks.Warn("the history is not kept: " + err.Error())
	}
}

// Paint is called by readline to draw the line.
func (e *editor) Paint(line []rune, cursor int) []rune {
	text, entered := strings.CutSuffix(string(line), "\n")
	at := len(strings.ReplaceAll(string(line[:cursor]), lineEnd, "\n"))
	if text = strings.ReplaceAll(text, lineEnd, "\n"); entered {
		return []rune(e.hooks.Paint(text, -1) + "\n")
	}
	return []rune(e.hooks.Paint(text, at))
}

// OnChange is called by readline after each key.
func (e *editor) OnChange(line []rune, cursor int, key rune) ([]rune, int, bool) {
	if key == readline.CharBell {
		if edit := e.keys.nextEdit(); edit != nil {
			line, cursor = edit(line, cursor)
			return line, cursor, true
		}
	}
	return nil, 0, false
}

// complete extends the word before the cursor as far as its completions agree, or else lists them.
func (e *editor) complete(line []rune, cursor int) ([]rune, int) {
	before := string(line[:cursor])
	if strings.TrimSpace(before) == "" {
		return insert("  ")(line, cursor)
	}
	start, words := e.hooks.Complete(before)
	if len(words) == 0 {
		return line, cursor
	}
	common := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	if len(words) > 1 && len(common) <= len(before)-start {
		io.WriteString(e.readline.Stdout(), strings.Join(e.hooks.List(words), "\n")+"\n")
		return line, cursor
	}
	completed := []rune(before[:start] + common)
	return slices.Concat(completed, line[cursor:]), len(completed)
}

func (e *editor) suspend(line []rune, cursor int) ([]rune, int) {
	e.leave()
	stopJob()
	_ = e.enter() // it worked before
	return line, cursor
}
