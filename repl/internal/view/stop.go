package view

import (
	"fmt"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/session"
)

// stopRemarks has the reasons for a stop that its other lines do not tell.
var stopRemarks = map[debugger.Reason]string{
	debugger.Interrupted: "paused",
	debugger.AtStart:     "at the start: there is no earlier step",
	debugger.AtLast:      "the last step",
	debugger.Faulted:     "stuck",
}

// Position is the first line of a stop.
func (v View) Position(stop session.Stop) string {
	line := v.Heading(fmt.Sprintf("[step %d]", stop.Step)) + " " + v.Strong(stop.Frame.Span.String())
	if stop.Frame.Call != "" {
		line += v.Faint(" in ") + Safe(v.Values(stop.Frame.Call))
	}
	if remark, ok := stopRemarks[stop.Reason]; ok {
		line += "  " + v.paint(warning, remark)
	}
	return line
}

// Conclusion is a rule and the judgement that it concludes.
func (v View) Conclusion(c session.Conclusion) string {
	return "  " + v.paint(keyword, "("+c.Rule+")") + " " + Safe(c.Judgement)
}

// Frame is a line of :where.
func (v View) Frame(frame session.Frame) string {
	call := v.Strong(v.Values(frame.Call))
	if frame.Call == "" {
		call = "top level"
	}
	return v.Heading(fmt.Sprintf("#%d", frame.Number)) + " " + call + v.Faint(" at ") + Safe(frame.Span.String())
}

// SelectedFrame is Frame with an arrow.
func (v View) SelectedFrame(frame session.Frame) string {
	return v.Frame(frame) + v.paint(good, "  ←")
}

// Thread is a line of :threads.
func (v View) Thread(t lang.Thread) string {
	const codeRoom = 40
	margin := " "
	if t.Current {
		margin = v.paint(good, "→")
	}
	name := v.Strong(fmt.Sprintf("branch %d", t.Number))
	return margin + " " + name + "  " + Safe(t.Next.String()) + "  " + Safe(t.Next.Excerpt(codeRoom))
}
