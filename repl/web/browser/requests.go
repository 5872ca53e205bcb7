package browser

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/terminal"
)

// How requests become lines.

// accept takes in requests as they come, which may be in the middle of a run.
func (t *Tab) accept(requests []Request) {
	for _, request := range requests {
		switch request.Kind {
		case Analyze: // it does not touch the session, so it need not wait
			t.analyze(request)
			continue
		case Interrupt: // it also drops the lines that were typed ahead, as a terminal does
			t.interrupt()
			t.waiting = []Request{request}
		case Leave:
			t.acceptLeave(request)
		case Run, Debug, Quiz:
			t.acceptLeave(request)
			t.waiting = append(t.waiting, request)
		case Open: // it must not wait for an endless run
			t.interrupt()
			t.waiting = append(t.waiting, request)
		case Type:
			for line := range strings.SplitSeq(request.Text, "\n") {
				request.Text = line
				t.waiting = append(t.waiting, request)
			}
		default:
			t.waiting = append(t.waiting, request)
		}
		if t.inBackgroundWork {
			t.interrupt()
		}
	}
}

// acceptLeave makes way for something new. To the prompt each Leave is a Ctrl-C, which leaves one thing.
func (t *Tab) acceptLeave(request Request) {
	t.interrupt()
	request.Kind = Leave
	leaveUnfinishedEntry := request
	leaveLesson := request
	t.waiting = append(t.waiting, leaveUnfinishedEntry, leaveLesson)
}

// ReadLine does the requests in turn, until one gives a line.
func (t *Tab) ReadLine(prompt string) (string, error) {
	defer t.Indent(0)
	for {
		request, ok := t.next(prompt)
		if !ok {
			return "", io.EOF
		}
		if request.Kind == Leave {
			t.leave()
		}
		if request.Kind == Interrupt || request.Kind == Leave { // after which the loop has a new prompt to show
			return "", terminal.ErrInterrupt
		}
		line, hasLine := t.do(request)
		if !hasLine {
			continue
		}
		isLessonsTurn := line == "" && t.hooks.InLesson() // its entry is echoed instead
		if !isLessonsTurn {
			t.hooks.Echo(prompt, line)
		}
		return line, nil
	}
}

// next waits for a request, and takes in the program that comes with it. It says false once the page is gone.
func (t *Tab) next(prompt string) (Request, bool) {
	t.followProgram() // a lesson may just have ended
	if len(t.waiting) == 0 {
		t.sendReady(prompt)
	}
	for len(t.waiting) == 0 {
		requests := t.port.Receive()
		if len(requests) == 0 {
			return Request{}, false
		}
		t.accept(requests)
	}
	request := t.waiting[0]
	t.waiting = t.waiting[1:]
	// A line with an urgent request behind it starts interrupted, or an endless loop would keep that waiting.
	t.interrupted = slices.ContainsFunc(t.waiting, isUrgent)
	t.answered = request.Number
	t.isTyped = request.Kind == Type
	t.columns = cmp.Or(request.Columns, t.columns)
	t.takeProgram(request.Program)
	return request, true
}

func isUrgent(request Request) bool { return request.Kind == Leave || request.Kind == Open }

// do gives the line that a request stands for, or else does it.
func (t *Tab) do(request Request) (line string, hasLine bool) {
	switch request.Kind {
	case Type, Press:
		return request.Text, true
	case Run:
		return t.start(":load"), true
	case Debug:
		return t.start(":debug"), true
	case FirstMove:
		return t.firstMove(request)
	case Quiz:
		return t.start(":quiz"), true
	case GoToLine:
		return t.commandForLine(request.Line)
	case comeBack:
		return request.Text, !t.session.Stopped()
	case Open:
		return t.open(request.Text, request.Data)
	case Complete:
		start, words := t.hooks.Complete(request.Text)
		t.send(Reply{Completion: &Completion{Text: request.Text, Stem: request.Text[:start], Words: words}})
	case Derive:
		t.sendTree()
	case MarginChanged: // takeProgram has done it
	default:
		panic(fmt.Sprintf("browser: unknown request %q", request.Kind))
	}
	return "", false
}

// firstMove is decided here, since the page cannot know what the requests before it have started.
func (t *Tab) firstMove(request Request) (line string, hasLine bool) {
	if t.session.Stopped() || t.hooks.InLesson() {
		return request.Text, true
	}
	leave := request
	leave.Kind = Leave
	debug := request
	debug.Kind = Debug
	t.waiting = slices.Insert(t.waiting, 0, leave, debug)
	return "", false
}

// leave comes to rest, in the language of the program.
func (t *Tab) leave() {
	if t.session.Stopped() {
		t.hooks.ReportError(t.session.Abort())
	}
	t.hooks.ReportError(t.session.SetLanguage(t.languageOf(t.files.program.Name)))
}

// start empties the context, so that the program runs as it would from a shell, and gives the line that starts it.
func (t *Tab) start(command string) string {
	t.hooks.ReportError(t.session.Reset())
	t.ending = nil
	t.lastPicture = nil
	t.send(Reply{Afresh: true})
	return command + " " + quoted(t.files.program.Name)
}

// languageOf is the language of a program of the editor. The page's menu cannot offer one that a rule file defines, so that comes first.
func (t *Tab) languageOf(name string) *lang.Language {
	if ruled := t.session.Ruled(); ruled.IsOwn() {
		return ruled
	}
	return cmp.Or(lang.ForFile(name), lang.Languages()[0])
}

// quoted writes a name so that a command reads it back.
func quoted(name string) string {
	if strings.ContainsAny(name, ` "'\`) {
		return `"` + name + `"`
	}
	return name
}

// commandForLine gives the move for a click on a line of the source. For a line at or above
// the stop it goes back to the last time that the line ran, if it has lately. Otherwise it goes on to the next.
func (t *Tab) commandForLine(line int) (command string, hasCommand bool) {
	if !t.session.Stopped() {
		return "", false
	}
	err := t.session.RecordLast(func(ctx context.Context, e *lang.Evaluation) error {
		command = t.moveTo(ctx, e, line)
		return nil
	})
	t.hooks.ReportError(err)
	return command, command != ""
}

// moveTo is "" for a line with no code.
func (t *Tab) moveTo(ctx context.Context, e *lang.Evaluation, line int) string {
	here := e.Span()
	withCode, err := t.session.LineWithCode(here.File.Name(), line)
	if err != nil || withCode != line {
		return ""
	}
	if line <= here.Line() {
		earlier, hasRun := lastStepOn(ctx, e, line)
		if hasRun {
			return fmt.Sprintf(":goto %d", earlier)
		}
	}
	// The click may have been meant only for the cursor, so it must not cost the user their stop.
	back := Request{Kind: comeBack, Number: t.answered, Program: t.files.program, Text: fmt.Sprintf(":goto %d", e.Step())}
	t.waiting = slices.Insert(t.waiting, 0, back)
	return fmt.Sprintf(":until %d", line)
}

// lastStepOn looks through the recent past for the last step at which a breakpoint on a line would have stopped.
func lastStepOn(ctx context.Context, e *lang.Evaluation, line int) (step int64, found bool) {
	const mostStepsSearched = 1_000_000
	now := e.Step()
	file := e.Span().File
	defer e.Seek(context.Background(), now)
	e.Seek(ctx, max(machine.BeforeStart, now-mostStepsSearched))
	e.Run(ctx, now, func(event lang.Event) bool {
		if event.Line() == line && event.Span().File == file {
			step = e.Step()
			found = true
		}
		return false // keep running
	})
	return step, found
}
