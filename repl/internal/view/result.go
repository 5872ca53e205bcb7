package view

import (
	"slices"
	"strings"

	"apsrepl/lang"
)

// Result answers an entry: its declarations, the cells that it changed, its value.
func (v View) Result(r lang.Result) []string {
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
		lines = append(lines, v.Faint("… and "+Count(r.More, "more cell")+": :mem"))
	}
	if r.Value != nil {
		lines = append(lines, v.Binding(*r.Value))
	}
	return lines
}

func (v View) writtenRow(change lang.Change) cellRow {
	row := cellRow{address: change.Address.String(), names: v.names(change.Names)}
	if change.New.Kind() == lang.Object {
		row.value = v.Value(change.New)
	} else {
		row.value = v.content(change.New)
	}
	return row
}

// Output is ω, newest first, with at most so many values if most is positive.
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
		return out.String() + v.Faint("… "+Count(older, "older value")+": :out all")
	}
	return out.String() + "ε"
}
