package generate

import (
	"slices"
	"strings"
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
	if t.text == binaryOperation && g.has(RedefinedPrimitive) && g.dice.oneIn(6) && !g.isPinned("mul") {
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

// An apsType is a type of APS. Two are the same if their text is.
type apsType struct {
	text       string
	element    *apsType    // of a vector
	parameters []parameter // of a function or a procedure
	result     *apsType    // likewise
}

type parameter struct {
	typ   *apsType
	isVar bool
}

var (
	intType  = &apsType{text: "int"}
	boolType = &apsType{text: "bool"}
	voidType = &apsType{text: "void"}
)

func vectorOf(element *apsType) *apsType {
	return &apsType{text: "(vec " + element.text + ")", element: element}
}

func functionOf(parameters []parameter, result *apsType) *apsType {
	var texts []string
	for _, p := range parameters {
		if p.isVar {
			texts = append(texts, "@"+p.typ.text)
		} else {
			texts = append(texts, p.typ.text)
		}
	}
	text := "(" + strings.Join(texts, " * ") + " -> " + result.text + ")"
	return &apsType{text: text, parameters: parameters, result: result}
}

func (t *apsType) String() string { return t.text }

func (t *apsType) is(other *apsType) bool { return t.text == other.text }

func (t *apsType) isScalar() bool { return t == intType || t == boolType }

func (t *apsType) isVector() bool { return t.element != nil }

func (t *apsType) isProcedure() bool { return t.result == voidType }

func (t *apsType) isFunction() bool { return t.result != nil && !t.isProcedure() }

// holdsFunction says whether a value of type t is a function, or has one in some cell.
func (t *apsType) holdsFunction() bool { return strings.Contains(t.text, "->") }

// valueType draws a type for a constant, a parameter or a result.
func (g apsGenerator) valueType(depth int) *apsType {
	var ways menu[*apsType]
	ways.offer(6, always, just(intType))
	ways.offer(1, g.has("if"), just(boolType))
	ways.offer(2, depth > 0 && g.hasFunctionValues(), func() *apsType { return g.functionType(depth - 1) })
	ways.offer(3, depth > 0 && g.hasVectors(), g.vectorType)
	return ways.draw(g.dice)
}

func (g apsGenerator) hasFunctionValues() bool { return g.has(FunctionAsValue, Lambda) }

func (g apsGenerator) vectorType() *apsType {
	var elements menu[*apsType]
	elements.offer(6, always, just(intType))
	elements.offer(1, g.has("if"), just(boolType))
	elements.offer(1, g.has(FunctionInVector) && g.hasFunctionValues(), just(functionOf([]parameter{{typ: intType}}, intType)))
	elements.offer(2, g.has(Matrix), just(vectorOf(intType)))
	return vectorOf(elements.draw(g.dice))
}

func (g apsGenerator) functionType(depth int) *apsType {
	return functionOf(g.parameterTypes(depth), g.expressibleType(depth))
}

// expressibleType is valueType for a place where an expression must give the value. It seldom gives
// a type of vector that no name in scope has, since a new vector with its cells set is long to write.
func (g apsGenerator) expressibleType(depth int) *apsType {
	t := g.valueType(depth)
	switch {
	case !t.isVector():
		return t
	case g.has("vset") && len(g.visible(ofType(t))) > 0:
		return t
	case g.dice.oneIn(2) || len(g.visible(ofType(vectorOf(intType)))) > 0:
		return vectorOf(intType)
	default:
		return intType
	}
}

func (g apsGenerator) parameterTypes(depth int) []parameter {
	count := 1
	if g.has(SeveralParameters) {
		count = pick(g.dice, 1, 1, 1, 2, 2, 2, 3)
	}
	var parameters []parameter
	for range count {
		parameters = append(parameters, parameter{typ: g.expressibleType(depth)})
	}
	return parameters
}

// blockParameterTypes is parameterTypes for a body that is a block, which may have var parameters.
func (g apsGenerator) blockParameterTypes() []parameter {
	parameters := g.parameterTypes(1)
	for i, p := range parameters {
		canBeVar := g.has(VarParameter) && g.hasVariables() && g.fitsInVariable(p.typ) && !p.typ.holdsFunction()
		parameters[i].isVar = canBeVar && g.dice.oneIn(2)
	}
	return parameters
}

func (g apsGenerator) fitsInVariable(t *apsType) bool {
	if t.holdsFunction() && !g.has(FunctionInVariable) {
		return false
	}
	return !strings.Contains(t.text, "(vec") || g.has(VectorInVariable)
}
