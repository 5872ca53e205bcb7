package view

import (
	"strings"

	"apsrepl/repl/session"
)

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
