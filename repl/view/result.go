package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/repl/session"
)

// Result answers an entry: its declarations, the cells that it changed, its value.
func (v View) Result(answer session.Answer) []string {
	r := answer.Result
	var lines []string
	for _, b := range r.Declared {
		lines = append(lines, v.Binding(b))
	}
	var rows []cellRow
	for _, change := range r.Written {
		rows = append(rows, v.writtenRow(change))
	}
	lines = append(lines, v.cellLines(rows)...)
	if r.More > 0 {
		lines = append(lines, v.Faint("… and "+english.Plural(r.More, "more cell", "")+": :mem"))
	}
	if r.Value != nil {
		lines = append(lines, v.Answer(*r.Value, answer.Source.File.Text()))
	}
	return lines
}

func (v View) writtenRow(change lang.Change) cellRow {
	row := cellRow{address: change.Address.String(), names: v.names(change.Names)}
	if change.New.Kind() == lang.Object {
		object, _ := change.New.Address()
		row.value = v.Value(change.New, memCommand(object))
	} else {
		row.value = v.content(change.New, change.Address)
	}
	return row
}

// Output is ω, newest first, with at most so many values, or NoLimit.
func (v View) Output(lines []string, most int) string {
	shown := lines
	if most > 0 {
		shown = lastOf(lines, most)
	}
	var out strings.Builder
	out.WriteString("ω = ")
	for _, line := range slices.Backward(shown) {
		out.WriteString(v.paint(number, line) + " · ")
	}
	if older := len(lines) - len(shown); older > 0 {
		return out.String() + v.Faint("… "+english.Plural(older, "older value", "")+": :out all")
	}
	return out.String() + "ε"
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
		text += ": " + CutCode(strings.Join(names, ", "), room)
	}
	if strings.HasSuffix(text, ellipsis) {
		text += " (:env)"
	}
	return v.Faint(text)
}

// Reloaded answers a reload.
func (v View) Reloaded(reloaded session.Reloaded) string {
	text := "reloaded " + Safe(strings.Join(reloaded.Paths, ", "))
	if reloaded.Later > 0 {
		text += fmt.Sprintf("; later entries redone: %d of %d", reloaded.Redone, reloaded.Later)
	}
	return v.Faint(text)
}

// History lists entries under the names that errors give them. A load has none.
func (v View) History(history []session.Typed) []string {
	if len(history) == 0 {
		return []string{v.Faint("there is no entry yet")}
	}
	nameRoom := 0
	for _, typed := range history {
		if !typed.Program {
			nameRoom = max(nameRoom, columns(typed.File.Name()))
		}
	}
	var lines []string
	for _, typed := range history {
		lines = append(lines, v.typed(typed, nameRoom+columnGap)...)
	}
	return lines
}

func (v View) typed(typed session.Typed, margin int) []string {
	name := typed.File.Name()
	text := strings.TrimRight(typed.File.Text(), " \n")
	if typed.Program {
		name, text = "", ":load "+name
	}
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, trimEnd(pad(v.Heading(name), margin)+expandTabs(line)))
		name = ""
	}
	if typed.Fate != session.InEffect {
		lines[0] += v.Faint("  (" + string(typed.Fate) + ")")
	}
	return lines
}
