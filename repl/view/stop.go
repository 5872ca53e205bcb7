package view

import (
	"fmt"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
)

// stopRemarks words the reasons for a stop that are neither a point nor the move that was asked for.
var stopRemarks = map[debugger.Reason]string{
	debugger.Interrupted: "paused by Ctrl-C",
	debugger.AtStart:     "at the start: there is no earlier step",
	debugger.AtLast:      "the last step",
	debugger.Faulted:     "stuck on a runtime error",
}

// Position is the first line of a stop: where it is, and why. On a terminal the call is cut to let it fit.
func (v View) Position(stop session.Stop) string {
	const leastCall = 12
	place := v.Heading(fmt.Sprintf("[step %d]", stop.Step)) + " " + v.Strong(stop.Frame.Span.String())
	reason := v.Faint(" — ") + v.stopReason(stop)
	if stop.Frame.Call == "" {
		return place + reason
	}
	place += v.Faint(" in ")
	call := Safe(v.Values(stop.Frame.Call))
	if v.Width > 0 {
		call = Cut(call, max(leastCall, v.Width-columns(place+reason)))
	}
	return place + call + reason
}

func (v View) stopReason(stop session.Stop) string {
	if v.InPage && stop.Reason == debugger.Interrupted {
		return v.paint(warning, "paused by Stop")
	}
	if remark, ok := stopRemarks[stop.Reason]; ok {
		return v.paint(warning, remark)
	}
	if len(stop.Hits) == 0 {
		return Safe(string(stop.Cause))
	}
	var hits []string
	for _, hit := range stop.Hits {
		hits = append(hits, v.Hit(hit))
	}
	return strings.Join(hits, "; ")
}

// Conclusion is a rule and the judgement that it concludes.
func (v View) Conclusion(c session.Conclusion) string {
	return "  " + v.paint(keyword, "("+c.Rule+")") + " " + Safe(c.Judgement)
}

// Frame is a line of :where.
func (v View) Frame(frame session.Frame) string {
	line := v.frameName(frame) + v.Faint(" at ") + Safe(frame.Span.String())
	if frame.Waiting != "" {
		line += v.Faint(", waiting in ") + Safe(frame.Waiting)
	}
	return line
}

func (v View) frameName(frame session.Frame) string {
	call := v.Strong(v.Values(frame.Call))
	if frame.Call == "" {
		call = "top level"
	}
	return v.Heading(fmt.Sprintf("#%d", frame.Number)) + " " + call
}

// SelectedFrame is Frame with an arrow.
func (v View) SelectedFrame(frame session.Frame) string {
	return v.Frame(frame) + v.paint(good, "  ←")
}

// Thread is a line of :threads.
func (v View) Thread(t machine.Thread) string {
	const codeRoom = 40
	margin := " "
	if t.Current {
		margin = v.paint(good, "→")
	}
	name := v.Strong(fmt.Sprintf("branch %d", t.Number))
	return margin + " " + name + "  " + Safe(t.Next.String()) + "  " + Safe(t.Next.Excerpt(codeRoom))
}
