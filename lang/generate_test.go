package lang_test

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// An apsGenerator writes well-typed APS programs that end. They may still divide
// by zero or leave a vector, and they read cells that were never set.
//
// It is passed by value, so what a block declares is forgotten when the block is
// written. A statement that needs a name which is not in scope becomes an ECHO.
type apsGenerator struct {
	t         *rapid.T
	scope     []apsName // oldest first
	depth     int       // how many more blocks may be nested
	canReturn bool
	system    string // whose syntax it keeps to
	loops     *int   // how many have been written, since each has a counter of its own
}

type apsName struct {
	name     string
	typ      apsType
	variable bool
}

type apsType string

const (
	apsInt       apsType = "int"
	apsBool      apsType = "bool"
	apsVector    apsType = "(vec int)"
	apsFunction  apsType = "(int -> int)"
	apsProcedure apsType = "procedure" // of one var parameter and one other
	apsUnusable  apsType = "unusable"  // it only hides another name
)

// How deep expressions are nested.
const (
	shallow = 1
	usual   = 2
	deep    = 3
)

// apsCommands draws the commands of a program.
func apsCommands(t *rapid.T) []string { return apsCommandsIn(t, "full") }

// apsCommandsIn draws those of a program that a system of rules takes.
func apsCommandsIn(t *rapid.T, system string) []string {
	g := apsGenerator{t: t, depth: 3, loops: new(int), system: system}
	return g.commands(g.between(8, 19))
}

func (g apsGenerator) hasVariables() bool  { return g.system != "aps0" }
func (g apsGenerator) hasVectors() bool    { return g.system == "aps2" || g.hasEverything() }
func (g apsGenerator) hasEverything() bool { return g.system == "full" }

// pick draws one of the options. To be drawn more often, an option is listed more often.
func pick[T any](t *rapid.T, options ...T) T {
	return options[rapid.IntRange(0, len(options)-1).Draw(t, "choice")]
}

func (g apsGenerator) between(least, most int) int {
	return rapid.IntRange(least, most).Draw(g.t, "number")
}

// newName is often one that is already taken, so that it shadows.
func (g apsGenerator) newName() string { return pick(g.t, "a", "b", "c", "d", "e", "f") }

func (g apsGenerator) anyType() apsType {
	if !g.hasVectors() {
		return pick(g.t, apsInt, apsInt, apsBool, apsFunction)
	}
	return pick(g.t, apsInt, apsInt, apsBool, apsVector, apsFunction)
}

func (g *apsGenerator) declare(name apsName) { g.scope = append(slices.Clip(g.scope), name) }

// visible lists the declarations of a type that no later one hides.
func (g apsGenerator) visible(typ apsType) []apsName {
	var list []apsName
	hidden := map[string]bool{}
	for _, declared := range slices.Backward(g.scope) {
		if declared.typ == typ && !hidden[declared.name] {
			list = append(list, declared)
		}
		hidden[declared.name] = true
	}
	return list
}

func (g apsGenerator) variables(typ apsType) []apsName {
	isConstant := func(declared apsName) bool { return !declared.variable }
	return slices.DeleteFunc(g.visible(typ), isConstant)
}

// places lists some left values of type int.
func (g apsGenerator) places() []string {
	var list []string
	for _, vector := range g.visible(apsVector) {
		list = append(list, fmt.Sprintf("(nth %s %d)", vector.name, g.index()))
	}
	for _, variable := range g.variables(apsInt) {
		list = append(list, variable.name)
	}
	return list
}

func (g *apsGenerator) commands(count int) []string {
	var list []string
	for range count {
		list = append(list, g.command())
	}
	return list
}

func (g *apsGenerator) command() string {
	constructs := []func() string{
		g.constant, g.variable, g.variable, g.setVariable, g.setVariable, g.setPlace, g.call,
	}
	if g.depth > 0 {
		constructs = append(constructs, g.ifStatement, g.while, g.procedure, g.recursiveFunction)
	}
	if !g.hasVariables() {
		constructs = []func() string{g.constant, g.constant, g.recursiveFunction}
	}
	constructs = append(constructs, g.echo)
	write := pick(g.t, constructs...)
	return write()
}

// block writes a few commands, and then last.
func (g apsGenerator) block(last ...string) string {
	g.depth--
	return apsBlock(append(g.commands(g.between(0, 3)), last...))
}

// returningBlock ends with a RETURN, which may use what the block declares.
func (g apsGenerator) returningBlock() string {
	g.depth--
	commands := g.commands(g.between(0, 3))
	return apsBlock(append(commands, "RETURN "+g.expression(apsInt, usual)))
}

