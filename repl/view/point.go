package view

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/session"
)

// Point describes a breakpoint, a watch or a display.
func (v View) Point(p *debugger.Point) string {
	text := pointSubject(p)
	if p.Condition != nil {
		text += " if " + p.Condition.Text()
	}
	if p.Hit > 0 {
		text += fmt.Sprintf(" hit %d", p.Hit)
	}
	line := v.Strong(fmt.Sprintf("%s %d:", p.Kind, p.Number)) + " " + Safe(text)
	if p.Disabled {
		line += v.Faint(" (disabled)")
	}
	if p.Lost && p.Kind == debugger.Breakpoint {
		line += " " + v.paint(warning, "(no code is there now, so it cannot stop)")
	}
	return line
}

// pointSubject is what a point is set on.
func pointSubject(p *debugger.Point) string {
	switch p.Kind {
	case debugger.Breakpoint:
		return breakpointPlace(p.Location)
	case debugger.Watch:
		if p.Text == p.Address.String() {
			return p.Text
		}
		if p.Count > 1 {
			return fmt.Sprintf("%s (%s..@%d)", p.Text, p.Address, p.Address.At+p.Count-1)
		}
		return p.Text + " (" + p.Address.String() + ")"
	case debugger.Display:
		return p.Text
	default:
		panic(fmt.Sprintf("view: unknown kind of point %q", p.Kind))
	}
}

func breakpointPlace(at debugger.Location) string {
	switch {
	case at.Rule != "":
		return "rule " + at.Rule
	case at.Function != "":
		return at.Function
	case at.File == "":
		return fmt.Sprintf("line %d", at.Line)
	}
	return fmt.Sprintf("%s:%d", at.File, at.Line)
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

// Hit is a point as the reason for a stop.
func (v View) Hit(hit debugger.Hit) string {
	p := hit.Point
	name := v.paint(warning, fmt.Sprintf("%s %d", p.Kind, p.Number))
	if p.Kind != debugger.Watch {
		return name
	}
	name += " on " + Safe(p.Text)
	if hit.Write == nil {
		return name + ": " + v.paint(bad, "freed")
	}
	if hit.Write.Address != p.Address || p.Count > 0 {
		name += " (" + v.paint(address, hit.Write.Address.String()) + ")"
	}
	return name + ": " + v.Write(*hit.Write)
}

// Freed says that the cell of a watch has left σ.
func (v View) Freed(watch *debugger.Point) string {
	if watch.Lost {
		return v.Point(watch) + " is " + v.paint(bad, "dropped") + ", since that name no longer leads to the cell"
	}
	return v.Point(watch) + " is " + v.paint(bad, "freed")
}

// Write is the old value of a cell, and the new.
func (v View) Write(w lang.Write) string { return v.Atom(w.Old) + " → " + v.Atom(w.New) }

// Writes is the past of a cell, a write on each line.
func (v View) Writes(writes session.Writes) []string {
	if len(writes.Latest) == 0 {
		return []string{v.Faint("this entry has not written to " + writes.Cells)}
	}
	var lines []string
	if writes.Earlier > 0 {
		lines = append(lines, v.Faint("… "+english.Plural(writes.Earlier, "earlier write", "")+": :when "+writes.Cells+" all"))
	}
	for _, record := range writes.Latest {
		lines = append(lines, v.record(record))
	}
	if slices.ContainsFunc(writes.Latest, v.cutsValue) {
		lines = append(lines, v.Faint("a value is cut: :goto its step, then "+PrintCommand(writes.Cells)))
	}
	return lines
}

func (v View) cutsValue(r debugger.Record) bool { return hasCut(v.Atom(r.New)) }

func (v View) record(r debugger.Record) string {
	const codeRoom = 32
	step := v.Heading(fmt.Sprintf("step %d", r.Step))
	write := v.paint(address, r.Address.String()) + ": " + v.Write(r.Write)
	code := r.Span.Excerpt(codeRoom)
	if r.ByHand.File != nil {
		code += " (by hand)"
	}
	return step + "  " + Safe(r.Span.String()) + "  " + write + "  " + v.Faint(code)
}
