package view

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/equiv"
)

const incompleteSearch = "the search stopped at its limit (1,000,000 states, or a list too long to print): " +
	"the list is incomplete"

// Outcomes lists each result with a schedule that reaches it. The count comes last.
func (v View) Outcomes(all equiv.Outcomes) []string {
	lines := v.outcomeList(all)
	if all.Endless != nil {
		lines = append(lines, v.paint(warning, "a schedule can loop for ever"))
	}
	if len(all.Endless) > 0 {
		lines = append(lines, "  "+v.schedule(all.Endless)+v.Faint(" comes back to a state that it has met"))
	}
	if all.Incomplete {
		lines = append(lines, v.paint(warning, incompleteSearch))
	}
	count := len(all.List)
	return append(lines, v.Strong(plainCount(count, "outcome")))
}

func (v View) outcomeList(all equiv.Outcomes) []string {
	const mostOfIncomplete = 50
	var lines []string
	for i, o := range all.List {
		if all.Incomplete && i == mostOfIncomplete {
			return append(lines, v.Faint("… and "+english.Plural(len(all.List)-i, "other", "")+" so far"))
		}
		lines = append(lines, v.Heading(fmt.Sprintf("outcome %d:", i+1))+" "+v.outcome(o))
		if len(o.Schedule) > 0 {
			lines = append(lines, "  "+v.schedule(o.Schedule))
		}
	}
	return lines
}

func (v View) schedule(turns []int) string {
	numbers := make([]string, len(turns))
	for i, turn := range turns {
		numbers[i] = strconv.Itoa(turn)
	}
	return v.Faint("--schedule") + " " + strings.Join(numbers, ",")
}

func (v View) outcome(o equiv.Outcome) string {
	var parts []string
	if o.Value != "" {
		parts = append(parts, "gives "+v.paint(number, v.Values(o.Value)))
	}
	if len(o.Output) > 0 {
		parts = append(parts, "prints "+v.paint(number, strings.Join(o.Output, " ")))
	}
	if o.Fault != nil {
		parts = append(parts, v.paint(bad, "fails")+" at "+Safe(o.Fault.Span.String()+": "+o.Fault.Message))
	}
	if len(o.Variables) > 0 {
		parts = append(parts, v.settings(o.Variables))
	}
	if len(parts) == 0 {
		return "ends, and prints nothing"
	}
	return strings.Join(parts, "; ")
}

func (v View) settings(settings []equiv.Setting) string {
	parts := make([]string, len(settings))
	for i, s := range settings {
		parts[i] = v.Strong(s.Name) + " = " + v.paint(number, v.Values(s.Value))
	}
	return strings.Join(parts, ", ")
}
