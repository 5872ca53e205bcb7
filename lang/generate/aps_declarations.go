package generate

import (
	"fmt"
	"slices"
	"strings"
)

func (g *apsGenerator) constant() string {
	t := g.expressibleType(2)
	name := g.functionName(t)
	value := g.expression(t, g.operandDepth())
	g.declare(binding{name: name, typ: t})
	return fmt.Sprintf("CONST %s %s %s", name, t, value)
}

// withoutName is the generator for the first value of a name, which must not use that name.
func (g apsGenerator) withoutName(name string) *apsGenerator {
	inner := g.nested()
	inner.declare(binding{name: name, isUnusable: true})
	return inner
}

// variable sets it at once, though a wild program may leave an integer or a boolean unset.
func (g *apsGenerator) variable() string {
	t := pick(g.dice, intType, g.expressibleType(1))
	if !g.fitsInVariable(t) {
		t = intType
	}
	name := g.newName(t)
	commands := []string{fmt.Sprintf("VAR %s %s", name, t)}
	switch {
	case g.Wild && t.isScalar() && g.dice.oneIn(8): // it stays unset, and so may end the run
	case t.isVector():
		alloc, cells := g.withoutName(name).newCells(name, t)
		commands = append(append(commands, "SET "+name+" "+alloc), cells...)
	default:
		commands = append(commands, "SET "+name+" "+g.withoutName(name).expression(t, g.dice(2)))
	}
	g.declare(binding{name: name, typ: t, isVariable: true})
	return sequence(commands...)
}

func (g *apsGenerator) newVector() string {
	t := g.vectorType()
	name := g.newName(t)
	alloc, cells := g.withoutName(name).newCells(name, t)
	g.declare(binding{name: name, typ: t})
	return sequence(slices.Concat([]string{fmt.Sprintf("CONST %s %s %s", name, t, alloc)}, cells)...)
}

// A definition is a function or a procedure whose body is still to be written.
type definition struct {
	binding
	header string        // what follows FUN or PROC: the name, any type, and the parameters
	body   *apsGenerator // with the parameters in scope
}

func (g *apsGenerator) define(t *apsType) definition {
	d := definition{binding: binding{name: g.functionName(t), typ: t}, body: g.forBodyOf(t)}
	d.header = d.headerWith(d.body.declareParameters(t.parameters))
	g.declare(d.binding)
	return d
}

func (g apsGenerator) forBodyOf(t *apsType) *apsGenerator {
	body := g.nested()
	body.returns = nil
	if t.isFunction() {
		body.returns = t.result
	}
	return body
}

func (d definition) headerWith(parameters []string) string {
	if d.typ.isProcedure() {
		return d.name + " " + bracketed(parameters)
	}
	return d.name + " " + d.typ.result.text + " " + bracketed(parameters)
}

func (g *apsGenerator) function() string {
	d := g.define(g.functionType(1))
	return fmt.Sprintf("FUN %s %s", d.header, d.body.expression(d.typ.result, g.operandDepth()))
}

func (g *apsGenerator) procedure() string {
	parameters, variables := g.parametersWithVariables()
	d := g.define(functionOf(parameters, voidType))
	return sequence(variables, fmt.Sprintf("PROC %s %s", d.header, d.body.block()), g.firstUse(d))
}

func (g *apsGenerator) blockFunction() string {
	parameters, variables := g.parametersWithVariables()
	d := g.define(functionOf(parameters, g.expressibleType(1)))
	return sequence(variables, fmt.Sprintf("FUN %s %s", d.header, d.body.blockThatReturns()), g.firstUse(d))
}

// parametersWithVariables draws those of a block, and declares a variable for each var that would have none.
func (g *apsGenerator) parametersWithVariables() (parameters []parameter, declarations string) {
	parameters = g.blockParameterTypes()
	for _, p := range parameters {
		if p.isVar && len(g.addressable(p.typ)) == 0 {
			name := g.newName(p.typ)
			value := g.withoutName(name).expression(p.typ, 0)
			g.declare(binding{name: name, typ: p.typ, isVariable: true})
			declarations = sequence(declarations, "VAR "+name+" "+p.typ.text, "SET "+name+" "+value)
		}
	}
	return parameters, declarations
}

// firstUse often calls what has just been defined, before another name hides it.
func (g *apsGenerator) firstUse(d definition) string {
	if g.Brief || g.dice.oneIn(3) {
		return ""
	}
	return g.showBinding(d.binding)
}

