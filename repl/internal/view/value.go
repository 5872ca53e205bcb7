package view

import (
	"fmt"
	"strings"

	"apsrepl/lang"
)

// The most that a value shows before it is cut.
const (
	mostDigits = 1000
	mostCells  = 20
	mostUses   = 4
	mostCode   = 48
)

// Atom writes a value without following its addresses.
func (v View) Atom(x lang.Value) string {
	text := x.String()
	switch x.Kind() {
	case lang.Integer, lang.Real:
		return v.paint(number, v.number(cutDigits(text, 60), x.Kind()))
	case lang.Boolean, lang.Nil:
		return v.paint(number, text)
	case lang.Unset:
		return v.paint(faint, text)
	case lang.Reference:
		if v.Notation == Formal {
			text = "inA(" + text + ")"
		}
	case lang.Vector:
		if block, _ := x.Block(); v.Notation == Formal {
			text = fmt.Sprintf("inB(@%d, %d)", block.First(), block.Len())
		}
	case lang.Closure, lang.Class:
		return v.paint(builtin, Cut(text, mostCode))
	}
	return v.paint(address, text)
}

func (v View) number(text string, kind lang.Kind) string {
	switch {
	case kind != lang.Integer:
	case v.Notation == Lecture:
		return "#" + text
	case v.Notation == Formal:
		return "inN(" + text + ")"
	}
	return text
}

func cutDigits(text string, limit int) string {
	const ends = 20
	if len(text) <= limit {
		return text
	}
	return text[:ends] + "…" + text[len(text)-ends:]
}

// Value writes a value with what it leads to. A long one is cut, and says how to see the rest.
func (v View) Value(x lang.Value) string { return v.value(x, mostDigits) }

// Whole is Value with no integer cut.
func (v View) Whole(x lang.Value) string { return v.value(x, 1<<30) }

func (v View) value(x lang.Value, digits int) string {
	switch x.Kind() {
	case lang.Integer:
		text := x.String()
		shown := v.paint(number, v.number(cutDigits(text, digits), lang.Integer))
		if len(text) > digits {
			shown += v.Faint(" (" + Count(len(strings.TrimPrefix(text, "-")), "digit") + ": print it to see them all)")
		}
		return shown
	case lang.Real:
		return v.paint(number, x.String())
	case lang.Reference:
		return v.Atom(x) + " ↦ " + v.value(x.Content(), digits)
	case lang.Vector:
		return v.vector(x)
	case lang.Object:
		block, _ := x.Block()
		return v.object(block) + v.Faint(" at ") + v.paint(address, lang.Address{At: block.First()}.String())
	case lang.Closure:
		return v.closure(x.Function(), min(mostCode, max(12, v.room()/2)))
	case lang.Class:
		return v.class(x)
	}
	return v.Atom(x)
}

func (v View) vector(x lang.Value) string {
	block, _ := x.Block()
	room := mostCells
	if v.Width > 0 {
		room = min(room, max(3, v.Width/10))
	}
	text, whole := v.cells(block, &room)
	switch {
	case block.Len() == 0:
		return text
	case whole:
		return text + v.Faint(" at ") + v.Atom(x)
	}
	return text + v.Faint(" ("+Count(block.Len(), "cell")+": :mem "+x.String()+")")
}

// cells writes nested vectors until room cells are shown.
func (v View) cells(block lang.Block, room *int) (text string, whole bool) {
	var parts []string
	whole = true
	for i := 0; i < block.Len() && whole; i++ {
		_, x := block.Cell(i)
		inner, _ := x.Block()
		var part string
		if *room--; *room < 0 {
			part, whole = "…", false
		} else if x.Kind() == lang.Vector {
			part, whole = v.cells(inner, room)
		} else {
			part = v.Atom(x)
		}
		parts = append(parts, part)
	}
	return "[" + strings.Join(parts, ", ") + "]", whole
}

func (v View) object(block lang.Block) string {
	fields := make([]string, block.Len())
	for i := range fields {
		at, x := block.Cell(i)
		fields[i] = at.Field + "=" + v.Atom(x)
	}
	return v.paint(typed, block.Class()) + "{" + strings.Join(fields, ", ") + "}"
}

// closure is the code, and the part of its ρ that the code names. The code is cut after room characters.
func (v View) closure(f lang.Function, room int) string {
	if f.Code.File == nil {
		return v.paint(builtin, "⟨"+f.Name+"⟩")
	}
	var uses []string
	for i, b := range f.Uses {
		if i == mostUses {
			uses = append(uses, "…")
			break
		}
		if b.Value.Kind() == lang.Closure && b.Value.Function().Name == b.Name {
			uses = append(uses, b.Name)
		} else {
			uses = append(uses, b.Name+" = "+v.Atom(b.Value))
		}
	}
	text := Safe(f.Code.Excerpt(room))
	if len(uses) > 0 {
		text += ", {" + strings.Join(uses, ", ") + "}"
	}
	if v.Notation != Formal {
		return v.paint(builtin, "⟨") + text + v.paint(builtin, "⟩")
	}
	tag := "inF"
	if f.Block {
		tag = "inP"
	}
	if f.Recursive {
		tag += "R"
	}
	return v.paint(builtin, tag+"(") + text + v.paint(builtin, ")")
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
