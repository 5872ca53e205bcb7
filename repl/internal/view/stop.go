package view

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
)

// Position is the first line of a stop.
func (v View) Position(step int64, frame lang.Frame, remark string) string {
	line := v.Heading(fmt.Sprintf("[step %d]", step)) + " " + v.Strong(frame.Span.String())
	if frame.Call != "" {
		line += v.Faint(" in ") + Safe(frame.Call)
	}
	if remark != "" {
		line += "  " + v.paint(warning, remark)
	}
	return line
}

// Around is the line on which span starts, between its neighbours.
func (v View) Around(l *lang.Language, span lang.Span) []string {
	return v.Listing(l, span.File, span.Line()-1, span.Line()+1, span)
}

// Conclusion is a rule and the judgement that it concludes.
func (v View) Conclusion(rule, judgement string) string {
	return "  " + v.paint(keyword, "("+rule+")") + " " + Safe(judgement)
}

// Frame is a line of :where.
func (v View) Frame(n int, frame lang.Frame, selected bool) string {
	call := v.Strong(frame.Call)
	if frame.Call == "" {
		call = "top level"
	}
	line := v.Heading(fmt.Sprintf("#%d", n)) + " " + call + v.Faint(" at ") + Safe(frame.Span.String())
	if selected {
		line += v.paint(good, "  ←")
	}
	return line
}

// Thread is a line of :threads.
func (v View) Thread(t lang.Thread) string {
	margin := " "
	if t.Current {
		margin = v.paint(good, "→")
	}
	return margin + " " + v.Strong(fmt.Sprint("branch ", t.Number)) + "  " + Safe(t.Next.String()) + "  " + Safe(t.Next.Excerpt(40))
}

// Point describes a breakpoint, a watch or a display.
func (v View) Point(p *debugger.Point) string {
	var what string
	switch {
	case p.Kind == debugger.Watch:
		if what = p.Text; p.Text != p.Address.String() {
			what += " (" + p.Address.String() + ")"
		}
	case p.Kind == debugger.Display:
		what = p.Text
	case p.Rule != "":
		what = "rule " + p.Rule
	case p.Function != "":
		what = p.Function
	case p.File == "":
		what = fmt.Sprint("line ", p.Line)
	default:
		what = fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	if p.Condition != nil {
		what += " if " + p.Condition.Text()
	}
	if p.Hit > 0 {
		what += fmt.Sprint(" hit ", p.Hit)
	}
	return v.Strong(fmt.Sprintf("%s %d:", p.Kind, p.Number)) + " " + Safe(what)
}

// Watched is what a watch saw: a write, or with nil, its cell being freed.
func (v View) Watched(p *debugger.Point, w *lang.Write) string {
	if w == nil {
		return v.Point(p) + " is " + v.paint(bad, "freed")
	}
	if w.Address != p.Address {
		return v.Point(p) + " has its field " + w.Address.Field + " written: " + v.write(*w)
	}
	return v.Point(p) + " is written: " + v.write(*w)
}

func (v View) write(w lang.Write) string { return v.Atom(w.Old) + " → " + v.Atom(w.New) }

// Record is a line of :when.
func (v View) Record(r debugger.Record) string {
	return v.Heading(fmt.Sprint("step ", r.Step)) + "  " + Safe(r.Span.String()) + "  " + v.paint(address, r.Address.String()) + ": " +
		v.write(r.Write) + "  " + v.Faint(r.Span.Excerpt(32))
}

// Changes is what a move did to ρ, σ and ω.
func (v View) Changes(c lang.Changes) []string {
	const most = 8
	var lines []string
	add := func(part, sign, text string) { lines = append(lines, "  "+v.Heading(part)+" "+sign+" "+text) }
	plus, minus := v.paint(good, "+"), v.paint(bad, "−")
	var gone []string
	for _, b := range c.Unbound {
		if !slices.ContainsFunc(c.Bound[:min(len(c.Bound), 100)], func(again lang.Binding) bool { return again.Name == b.Name }) {
			gone = append(gone, b.Name)
		}
	}
	if len(gone) > 0 {
		add("ρ", minus, v.Faint(Cut(strings.Join(gone, ", "), 60)))
	}
	if extra := len(c.Bound) - most; extra > 0 {
		add("ρ", plus, v.Faint("… "+Count(extra, "name")+": :env"))
	}
	for _, b := range c.Bound[max(0, len(c.Bound)-most):] {
		add("ρ", plus, v.binding(b, 0, 0, v.Atom(b.Value)))
	}
	for _, change := range c.Memory {
		sign, text := minus, v.extent(change.Block)+" "+v.paint(bad, string(change.Kind))
		switch change.Kind {
		case lang.Written:
			sign, text = " ", v.paint(address, change.Address.String())+" ↦ "+v.Atom(change.New)+v.Faint(" (was ")+v.Atom(change.Old)+v.Faint(")")
		case lang.Allocated:
			sign, text = plus, v.extent(change.Block)+" ↦ "+v.contents(change.Block)
		}
		add("σ", sign, strings.TrimRight(text+"  "+v.names(change.Names), " "))
	}
	if c.More > 0 {
		add("σ", " ", v.Faint("… and "+Count(c.More, "more change")+": :mem"))
	}
	if len(c.Printed) > 0 {
		add("ω", plus, v.latest(c.Printed))
	}
	if len(c.Unprinted) > 0 {
		add("ω", minus, v.latest(c.Unprinted))
	}
	return lines
}

func (v View) extent(block lang.Block) string {
	if block.Last() > block.First() {
		return v.paint(address, fmt.Sprintf("@%d..@%d", block.First(), block.Last()))
	}
	return v.paint(address, fmt.Sprintf("@%d", block.First()))
}

func (v View) contents(block lang.Block) string {
	switch block.Kind() {
	case lang.Object:
		return v.object(block)
	case lang.Vector:
		text, _ := v.cells(block, new(8))
		return text
	}
	_, x := block.Cell(0)
	return v.Atom(x)
}

// latest is the newest of some lines of ω, newest first.
func (v View) latest(lines []string) string {
	const most = 6
	var parts []string
	for _, line := range slices.Backward(lines[max(0, len(lines)-most):]) {
		parts = append(parts, v.paint(number, Cut(line, 60)))
	}
	if len(lines) > most {
		parts = append(parts, v.Faint("… "+Count(len(lines), "value")+" in all"))
	}
	return strings.Join(parts, " · ")
}
