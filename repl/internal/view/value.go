package view

import (
	"fmt"
	"math"
	"strings"

	"apsrepl/lang"
)

// How much of a value shows before it is cut.
const (
	mostDigits = 1000
	atomDigits = 60 // of a number that shares its line with others
	mostCells  = 20
	leastCells = 3 // however narrow the terminal
	mostUses   = 4
	mostCode   = 48
	leastCode  = 12 // however narrow the terminal
)

// Atom writes a value without following its addresses.
func (v View) Atom(x lang.Value) string {
	text := x.String()
	switch x.Kind() {
	case lang.Integer:
		return v.integer(cutDigits(text, atomDigits))
	case lang.Real:
		return v.paint(number, cutDigits(text, atomDigits))
	case lang.Boolean:
		return v.paint(number, v.scalar(text))
	case lang.Nil:
		return v.paint(number, text)
	case lang.Unset:
		return v.Faint(text)
	case lang.Reference:
		if v.Notation == Formal {
			text = "inA(" + text + ")"
		}
		return v.paint(address, text)
	case lang.Vector:
		if v.Notation == Formal {
			block, _ := x.Block()
			text = fmt.Sprintf("inB(@%d, %d)", block.First(), block.Len())
		}
		return v.paint(address, text)
	case lang.Object:
		return v.paint(address, text)
	case lang.Closure:
		return v.paint(builtin, v.closureName(x))
	case lang.Class:
		return v.paint(builtin, Cut(text, mostCode))
	default:
		panic(fmt.Sprintf("view: unknown kind of value %q", x.Kind()))
	}
}

// integer writes digits in the view's notation.
func (v View) integer(digits string) string { return v.paint(number, v.scalar(digits)) }

// cutDigits keeps only the two ends of a number longer than limit.
func cutDigits(text string, limit int) string {
	const ends = 20
	if len(text) <= limit {
		return text
	}
	return text[:ends] + ellipsis + text[len(text)-ends:]
}

// Value writes a value with what it leads to. A long one is cut, and says how to see the rest.
func (v View) Value(x lang.Value) string { return v.value(x, mostDigits) }

// Whole is Value with no integer cut.
func (v View) Whole(x lang.Value) string { return v.value(x, math.MaxInt) }

func (v View) value(x lang.Value, digitLimit int) string {
	switch x.Kind() {
	case lang.Integer:
		return v.longInteger(x.String(), digitLimit)
	case lang.Real:
		return v.paint(number, x.String())
	case lang.Boolean, lang.Nil, lang.Unset:
		return v.Atom(x)
	case lang.Reference:
		return v.Atom(x) + " ↦ " + v.value(x.Content(), digitLimit)
	case lang.Vector:
		return v.vector(x)
	case lang.Object:
		block, _ := x.Block()
		return v.object(block) + v.Faint(" at ") + v.paint(address, lang.Address{At: block.First()}.String())
	case lang.Closure:
		return v.closure(x.Function(), clamp(v.room()/2, leastCode, mostCode))
	case lang.Class:
		return v.class(x)
	default:
		panic(fmt.Sprintf("view: unknown kind of value %q", x.Kind()))
	}
}

// longInteger says how many digits there are, if it cuts them.
func (v View) longInteger(text string, limit int) string {
	if len(text) <= limit {
		return v.integer(text)
	}
	digits := Count(len(strings.TrimPrefix(text, "-")), "digit")
	return v.integer(cutDigits(text, limit)) + v.Faint(" ("+digits+": print it to see them all)")
}

func (v View) vector(x lang.Value) string {
	block, _ := x.Block()
	writer := vectorWriter{view: v, cellsLeft: mostCells}
	if v.Width > 0 {
		writer.cellsLeft = clamp(v.Width/10, leastCells, mostCells)
	}
	text := writer.write(block)
	switch {
	case block.Len() == 0:
		return text
	case writer.cut:
		return text + v.Faint(" ("+Count(block.Len(), "cell")+": :mem "+x.String()+")")
	}
	return text + v.Faint(" at ") + v.Atom(x)
}

// A vectorWriter writes nested vectors, which share one allowance of cells.
type vectorWriter struct {
	view      View
	cellsLeft int
	cut       bool // some cells are left out
}

func (w *vectorWriter) write(block lang.Block) string {
	var cells []string
	for i := 0; i < block.Len() && !w.cut; i++ {
		_, x := block.Cell(i)
		cells = append(cells, w.cell(x))
	}
	return "[" + strings.Join(cells, ", ") + "]"
}

func (w *vectorWriter) cell(x lang.Value) string {
	if w.cellsLeft == 0 {
		w.cut = true
		return ellipsis
	}
	w.cellsLeft--
	if x.Kind() == lang.Vector {
		inner, _ := x.Block()
		return w.write(inner)
	}
	return w.view.Atom(x)
}

func (v View) object(block lang.Block) string {
	fields := make([]string, block.Len())
	for i := range fields {
		at, x := block.Cell(i)
		fields[i] = at.Field + "=" + v.Atom(x)
	}
	return v.paint(typed, block.Class()) + "{" + strings.Join(fields, ", ") + "}"
}

func isPrimitive(f lang.Function) bool { return f.Code.File == nil }

// closure is the code, and the part of its ρ that the code names. The code is cut after codeRoom characters.
func (v View) closure(f lang.Function, codeRoom int) string {
	if isPrimitive(f) {
		return v.paint(builtin, "⟨"+f.Name+"⟩")
	}
	text := Safe(f.Code.Excerpt(codeRoom))
	if len(f.Uses) > 0 {
		text += ", {" + v.uses(f) + "}"
	}
	if v.Notation == Formal {
		return v.paint(builtin, closureTag(f)+"(") + text + v.paint(builtin, ")")
	}
	return v.paint(builtin, "⟨") + text + v.paint(builtin, "⟩")
}

// uses is the first few bindings that the code of f names. For a function under its own name, the name is enough.
func (v View) uses(f lang.Function) string {
	var uses []string
	for _, b := range firstOf(f.Uses, mostUses) {
		if b.Value.Kind() == lang.Closure && b.Value.Function().Name == b.Name {
			uses = append(uses, b.Name)
		} else {
			uses = append(uses, b.Name+" = "+v.Atom(b.Value))
		}
	}
	if len(f.Uses) > mostUses {
		uses = append(uses, ellipsis)
	}
	return strings.Join(uses, ", ")
}

// closureTag is inF, inFR, inP or inPR.
func closureTag(f lang.Function) string {
	tag := "inF"
	if f.Block {
		tag = "inP"
	}
	if f.Recursive {
		tag += "R"
	}
	return tag
}

func (v View) class(x lang.Value) string {
	super, members, methods := x.Members()
	for _, method := range methods {
		members = append(members, method.Name+"()")
	}
	text := v.paint(typed, strings.TrimPrefix(x.String(), "class "))
	if super != "" {
		text += v.Faint(" extends ") + v.paint(typed, super)
	}
	return text + " {" + strings.Join(members, ", ") + "}"
}
