package browser

import (
	"context"
	"fmt"
	"slices"

	"apsrepl/lang"
)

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
	const beforeStart = -1
	now := e.Step()
	file := e.Span().File
	defer e.Seek(context.Background(), now)
	e.Seek(ctx, max(beforeStart, now-mostStepsSearched))
	e.Run(ctx, now, func(event lang.Event) bool {
		if event.Line() == line && event.Span().File == file {
			step = e.Step()
			found = true
		}
		return false // keep running
	})
	return step, found
}
