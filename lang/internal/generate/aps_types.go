package generate

import (
	"strings"

	"apsrepl/lang/internal/aps/sketch"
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
	switch throw := g.dice(12); {
	case throw == 6 && g.has("if"):
		return boolType
	case (throw == 7 || throw == 8) && depth > 0 && g.has(sketch.FunctionAsValue, sketch.Lambda):
		return g.functionType(depth - 1)
	case throw >= 9 && depth > 0 && g.hasVectors():
		return g.vectorType()
	default:
		return intType
	}
}

func (g apsGenerator) vectorType() *apsType {
	switch throw := g.dice(10); {
	case throw == 6 && g.has("if"):
		return vectorOf(boolType)
	case throw == 7 && g.has(sketch.FunctionInVector, sketch.FunctionAsValue, sketch.Lambda):
		return vectorOf(functionOf([]parameter{{typ: intType}}, intType))
	case throw >= 8 && g.has(sketch.Matrix):
		return vectorOf(vectorOf(intType))
	default:
		return vectorOf(intType)
	}
}

func (g apsGenerator) functionType(depth int) *apsType {
	return functionOf(g.parameterTypes(depth), g.expressibleType(depth))
}

// expressibleType is a valueType of which an expression can give a value. A new vector is long to
// write with vset, and without it only commands can set its cells. So it is mostly that of a name.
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
