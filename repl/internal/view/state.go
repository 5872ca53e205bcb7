package view

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
)

// Binding is NAME : TYPE = VALUE.
func (v View) Binding(b lang.Binding) string { return v.fitted(b, 0, 0) }

// fitted gives a closure's code what is left of a terminal's line.
func (v View) fitted(b lang.Binding, nameRoom, typeRoom int) string {
	if v.Width == 0 || b.Value.Kind() != lang.Closure {
		return v.binding(b, nameRoom, typeRoom, v.Value(b.Value))
	}
	f := b.Value.Function()
	left := v.Width - columns(v.binding(b, nameRoom, typeRoom, v.closure(f, 0))) - 1
	return v.binding(b, nameRoom, typeRoom, v.closure(f, max(12, left)))
}

func (v View) binding(b lang.Binding, nameRoom, typeRoom int, value string) string {
	line := pad(v.Strong(b.Name), nameRoom) + " : " + pad(v.paint(typed, b.Type), typeRoom) + " = " + value
	if b.Shadowed {
		line += v.Faint("  (shadowed)")
	}
	return line
}

// Type is EXPR : TYPE.
func (v View) Type(expression, t string) string { return Safe(expression) + " : " + v.paint(typed, t) }

// Env is ρ, a binding a line, in columns on a terminal. If live is not nil, it has
// the first address of each block of σ, and the others are shown as freed.
func (v View) Env(bindings []lang.Binding, live map[int64]bool) []string {
	if len(bindings) == 0 {
		return []string{v.Faint("ρ is empty")}
	}
	nameRoom, typeRoom := 0, 0
	for _, b := range bindings {
		if n := columns(b.Name); n <= v.Width/5 {
			nameRoom = max(nameRoom, n)
		}
		if n := columns(b.Type); n <= v.Width/3 {
			typeRoom = max(typeRoom, n)
		}
	}
	lines := make([]string, len(bindings))
	for i, b := range bindings {
		lines[i] = v.fitted(b, nameRoom, typeRoom)
		if block, ok := b.Value.Block(); ok && live != nil && block.Last() >= block.First() && !live[block.First()] {
			lines[i] = v.binding(b, nameRoom, typeRoom, v.Atom(b.Value)+" "+v.paint(bad, "freed"))
		}
		if v.Width > 0 && columns(lines[i]) > 3*v.Width {
			more := v.Faint(" (:env " + Cut(b.Name, 20) + ")")
			lines[i] = Cut(lines[i], v.Width-columns(more)) + more
		}
	}
	return lines
}

// Detail is one binding in full: a closure with its code and its ρ, a class with its methods.
func (v View) Detail(l *lang.Language, b lang.Binding) []string {
	lines := []string{v.binding(b, 0, 0, v.Whole(b.Value))}
	switch x := b.Value.Content(); {
	case x.Kind() == lang.Class:
		_, _, methods := x.Members()
		for _, method := range methods {
			f := method.Value.Function()
			lines = append(lines, "  "+v.Strong(f.Name)+v.Faint(" at "+f.Code.String()))
		}
	case x.Kind() == lang.Closure && x.Function().Code.File != nil:
		code := x.Function().Code
		lines = append(lines, v.Faint("its code, at "+code.String()+":"))
		lines = append(lines, v.Listing(l, code.File, code.Line(), code.LastLine(), lang.Span{})...)
		lines = append(lines, v.Faint("the ρ that it captured:"))
		for _, line := range v.Env(x.Env(), nil) {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}

// A cellRow is one line of σ, or a remark between two.
type cellRow struct {
	address, value, bracket, names string
}

// Memory is the cells of blocks from address first to last, at most so many of each vector.
func (v View) Memory(blocks []lang.Block, first, last int64, mostEach int) []string {
	var rows []cellRow
	for _, block := range blocks {
		from, to := max(first, block.First()), min(last, block.Last())
		if from > to {
			continue
		}
		if block.Kind() == lang.Object {
			rows = append(rows, cellRow{address: lang.Address{At: from}.String(), value: v.object(block), names: v.names(block.Names(-1))})
			continue
		}
		for at := from; at <= min(to, from+int64(mostEach)-1); at++ {
			i := int(at - block.First())
			address, x := block.Cell(i)
			rows = append(rows, cellRow{address.String(), v.content(x), bracket(block, i), v.names(block.Names(i))})
		}
		if rest := from + int64(mostEach); rest <= to {
			rows = append(rows, cellRow{names: v.Faint(fmt.Sprintf("… %s: :mem @%d..@%d", Count(int(to-rest+1), "more cell"), rest, to))})
		}
	}
	return v.cellLines(rows)
}

// content is what a cell holds. Other cells have lines of their own.
func (v View) content(x lang.Value) string {
	if x.Kind() == lang.Closure || x.Kind() == lang.Integer {
		return v.value(x, 60)
	}
	return v.Atom(x)
}

func (v View) names(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most], "…")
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

func (v View) cellLines(rows []cellRow) []string {
	addressRoom, cellRoom, bracketRoom := 0, 0, 0
	for _, row := range rows {
		if v.Width > 0 { // a script counts on one space before the arrow
			addressRoom = max(addressRoom, columns(row.address))
		}
	}
	cells := make([]string, len(rows))
	for i, row := range rows {
		cells[i] = pad(v.paint(address, row.address), addressRoom) + " ↦ " + row.value
		if n := columns(cells[i]); n <= v.room()/2 {
			cellRoom = max(cellRoom, n)
		}
		bracketRoom = max(bracketRoom, 2*columns(row.bracket))
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		if lines[i] = row.names; row.address != "" {
			lines[i] = strings.TrimRight(pad(cells[i], cellRoom)+"  "+pad(v.paint(address, row.bracket), bracketRoom)+row.names, " ")
		}
	}
	return lines
}

// Result answers an entry: its declarations, the cells that it changed, its value.
func (v View) Result(r lang.Result) []string {
	var lines []string
	for _, b := range r.Declared {
		lines = append(lines, v.Binding(b))
	}
	var rows []cellRow
	for _, change := range r.Written {
		row := cellRow{address: change.Address.String(), value: v.content(change.New), names: v.names(change.Names)}
		if change.New.Kind() == lang.Object {
			row.value = v.Value(change.New)
		}
		rows = append(rows, row)
	}
	if lines = append(lines, v.cellLines(rows)...); r.More > 0 {
		lines = append(lines, v.Faint("… and "+Count(r.More, "more cell")+": :mem"))
	}
	if r.Value != nil {
		lines = append(lines, v.Binding(*r.Value))
	}
	return lines
}

// Output is ω, newest first, with at most so many values if most is positive.
func (v View) Output(lines []string, most int) string {
	var out strings.Builder
	out.WriteString("ω = ")
	for i, line := range slices.Backward(lines) {
		if most > 0 && len(lines)-i > most {
			return out.String() + v.Faint("… "+Count(i+1, "older value")+": :out all")
		}
		out.WriteString(v.paint(number, line) + " · ")
	}
	return out.String() + "ε"
}
