package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
)

// An alignment is the room for the names and the types of a list of bindings.
type alignment struct{ nameRoom, typeRoom int }

// unaligned is for a binding that stands alone.
var unaligned = alignment{}

// Binding is NAME : TYPE = VALUE, for a name that is in scope.
func (v View) Binding(b lang.Binding) string {
	return v.fittedBinding(b, unaligned, PrintCommand(b.Name))
}

// Answer is Binding for the value of an expression.
func (v View) Answer(result lang.Binding, expression string) string {
	return v.fittedBinding(result, unaligned, PrintCommand(expression))
}

// fittedBinding gives a closure's code what is left of a terminal's line. The command rest shows what is cut.
func (v View) fittedBinding(b lang.Binding, align alignment, rest string) string {
	if v.Width == 0 || v.Uncut || b.Value.Kind() != lang.Closure {
		return v.binding(b, align, v.Value(b.Value, rest))
	}
	const noCode = 0
	f := b.Value.Function()
	codeRoom := v.Width - columns(v.binding(b, align, v.closure(f, noCode))) - 1
	closure := v.closure(f, max(leastCode, codeRoom))
	if hasCut(closure) {
		closure = v.closure(f, max(leastCode, codeRoom-columns(" ("+rest+")")))
	}
	return v.binding(b, align, v.withRest(closure, b.Value, rest))
}

// hiddenBinding is for a name that no command can be given, since it is not in scope.
func (v View) hiddenBinding(b lang.Binding, align alignment) string {
	content := b.Value.Content()
	if content.Kind() == lang.Vector {
		return v.fittedBinding(b, align, ":mem "+content.String())
	}
	v.Uncut = true
	return v.binding(b, align, v.Summary(b.Value))
}

// binding draws b around a value that is already drawn.
func (v View) binding(b lang.Binding, align alignment, value string) string {
	name := pad(v.Strong(b.Name), align.nameRoom)
	typeName := pad(v.paint(typed, b.Type), align.typeRoom)
	line := name + " : " + typeName + " = " + value
	if b.Shadowed {
		line += v.Faint("  (shadowed)")
	}
	return line
}

// Type is EXPR : TYPE.
func (v View) Type(expression, t string) string { return Safe(expression) + " : " + v.paint(typed, t) }

// Env is ρ, a binding a line, in columns on a terminal.
func (v View) Env(bindings []lang.Binding) []string {
	return v.env(bindings, isShadowed, neverFreed)
}

func isShadowed(b lang.Binding) bool { return b.Shadowed }

func neverFreed(lang.Value) bool { return false }

// EnvWithFreed is Env for bindings that may have outlived their cells, as shadowed ones do.
// It marks those whose cells are not among the blocks of σ.
func (v View) EnvWithFreed(bindings []lang.Binding, sigma []lang.Block) []string {
	live := map[int64]bool{}
	for _, block := range sigma {
		live[block.First()] = true
	}
	return v.env(bindings, isShadowed, func(x lang.Value) bool {
		block, ok := x.Block()
		hasCells := ok && block.Last() >= block.First()
		return hasCells && !live[block.First()]
	})
}

func (v View) env(bindings []lang.Binding, isHidden func(lang.Binding) bool, isFreed func(lang.Value) bool) []string {
	if len(bindings) == 0 {
		return []string{v.Faint("ρ is empty")}
	}
	var align alignment
	for _, b := range bindings {
		align.nameRoom = widen(align.nameRoom, b.Name, v.Width/5)
		align.typeRoom = widen(align.typeRoom, b.Type, v.Width/3)
	}
	lines := make([]string, len(bindings))
	for i, b := range bindings {
		switch {
		case isFreed(b.Value):
			lines[i] = v.binding(b, align, v.Atom(b.Value)+" "+v.paint(bad, "freed"))
		case isHidden(b):
			lines[i] = v.hiddenBinding(b, align)
		default:
			lines[i] = v.cutBinding(v.fittedBinding(b, align, PrintCommand(b.Name)), b.Name)
		}
	}
	return lines
}

// cutBinding keeps one row of a binding that would fill many, and says how to see the rest.
func (v View) cutBinding(line, name string) string {
	const mostRows = 3
	if v.Width == 0 || columns(line) <= mostRows*v.Width {
		return line
	}
	more := v.Faint(" (" + PrintCommand(name) + ")")
	return Cut(line, v.Width-columns(more)) + more
}

// Detail is one of the visible bindings in full: a closure with its code and its ρ, a class with its methods.
func (v View) Detail(l *lang.Language, b lang.Binding, visible []lang.Binding) []string {
	value := v.value(b.Value, math.MaxInt)
	x := b.Value.Content()
	switch {
	case x.Kind() == lang.Class:
		return append([]string{v.binding(b, unaligned, value)}, v.methods(x)...)
	case x.Kind() == lang.Closure && !isPrimitive(x.Function()):
		return append([]string{v.binding(b, unaligned, value)}, v.codeAndEnv(l, x, visible)...)
	}
	lines := []string{v.binding(b, unaligned, v.withRest(value, b.Value, PrintCommand(b.Name)))}
	if x.Kind() != lang.Data {
		return lines
	}
	const mostParts = 20
	for _, held := range x.Held(mostParts) {
		if held.Kind() == lang.Closure && !isPrimitive(held.Function()) {
			lines = append(lines, v.Faint("it holds ")+v.Summary(held))
			lines = append(lines, indented(v.codeAndEnv(l, held, visible))...)
		}
	}
	return lines
}

func (v View) methods(class lang.Value) []string {
	_, _, methods := class.Members()
	var lines []string
	for _, method := range methods {
		f := method.Value.Function()
		lines = append(lines, "  "+v.Strong(f.Name)+v.Faint(" at "+f.Code.String()))
	}
	return lines
}

func (v View) codeAndEnv(l *lang.Language, closure lang.Value, visible []lang.Binding) []string {
	isHidden := func(b lang.Binding) bool { return !slices.Contains(visible, b) }
	code := closure.Function().Code
	lines := []string{v.Faint("its code, at " + code.String() + ":")}
	lines = append(lines, v.Listing(l, code.File, code.Line(), code.LastLine(), source.Span{})...)
	lines = append(lines, v.Faint("the ρ that it captured:"))
	return append(lines, indented(v.env(closure.Env(), isHidden, neverFreed))...)
}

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
			count := english.Plural(int(to-firstHidden+1), "more cell", "")
			rows = append(rows, v.hiddenCells(count, firstHidden, to))
		}
	}
	if hidden := cells.Blocks[len(shown):]; len(hidden) > 0 {
		rows = append(rows, v.hiddenCells("and more", hidden[0].First(), hidden[len(hidden)-1].Last()))
	}
	return v.cellLines(rows)
}

func (v View) objectRow(block lang.Block) cellRow {
	at := lang.Address{At: block.First()}
	return cellRow{
		address: at.String(),
		value:   v.withCommand(v.BlockSummary(block), memCommand(at)),
		names:   v.names(block.Names(machine.WholeBlock)),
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
func (v View) hiddenCells(howMany string, first, last int64) cellRow {
	return cellRow{remark: v.Faint(fmt.Sprintf("… %s: :mem @%d..@%d", howMany, first, last))}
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
	addressRoom := 0
	if v.Width > 0 { // in a pipe, a script counts on one space before the arrow
		for _, row := range rows {
			addressRoom = max(addressRoom, columns(row.address))
		}
	}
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
