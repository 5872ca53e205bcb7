package main

import (
	"fmt"
	"math/big"
)

func (e *evaluator) expression(rho *environment, node expression) value {
	switch node := node.(type) {
	case number:
		return e.number(node)
	case identifier:
		return e.identifier(rho, node)
	case conditional:
		return e.conditional(rho, node)
	case conjunction:
		return e.conjunction(rho, node)
	case disjunction:
		return e.disjunction(rho, node)
	case abstraction:
		return e.close(rho, routine{parameters: node.parameters, body: node.body})
	case application:
		return e.application(rho, node)
	case element:
		return e.store.read(e.leftValue(rho, node))
	case reference:
		return e.leftValue(rho, node.target)
	}
	panic(fmt.Sprintf("unknown expression %T", node))
}

func (e *evaluator) number(node number) value {
	if e.fault.is("number-loses-sign") {
		return e.wrap(new(big.Int).Abs(node.value))
	}
	return e.wrap(node.value)
}

func (e *evaluator) identifier(rho *environment, node identifier) value {
	bound := e.lookUp(rho, node.name)
	if cell, isCell := bound.(address); isCell {
		return e.store.read(cell)
	}
	return bound
}

// lookUp gives ρ(name), or else what the name means at the start of a program.
func (e *evaluator) lookUp(rho *environment, name string) value {
	binding := rho.newest(name)
	if e.fault.is("oldest-binding-wins") {
		binding = rho.oldest(name)
	}
	switch {
	case e.fault.is("primitive-cannot-be-shadowed") && isPrimitive(name):
		return primitive(name)
	case binding != nil:
		return binding.value
	case name == "true" || name == "false":
		return fromBool(name == "true")
	case isPrimitive(name):
		return primitive(name)
	}
	panic(failure("unbound name " + name))
}

func (e *evaluator) conditional(rho *environment, node conditional) value {
	taken := node.then
	skipped := node.otherwise
	if !asBool(e.expression(rho, node.test)) {
		taken, skipped = skipped, taken
	}
	if e.fault.is("strict-if") {
		e.expression(rho, skipped)
	}
	return e.expression(rho, taken)
}

func (e *evaluator) conjunction(rho *environment, node conjunction) value {
	if asBool(e.expression(rho, node.first)) {
		return e.expression(rho, node.second)
	}
	if e.fault.is("strict-and") {
		e.expression(rho, node.second)
	}
	return fromBool(false)
}

func (e *evaluator) disjunction(rho *environment, node disjunction) value {
	if !asBool(e.expression(rho, node.first)) {
		return e.expression(rho, node.second)
	}
	if e.fault.is("strict-or") {
		e.expression(rho, node.second)
	}
	return fromBool(true)
}

func isVariable(rho *environment, name string) bool {
	binding := rho.newest(name)
	if binding == nil {
		return false
	}
	_, isCell := binding.value.(address)
	return isCell
}

// addressOrValue gives the address of an expression that is only a variable's
// name, and else its value. It is the mistake of using ID2 where ID1 is due.
func addressOrValue(rho *environment, node expression, evaluated value) value {
	name, isIdentifier := node.(identifier)
	if isIdentifier && isVariable(rho, name.name) {
		return rho.newest(name.name).value
	}
	return evaluated
}
