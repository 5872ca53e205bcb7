package main

import "fmt"

// initialTypes is Γ₀. The vector primitives have many types, so they are not in it.
var initialTypes = map[string]apsType{
	"true":  boolType,
	"false": boolType,
	"not":   arrow([]apsType{boolType}, boolType),
	"eq":    arrow([]apsType{intType, intType}, boolType),
	"lt":    arrow([]apsType{intType, intType}, boolType),
	"add":   arrow([]apsType{intType, intType}, intType),
	"sub":   arrow([]apsType{intType, intType}, intType),
	"mul":   arrow([]apsType{intType, intType}, intType),
	"div":   arrow([]apsType{intType, intType}, intType),
}

func (c *checker) expression(gamma *context, node expression) apsType {
	switch node := node.(type) {
	case number:
		return intType
	case identifier:
		return c.lookUp(gamma, node.name).whenRead()
	case conditional:
		return c.conditional(gamma, node)
	case conjunction:
		c.expect(gamma, node.first, boolType)
		c.expectUnless("and-second-unchecked", gamma, node.second, boolType)
		return boolType
	case disjunction:
		c.expect(gamma, node.first, boolType)
		c.expectUnless("or-second-unchecked", gamma, node.second, boolType)
		return boolType
	case abstraction:
		inner := bindParameters(gamma, node.parameters)
		return signature(node.parameters, c.expression(inner, node.body))
	case application:
		return c.application(gamma, node)
	case element:
		return c.leftValue(gamma, node)
	case reference:
		return c.reference(gamma, node)
	}
	panic(fmt.Sprintf("unknown expression %T", node))
}

// expect requires an expression to have a type.
func (c *checker) expect(gamma *context, node expression, wanted apsType) apsType {
	return c.unify(wanted, c.expression(gamma, node))
}

// expectUnless is expect, but with the named fault any type will do.
func (c *checker) expectUnless(name fault, gamma *context, node expression, wanted apsType) {
	found := c.expression(gamma, node)
	if !c.fault.is(name) {
		c.unify(wanted, found)
	}
}

func (c *checker) lookUp(gamma *context, name string) apsType {
	binding := gamma.newest(name)
	if c.fault.is("oldest-binding-wins") {
		binding = gamma.oldest(name)
	}
	if binding != nil {
		return binding.declared
	}
	initial, isInitial := initialTypes[name]
	require(isInitial, "unbound name "+name)
	return initial
}

func (c *checker) conditional(gamma *context, node conditional) apsType {
	c.expectUnless("if-test-unchecked", gamma, node.test, boolType)
	then := c.expression(gamma, node.then)
	otherwise := c.expression(gamma, node.otherwise)
	if c.fault.is("if-arms-not-compared") {
		return then
	}
	return c.unify(then, otherwise)
}

func (c *checker) reference(gamma *context, node reference) apsType {
	if c.fault.is("adr-of-constant") {
		return referenceTo(c.expression(gamma, node.target))
	}
	return referenceTo(c.leftValue(gamma, node.target))
}

func (c *checker) application(gamma *context, node application) apsType {
	name, isIdentifier := node.operator.(identifier)
	if isIdentifier && isVectorPrimitive(name.name) && gamma.newest(name.name) == nil {
		return c.vectorPrimitive(gamma, primitive(name.name), node.arguments)
	}
	operator := c.expression(gamma, node.operator)
	if operator.kind == unknownKind {
		for _, argument := range node.arguments {
			c.expression(gamma, argument)
		}
		return unknownType
	}
	require(operator.kind == arrowKind, "not a function")
	require(operator.result().kind != voidKind, "a procedure has no value")
	if !c.fault.is("app-arity-unchecked") {
		require(len(node.arguments) == len(operator.parameters()), "wrong number of arguments")
	}
	c.arguments(gamma, node.arguments, operator.parameters())
	return operator.result()
}

// arguments compares each argument with the type of its parameter.
func (c *checker) arguments(gamma *context, arguments []expression, parameters []apsType) {
	count := min(len(arguments), len(parameters))
	if c.fault.is("only-first-argument-checked") {
		count = 1
	}
	for index := range count {
		wanted := parameters[index]
		found := c.expression(gamma, arguments[index])
		if c.fault.is("var-parameter-takes-value") && !found.isReference() {
			wanted = wanted.whenRead()
		}
		if c.fault.is("value-parameter-takes-address") && !wanted.isReference() {
			found = found.whenRead()
		}
		require(wanted.isReference() == found.isReference(), "adr goes with var, and only with var")
		c.unify(wanted, found)
	}
}

func isVectorPrimitive(name string) bool {
	return name == "alloc" || name == "len" || name == "nth" || name == "vset"
}

func (c *checker) vectorPrimitive(gamma *context, name primitive, operands []expression) apsType {
	require(len(operands) == arities[name], "wrong number of operands")
	for _, operand := range operands {
		_, isAddress := operand.(reference)
		require(!isAddress, "an operand cannot be an address")
	}
	switch name {
	case "alloc":
		c.expectUnless("alloc-size-unchecked", gamma, operands[0], intType)
		return vectorOf(unknownType)
	case "len":
		c.expectUnless("len-any-type", gamma, operands[0], vectorOf(unknownType))
		return intType
	case "nth":
		content := c.contentOf(gamma, operands[0])
		c.expectUnless("nth-index-unchecked", gamma, operands[1], intType)
		return content
	case "vset":
		return c.vset(gamma, operands[0], operands[1], operands[2])
	}
	panic("unknown primitive " + name)
}

func (c *checker) vset(gamma *context, target, index, written expression) apsType {
	content := c.contentOf(gamma, target)
	c.expect(gamma, index, intType)
	found := c.expression(gamma, written)
	if c.fault.is("vset-any-type") {
		return vectorOf(firstKnown(content, found))
	}
	return vectorOf(c.unify(content, found))
}

// contentOf requires a vector, and gives the type of its elements.
func (c *checker) contentOf(gamma *context, node expression) apsType {
	return c.expect(gamma, node, vectorOf(unknownType)).content()
}
