package generate

import "fmt"

// A mistake in an interpreter counts only if it reaches the output. These commands bring values there.

func (g *apsGenerator) show() string {
	names := g.visible(anyBinding)
	if len(names) > 0 && g.dice.oneIn(2) {
		return g.showBinding(g.pickBinding(names))
	}
	t := pick(g.dice, intType, intType, intType, boolType)
	return g.showValue(g.expression(t, g.operandDepth()+1), t)
}

// echoSomeData follows a command that may have changed more than it should. It prints some data, or is empty.
func (g *apsGenerator) echoSomeData() string {
	data := g.visible(func(b binding) bool { return !b.typ.holdsFunction() })
	if g.Brief || len(data) == 0 {
		return ""
	}
	var commands []string
	for range g.dice.between(0, 2) {
		commands = append(commands, g.showBinding(pick(g.dice, data...)))
	}
	return sequence(commands...)
}

func (g *apsGenerator) showBinding(b binding) string {
	switch {
	case !g.canCall(b):
		return "ECHO " + g.expression(intType, 1)
	case b.typ.isProcedure():
		return g.callOf(b)
	case b.typ.isFunction():
		return g.showValue(g.applicationOf(b, g.dice(2)), b.typ.result)
	default:
		return g.showValue(b.name, b.typ)
	}
}

// showValue prints an integer that depends on a value.
func (g *apsGenerator) showValue(value string, t *apsType) string {
	switch {
	case t == intType:
		return "ECHO " + value
	case t == boolType:
		return "ECHO (if " + value + " 1 0)"
	case t.isVector():
		return g.showVector(value, t)
	default:
		return g.showValue(fmt.Sprintf("(%s %s)", value, g.arguments(t.parameters, 0)), t.result)
	}
}

func (g *apsGenerator) showVector(vector string, t *apsType) string {
	cell := func(index string) string { return g.showValue(fmt.Sprintf("(nth %s %s)", vector, index), t.element) }
	var ways menu[string]
	ways.offer(5, !g.Brief, func() string { return sequence(cell("0"), cell("1")) })
	ways.offer(2, always, func() string { return cell(g.index()) })
	ways.offer(1, !g.Brief, func() string { return cell(fmt.Sprintf("(sub (len %s) 1)", vector)) })
	ways.offer(1, always, func() string { return "ECHO (len " + vector + ")" })
	return ways.draw(g.dice)
}