// procedureOnProcedure declares one that calls its parameter, and gives it another.
func (g *apsGenerator) procedureOnProcedure() string {
	given := g.define(functionOf([]parameter{{typ: intType}}, voidType))
	first := fmt.Sprintf("PROC %s %s", given.header, given.body.block())

	// Nothing else could give it an argument, so its name is kept out of the scope.
	const name, parameterName = "apply", "r"
	body := g.forBodyOf(given.typ).inner()
	start := body.someCommands()
	call := fmt.Sprintf("CALL %s %s", parameterName, body.expression(intType, 1))
	second := fmt.Sprintf("PROC %s [%s:%s] [%s]", name, parameterName, given.typ, sequence(start, call))
	return sequence(first, second, "CALL "+name+" "+given.name, g.echoSomeData())
}

// A recursion is a definition whose first parameter counts down.
type recursion struct {
	definition
	counter string
}

func (g *apsGenerator) defineRecursion(others []parameter, result *apsType) recursion {
	if g.dice.oneIn(2) || g.Brief {
		others = nil
	}
	t := functionOf(append([]parameter{{typ: intType}}, others...), result)
	r := recursion{counter: "n"}
	r.binding = binding{name: g.newName(t), typ: t, countsDown: true}
	r.body = g.forBodyOf(t)
	r.body.declare(binding{name: r.counter, typ: intType, isPinned: true})
	r.header = r.headerWith(append([]string{r.counter + ":int"}, r.body.declareParameters(others)...))
	r.body.declare(binding{name: r.name, isPinned: true, isUnusable: true})
	g.declare(r.binding)
	return r
}

// goesOn is the test before a recursive call. In a wild program the first argument may be huge.
func (r recursion) goesOn() string {
	if r.body.Wild {
		return fmt.Sprintf("(and (lt 0 %s) (lt %[1]s 3))", r.counter)
	}
	return fmt.Sprintf(pick(r.body.dice, "(lt 0 %s)", "(lt 0 %s)", "(not (eq %s 0))"), r.counter)
}

// again is the recursive call in the scope of g, without its parentheses or its CALL.
// It is empty if the variables that it needs have been hidden.
func (r recursion) again(g *apsGenerator) string {
	others := r.typ.parameters[1:]
	if !g.canCall(r.binding) {
		return ""
	}
	return strings.TrimSpace(fmt.Sprintf("%s (sub %s 1) %s", r.name, r.counter, g.arguments(others, 1)))
}

// step is an expression that holds the recursive call. An integer also uses a name once the call is over.
func (r recursion) step(g *apsGenerator) string {
	call := "(" + r.again(g) + ")"
	if r.typ.result != intType {
		return call
	}
	form := pick(g.dice, "(add %[1]s %[2]s)", "(sub %[2]s %[1]s)", "(sub %[1]s %[2]s)", "%[1]s")
	return fmt.Sprintf(form, call, g.expression(intType, g.dice(2)))
}

func (g *apsGenerator) recursiveFunction() string {
	r := g.defineRecursion(g.parameterTypes(1), pick(g.dice, intType, g.expressibleType(1)))
	base := r.body.expression(r.typ.result, g.dice(2))
	return fmt.Sprintf("FUN REC %s (if %s %s %s)", r.header, r.goesOn(), r.step(r.body), base)
}

func (g *apsGenerator) recursiveProcedure() string {
	parameters, variables := g.parametersWithVariables()
	r := g.defineRecursion(parameters, voidType)
	inner := r.body.inner()
	before := inner.someCommands()
	call := r.again(inner)
	if call != "" {
		call = "CALL " + call
	}
	after := sequence(inner.statement(), inner.echoSomeData())
	body := fmt.Sprintf("[IF %s [%s] %s]", r.goesOn(), sequence(before, call, after), r.body.block())
	return sequence(variables, fmt.Sprintf("PROC REC %s %s", r.header, body), g.firstUse(r.definition))
}

func (g *apsGenerator) recursiveBlockFunction() string {
	r := g.defineRecursion(g.parameterTypes(1), pick(g.dice, intType, g.expressibleType(1)))
	inner := r.body.inner()
	before := inner.someCommands()
	again := "[" + sequence(before, "RETURN "+r.step(inner)) + "]"
	body := fmt.Sprintf("[IF %s %s %s]", r.goesOn(), again, r.body.blockThatReturns())
	return sequence(fmt.Sprintf("FUN REC %s %s", r.header, body), g.firstUse(r.definition))
}
