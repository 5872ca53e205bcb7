package view

import (
	"math"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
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
	return v.binding(b, align, v.value(b.Value, v.limit(mostDigits)))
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
	default:
		return []string{v.binding(b, unaligned, v.withRest(value, b.Value, PrintCommand(b.Name)))}
	}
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
