package view

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// The smallest terminal that Panels can fill.
const (
	PanelColumns = 80
	PanelRows    = 24
)

// A panelLayout is how many rows each part of the screen has, under its title.
type panelLayout struct{ source, state, rule int }

// layOut shares some rows out. The parts stay where they are from one stop to
// the next, unless the last one has more to say than it can hold.
func layOut(rows, wantedForRule int) panelLayout {
	const leastRule, mostRule, leastOther = 4, 11, 4
	usualForRule := clamp(rows/2-leastOther, leastRule, mostRule)
	rule := clamp(wantedForRule, usualForRule, rows-2*leastOther)
	state := (rows - rule) / 2
	return panelLayout{source: rows - rule - state, state: state, rule: rule}
}

// Panels draws a stop as one screen of so many rows, none wider than the view.
// The notes are lines that are already drawn, which go under the rule.
//
//	[step 12] fact.aps:3:5 in fact(n = 3) — step
//	─ fact.aps ─────────────────────────────────
//	─ calls ───────┬─ ρ ─────────┬─ σ ──────────
//	─ ω ───────────┴─────────────┴──────────────
//	─ rule ─────────────────────────────────────
func (v View) Panels(stop session.Stop, scene session.Scene, notes []string, rows int) []string {
	const titles, outputRows, mostHeader = 4, 1, 2
	header := firstOf(v.Wrap(v.Position(stop)), mostHeader)
	remarks := v.wrapAll(slices.Concat(v.judgementLines(scene), v.callSummary(stop), notes))
	layout := layOut(rows-len(header)-titles-outputRows, len(remarks))
	current := scene.Stack.Selected().Span
	widths := v.columnWidths()

	lines := slices.Concat(
		header,
		[]string{v.panelTitle(current.File.Name(), v.Width)},
		v.sourcePanel(scene.Language, current, layout.source),
		v.statePanels(stop, scene, widths, layout.state),
		[]string{v.outputTitle(widths), v.outputPanel(scene.Output, stop.Changes)},
		[]string{v.panelTitle("rule", v.Width)},
		v.rulePanel(scene.Rule, remarks, layout.rule),
	)
	for i, line := range lines {
		lines[i] = Cut(line, v.Width)
	}
	return lines
}

// panelTitle is a name in a stroke of that width.
func (v View) panelTitle(name string, width int) string {
	const frame = len("-  ")
	name = Cut(Safe(name), width-frame)
	return v.Faint("─ ") + v.Heading(name) + v.Faint(" "+strings.Repeat("─", width-frame-columns(name)))
}

func (v View) outputTitle(widths panelWidths) string {
	stroke := func(width int) string { return v.Faint("┴" + strings.Repeat("─", width)) }
	return v.panelTitle("ω", widths.calls) + stroke(widths.env) + stroke(widths.memory)
}

// padRows cuts lines, or adds empty ones, to make so many.
func padRows(lines []string, rows int) []string {
	return append(slices.Clip(firstOf(lines, rows)), make([]string, max(0, rows-len(lines)))...)
}

// sourcePanel turns the page only when it must, so that a step moves the arrow and not the text.
func (v View) sourcePanel(l *lang.Language, current source.Span, rows int) []string {
	const margin = 1  // lines that show above the current one, and below it
	lines := rows - 1 // one row has the carets
	page := max(1, lines-2*margin)
	pageStart := current.Line() - (current.Line()-1)%page
	lastStart := current.File.Lines() - lines + 1 // any later, and the panel would not be full
	first := max(1, min(pageStart-margin, lastStart))
	return padRows(v.Listing(l, current.File, first, first+lines-1, current), rows)
}

// outputPanel is ω, newest first, with a + before what this move has printed.
func (v View) outputPanel(output []string, changes lang.Changes) string {
	const more = " (:out all)"
	shown := lastOf(output, v.Width) // more could not fit
	firstNew := len(shown) - len(changes.Printed)
	var values []string
	for i, line := range slices.Backward(shown) {
		if i >= firstNew {
			values = append(values, v.paint(good, "+")+v.paint(marked, line))
		} else {
			values = append(values, v.paint(number, line))
		}
	}
	text := " " + strings.Join(append(values, "ε"), " · ")
	if fits(text, v.Width) {
		return text
	}
	return Cut(text, v.Width-len(more)) + v.Faint(more)
}

func (v View) judgementLines(scene session.Scene) []string {
	if scene.Judgement == "" {
		return nil
	}
	name := v.Faint("begins:")
	switch {
	case scene.Rule != nil && scene.Concludes:
		name = v.paint(keyword, "("+scene.Rule.Name+")") + v.Faint(" concludes:")
	case scene.Rule != nil:
		name = v.paint(keyword, "("+scene.Rule.Name+")") + " " + name
	}
	judgement := strings.ReplaceAll(Safe(scene.Judgement), " ?", glue+"?") // or it might stand alone on a row
	return unglued(v.Wrap(name + " " + judgement))
}

// callSummary is the news of the calls, with all the returns on one line.
func (v View) callSummary(stop session.Stop) []string {
	const mostReturns = 4
	var returns []string
	if stop.EarlierReturns > 0 || len(stop.Returned) > mostReturns {
		returns = append(returns, ellipsis)
	}
	for _, returned := range lastOf(stop.Returned, mostReturns) {
		returns = append(returns, v.Returned(returned))
	}
	var lines []string
	if len(returns) > 0 {
		lines = append(lines, v.callLine("returned", strings.Join(returns, ",  ")))
	}
	return append(lines, v.passages(stop.News)...)
}

// rulePanel has the remarks, and under them the rule itself if there is room.
func (v View) rulePanel(rule *lang.Rule, remarks []string, rows int) []string {
	if len(remarks) > rows {
		more := v.Faint("… " + english.Plural(len(remarks)-rows+1, "more line", "") + ": :set view lines")
		return append(slices.Clip(remarks[:rows-1]), more)
	}
	if rule != nil {
		bare := lang.Rule{Premises: rule.Premises, Conclusion: rule.Conclusion, Conditions: rule.Conditions}
		drawn := v.wrapAll(v.ruleCase(bare, v.paint(keyword, "("+rule.Name+")")))
		if len(remarks)+len(drawn) < rows {
			remarks = append(remarks, "")
		}
		if len(remarks)+len(drawn) <= rows {
			remarks = append(remarks, drawn...)
		}
	}
	return padRows(remarks, rows)
}
