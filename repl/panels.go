package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/repl/session"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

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
