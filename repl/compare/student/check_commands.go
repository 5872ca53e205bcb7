package main

import "fmt"

// A checker walks the tree, and raises a failure at the first type error.
type checker struct {
	fault     fault
	enclosing *routine // the FUN or PROC whose block is being checked, if any
}

// An effect is what a command leaves to those after it.
type effect struct {
	gamma   *context
	returns bool // it runs a RETURN on every path
}

func (c *checker) block(gamma *context, commands block) effect {
	last := effect{gamma: gamma}
	for _, each := range commands {
		require(!last.returns, "a command can never run")
		last = c.command(last.gamma, each)
	}
	return last
}

// innerBlock checks the block of an IF or a WHILE, and forgets its names.
func (c *checker) innerBlock(gamma *context, commands block) effect {
	inner := c.block(gamma, commands)
	if c.fault.is("block-leaks-names") {
		return inner
	}
	return effect{gamma: gamma, returns: inner.returns}
}

func (c *checker) command(gamma *context, node command) effect {
	switch node := node.(type) {
	case constDeclaration:
		c.expectUnless("const-unchecked", gamma, node.value, node.declared)
		return effect{gamma: gamma.with(node.name, node.declared)}
	case varDeclaration:
		require(node.declared.kind != voidKind, "a variable cannot be void")
		return effect{gamma: gamma.with(node.name, referenceTo(node.declared))}
	case routine:
		return effect{gamma: c.routine(gamma, node)}
	case returnStatement:
		require(c.enclosing != nil && !c.enclosing.procedure, "RETURN outside a function")
		c.expectUnless("return-type-unchecked", gamma, node.value, c.enclosing.result)
		return effect{gamma: gamma, returns: true}
	case ifStatement:
		return c.ifStatement(gamma, node)
	case whileStatement:
		return c.whileStatement(gamma, node)
	case echoStatement:
		c.expectUnless("echo-any-type", gamma, node.value, intType)
	case setStatement:
		c.expectUnless("set-any-type", gamma, node.value, c.setTarget(gamma, node.target))
	case callStatement:
		c.call(gamma, node)
	default:
		panic(fmt.Sprintf("unknown command %T", node))
	}
	return effect{gamma: gamma}
}

// routine checks a FUN or a PROC, and gives the context after it.
func (c *checker) routine(gamma *context, node routine) *context {
	require(node.procedure || node.result.kind != voidKind, "a function cannot be void")
	declared := signature(node.parameters, node.result)
	withParameters := bindParameters(gamma, node.parameters)
	inner := withParameters
	if c.seesItself(node) {
		inner = inner.with(node.name, declared)
	}
	if node.body != nil {
		c.functionBody(inner, node)
	} else {
		c.routineBlock(inner, node)
	}
	if c.fault.is("parameters-leak") {
		gamma = withParameters
	}
	return gamma.with(node.name, declared)
}

func (c *checker) seesItself(node routine) bool {
	switch {
	case c.fault.is("fun-sees-itself") && !node.procedure:
		return true
	case c.fault.is("proc-sees-itself") && node.procedure:
		return true
	case c.fault.is("fun-rec-does-not-see-itself") && !node.procedure:
		return false
	}
	return node.recursive
}

func bindParameters(gamma *context, parameters []parameter) *context {
	for _, each := range parameters {
		isVoidCell := each.declared.isReference() && each.declared.content().kind == voidKind
		require(!isVoidCell, "a var parameter cannot be void")
		gamma = gamma.with(each.name, each.declared)
	}
	return gamma
}

func (c *checker) functionBody(gamma *context, node routine) {
	if node.recursive {
		c.expectUnless("fun-rec-result-unchecked", gamma, node.body, node.result)
	} else {
		c.expectUnless("fun-result-unchecked", gamma, node.body, node.result)
	}
}

func (c *checker) routineBlock(gamma *context, node routine) {
	inside := checker{fault: c.fault, enclosing: &node}
	returns := inside.block(gamma, node.block).returns
	require(returns || node.procedure, "a path has no RETURN")
}

// setTarget gives the type that a SET may write.
func (c *checker) setTarget(gamma *context, target expression) apsType {
	if c.fault.is("set-constant") {
		return c.expression(gamma, target)
	}
	return c.leftValue(gamma, target)
}

// leftValue gives the type that a cell holds.
func (c *checker) leftValue(gamma *context, target expression) apsType {
	if name, isIdentifier := target.(identifier); isIdentifier {
		declared := c.lookUp(gamma, name.name)
		require(declared.isReference(), "not a variable")
		return declared.content()
	}
	node := target.(element)
	content := c.contentOf(gamma, node.vector)
	c.expectUnless("left-index-unchecked", gamma, node.index, intType)
	return content
}

func (c *checker) ifStatement(gamma *context, node ifStatement) effect {
	c.expectUnless("if-statement-test-unchecked", gamma, node.test, boolType)
	then := c.innerBlock(gamma, node.then)
	if c.fault.is("else-block-unchecked") {
		return then
	}
	otherwise := c.innerBlock(then.gamma, node.otherwise)
	returns := then.returns && otherwise.returns
	if c.fault.is("one-returning-arm-is-enough") {
		returns = then.returns || otherwise.returns
	}
	return effect{gamma: otherwise.gamma, returns: returns}
}

func (c *checker) whileStatement(gamma *context, node whileStatement) effect {
	c.expectUnless("while-test-unchecked", gamma, node.test, boolType)
	body := c.innerBlock(gamma, node.body)
	if c.fault.is("while-counts-as-returning") {
		return body
	}
	return effect{gamma: body.gamma}
}

func (c *checker) call(gamma *context, node callStatement) {
	callee := c.lookUp(gamma, node.name).whenRead()
	require(callee.kind == arrowKind, "not a procedure")
	if !c.fault.is("call-takes-function") {
		require(callee.result().kind == voidKind, "not a procedure")
	}
	if !c.fault.is("call-arity-unchecked") {
		require(len(node.arguments) == len(callee.parameters()), "wrong number of arguments")
	}
	c.arguments(gamma, node.arguments, callee.parameters())
}
