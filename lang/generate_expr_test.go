package lang_test

import "fmt"

// expression writes one of a type, nested about depth deep.
func (g apsGenerator) expression(typ apsType, depth int) string {
	if names := g.visible(typ); len(names) > 0 && g.prefersName(depth) {
		return pick(g.t, names...).name
	}
	if depth > 0 && g.between(1, 8) == 8 {
		return g.conditional(typ, depth-1)
	}
	switch typ {
	case apsInt:
		return g.integer(depth)
	case apsBool:
		return g.boolean(depth)
	case apsVector:
		return g.vector(depth)
	case apsFunction:
		return g.abstraction(depth - 1)
	default:
		panic("no expression has the type " + typ)
	}
}

// prefersName is true more often at a leaf than above.
func (g apsGenerator) prefersName(depth int) bool {
	if depth <= 0 {
		return pick(g.t, false, true, true)
	}
	return pick(g.t, false, false, true)
}

// An apsConstruct writes one sort of expression, whose operands are nested about depth deep.
type apsConstruct func(depth int) string

func (g apsGenerator) integer(depth int) string {
	if depth <= 0 {
		return g.number()
	}
	write := pick[apsConstruct](g.t,
		g.sum, g.sum, g.sum, g.sum, g.product, g.quotient, g.element, g.length,
		g.application, g.application, g.application, g.application)
	return write(depth - 1)
}

func (g apsGenerator) boolean(depth int) string {
	if depth <= 0 {
		return pick(g.t, "true", "false")
	}
	write := pick[apsConstruct](g.t, g.comparison, g.comparison, g.comparison, g.connective, g.connective, g.negation)
	return write(depth - 1)
}

func (g apsGenerator) vector(depth int) string {
	if depth > 0 && g.hasEverything() && pick(g.t, false, true) {
		return g.vset(depth - 1)
	}
	// The long one takes more than one page of the trail.
	return pick(g.t, "(alloc 3)", "(alloc 70)")
}

// number is often at the edge of what some representation of integers holds.
func (g apsGenerator) number() string {
	return pick(g.t, "1", "2", "0", "-3", "7",
		"2147483647", "-2147483648", "4611686018427387904", "-9223372036854775808")
}

// index is within every vector.
func (g apsGenerator) index() int { return g.between(0, 2) }

func (g apsGenerator) conditional(typ apsType, depth int) string {
	test := g.expression(apsBool, depth)
	return fmt.Sprintf("(if %s %s %s)", test, g.expression(typ, depth), g.expression(typ, depth))
}

func (g apsGenerator) abstraction(depth int) string {
	parameter := g.newName()
	g.declare(apsName{name: parameter, typ: apsInt})
	return fmt.Sprintf("[%s:int] %s", parameter, g.expression(apsInt, depth))
}

func (g apsGenerator) application(depth int) string {
	return fmt.Sprintf("(%s %s)", g.expression(apsFunction, depth), g.expression(apsInt, depth))
}

func (g apsGenerator) operation(operator string, operands apsType, depth int) string {
	return fmt.Sprintf("(%s %s %s)", operator, g.expression(operands, depth), g.expression(operands, depth))
}

func (g apsGenerator) sum(depth int) string {
	return g.operation(pick(g.t, "add", "sub"), apsInt, depth)
}

// product has one constant factor, so that a loop cannot square a number again and again.
func (g apsGenerator) product(depth int) string {
	return fmt.Sprintf("(mul %s %s)", g.expression(apsInt, depth), pick(g.t, "3", "-1", "4294967296"))
}

// quotient mostly has a constant divisor, so that few programs end early on a zero.
func (g apsGenerator) quotient(depth int) string {
	divisor := pick(g.t, "2", "-1", g.expression(apsInt, depth))
	return fmt.Sprintf("(div %s %s)", g.expression(apsInt, depth), divisor)
}

func (g apsGenerator) comparison(depth int) string {
	return g.operation(pick(g.t, "lt", "eq"), apsInt, depth)
}

func (g apsGenerator) connective(depth int) string {
	return g.operation(pick(g.t, "and", "or"), apsBool, depth)
}

func (g apsGenerator) negation(depth int) string {
	return fmt.Sprintf("(not %s)", g.expression(apsBool, depth))
}

func (g apsGenerator) element(depth int) string {
	if !g.hasVectors() {
		return g.sum(depth)
	}
	return fmt.Sprintf("(nth %s %d)", g.expression(apsVector, depth), g.index())
}

func (g apsGenerator) length(depth int) string {
	if !g.hasVectors() {
		return g.number()
	}
	return fmt.Sprintf("(len %s)", g.expression(apsVector, depth))
}

func (g apsGenerator) vset(depth int) string {
	return fmt.Sprintf("(vset %s %d %s)", g.expression(apsVector, depth), g.index(), g.expression(apsInt, depth))
}
