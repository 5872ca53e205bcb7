package generate

import (
	"fmt"
	"strconv"
	"strings"
)

// expression writes one of a type, nested about depth deep.
func (g apsGenerator) expression(t *apsType, depth int) string {
	names := g.visible(ofType(t))
	if len(names) > 0 && g.prefersName(t, depth) {
		return g.pickBinding(names).name
	}
	if depth <= 0 {
		return g.plainValue(t)
	}
	depth--
	callable := g.visible(func(b binding) bool { return b.typ.isFunction() && b.typ.result.is(t) && g.canCall(b) })
	vectors := g.visible(ofType(vectorOf(t)))

	var ways menu[string]
	ways.offer(10, always, func() string { return g.newValue(t, depth) })
	ways.offer(6, len(callable) > 0, func() string { return g.applicationOf(g.pickBinding(callable), depth) })
	ways.offer(5, len(vectors) > 0 && g.has("nth"), func() string { return g.element(t, depth) })
	ways.offer(2, g.has("if"), func() string { return g.conditional(t, depth) })
	ways.offer(1, g.has(Lambda), func() string { return g.application(t, depth) })
	return ways.draw(g.dice)
}

// prefersName is true more often at a leaf, and of a type whose values take long to write.
func (g apsGenerator) prefersName(t *apsType, depth int) bool {
	if depth <= 0 || !t.isScalar() {
		return !g.dice.oneIn(4)
	}
	return g.dice.oneIn(5)
}

// plainValue is a value with no operand to speak of.
func (g apsGenerator) plainValue(t *apsType) string {
	switch t {
	case intType:
		return g.number()
	case boolType:
		return pick(g.dice, "true", "false")
	default:
		return g.newValue(t, 0)
	}
}

// newValue makes a value by an operation of its own type, on operands that are depth deep.
func (g apsGenerator) newValue(t *apsType, depth int) string {
	switch {
	case t == intType:
		return g.arithmetic(depth)
	case t == boolType:
		return g.logic(depth)
	case t.isVector():
		return g.vector(t, depth)
	case t.text == binaryOperation && g.has(PrimitiveAsValue, "sub") && g.dice.oneIn(3):
		return "sub"
	default:
		return g.abstraction(t, depth)
	}
}

// number is small, but for a wild one, which is often at the edge of what some sort of integer holds.
func (g apsGenerator) number() string {
	between := func(least, most int) func() string {
		return func() string { return strconv.Itoa(g.dice.between(least, most)) }
	}
	edge := func() string {
		return pick(g.dice, "2147483647", "-2147483648", "4611686018427387904", "-9223372036854775808")
	}
	var ways menu[string]
	ways.offer(10, always, between(0, 9))
	ways.offer(1, g.has(NegativeNumber), between(-9, -1))
	ways.offer(1, !g.Brief, between(10, 300))
	ways.offer(5, g.Wild, edge)
	return ways.draw(g.dice)
}

func (g apsGenerator) arithmetic(depth int) string {
	operation := func(operator string) func() string {
		return func() string { return g.operation(operator, intType, depth) }
	}
	var ways menu[string]
	ways.offer(1, always, g.number)
	ways.offer(4, g.has("add"), operation("add"))
	ways.offer(5, g.has("sub"), operation("sub"))
	ways.offer(2, g.canApply("mul"), func() string { return g.product(depth) })
	ways.offer(2, g.has("div"), func() string { return g.quotient(depth) })
	ways.offer(1, g.hasVectors() && g.has("len"), func() string { return g.length(depth) })
	return ways.draw(g.dice)
}

func (g apsGenerator) operation(operator string, operands *apsType, depth int) string {
	return fmt.Sprintf("(%s %s %s)", operator, g.expression(operands, depth), g.expression(operands, depth))
}

// product has one constant factor if nothing bounds the numbers, so that a loop cannot square one again and again.
func (g apsGenerator) product(depth int) string {
	if g.Wild {
		return fmt.Sprintf("(mul %s %s)", g.expression(intType, depth), pick(g.dice, "3", "-1", "4294967296"))
	}
	return g.operation("mul", intType, depth)
}

