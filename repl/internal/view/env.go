package view

import "apsrepl/lang"

// An alignment is the room for the names and the types of a list of bindings.
type alignment struct{ nameRoom, typeRoom int }

// unaligned is for a binding that stands alone.
var unaligned = alignment{}

// Binding is NAME : TYPE = VALUE.
func (v View) Binding(b lang.Binding) string { return v.fittedBinding(b, unaligned) }

// fittedBinding gives a closure's code what is left of a terminal's line.
func (v View) fittedBinding(b lang.Binding, align alignment) string {
	if v.Width == 0 || b.Value.Kind() != lang.Closure {
		return v.binding(b, align, v.Value(b.Value))
	}
	const noCode = 0
	f := b.Value.Function()
	withoutCode := v.binding(b, align, v.closure(f, noCode))
	codeRoom := max(leastCode, v.Width-columns(withoutCode)-1)
	return v.binding(b, align, v.closure(f, codeRoom))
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
	return v.env(bindings, func(lang.Value) bool { return false })
}

// EnvWithFreed is Env for bindings that may have outlived their cells, as shadowed ones do.
// It marks those whose cells are not among the blocks of σ.
func (v View) EnvWithFreed(bindings []lang.Binding, sigma []lang.Block) []string {
	live := map[int64]bool{}
	for _, block := range sigma {
		live[block.First()] = true
	}
	return v.env(bindings, func(x lang.Value) bool {
		block, ok := x.Block()
		hasCells := ok && block.Last() >= block.First()
		return hasCells && !live[block.First()]
	})
}

func (v View) env(bindings []lang.Binding, isFreed func(lang.Value) bool) []string {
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
		var line string
		if isFreed(b.Value) {
			line = v.binding(b, align, v.Atom(b.Value)+" "+v.paint(bad, "freed"))
		} else {
			line = v.fittedBinding(b, align)
		}
		lines[i] = v.cutBinding(line, b.Name)
	}
	return lines
}

// cutBinding keeps one row of a binding that would fill many, and says how to see the rest.
func (v View) cutBinding(line, name string) string {
	const mostRows, mostName = 3, 20
	if v.Width == 0 || columns(line) <= mostRows*v.Width {
		return line
	}
	more := v.Faint(" (:env " + Cut(name, mostName) + ")")
	return Cut(line, v.Width-columns(more)) + more
}

// Detail is one binding in full: a closure with its code and its ρ, a class with its methods.
func (v View) Detail(l *lang.Language, b lang.Binding) []string {
	lines := []string{v.binding(b, unaligned, v.Whole(b.Value))}
	x := b.Value.Content()
	switch {
	case x.Kind() == lang.Class:
		lines = append(lines, v.methods(x)...)
	case x.Kind() == lang.Closure && !isPrimitive(x.Function()):
		lines = append(lines, v.codeAndEnv(l, x)...)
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

func (v View) codeAndEnv(l *lang.Language, closure lang.Value) []string {
	code := closure.Function().Code
	lines := []string{v.Faint("its code, at " + code.String() + ":")}
	lines = append(lines, v.Listing(l, code.File, code.Line(), code.LastLine(), lang.Span{})...)
	lines = append(lines, v.Faint("the ρ that it captured:"))
	return append(lines, indented(v.Env(closure.Env()))...)
}
