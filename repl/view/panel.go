package view

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// A panel is a list that must fit a rectangle.
type panel struct {
	items      []panelItem
	unlisted   int    // how many more there are, which were not worth making
	more       string // the command that shows them all
	keepsFirst bool   // the first items matter most, and not the last
}

// A panelItem is a call, a name or a block.
type panelItem struct {
	mark, text string
	weight     weight
}

// A weight says which items get their rows first.
type weight int

const (
	ordinary  weight = iota
	mentioned        // by the code at which the run stands
	changed          // by the last move, or selected
)

const (
	panelMargin    = 2   // the mark, and a space
	mostPanelItems = 200 // no screen has more rows
)

// draw gives exactly so many rows.
func (p panel) draw(v View, width, rows int) []string {
	v.Width = width - panelMargin
	shares := p.shareRows(v, rows)
	if p.unlisted > 0 || slices.Contains(shares, 0) {
		shares = p.shareRows(v, rows-1) // the last row says what is left out
	}
	var lines []string
	leftOut := p.unlisted
	for i, item := range p.items {
		if shares[i] == 0 {
			leftOut++
		} else {
			lines = append(lines, item.lines(v, shares[i])...)
		}
	}
	if leftOut > 0 {
		more := Cut("… "+humanize.Comma(int64(leftOut))+" more: "+p.more, v.Width)
		lines = append(lines, spaces(panelMargin)+v.Faint(more))
	}
	if len(lines) == 0 {
		lines = append(lines, spaces(panelMargin)+v.Faint("∅"))
	}
	return padRows(lines, rows)
}

// shareRows says how many rows each item gets. What has changed comes first, with up to
// three rows. Then each other item gets one, and only then as many as it needs.
func (p panel) shareRows(v View, rows int) []int {
	budget := rowBudget{view: v, panel: p, left: rows, shares: make([]int, len(p.items))}
	budget.grant(grant{leastWeight: changed, rowsEach: 1})
	budget.grant(grant{leastWeight: changed, rowsEach: 3})
	budget.grant(grant{leastWeight: ordinary, rowsEach: 1})
	budget.grant(grant{leastWeight: ordinary, rowsEach: rows})
	return budget.shares
}

// A rowBudget hands out the rows of a panel.
type rowBudget struct {
	view   View
	panel  panel
	left   int
	shares []int // for each item
}

type grant struct {
	leastWeight weight
	rowsEach    int // at most
}

func (b *rowBudget) grant(g grant) {
	for _, i := range b.panel.byImportance() {
		item := b.panel.items[i]
		if b.left == 0 || item.weight < g.leastWeight {
			return
		}
		allowed := min(g.rowsEach, b.shares[i]+b.left)
		more := max(0, len(item.lines(b.view, allowed))-b.shares[i])
		b.shares[i] += more
		b.left -= more
	}
}

// byImportance lists the indexes of the items.
func (p panel) byImportance() []int {
	order := make([]int, len(p.items))
	for i := range order {
		order[i] = i
	}
	if !p.keepsFirst {
		slices.Reverse(order)
	}
	slices.SortStableFunc(order, func(i, j int) int { return int(p.items[j].weight - p.items[i].weight) })
	return order
}

// lines wraps the item, and cuts it after so many rows.
func (item panelItem) lines(v View, mostRows int) []string {
	parts := v.Wrap(Cut(item.text, mostRows*v.Width))
	if len(parts) > mostRows {
		last := mostRows - 1
		parts[last] = Cut(parts[last]+" "+strings.TrimLeft(parts[last+1], " ")+ellipsis, v.Width)
		parts = parts[:mostRows]
	}
	margin := pad(item.mark, panelMargin)
	for i, part := range unglued(parts) {
		parts[i] = margin + v.closed(part)
		margin = spaces(panelMargin)
	}
	return parts
}

// closed ends the colour of a line that was broken inside one, or it would run into the next panel.
func (v View) closed(line string) string {
	if !v.Color {
		return line
	}
	return line + colorReset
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
			item.weight = names.weightOf(block.Names(wholeBlock)...)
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

// wholeBlock stands for no one cell, where the index of one is asked for.
const wholeBlock = -1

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
	item.text = v.shortName(block.Names(wholeBlock))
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
