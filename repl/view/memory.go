package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/repl/session"
)

// A cellRow is one line of σ, or a remark between two.
type cellRow struct {
	address, value, bracket, names string
	remark                         string // if set, the whole line
}

// A MemoryLimit is how much of σ to show.
type MemoryLimit struct {
	Blocks        int
	CellsOfVector int
	UncutValues   bool
}

// Memory is a part of σ, a cell or an object on each line. Each cut says how to see the rest.
func (v View) Memory(cells session.Cells, limit MemoryLimit) []string {
	v.Uncut = limit.UncutValues
	shown := firstOf(cells.Blocks, limit.Blocks)
	var rows []cellRow
	for _, block := range shown {
		from := max(cells.First, block.First())
		to := min(cells.Last, block.Last())
		if from > to {
			continue
		}
		if block.Kind() == lang.Object {
			rows = append(rows, v.objectRow(block))
			continue
		}
		firstHidden := from + int64(limit.CellsOfVector)
		for at := from; at <= to && at < firstHidden; at++ {
			rows = append(rows, v.cellRow(block, int(at-block.First())))
		}
		if firstHidden <= to {
			rows = append(rows, v.hiddenCells(firstHidden, to))
		}
	}
	if hidden := cells.Blocks[len(shown):]; len(hidden) > 0 {
		rows = append(rows, v.hiddenBlocks(hidden))
	}
	return v.cellLines(rows)
}

func (v View) objectRow(block lang.Block) cellRow {
	at := lang.Address{At: block.First()}
	return cellRow{
		address: at.String(),
		value:   v.withCommand(v.BlockSummary(block), memCommand(at)),
		names:   v.names(block.Names(wholeBlock)),
	}
}

func (v View) cellRow(block lang.Block, i int) cellRow {
	at, x := block.Cell(i)
	return cellRow{
		address: at.String(),
		value:   v.content(x, at),
		bracket: bracket(block, i),
		names:   v.names(block.Names(i)),
	}
}

// hiddenCells says how to see the cells from address first to last.
func (v View) hiddenCells(first, last int64) cellRow {
	count := english.Plural(int(last-first+1), "more cell", "")
	return cellRow{remark: v.Faint(fmt.Sprintf("… %s: :mem @%d..@%d", count, first, last))}
}

// hiddenBlocks says how to see some blocks.
func (v View) hiddenBlocks(blocks []lang.Block) cellRow {
	first := blocks[0].First()
	last := blocks[len(blocks)-1].Last()
	return cellRow{remark: v.Faint(fmt.Sprintf("… and more: :mem @%d..@%d", first, last))}
}

// content is what the cell at an address holds. Other cells have lines of their own.
func (v View) content(x lang.Value, at lang.Address) string {
	if x.Kind() == lang.Closure || x.Kind() == lang.Integer {
		return v.withRest(v.value(x, v.limit(atomDigits)), x, memCommand(at))
	}
	return v.Atom(x)
}

// memCommand shows a cell in full. A field is shown with its object.
func memCommand(at lang.Address) string { return ":mem " + lang.Address{At: at.At}.String() }

// names is the first few ways to name a cell.
func (v View) names(names []string) string {
	const mostNames = 5
	if len(names) > mostNames {
		names = slices.Concat(names[:mostNames], []string{ellipsis})
	}
	return v.Strong(strings.Join(names, ", "))
}

// bracket joins the cells of a vector.
func bracket(block lang.Block, i int) string {
	switch {
	case block.Kind() != lang.Vector || block.Len() == 1:
		return ""
	case i == 0:
		return "┐"
	case i == block.Len()-1:
		return "┘"
	}
	return "│"
}

// cellLines draws rows in columns.
func (v View) cellLines(rows []cellRow) []string {
	addressRoom := v.addressRoom(rows)
	cells := make([]string, len(rows))
	cellRoom, bracketRoom := 0, 0
	for i, row := range rows {
		cells[i] = pad(v.paint(address, row.address), addressRoom) + " ↦ " + row.value
		cellRoom = widen(cellRoom, cells[i], v.room()/2)
		if row.bracket != "" {
			bracketRoom = columns(row.bracket + " ")
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		if row.remark != "" {
			lines[i] = row.remark
			continue
		}
		joint := pad(v.paint(address, row.bracket), bracketRoom)
		start := pad(cells[i], cellRoom) + "  " + joint
		lines[i] = trimEnd(start + v.namesAfter(start, row.names))
	}
	return lines
}

// namesAfter cuts the names of a cell to a terminal's line, since a second row would break a vector's bracket.
func (v View) namesAfter(start, names string) string {
	const leastRoom = 20
	room := v.Width - columns(start)
	if room < leastRoom {
		return names
	}
	return Cut(names, room)
}

func (v View) addressRoom(rows []cellRow) int {
	if v.Width == 0 {
		return 0 // a script counts on one space before the arrow
	}
	room := 0
	for _, row := range rows {
		room = max(room, columns(row.address))
	}
	return room
}
