package generate

import (
	"strings"

	"apsrepl/lang/aps/sketch"
)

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

func (g apsGenerator) hasFunctionValues() bool { return g.has(sketch.FunctionAsValue, sketch.Lambda) }

func (g apsGenerator) vectorType() *apsType {
	var elements menu[*apsType]
	elements.offer(6, always, just(intType))
	elements.offer(1, g.has("if"), just(boolType))
	elements.offer(1, g.has(sketch.FunctionInVector) && g.hasFunctionValues(), just(functionOf([]parameter{{typ: intType}}, intType)))
	elements.offer(2, g.has(sketch.Matrix), just(vectorOf(intType)))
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
	if g.has(sketch.SeveralParameters) {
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
		canBeVar := g.has(sketch.VarParameter) && g.hasVariables() && g.fitsInVariable(p.typ) && !p.typ.holdsFunction()
		parameters[i].isVar = canBeVar && g.dice.oneIn(2)
	}
	return parameters
}

func (g apsGenerator) fitsInVariable(t *apsType) bool {
	if t.holdsFunction() && !g.has(sketch.FunctionInVariable) {
		return false
	}
	return !strings.Contains(t.text, "(vec") || g.has(sketch.VectorInVariable)
}
