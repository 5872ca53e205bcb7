package view

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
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
		name = v.ruleName(scene.Rule.Name) + v.Faint(" concludes:")
	case scene.Rule != nil:
		name = v.ruleName(scene.Rule.Name) + " " + name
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
		drawn := v.wrapAll(v.ruleCase(bare, v.ruleName(rule.Name)))
		if len(remarks)+len(drawn) < rows {
			remarks = append(remarks, "")
		}
		if len(remarks)+len(drawn) <= rows {
			remarks = append(remarks, drawn...)
		}
	}
	return padRows(remarks, rows)
}

// The three panels that stand side by side: the calls, ρ and σ.

type panelWidths struct{ calls, env, memory int }

func (v View) columnWidths() panelWidths {
	const strokes = 2
	room := v.Width - strokes
	calls := room * 37 / 100
	env := room * 26 / 100
	return panelWidths{calls: calls, env: env, memory: room - calls - env}
}

func (v View) statePanels(stop session.Stop, scene session.Scene, widths panelWidths, rows int) []string {
	changes := stop.Changes
	if scene.Stack.Selected().Number > 0 { // they are those of the innermost ρ
		changes.Bound = nil
		changes.Unbound = nil
	}
	names := namesIn(scene.Language, scene.Stack.Selected().Span)
	calls := v.callsPanel(scene.Stack, rows).draw(v, widths.calls, rows)
	env := v.envPanel(scene.Env, changes, names, widths.env).draw(v, widths.env, rows)
	memory := v.memoryPanel(scene.Memory, changes, names, widths.memory).draw(v, widths.memory, rows)

	joint := v.Faint("┬")
	lines := []string{
		v.panelTitle("calls", widths.calls) + joint + v.panelTitle("ρ", widths.env) + joint +
			v.panelTitle("σ", widths.memory),
	}
	stroke := v.Faint("│")
	for i := range rows {
		lines = append(lines, pad(calls[i], widths.calls)+stroke+pad(env[i], widths.env)+stroke+memory[i])
	}
	return lines
}

// A nameSet is the names that some code mentions.
type nameSet map[string]bool

// namesIn looks only at the start of a long command.
func namesIn(l *lang.Language, code source.Span) nameSet {
	const length = 200
	text := code.Excerpt(length)
	names := nameSet{}
	for _, token := range l.Scan(text) {
		names[text[token.Start:token.End]] = token.Class == lang.NameToken || token.Class == lang.KeywordToken
	}
	return names
}

func (s nameSet) weightOf(names ...string) weight {
	if slices.ContainsFunc(names, func(name string) bool { return s[name] }) {
		return mentioned
	}
	return ordinary
}

// callsPanel has the calls from just inside the selected one outwards.
func (v View) callsPanel(stack session.Stack, rows int) panel {
	selected := stack.Selected().Number
	first := max(0, selected-rows/2)
	last := min(stack.Depth(), first+rows)
	p := panel{more: ":where", unlisted: stack.Depth() - (last - first), keepsFirst: true}
	for frame := range stack.Frames(first, last) {
		item := panelItem{text: v.frameName(frame)}
		if frame.Waiting != "" {
			item.text += "  " + strings.ReplaceAll(Safe(frame.Waiting), " ▢", glue+"▢")
		}
		if frame.Number == selected {
			item.mark = v.paint(good, "→")
			item.weight = changed
		}
		p.items = append(p.items, item)
	}
	return p
}

// envPanel gives the types too, where there is room.
func (v View) envPanel(env []lang.Binding, changes lang.Changes, names nameSet, width int) panel {
	const widthForTypes = 28
	p := panel{more: ":env"}
	for _, b := range env {
		item := panelItem{text: v.Strong(b.Name) + " = " + v.Atom(b.Value), weight: names.weightOf(b.Name)}
		typedText := v.binding(b, unaligned, v.Atom(b.Value))
		if width >= widthForTypes && fits(typedText, width-panelMargin) {
			item.text = typedText
		}
		isIt := func(bound lang.Binding) bool { return bound.Name == b.Name }
		if slices.ContainsFunc(lastOf(changes.Bound, mostPanelItems), isIt) {
			item.mark = v.paint(good, "+")
			item.weight = changed
		}
		p.items = append(p.items, item)
	}
	if gone := goneNames(changes); len(gone) > 0 {
		text := v.Faint(strings.Join(gone, ", "))
		p.items = append(p.items, panelItem{mark: v.paint(bad, "−"), text: text, weight: changed})
	}
	return p
}

// memoryPanel has an item for each block, with its name first, since a long one is cut.
func (v View) memoryPanel(blocks []lang.Block, changes lang.Changes, names nameSet, width int) panel {
	p := panel{more: ":mem"}
	for _, block := range blocks {
		item := v.blockItem(block, changes.Memory, width)
		if item.weight != changed {
			item.weight = names.weightOf(block.Names(machine.WholeBlock)...)
		}
		p.items = append(p.items, item)
	}
	for _, change := range changes.Memory {
		if change.Kind == lang.Freed || change.Kind == lang.Unallocated {
			text := v.shortName(change.Names) + v.extent(change.Block) + " " + v.paint(bad, string(change.Kind))
			p.items = append(p.items, panelItem{mark: v.paint(bad, "−"), text: text, weight: changed})
		}
	}
	return p
}

func (v View) blockItem(block lang.Block, changes []lang.Change, width int) panelItem {
	var item panelItem
	var writes []lang.Write
	for _, change := range changes {
		isOfBlock := change.Block.First() == block.First()
		if isOfBlock && change.Kind == lang.Allocated {
			item = panelItem{mark: v.paint(good, "+"), weight: changed}
		}
		if isOfBlock && change.Kind == lang.Written {
			item = panelItem{mark: v.paint(warning, "*"), weight: changed}
			writes = append(writes, change.Write)
		}
	}
	item.text = v.shortName(block.Names(machine.WholeBlock))
	isLong := block.Len() > width/2 // so that the written cell might lie past a cut
	if len(writes) == 1 && (block.Kind() == lang.Reference || isLong) {
		item.text += v.written(writes[0])
	} else {
		item.text += v.extent(block) + " ↦ " + v.markedCells(block, writes, width)
	}
	return item
}

// markedCells is what a block holds, with a star on each cell that was written. It has at most so many cells.
func (v View) markedCells(block lang.Block, writes []lang.Write, most int) string {
	marked := func(at lang.Address, x lang.Value) (text string, inFull bool) {
		if slices.ContainsFunc(writes, func(write lang.Write) bool { return write.Address == at }) {
			return v.paint(warning, "*") + v.Atom(x), false
		}
		return v.Atom(x), false
	}
	if block.Kind() == lang.Reference {
		text, _ := marked(block.Cell(0))
		return text
	}
	return block.Format(most, v.className, marked)
}

// shortName is the first way to name a cell, without where that name is in scope.
func (v View) shortName(names []string) string {
	if len(names) == 0 {
		return ""
	}
	name, _, _ := strings.Cut(names[0], " (in ")
	return v.Strong(strings.TrimSuffix(name, " (top level)")) + " "
}
