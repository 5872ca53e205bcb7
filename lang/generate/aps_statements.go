package generate

import (
	"fmt"
	"slices"
	"strings"
)

// operandDepth is how deep the expressions of a command go.
func (g apsGenerator) operandDepth() int { return g.dice.between(min(1, g.depth), max(1, g.depth)) }

// command writes a declaration or a statement, or a few that go together.
func (g *apsGenerator) command() string {
	mayNest := g.depth > 0 && g.hasStatements()
	hasPlaces := len(g.visible(isSettable)) > 0
	var ways menu[string]
	ways.offer(3, !g.Brief || len(g.scope) == 0, g.show)
	ways.offer(5, g.has("CONST"), g.constant)
	ways.offer(4, g.has("FUN"), g.function)
	ways.offer(2, g.has("FUN REC", "if"), g.recursiveFunction)
	ways.offer(6, g.hasVariables(), g.variable)
	ways.offer(6, hasPlaces, g.setVariable)
	ways.offer(3, g.hasVectors() && g.has("CONST"), g.newVector)
	ways.offer(5, g.hasVectors() && len(g.cells()) > 0, g.setCell)
	ways.offer(6, len(g.procedures()) > 0, g.call)
	ways.offer(3, mayNest && g.has("IF"), g.ifStatement)
	ways.offer(3, mayNest && g.has("WHILE") && g.hasVariables(), g.while)
	ways.offer(5, mayNest && g.has("PROC"), g.procedure)
	ways.offer(2, mayNest && g.has("PROC REC", "IF"), g.recursiveProcedure)
	ways.offer(1, mayNest && g.has("PROC", ProcedureAsValue, FunctionAsValue), g.procedureOnProcedure)
	ways.offer(5, mayNest && g.has(BlockFunction), g.blockFunction)
	ways.offer(2, mayNest && g.has(BlockFunction, RecursiveBlock, "IF"), g.recursiveBlockFunction)
	ways.offer(1, always, g.show)
	return ways.draw(g.dice)
}

func sequence(commands ...string) string {
	isEmpty := func(command string) bool { return command == "" }
	return strings.Join(slices.DeleteFunc(commands, isEmpty), "; ")
}

func (g *apsGenerator) someCommands() string {
	most := 3
	if g.Brief {
		most = 0
	}
	var commands []string
	for range g.dice.between(0, most) {
		commands = append(commands, g.command())
	}
	return sequence(commands...)
}

// statement writes one that holds no block, and has some effect.
func (g *apsGenerator) statement() string {
	var ways menu[string]
	ways.offer(3, always, g.show)
	ways.offer(4, len(g.visible(isSettable)) > 0, g.setVariable)
	ways.offer(3, g.hasVectors() && len(g.cells()) > 0, g.setCell)
	ways.offer(3, len(g.procedures()) > 0, g.call)
	return ways.draw(g.dice)
}

// inner is the generator for a block that g holds.
func (g apsGenerator) inner() *apsGenerator {
	inner := g.nested()
	inner.depth--
	return inner
}

// commands writes what goes between the brackets of a block.
func (g *apsGenerator) commands() string {
	start := g.someCommands()
	return sequence(start, g.statement(), g.echoSomeData())
}

func (g apsGenerator) block() string { return "[" + g.inner().commands() + "]" }

// blockThatReturns ends with a RETURN, which may use what the block declares.
func (g apsGenerator) blockThatReturns() string {
	inner := g.inner()
	start := inner.someCommands()
	if g.dice.oneIn(2) {
		start = sequence(start, inner.statement())
	}
	return "[" + sequence(start, "RETURN "+inner.expression(g.returns, inner.operandDepth())) + "]"
}

func (g *apsGenerator) setVariable() string {
	target := g.pickBinding(g.visible(isSettable))
	value := g.expression(target.typ, g.operandDepth())
	if value == target.name { // which would change nothing
		value = g.plainValue(target.typ)
	}
	return fmt.Sprintf("SET %s %s", target.name, value)
}

func (g *apsGenerator) setCell() string {
	target := pick(g.dice, g.cells()...)
	return fmt.Sprintf("SET %s %s", target.text, g.expression(target.typ, g.operandDepth()))
}

func (g apsGenerator) procedures() []binding {
	return g.visible(func(b binding) bool { return b.typ.isProcedure() && g.canCall(b) })
}

func (g *apsGenerator) call() string { return g.callOf(g.pickBinding(g.procedures())) }

func (g *apsGenerator) callOf(procedure binding) string {
	call := fmt.Sprintf("CALL %s %s", procedure.name, g.argumentsOf(procedure, g.dice(2)))
	return sequence(call, g.echoSomeData())
}

func (g *apsGenerator) ifStatement() string {
	test := g.expression(boolType, g.operandDepth())
	if g.returns != nil && g.dice.oneIn(2) {
		arms := []string{g.blockThatReturns(), g.block()}
		if g.dice.oneIn(2) {
			slices.Reverse(arms)
		}
		return fmt.Sprintf("IF %s %s %s", test, arms[0], arms[1])
	}
	return sequence(fmt.Sprintf("IF %s %s %s", test, g.block(), g.block()), g.echoSomeData())
}

// while counts its rounds in a variable that its body can read, but not set.
func (g *apsGenerator) while() string {
	counter := "i"
	for g.isPinned(counter) {
		counter += "2"
	}
	rounds := pick(g.dice, 2, 1, 3, 0)
	if g.Brief {
		rounds = 1
	}
	inner := g.inner()
	inner.declare(binding{name: counter, typ: intType, isVariable: true, isPinned: true})
	test := pick(g.dice, "(lt %s %d)", "(lt %s %d)", "(not (eq %s %d))")
	test = fmt.Sprintf(test, counter, rounds)
	step := fmt.Sprintf("SET %s (add %[1]s 1)", counter)
	body := step
	if !g.Brief {
		body = sequence(inner.commands(), step)
	}
	if g.returns != nil && g.dice.oneIn(2) {
		body = sequence(body, fmt.Sprintf("IF (eq %s 2) %s %s", counter, inner.blockThatReturns(), inner.block()))
	}
	g.declare(binding{name: counter, typ: intType, isVariable: true})
	return sequence("VAR "+counter+" int", "SET "+counter+" 0", "WHILE "+test+" ["+body+"]", g.echoSomeData())
}
