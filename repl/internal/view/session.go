package view

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/session"
)

// What a session gives back.

// stopRemarks has the reasons for a stop that its other lines do not tell.
var stopRemarks = map[debugger.Reason]string{
	debugger.Interrupted: "paused",
	debugger.AtStart:     "at the start: there is no earlier step",
	debugger.AtLast:      "the last step",
	debugger.Faulted:     "stuck",
}

// StopLine is the first line of a stop.
func (v View) StopLine(stop session.Stop) string {
	return v.Position(stop.Step, stop.Frame, stopRemarks[stop.Reason])
}

// Loaded answers a program, with the first few names that it has declared.
func (v View) Loaded(answer session.Answer) string {
	const room = 60 // in columns, so no more names than this can show
	var names []string
	for _, binding := range answer.Result.Declared {
		if len(names) < room && !slices.Contains(names, binding.Name) {
			names = append(names, binding.Name)
		}
	}
	text := "loaded " + answer.Source.File.Name()
	if len(names) > 0 {
		text += ": " + Cut(strings.Join(names, ", "), room)
	}
	return v.Faint(text)
}

// Reloaded answers a reload.
func (v View) Reloaded(reloaded session.Reloaded) string {
	text := "reloaded " + reloaded.Path
	if reloaded.Later > 0 {
		text += fmt.Sprintf("; later entries redone: %d of %d", reloaded.Redone, reloaded.Later)
	}
	return v.Faint(text)
}

// NewBreakpoint describes a breakpoint that has just been set, and says if it is not quite what was asked for.
func (v View) NewBreakpoint(breakpoint session.Breakpoint) string {
	point := breakpoint.Point
	note := ""
	switch {
	case breakpoint.Pending && breakpoint.AskedLine > 0:
		note = " (waits for the file to be loaded)"
	case breakpoint.Pending && breakpoint.Nearest != "":
		note = " (no such function yet; did you mean " + breakpoint.Nearest + "?)"
	case breakpoint.Pending:
		note = " (no such function yet)"
	case point.Line != breakpoint.AskedLine:
		note = fmt.Sprintf(" (line %d has no code: moved to line %d)", breakpoint.AskedLine, point.Line)
	}
	return v.Point(point) + v.Faint(note)
}

// Writes is the past of a cell, a write on each line.
func (v View) Writes(writes session.Writes) []string {
	if len(writes.Latest) == 0 {
		return []string{v.Faint("this entry has not written to " + writes.Address.String())}
	}
	var lines []string
	if writes.Earlier > 0 {
		lines = append(lines, v.Faint("… "+Count(writes.Earlier, "earlier write")+": go back, and ask again"))
	}
	for _, record := range writes.Latest {
		lines = append(lines, v.Record(record))
	}
	return lines
}

// Rules draws rules one under the other, with a heading over each kind.
func (v View) Rules(rules []lang.Rule) []string {
	var lines []string
	for i, rule := range rules {
		if i > 0 {
			lines = append(lines, "")
		}
		if i == 0 || rule.Typing != rules[i-1].Typing {
			lines = append(lines, v.Heading(ruleKind(rule)))
		}
		lines = append(lines, v.Rule(rule)...)
	}
	return lines
}

func ruleKind(rule lang.Rule) string {
	if rule.Typing {
		return "Typing"
	}
	return "Evaluation"
}
