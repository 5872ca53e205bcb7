package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// How an entry or a move has turned out.

// printStart is printReport for a call that starts an entry. An empty line will then step.
func (r *REPL) printStart(report session.Report, err error) error {
	if err == nil {
		r.lastMove = ":step"
		r.debugging = false
	}
	return r.printReport(report, err)
}

// printReport takes the results of a call that runs or moves. It prints the report, and gives the error that
// is left to report: that of the call, or that of an entry which has failed.
func (r *REPL) printReport(report session.Report, err error) error {
	if err != nil {
		return err
	}
	defer r.printFreedWatches()
	switch report := report.(type) {
	case session.Stop:
		r.printStop(report)
	case session.Answer:
		r.printAnswer(report)
	case session.Failure:
		return r.printFailure(report)
	case session.Reloaded:
		r.print(r.view().Reloaded(report))
		if report.WasSteered {
			r.printWarning("the assignments and the turns that you gave at a stop are not redone")
		}
		if report.Missing != "" {
			return r.startProgram(r.session.Load, session.Program{Path: report.Missing, Language: r.session.Language()})
		}
	case session.Assigned:
		r.printAssigned(report)
	case nil: // an expression at a stop has had its answer
	case session.Revisited: // printEnd has said all there is
	case session.TurnPromised:
		r.printNote(fmt.Sprintf("branch %d moves next, once the unit in progress is over", report.Branch))
	default:
		panic(fmt.Sprintf("repl: unknown report %T", report))
	}
	return nil
}

// printFailure gives the error that is left to report.
func (r *REPL) printFailure(failure session.Failure) error {
	givenUp, isOfReload := errors.AsType[session.ReloadError](failure.Err)
	switch {
	case isOfReload:
		r.reportError(givenUp.Err)
		r.printNote("nothing has changed")
	case failure.Reported:
		r.printNote("the entry has failed, and leaves ρ, σ and ω as they were")
	default:
		return failure.Err
	}
	return nil
}

func (r *REPL) printAnswer(answer session.Answer) {
	if !answer.Source.Program {
		r.print(r.view().Result(answer)...)
		return
	}
	if r.interactive || r.config.Echo { // a script wants the program's output alone
		r.print(r.view().Loaded(answer))
	}
}

// printStop prints where a move has arrived, and what has happened on the way.
func (r *REPL) printStop(stop session.Stop) {
	if stop.Fault != nil && !stop.Reopened { // else it counted when the entry ran
		r.recordFailure(stop.Fault)
	}
	if diagnostic, ok := errors.AsType[*source.Diagnostic](stop.Fault); ok {
		r.lastError = *diagnostic
	}
	r.debugging = true
	r.shown = shownStop{stop: stop, remarks: slices.Clone(r.recentLines)}
	drawn := r.drawPanels()
	if !drawn {
		r.printStopInLines(stop)
	}
}

func (r *REPL) printStopInLines(stop session.Stop) {
	v := r.view()
	r.print(v.Position(stop))
	if stop.Fault == nil || !r.onScreen() { // on a terminal the error shows the source
		r.print(v.Around(r.session.Vocabulary(), stop.Frame.Span)...)
	}
	if stop.Fault != nil {
		r.printError(stop.Fault)
	}
	if stop.Conclusion != nil {
		r.print(v.Conclusion(*stop.Conclusion))
	}
	r.print(v.News(stop.News)...)
	for _, hit := range stop.Hits {
		if hit.Err != nil {
			r.printError(hit.Err)
		}
	}
	r.print(r.displayLines()...)
	if stop.Reason == debugger.Interrupted {
		r.printNote(":continue goes on, :step goes slowly, :abort gives the entry up")
	}
}

func (r *REPL) printAssigned(assigned session.Assigned) {
	note := "the run goes on from here, on a new path"
	if assigned.WasReopened {
		note = "the entry runs again from here, on a new path; :abort undoes that"
	}
	r.shown = shownStop{stop: assigned.Stop, remarks: append(slices.Clone(r.recentLines), r.view().Faint(note))}
	drawn := r.drawPanels()
	if !drawn {
		r.print(r.view().Changes(assigned.Stop.Changes)...)
		r.printNote(note)
	}
}

func (r *REPL) displayLines() []string {
	var lines []string
	for _, display := range r.session.Displays() {
		lines = append(lines, r.displayLine(display))
	}
	return lines
}

// displayLine is a display with its value, or with why it has none.
func (r *REPL) displayLine(display *debugger.Point) string {
	v := r.view()
	line := v.Point(display)
	err := r.session.EvaluateQuery(display.Query(), func(result lang.Binding) {
		line += " = " + v.Value(result.Value, view.PrintCommand(display.Text))
	})
	if err == nil {
		return line
	}
	reason := err.Error()
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		reason = diagnostic.Message
	}
	return line + v.Faint(" has no value: "+reason)
}

func (r *REPL) printFreedWatches() {
	for _, watch := range r.session.TakeFreedWatches() {
		r.print(r.view().Freed(watch))
	}
}

