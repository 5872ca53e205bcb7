package generate

import (
	"slices"
	"strings"

	"apsrepl/lang/aps/sketch"
)

// A binding is what the generator knows of a name.
type binding struct {
	name       string
	typ        *apsType
	isVariable bool
	countsDown bool // it is recursive, and makes as many calls as its first argument says
	isPinned   bool // a loop or a recursion depends on it, so nothing else may set it or hide it
	isUnusable bool // it only hides another name
}

// declare clips the scope first, so that copies of g do not share what is appended.
func (g *apsGenerator) declare(b binding) { g.scope = append(slices.Clip(g.scope), b) }

// nested is a copy of g, for a body or a block. What is declared in it stays there.
func (g apsGenerator) nested() *apsGenerator { return &g }

// visible lists the bindings that pass a test and that no later one hides, newest first.
func (g apsGenerator) visible(test func(binding) bool) []binding {
	var list []binding
	hidden := map[string]bool{}
	for _, b := range slices.Backward(g.scope) {
		if !hidden[b.name] && !b.isUnusable && test(b) {
			list = append(list, b)
		}
		hidden[b.name] = true
	}
	return list
}

func anyBinding(binding) bool { return true }

func ofType(t *apsType) func(binding) bool {
	return func(b binding) bool { return b.typ.is(t) }
}

// isSettable is never true of a function, which could then be made to call itself.
func isSettable(b binding) bool { return b.isVariable && !b.isPinned && !b.typ.holdsFunction() }

// pickBinding favours the newest, so that a body uses its parameters.
func (g apsGenerator) pickBinding(bindings []binding) binding {
	return bindings[min(g.dice(len(bindings)), g.dice(len(bindings)+1))]
}

// newName draws from so few that it often hides another name. It mostly says what the type is.
func (g apsGenerator) newName(t *apsType) string {
	names := usualNames(t)
	if g.dice.oneIn(8) && !g.Brief {
		names = []string{"x", "y", "f", "p"}
	}
	name := pick(g.dice, names...)
	for g.isPinned(name) {
		name += "2"
	}
	return name
}

func usualNames(t *apsType) []string {
	switch {
	case t == intType:
		return []string{"x", "y", "z", "x", "y"}
	case t == boolType:
		return []string{"b", "c"}
	case t.isVector():
		return []string{"v", "w"}
	case t.isProcedure():
		return []string{"p", "q"}
	default:
		return []string{"f", "g", "h"}
	}
}

func (g apsGenerator) isPinned(name string) bool {
	return slices.ContainsFunc(g.scope, func(b binding) bool { return b.name == name && b.isPinned })
}

// functionName is sometimes that of a primitive, if the function has the same type.
func (g apsGenerator) functionName(t *apsType) string {
	if t.text == binaryOperation && g.has(sketch.RedefinedPrimitive) && g.dice.oneIn(6) && !g.isPinned("mul") {
		return "mul"
	}
	return g.newName(t)
}

const binaryOperation = "(int * int -> int)"

// canApply says whether some primitives may be used, and still have their names.
func (g apsGenerator) canApply(primitives ...string) bool {
	hides := func(b binding) bool { return slices.Contains(primitives, b.name) }
	return g.has(primitives...) && !slices.ContainsFunc(g.scope, hides)
}

// declareParameters names them, and gives their list as it is written. Two seldom have one name.
func (g *apsGenerator) declareParameters(parameters []parameter) []string {
	var written, names []string
	for _, p := range parameters {
		name := g.newName(p.typ)
		for slices.Contains(names, name) && !g.dice.oneIn(8) {
			name = pick(g.dice, "a", "d", "e")
		}
		names = append(names, name)
		g.declare(binding{name: name, typ: p.typ, isVariable: p.isVar})
		text := name + ":" + p.typ.text
		if p.isVar {
			text = "var " + text
		}
		written = append(written, text)
	}
	return written
}

func bracketed(parameters []string) string { return "[" + strings.Join(parameters, ", ") + "]" }
