package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/debugger"
	"apsrepl/lang"
)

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
