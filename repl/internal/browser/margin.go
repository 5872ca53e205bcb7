package browser

import (
	"slices"

	"apsrepl/debugger"
)

// The breakpoints in the editor's margin are the session's own. While the text is edited they
// move with its lines, and the session learns of that when it next reads the program.

// nextProgram, as the file of a breakpoint, is whichever is loaded next.
const nextProgram = ""

// followMargin brings the session's breakpoints in line with the margin. It sets new ones in a file.
func (t *Tab) followMargin(file string) {
	program := &t.files.program
	for _, number := range program.Removed {
		_ = t.session.Delete(number) // :delete may have been quicker
	}
	for _, marked := range program.Breakpoints {
		t.followMark(marked, file)
	}
	program.Breakpoints = nil // done: the run may move them, and that must not be undone
}

func (t *Tab) followMark(marked Breakpoint, file string) {
	location := debugger.Location{File: file, Line: marked.Line}
	if marked.Number != 0 {
		point, err := t.session.Point(marked.Number)
		if err != nil || point.Line == marked.Line { // it is deleted, or in its place
			return
		}
		location.Condition = point.Condition
		location.Hit = point.Hit
		t.hooks.ReportError(t.session.Delete(point.Number))
	}
	isOnLine := func(point *debugger.Point) bool { return point.Line == marked.Line }
	if slices.ContainsFunc(t.marginPoints(), isOnLine) {
		return
	}
	added, err := t.session.Break(location)
	if err != nil {
		t.hooks.ReportError(err)
		return
	}
	added.Point.Disabled = marked.Disabled
}

// marginPoints lists the breakpoints that are on a line of the editor's program.
func (t *Tab) marginPoints() []*debugger.Point {
	return slices.DeleteFunc(t.session.Points(), func(point *debugger.Point) bool {
		isInProgram := point.File == nextProgram || point.File == t.files.program.Name
		return point.Kind != debugger.Breakpoint || point.Line == 0 || !isInProgram
	})
}

// breakpoints is what the margin is to show, or nil if the text has been edited since it was loaded.
func (t *Tab) breakpoints() []Breakpoint {
	if !t.files.isUnedited() || t.files.program.Name == "" {
		return nil
	}
	list := []Breakpoint{}
	for _, point := range t.marginPoints() {
		list = append(list, Breakpoint{Line: point.Line, Number: point.Number, Disabled: point.Disabled})
	}
	return list
}