func apsBlock(commands []string) string { return "[" + strings.Join(commands, "; ") + "]" }

func (g *apsGenerator) constant() string {
	declared := apsName{name: g.newName(), typ: g.anyType()}
	value := g.expression(declared.typ, usual)
	g.declare(declared)
	return fmt.Sprintf("CONST %s %s %s", declared.name, declared.typ, value)
}

// variable leaves an integer or a boolean unset. A vector or a function must be set before it is used.
func (g *apsGenerator) variable() string {
	declared := apsName{name: g.newName(), typ: g.anyType(), variable: true}
	text := fmt.Sprintf("VAR %s %s", declared.name, declared.typ)
	if declared.typ == apsVector || declared.typ == apsFunction {
		// The value comes first, since it may use the name that is about to be hidden.
		value := g.expression(declared.typ, shallow)
		text = fmt.Sprintf("CONST start %s %s; %s; SET %s start", declared.typ, value, text, declared.name)
	}
	g.declare(declared)
	return text
}

func (g apsGenerator) echo() string { return "ECHO " + g.expression(apsInt, deep) }

// setVariable never sets a function, which could then call itself.
func (g apsGenerator) setVariable() string {
	variables := slices.Concat(g.variables(apsInt), g.variables(apsBool), g.variables(apsVector))
	if len(variables) == 0 {
		return g.setPlace()
	}
	target := pick(g.t, variables...)
	return fmt.Sprintf("SET %s %s", target.name, g.expression(target.typ, usual))
}

func (g apsGenerator) setPlace() string {
	places := g.places()
	if len(places) == 0 {
		return g.echo()
	}
	return fmt.Sprintf("SET %s %s", pick(g.t, places...), g.expression(apsInt, usual))
}

func (g apsGenerator) call() string {
	procedures := g.visible(apsProcedure)
	places := g.places()
	if len(procedures) == 0 || len(places) == 0 {
		return g.echo()
	}
	procedure := pick(g.t, procedures...)
	if !g.hasEverything() {
		return fmt.Sprintf("CALL %s %s %s", procedure.name, pick(g.t, places...), g.expression(apsInt, shallow))
	}
	return fmt.Sprintf("CALL %s (adr %s) %s", procedure.name, pick(g.t, places...), g.expression(apsInt, shallow))
}

func (g apsGenerator) ifStatement() string {
	test := g.expression(apsBool, usual)
	if g.canReturn {
		return fmt.Sprintf("IF %s %s %s", test, g.returningBlock(), g.block())
	}
	return fmt.Sprintf("IF %s %s %s", test, g.block(), g.block())
}

// while keeps its counter out of the scope, so that the body cannot set it.
func (g apsGenerator) while() string {
	*g.loops++
	counter := fmt.Sprint("i", *g.loops)
	body := g.block(fmt.Sprintf("SET %s (add %[1]s 1)", counter))
	return fmt.Sprintf("VAR %s int; SET %[1]s 0; WHILE (lt %[1]s %d) %s", counter, g.between(0, 3), body)
}

func (g *apsGenerator) procedure() string {
	name := g.newName()
	body := *g
	body.canReturn = false
	body.declare(apsName{name: "r", typ: apsInt, variable: g.hasEverything()})
	body.declare(apsName{name: "n", typ: apsInt})
	g.declare(apsName{name: name, typ: apsProcedure})
	if !g.hasEverything() {
		return fmt.Sprintf("PROC %s [r:int, n:int] %s", name, body.block())
	}
	return fmt.Sprintf("PROC %s [var r:int, n:int] %s", name, body.block())
}

// recursiveFunction calls itself in one place only, and at most twice in a row.
func (g *apsGenerator) recursiveFunction() string {
	name := g.newName()
	body := *g
	body.canReturn = true
	body.declare(apsName{name: "n", typ: apsInt})
	body.declare(apsName{name: name, typ: apsUnusable})
	g.declare(apsName{name: name, typ: apsFunction})
	if !g.hasEverything() {
		const form = "FUN REC %s int [n:int] (if (and (lt 0 n) (lt n 3)) (add 1 (%[1]s (sub n 1))) %s)"
		return fmt.Sprintf(form, name, body.expression(apsInt, usual))
	}
	again := fmt.Sprintf("[RETURN (add 1 (%s (sub n 1)))]", name)
	return fmt.Sprintf("FUN REC %s int [n:int] [IF (and (lt 0 n) (lt n 3)) %s %s]", name, again, body.returningBlock())
}