// quotient often has a negative operand, and mostly a divisor that cannot be zero.
func (g apsGenerator) quotient(depth int) string {
	dividend := pick(g.dice, g.expression(intType, depth), g.negative(g.dice.between(1, 30)))
	divisor := pick(g.dice, "2", "3", g.negative(g.dice.between(1, 4)), g.expression(intType, depth))
	return fmt.Sprintf("(div %s %s)", dividend, divisor)
}

func (g apsGenerator) negative(n int) string {
	if g.has(NegativeNumber) {
		return strconv.Itoa(-n)
	}
	return fmt.Sprintf("(sub 0 %d)", n)
}

func (g apsGenerator) logic(depth int) string {
	var ways menu[string]
	ways.offer(1, always, func() string { return g.plainValue(boolType) })
	ways.offer(5, g.has("lt"), func() string { return g.comparison("lt", depth) })
	ways.offer(3, g.has("eq"), func() string { return g.comparison("eq", depth) })
	ways.offer(2, g.has("not"), func() string { return "(not " + g.expression(boolType, depth) + ")" })
	ways.offer(3, g.has("and"), func() string { return g.connective("and", "false", depth) })
	ways.offer(3, g.has("or"), func() string { return g.connective("or", "true", depth) })
	return ways.draw(g.dice)
}

// comparison often has equal operands, which is where < and ≤ differ.
func (g apsGenerator) comparison(operator string, depth int) string {
	if g.dice.oneIn(4) && !g.Brief {
		return fmt.Sprintf("(%s %s %[2]s)", operator, g.expression(intType, 0))
	}
	return g.operation(operator, intType, depth)
}

// failure is an integer that a lazy construct must never ask for.
const failure = "(div 1 0)"

func (g apsGenerator) testsLaziness() bool { return g.has("div") && g.dice.oneIn(5) }

// connective writes an and, or an or. The decisive first operand is the one that makes the second needless.
func (g apsGenerator) connective(operator, decisive string, depth int) string {
	if g.testsLaziness() {
		return fmt.Sprintf("(%s %s (eq %s 0))", operator, decisive, failure)
	}
	return g.operation(operator, boolType, depth)
}

func (g apsGenerator) conditional(t *apsType, depth int) string {
	if t == intType && g.testsLaziness() {
		return fmt.Sprintf(pick(g.dice, "(if true %s %s)", "(if false %[2]s %[1]s)"), g.expression(t, depth), failure)
	}
	return fmt.Sprintf("(if %s %s %s)", g.expression(boolType, depth), g.expression(t, depth), g.expression(t, depth))
}

func (g apsGenerator) abstraction(t *apsType, depth int) string {
	body := g.nested()
	parameters := body.declareParameters(t.parameters)
	if t.result.isScalar() {
		depth = max(1, depth) // so that it can use both a parameter and a name that it captures
	}
	return bracketed(parameters) + " " + body.expression(t.result, depth)
}

// application applies an operator that is itself an expression, such as an abstraction.
func (g apsGenerator) application(t *apsType, depth int) string {
	operator := functionOf(g.parameterTypes(0), t)
	return fmt.Sprintf("(%s %s)", g.expression(operator, depth), g.arguments(operator.parameters, depth))
}

func (g apsGenerator) applicationOf(function binding, depth int) string {
	return fmt.Sprintf("(%s %s)", function.name, g.argumentsOf(function, depth))
}

func (g apsGenerator) argumentsOf(function binding, depth int) string {
	if !function.countsDown {
		return g.arguments(function.typ.parameters, depth)
	}
	rounds := pick(g.dice, "2", "1", "3", "2", "0")
	if g.Brief {
		rounds = "1"
	}
	return strings.TrimSpace(rounds + " " + g.arguments(function.typ.parameters[1:], depth))
}

func (g apsGenerator) arguments(parameters []parameter, depth int) string {
	var arguments []string
	for _, p := range parameters {
		if p.isVar {
			arguments = append(arguments, g.reference(p.typ))
		} else {
			arguments = append(arguments, g.expression(p.typ, depth))
		}
	}
	return strings.Join(arguments, " ")
}

