package view

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/equiv"
)

// How much of a comparison shows.
const (
	mostOutcomes = 12
	mostSettings = 40
	mostFixed    = 20
)

// Comparison answers :equiv.
func (v View) Comparison(c equiv.Comparison) []string {
	switch {
	case c.Different:
		return v.difference(c)
	case c.Agreed > 0:
		return v.agreement(c)
	default:
		return v.inconclusive(c)
	}
}

func (v View) difference(c equiv.Comparison) []string {
	lines := []string{v.paint(bad, "different") + v.startingState(c)}
	lines = append(lines, v.bothSides(c)...)
	if c.Functions {
		const advice = "  functions are compared by their text; apply them to a variable: (f x) ~ (g x)"
		lines = append(lines, v.Faint(advice))
	}
	return lines
}

func (v View) agreement(c equiv.Comparison) []string {
	// Scripts read this number, so it has no comma in 3721.
	verdict := "no difference in " + plainCount(c.Agreed, "state")
	lines := []string{v.paint(good, verdict)}
	lines = append(lines, statesApart(c, "other state")...)
	lines = append(lines, v.notVaried(c.Fixed)...)
	if len(c.Left) == 0 && len(c.Right) == 0 {
		return lines
	}
	lines = append(lines, "  "+v.paint(warning, "but only one side ends")+v.startingState(c))
	return append(lines, v.bothSides(c)...)
}

func (v View) inconclusive(c equiv.Comparison) []string {
	lines := []string{v.paint(warning, "inconclusive") + ": from no state did both sides end with a result"}
	lines = append(lines, statesApart(c, "state")...)
	lines = append(lines, v.notVaried(c.Fixed)...)
	if state := v.startingState(c); state != "" {
		lines = append(lines, "  for example"+state)
	}
	return append(lines, v.bothSides(c)...)
}

// statesApart counts the states that say nothing for the claim.
func statesApart(c equiv.Comparison, noun string) []string {
	var lines []string
	if c.Stuck > 0 {
		lines = append(lines, "  both sides were stuck in "+plainCount(c.Stuck, noun))
	}
	if c.Undecided > 0 {
		lines = append(lines, "  the step budget ran out in "+plainCount(c.Undecided, noun))
	}
	return lines
}

func (v View) notVaried(fixed []string) []string {
	if len(fixed) == 0 {
		return nil
	}
	text := "  not varied: " + strings.Join(firstOf(fixed, mostFixed), ", ")
	if len(fixed) > mostFixed {
		text += ", and " + english.Plural(len(fixed)-mostFixed, "other", "")
	}
	return []string{v.Faint(text)}
}

// startingState is " from x = 1", or nothing if the sides touch no cell.
func (v View) startingState(c equiv.Comparison) string {
	var parts []string
	if len(c.State) > 0 {
		parts = append(parts, v.settings(firstOf(c.State, mostSettings)))
	}
	if len(c.State) > mostSettings {
		parts = append(parts, english.Plural(len(c.State)-mostSettings, "cell", "")+" not shown")
	}
	if c.Zeroed > 0 {
		parts = append(parts, "0, false or nil in "+english.Plural(c.Zeroed, "cell", ""))
	}
	if len(parts) == 0 {
		return ""
	}
	return " from " + strings.Join(parts, ", and ")
}

func (v View) bothSides(c equiv.Comparison) []string {
	return append(v.side("  left:  ", c.Left), v.side("  right: ", c.Right)...)
}

// side lists the outcomes of one of the two texts that were compared.
func (v View) side(margin string, outcomes []equiv.Outcome) []string {
	if len(outcomes) == 0 {
		return []string{v.Faint(margin) + "does not end within the budget"}
	}
	var lines []string
	for _, o := range firstOf(outcomes, mostOutcomes) {
		lines = append(lines, v.Faint(margin)+v.outcome(o))
		margin = "     or: "
	}
	if len(outcomes) > mostOutcomes {
		lines = append(lines, v.Faint(margin+english.Plural(len(outcomes)-mostOutcomes, "other outcome", "")))
	}
	return lines
}

// plainCount puts no comma in the number, which a script may read.
func plainCount(n int, noun string) string {
	return fmt.Sprintf("%d %s", n, english.PluralWord(n, noun, ""))
}
