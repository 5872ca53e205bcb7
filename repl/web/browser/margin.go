package browser

import (
	"slices"

	"apsrepl/debugger"
)

// The breakpoints in the editor's margin are the session's own. While the text is edited they
// move with its lines, and the session learns of that when it next reads the program.

// nextProgram, as the file of a breakpoint, is whichever is loaded next.
const nextProgram = ""

// copyMarginToSession makes the session's breakpoints those of the margin. New ones are set in file.
func (t *Tab) copyMarginToSession(file string) {
	if t.files.marginIsCopied { // a run may since have moved some to lines with code, and that must not be undone
		return
	}
	if t.hooks.InLesson() { // it has set the margin's points aside
		return
	}
	t.files.marginIsCopied = true
	for _, point := range t.session.Points() {
		if t.isTakenOff(point) {
			t.hooks.ReportError(t.session.Delete(point.Number))
		}
	}
	// All that have moved are taken off first, since one may move to the old line of another.
	var toSet []debugger.Point
	for _, inMargin := range t.files.program.Breakpoints {
		wanted, isMissing := t.takeOffIfMoved(inMargin)
		if isMissing {
			wanted.File = file
			toSet = append(toSet, wanted)
		}
	}
	for _, wanted := range toSet {
		t.setBreakpoint(wanted)
	}
}

// isTakenOff says whether a point has left the margin. The page cannot name one whose number it has yet to learn.
func (t *Tab) isTakenOff(point *debugger.Point) bool {
	program := t.files.program
	isThisOne := func(inMargin Breakpoint) bool { return inMargin.Number == point.Number || inMargin.Line == point.Line }
	isMissing := t.setFromMargin[point] && !slices.ContainsFunc(program.Breakpoints, isThisOne)
	return isMissing || slices.Contains(program.Removed, point.Number)
}

// takeOffIfMoved gives the point to set for a breakpoint of the margin, if it is new or has moved.
func (t *Tab) takeOffIfMoved(inMargin Breakpoint) (wanted debugger.Point, isMissing bool) {
	wanted.Line = inMargin.Line
	wanted.Disabled = inMargin.Disabled
	if inMargin.Number == 0 {
		return wanted, true
	}
	old, err := t.session.Point(inMargin.Number)
	if err != nil || old.Line == inMargin.Line { // it is deleted, or in its place
		return wanted, false
	}
	wanted.Condition = old.Condition
	wanted.Hit = old.Hit
	t.hooks.ReportError(t.session.Delete(old.Number))
	return wanted, true
}

// setBreakpoint sets none on a line that has one: the page may repeat a request before it learns the number.
func (t *Tab) setBreakpoint(wanted debugger.Point) {
	isOnLine := func(point *debugger.Point) bool { return point.Line == wanted.Line }
	if slices.ContainsFunc(t.marginPoints(), isOnLine) {
		return
	}
	added, err := t.session.Break(wanted.Location)
	if err != nil {
		t.hooks.ReportError(err)
		return
	}
	added.Point.Disabled = wanted.Disabled
	t.setFromMargin[added.Point] = true
}

// marginPoints lists the breakpoints that are on a line of the editor's program.
func (t *Tab) marginPoints() []*debugger.Point {
	return slices.DeleteFunc(t.session.Points(), func(point *debugger.Point) bool {
		isInProgram := point.File == nextProgram || point.File == t.files.program.Name
		return point.Kind != debugger.Breakpoint || point.Line == 0 || !isInProgram
	})
}

// breakpoints is what the margin is to show, or nil in a lesson, and if the text has been edited since it was loaded.
func (t *Tab) breakpoints() []Breakpoint {
	if t.files.isEditedSinceLoad() || t.files.program.Name == "" || t.hooks.InLesson() {
		return nil
	}
	list := []Breakpoint{}
	for _, point := range t.marginPoints() {
		list = append(list, Breakpoint{Line: point.Line, Number: point.Number, Disabled: point.Disabled})
	}
	return list
}