// Every vector has at least two cells, so that index never leaves one.

func (g apsGenerator) index() string {
	if g.has("if") && g.dice.oneIn(10) {
		return fmt.Sprintf("(if %s 1 0)", g.expression(boolType, 0))
	}
	return pick(g.dice, "0", "1")
}

// vector writes one that is new, or one with a cell changed.
func (g apsGenerator) vector(t *apsType, depth int) string {
	others := g.visible(ofType(t))
	switch {
	case g.Wild && t.element.isScalar() && g.dice.oneIn(8):
		return pick(g.dice, "(alloc 3)", "(alloc 70)") // the machine saves a long one in several pages, when it takes a checkpoint
	case g.has("vset") && len(others) > 0 && !t.holdsFunction() && g.dice.oneIn(2):
		return fmt.Sprintf("(vset %s %s %s)", g.pickBinding(others).name, g.index(), g.expression(t.element, depth))
	case g.has("vset"):
		return fmt.Sprintf("(vset (vset (alloc 2) 0 %s) 1 %s)", g.expression(t.element, 0), g.expression(t.element, depth))
	case len(others) > 0:
		return g.pickBinding(others).name
	default:
		return pick(g.dice, "(alloc 2)", "(alloc 3)")
	}
}

func (g apsGenerator) element(t *apsType, depth int) string {
	return fmt.Sprintf("(nth %s %s)", g.expression(vectorOf(t), depth), g.index())
}

func (g apsGenerator) length(depth int) string {
	return fmt.Sprintf("(len %s)", g.expression(vectorOf(intType), depth))
}

// newCells gives an alloc, and the commands that then set each of the cells of the vector called name.
func (g apsGenerator) newCells(name string, t *apsType) (alloc string, commands []string) {
	length := pick(g.dice, 2, 2, 3)
	if g.Brief || t.element.isVector() {
		length = 2
	}
	for i := range length {
		cell := fmt.Sprintf("(nth %s %d)", name, i)
		if t.element.isVector() && !g.dice.oneIn(4) {
			row, rowCommands := g.newCells(cell, t.element)
			commands = append(commands, "SET "+cell+" "+row)
			commands = append(commands, rowCommands...)
		} else {
			commands = append(commands, "SET "+cell+" "+g.expression(t.element, 0))
		}
	}
	return "(alloc " + strconv.Itoa(length) + ")", commands
}

// A place is a left value, and the type of what it holds.
type place struct {
	text string
	typ  *apsType
}

// cells lists some cells of the vectors in scope, and of the vectors in those.
func (g apsGenerator) cells() []place {
	var cells []place
	isVectorOfData := func(b binding) bool { return b.typ.isVector() && !b.typ.holdsFunction() }
	for _, b := range g.visible(isVectorOfData) {
		vector := place{text: b.name, typ: b.typ}
		for vector.typ.isVector() {
			vector = place{text: fmt.Sprintf("(nth %s %s)", vector.text, g.index()), typ: vector.typ.element}
			cells = append(cells, vector)
		}
	}
	return cells
}

// reference writes an argument for a var parameter. Callers ask canCall first.
func (g apsGenerator) reference(t *apsType) string {
	return "(adr " + pick(g.dice, g.addressable(t)...) + ")"
}

func (g apsGenerator) addressable(t *apsType) []string {
	var places []string
	for _, variable := range g.visible(isSettable) {
		if variable.typ.is(t) {
			places = append(places, variable.name, variable.name)
		}
	}
	if g.has(AddressOfCell) {
		for _, cell := range g.cells() {
			if cell.typ.is(t) {
				places = append(places, cell.text)
			}
		}
	}
	return places
}

// canCall says whether each var parameter has something in scope to stand for.
func (g apsGenerator) canCall(function binding) bool {
	for _, p := range function.typ.parameters {
		if p.isVar && len(g.addressable(p.typ)) == 0 {
			return false
		}
	}
	return true
}
