package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/debugger"
	"apsrepl/lang"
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
	return "  " + v.ruleName(c.Rule) + " " + Safe(c.Judgement)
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

// changeRoom is the most columns for a list of names, or for a value of ω, among the changes.
const changeRoom = 60

// Changes is what a move did to ρ, σ and ω.
func (v View) Changes(c lang.Changes) []string {
	return slices.Concat(v.envChanges(c), v.memoryChanges(c), v.outputChanges(c))
}

// gained, lost and altered each give a line about a part of the state: ρ, σ or ω.
func (v View) gained(part, text string) string  { return v.changeLine(part, v.paint(good, "+"), text) }
func (v View) lost(part, text string) string    { return v.changeLine(part, v.paint(bad, "−"), text) }
func (v View) altered(part, text string) string { return v.changeLine(part, " ", text) }

func (v View) changeLine(part, sign, text string) string {
	return "  " + v.Heading(part) + " " + sign + " " + text
}

func (v View) envChanges(c lang.Changes) []string {
	const mostBindings = 8
	var lines []string
	if gone := goneNames(c); len(gone) > 0 {
		lines = append(lines, v.lost("ρ", v.Faint(Cut(strings.Join(gone, ", "), changeRoom))))
	}
	if older := len(c.Bound) - mostBindings; older > 0 {
		lines = append(lines, v.gained("ρ", v.Faint("… "+english.Plural(older, "name", "")+": :env")))
	}
	for _, b := range lastOf(c.Bound, mostBindings) {
		value := v.withRest(v.Atom(b.Value), b.Value, PrintCommand(b.Name))
		lines = append(lines, v.gained("ρ", v.binding(b, unaligned, value)))
	}
	return lines
}

// goneNames lists the names that left ρ and were not bound again.
func goneNames(c lang.Changes) []string {
	const mostSearched = 100
	boundAgain := map[string]bool{}
	for _, b := range firstOf(c.Bound, mostSearched) {
		boundAgain[b.Name] = true
	}
	var gone []string
	for _, b := range c.Unbound {
		if !boundAgain[b.Name] {
			gone = append(gone, b.Name)
		}
	}
	return gone
}

func (v View) memoryChanges(c lang.Changes) []string {
	var lines []string
	for _, change := range c.Memory {
		lines = append(lines, trimEnd(v.memoryChange(change)+"  "+v.names(change.Names)))
	}
	if c.More > 0 {
		lines = append(lines, v.altered("σ", v.Faint("… and "+english.Plural(c.More, "more change", "")+": :mem")))
	}
	return lines
}

func (v View) memoryChange(change lang.Change) string {
	switch change.Kind {
	case lang.Allocated:
		contents := v.withCommand(v.newContents(change.Block), ":mem "+addressesOf(change.Block))
		return v.gained("σ", v.extent(change.Block)+" ↦ "+contents)
	case lang.Written:
		return v.altered("σ", v.withCommand(v.written(change.Write), memCommand(change.Address)))
	case lang.Freed, lang.Unallocated:
		return v.lost("σ", v.extent(change.Block)+" "+v.paint(bad, string(change.Kind)))
	default:
		panic(fmt.Sprintf("view: unknown kind of change %q", change.Kind))
	}
}

func (v View) written(w lang.Write) string {
	cell := v.paint(address, w.Address.String()) + " ↦ " + v.Atom(w.New)
	return cell + v.Faint(" (was ") + v.Atom(w.Old) + v.Faint(")")
}

// extent draws the addresses of a block.
func (v View) extent(block lang.Block) string { return v.paint(address, addressesOf(block)) }

func addressesOf(block lang.Block) string { return Addresses(block.First(), block.Last()) }

// Addresses writes those from first to last: @3, or @3..@5.
func Addresses(first, last int64) string {
	if last > first {
		return fmt.Sprintf("@%d..@%d", first, last)
	}
	return fmt.Sprintf("@%d", first)
}

// newContents is what a block that has just been allocated holds, in short.
func (v View) newContents(block lang.Block) string {
	const mostNewCells = 8
	if block.Kind() == lang.Reference {
		_, x := block.Cell(0)
		return v.Atom(x)
	}
	return v.contents(block, mostNewCells)
}

func (v View) outputChanges(c lang.Changes) []string {
	var lines []string
	if len(c.Printed) > 0 {
		printed := v.withCommand(v.latest(c.Printed), ":out all")
		lines = append(lines, v.gained("ω", printed))
	}
	if len(c.Unprinted) > 0 {
		lines = append(lines, v.lost("ω", v.latest(c.Unprinted)))
	}
	return lines
}

// latest is the newest of some lines of ω, newest first.
func (v View) latest(lines []string) string {
	const mostValues = 6
	var parts []string
	for _, line := range slices.Backward(lastOf(lines, mostValues)) {
		parts = append(parts, v.paint(number, Cut(line, changeRoom)))
	}
	if len(lines) > mostValues {
		parts = append(parts, v.Faint("… "+english.Plural(len(lines), "value", "")+" in all"))
	}
	return strings.Join(parts, " · ")
}

// News is what has happened since the last stop: first to the calls, then to ρ, σ and ω.
func (v View) News(news debugger.News) []string {
	return slices.Concat(indented(v.callNews(news)), v.Changes(news.Changes))
}

func (v View) callNews(news debugger.News) []string {
	var lines []string
	if news.EarlierReturns > 0 {
		count := english.Plural(news.EarlierReturns, "earlier return", "")
		lines = append(lines, v.Faint("… "+count+": smaller moves, such as :finish, show them all"))
	}
	for _, returned := range news.Returned {
		lines = append(lines, v.callLine("returned", v.Returned(returned)))
	}
	return append(lines, v.passages(news)...)
}

// passages tells of the call that was left with no return, and of the one that was entered.
func (v View) passages(news debugger.News) []string {
	left, entered := "left", "entered"
	if news.Backwards {
		left, entered = "back out of", "back into"
	}
	var lines []string
	if news.Left != "" {
		lines = append(lines, v.callLine(left, Safe(news.Left)))
	}
	if news.Entered != "" {
		lines = append(lines, v.callLine(entered, Safe(news.Entered)))
	}
	return lines
}

func (v View) callLine(verb, call string) string { return v.Heading(verb) + " " + call }

// Returned is a call with its value. It does not follow the addresses of that: its cells may have changed since.
func (v View) Returned(returned lang.Return) string {
	call := Safe(returned.Call())
	if !returned.HasValue {
		return call
	}
	return call + " ⇝ " + v.Atom(returned.Value)
}
