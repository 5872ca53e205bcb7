package browser

import (
	"context"
	"fmt"

	"apsrepl/lang"
)

// commandForLine gives the move for a click on a line of the source. For a line at or above
// the stop it goes back to the last time that the line ran, if it has lately. Otherwise it goes on to the next.
func (t *Tab) commandForLine(line int) (command string, hasCommand bool) {
	if !t.session.Stopped() {
		return "", false
	}
	var earlier int64
	var hasRun bool
	err := t.session.RecordLast(func(ctx context.Context, e *lang.Evaluation) error {
		if line <= e.Span().Line() {
			earlier, hasRun = lastStepOn(ctx, e, line)
		}
		return nil
	})
	t.hooks.ReportError(err)
	if hasRun {
		return fmt.Sprintf(":goto %d", earlier), true
	}
	return fmt.Sprintf(":until %d", line), true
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
