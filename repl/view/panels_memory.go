package view

import (
	"slices"
	"strings"

	"apsrepl/lang"
)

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
	var cells []string
	for i := range min(block.Len(), most) {
		at, content := block.Cell(i)
		cell := v.Atom(content)
		if at.Field != "" {
			cell = at.Field + "=" + cell
		}
		if slices.ContainsFunc(writes, func(write lang.Write) bool { return write.Address == at }) {
			cell = v.paint(warning, "*") + cell
		}
		cells = append(cells, cell)
	}
	if block.Len() > most {
		cells = append(cells, ellipsis)
	}
	text := strings.Join(cells, ", ")
	switch block.Kind() {
	case lang.Vector:
		return "[" + text + "]"
	case lang.Object:
		return v.paint(typed, block.Class()) + "{" + text + "}"
	default:
		return text
	}
}

// shortName is the first way to name a cell, without where that name is in scope.
func (v View) shortName(names []string) string {
	if len(names) == 0 {
		return ""
	}
	name, _, _ := strings.Cut(names[0], " (in ")
	return v.Strong(strings.TrimSuffix(name, " (top level)")) + " "
}