// listener has what the session calls while it works.
func (r *REPL) listener() session.Listener {
	return session.Listener{
		Foreign:  r.printWarning,
		Moved:    r.printMoved,
		Lost:     r.printLost,
		Finished: r.printEnd,
		Closing:  r.noteEnding,
		Unread:   func(err error) { r.printWarning(err.Error() + "; it stays as it was loaded") },
		Dropped:  r.printDropped,
	}
}

func (r *REPL) printMoved(breakpoint *debugger.Point) {
	v := r.view()
	r.print(v.Point(breakpoint) + v.Faint(" (moved to the next line that has code)"))
}

func (r *REPL) printLost(breakpoint *debugger.Point) { r.print(r.view().Point(breakpoint)) }

func (r *REPL) printEnd(news debugger.News) {
	v := r.view()
	r.print(v.News(news)...)
	r.print(v.Heading("[end]"))
}

func (r *REPL) printDropped(entry lang.Source, err error) {
	r.printWarning(fmt.Sprintf("%s now fails, and waits for the next :reload: %s", entry.File.Name(), excerpt(entry)))
	r.reportError(err)
}

// excerpt recalls an entry in a few words.
func excerpt(entry lang.Source) string {
	const room = 50
	if entry.Program {
		return ":load " + entry.File.Name()
	}
	whole := source.Span{File: entry.File, End: len(entry.File.Text())}
	return whole.Excerpt(room)
}

// The view in which each stop is one fixed screen.

// The values of the option view.
const (
	linesView  = "lines"
	panelsView = "panels"
)

// A shownStop is the last one, kept to be drawn again.
type shownStop struct {
	stop    session.Stop
	remarks []string // what was said on the way there, which clearing the screen would lose
}

// usesPanels says whether they are asked for, and can be drawn.
func (r *REPL) usesPanels() bool {
	largeEnough := terminal.Width(r.stdout) >= view.PanelColumns && terminal.Height(r.stdout) >= view.PanelRows
	return r.stopView == panelsView && r.interactive && terminal.Capable(r.stdout) && largeEnough
}

// drawPanels draws the last stop over the whole screen, and says whether it could.
func (r *REPL) drawPanels() bool {
	const promptRows = 2 // the prompt's own, and one for Enter to go to
	if !r.usesPanels() {
		return false
	}
	scene, err := r.session.Scene()
	if err != nil { // at rest
		return false
	}
	rows := terminal.Height(r.stdout)
	notes := slices.Concat(r.errorLines(r.shown.stop), r.shown.remarks, r.displayLines())
	notes = slices.Compact(notes) // a new display is also an answer
	lines := r.view().Panels(r.shown.stop, scene, notes, rows-promptRows)
	r.eraseProgress()
	r.out.WriteString(terminal.ClearScreen + strings.Join(lines, "\n") + "\n")
	r.flush()
	r.forgetRecentLines()
	return true
}

// keepPanelsInPlace moves a short answer into the panels, which it would otherwise push up the screen.
func (r *REPL) keepPanelsInPlace(typed string) {
	const mostLines = 2
	isShort := 0 < r.linesPrinted && r.linesPrinted <= mostLines
	allWereKept := r.linesPrinted == len(r.recentLines) // a program's output and an error's source are not
	if !isShort || !allWereKept || r.stopView != panelsView {
		return
	}
	question := r.view().Faint("> " + strings.TrimSpace(typed))
	r.shown.remarks = append([]string{question}, r.recentLines...)
	r.drawPanels()
}

// errorLines draws the runtime error of a stop, and those of its conditions.
func (r *REPL) errorLines(stop session.Stop) []string {
	failures := []error{stop.Fault}
	for _, hit := range stop.Hits {
		failures = append(failures, hit.Err)
	}
	var lines []string
	for _, err := range failures {
		if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
			lines = append(lines, r.view().BriefDiagnostic(diagnostic)...)
		} else if err != nil {
			lines = append(lines, r.view().Error(err.Error(), "")...)
		}
	}
	return lines
}

// showNewView is for when the option has been set.
func (r *REPL) showNewView() {
	if r.stopView == panelsView && !r.usesPanels() {
		r.printNeedOfPanels()
	}
	r.drawPanels()
}

func (r *REPL) printNeedOfPanels() {
	r.printNote(fmt.Sprintf("panels need a terminal of %d by %d or more; without one, a stop is told in lines",
		view.PanelColumns, view.PanelRows))
}

// repaint follows a resize, and says whether it has drawn the screen. A window that has become too small gets lines.
func (r *REPL) repaint() bool {
	if r.stopView != panelsView || !r.session.Stopped() {
		return false
	}
	drawn := r.drawPanels()
	if !drawn {
		r.out.WriteString(terminal.ClearScreen)
		r.printNeedOfPanels()
		r.printStopInLines(r.shown.stop)
		r.flush()
	}
	return true
}
