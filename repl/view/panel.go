package view

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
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
	shares := make([]int, len(p.items))
	left := rows
	grant := func(leastWeight weight, rowsEach int) {
		for _, i := range p.byImportance() {
			if left == 0 || p.items[i].weight < leastWeight {
				return
			}
			allowed := min(rowsEach, shares[i]+left)
			more := max(0, len(p.items[i].lines(v, allowed))-shares[i])
			shares[i] += more
			left -= more
		}
	}
	grant(changed, 1)
	grant(changed, 3)
	grant(ordinary, 1)
	grant(ordinary, rows)
	return shares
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
		parts[i] = margin + part
		if v.Color { // or a colour that the line was broken inside would run into the next panel
			parts[i] += colorReset
		}
		margin = spaces(panelMargin)
	}
	return parts
}
