// Package browser stands in for the terminal and the disk, when the prompt runs in the playground.
//
// A Tab is the prompt's input and output. The page sends it Requests, and it makes lines of them: a button is a
// command that is typed for the user. So the playground knows nothing of the languages, and gives the terminal's answers.
// Whenever the prompt waits, the Tab says so, with the picture of the moment.
//
// All runs on one goroutine. A browser delivers no message while Go runs, so a running program's heartbeat polls.
package browser

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"strings"
	"time"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
	"apsrepl/repl/web/page"
)

// Hooks are what a Tab asks of the prompt.
type Hooks struct {
	Echo         func(prompt, line string)
	Complete     func(before string) (start int, words []string)
	ReportError  func(error)
	Flush        func()
	InLesson     func() bool
	InQuiz       func() bool
	Settings     func() Settings
	SetStyle     func(Style)
	ResetOptions func()
	IsLesson     func(*source.File) bool
	View         func() view.View     // with the notation, but no colour and no width
	Changes      func() []lang.Change // to σ, on the way to the last stop
}

// A Tab is a terminal.Input and a terminal.Panel.
type Tab struct {
	port    Port
	session *session.Session
	hooks   Hooks

	waiting  []Request
	answered int  // the number of the last request that was taken: at the next Ready it is done
	isTyped  bool // the line being done comes from the user, and not from a button
	indent   int
	columns  int
	output   strings.Builder // what has yet to be sent

	lastPoll         time.Time
	cancelWork       context.CancelFunc
	interrupted      bool // since the last line was read
	inBackgroundWork bool // the work in progress gives way to any request

	serial        int   // of the program that the session follows
	style         Style // the last one that was taken from a program
	files         files
	setFromMargin map[*debugger.Point]bool

	ending      *page.Run       // the picture of an entry that has ended since the last one
	lastPicture json.RawMessage // of the stop or of the context, when the prompt last waited
}

// NewTab makes a Tab, which can be written to at once. It gives no line before Attach.
func NewTab(port Port) *Tab {
	const usualColumns = 80
	return &Tab{
		port:          port,
		columns:       usualColumns,
		cancelWork:    func() {},
		files:         files{contents: map[string]string{}},
		setFromMargin: map[*debugger.Point]bool{},
	}
}

// Attach gives the Tab the prompt that reads it.
func (t *Tab) Attach(s *session.Session, hooks Hooks) {
	t.session = s
	t.hooks = hooks
}

// Columns is the width of the log.
func (t *Tab) Columns() int { return t.columns }

// Read has nothing to give, since the lines come by ReadLine.
func (t *Tab) Read([]byte) (int, error) { return 0, io.EOF }

// Write keeps output until the next poll, so that a flood of lines is not a flood of messages.
func (t *Tab) Write(data []byte) (int, error) { return t.output.Write(data) }

// send keeps a reply in its place among the output.
func (t *Tab) send(reply Reply) {
	t.sendOutput()
	t.port.Send(reply)
}

func (t *Tab) sendOutput() {
	t.hooks.Flush()
	if t.output.Len() > 0 {
		t.port.Send(Reply{Output: t.output.String()})
		t.output.Reset()
	}
}

// Heartbeat must be called often while a program runs.
func (t *Tab) Heartbeat() {
	const pollEvery = 20 * time.Millisecond
	if time.Since(t.lastPoll) < pollEvery {
		return
	}
	t.sendOutput()
	t.accept(t.port.Poll())
	t.lastPoll = time.Now()
}

// Busy gives a context that an Interrupt cancels, even one that came during earlier work for the same line.
func (t *Tab) Busy() (context.Context, func()) {
	ctx, cancel := context.WithCancel(context.Background())
	t.cancelWork = cancel
	if t.interrupted {
		cancel()
	}
	return ctx, cancel
}

func (t *Tab) interrupt() {
	t.interrupted = true
	t.cancelWork()
}

// Remember passes on to the history what the user has typed.
func (t *Tab) Remember(entry string) {
	if t.isTyped {
		t.send(Reply{Remember: entry})
	}
}

// SetLanguage gives the editor's program another language, as :lang asks.
func (t *Tab) SetLanguage(name string) { t.send(Reply{Language: name, Serial: t.files.program.Serial}) }

// Edit leads the user to the editor.
func (t *Tab) Edit() { t.send(Reply{Edit: true}) }

// Indent has the next line start with spaces.
func (t *Tab) Indent(spaces int) { t.indent = spaces }

// Prefill is only for an entry that comes back from a terminal's editor.
func (t *Tab) Prefill(string) {}

// Lend has no terminal to give back.
func (t *Tab) Lend(work func()) { work() }

// Close has nothing to release.
func (t *Tab) Close() {}

func (t *Tab) pageConfig() page.Config {
	return page.Config{Language: t.session.Vocabulary(), System: t.session.System(), View: t.hooks.View()}
}

// NoteEnding takes the picture of an entry at its end. A failed one is about to be undone.
func (t *Tab) NoteEnding(e *lang.Evaluation) {
	t.ending = nil
	if len(t.waiting) > 0 { // nobody would see it
		return
	}
	t.ending = page.AtEnd(t.pageConfig(), e)
}

// newPicture is nil if the page has it already. At a stop it is of that step. At rest it is
// of the end of the last entry, even one that failed, until something else changes the context.
func (t *Tab) newPicture() json.RawMessage {
	ending := t.ending
	t.ending = nil
	if t.session.Stopped() {
		return t.pictureAtStop()
	}
	old := t.lastPicture
	t.lastPicture = encode(page.AtRest(t.pageConfig(), t.session.State()))
	switch {
	case ending != nil:
		return encode(ending)
	case bytes.Equal(t.lastPicture, old):
		return nil
	default:
		return t.lastPicture
	}
}

func (t *Tab) pictureAtStop() (picture json.RawMessage) {
	err := t.session.RecordLast(func(_ context.Context, e *lang.Evaluation) error {
		run := page.AtStep(t.pageConfig(), e, t.hooks.Changes())
		old := t.lastPicture
		t.lastPicture = encode(run)
		if !bytes.Equal(t.lastPicture, old) { // only then is the tree worth a replay
			run.Tree = page.ShortTree(e)
			picture = encode(run)
		}
		return nil
	})
	t.hooks.ReportError(err)
	return picture
}

// sendTree replays a long run to find the derivation of its stop. It gives up as soon as the user wants anything else.
func (t *Tab) sendTree() {
	if !t.session.Stopped() || len(t.waiting) > 0 {
		return
	}
	t.inBackgroundWork = true
	defer func() { t.inBackgroundWork = false }()
	_ = t.session.RecordLast(func(ctx context.Context, e *lang.Evaluation) error { // if it gives up, the page asks again
		tree, err := page.TreeAtStep(ctx, e)
		if err == nil {
			t.send(Reply{Tree: tree})
		}
		return err
	})
}

// encode cannot fail, since a message holds only numbers, texts and lists.
func encode(message any) json.RawMessage {
	data, err := json.Marshal(message)
	if err != nil {
		panic(err)
	}
	return data
}

func (t *Tab) sendReady(prompt string) {
	ready := Ready{
		Answered:    t.answered,
		Serial:      t.serial,
		Prompt:      prompt,
		Indent:      t.indent,
		Stopped:     t.session.Stopped(),
		InLesson:    t.hooks.InLesson(),
		InQuiz:      t.hooks.InQuiz(),
		Settings:    t.hooks.Settings(),
		Breakpoints: t.breakpoints(),
		Picture:     t.newPicture(),
	}
	t.send(Reply{Ready: &ready})
}
