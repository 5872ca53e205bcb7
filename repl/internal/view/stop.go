package view

import (
	"fmt"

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
	const codeRoom = 40
	margin := " "
	if t.Current {
		margin = v.paint(good, "→")
	}
	name := v.Strong(fmt.Sprintf("branch %d", t.Number))
	return margin + " " + name + "  " + Safe(t.Next.String()) + "  " + Safe(t.Next.Excerpt(codeRoom))
}

// Point describes a breakpoint, a watch or a display.
func (v View) Point(p *debugger.Point) string {
	text := pointSubject(p)
	if p.Condition != nil {
		text += " if " + p.Condition.Text()
	}
	if p.Hit > 0 {
		text += fmt.Sprintf(" hit %d", p.Hit)
	}
	return v.Strong(fmt.Sprintf("%s %d:", p.Kind, p.Number)) + " " + Safe(text)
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
	const codeRoom = 32
	step := v.Heading(fmt.Sprintf("step %d", r.Step))
	write := v.paint(address, r.Address.String()) + ": " + v.write(r.Write)
	return step + "  " + Safe(r.Span.String()) + "  " + write + "  " + v.Faint(r.Span.Excerpt(codeRoom))
}
