package main

import (
	"math/big"
	"slices"
)

func (p *parser) expression() expression {
	switch {
	case isNumber(p.peek(0)):
		value, _ := new(big.Int).SetString(p.next(), 10)
		return number{value: value}
	case p.peek(0) == "[":
		parameters := p.parameters()
		refuseVar(parameters)
		return abstraction{parameters: parameters, body: p.expression()}
	case p.accept("("):
		inner := p.form()
		p.expect(")")
		return inner
	}
	return identifier{name: p.name()}
}

// form reads what stands between the parentheses of an expression.
func (p *parser) form() expression {
	switch {
	case p.accept("if"):
		return conditional{test: p.expression(), then: p.expression(), otherwise: p.expression()}
	case p.accept("and"):
		return conjunction{first: p.expression(), second: p.expression()}
	case p.accept("or"):
		return disjunction{first: p.expression(), second: p.expression()}
	}
	return application{operator: p.expression(), arguments: p.arguments()}
}

// arguments reads one argument or more.
func (p *parser) arguments() []expression {
	arguments := []expression{p.argument()}
	for !slices.Contains([]string{")", "]", ";"}, p.peek(0)) {
		arguments = append(arguments, p.argument())
	}
	return arguments
}

func (p *parser) argument() expression {
	if p.peek(0) != "(" || p.peek(1) != "adr" {
		return p.expression()
	}
	p.expect("(")
	p.expect("adr")
	target := p.leftValue()
	p.expect(")")
	return reference{target: target}
}

func (p *parser) leftValue() expression {
	if !p.accept("(") {
		return identifier{name: p.name()}
	}
	p.expect("nth")
	target := element{vector: p.leftValue(), index: p.expression()}
	p.expect(")")
	return target
}

func (p *parser) parameters() []parameter {
	p.expect("[")
	parameters := []parameter{p.parameter()}
	for p.accept(",") {
		parameters = append(parameters, p.parameter())
	}
	p.expect("]")
	return parameters
}

func (p *parser) parameter() parameter {
	// In var:int, var is only a name.
	byReference := p.peek(0) == "var" && p.peek(1) != ":"
	if byReference {
		p.next()
	}
	name := p.name()
	p.expect(":")
	declared := p.apsType()
	if byReference {
		declared = referenceTo(declared)
	}
	return parameter{name: name, declared: declared}
}

// refuseVar is for the parameters of a body that is not a block.
func refuseVar(parameters []parameter) {
	for _, each := range parameters {
		if each.declared.isReference() {
			panic(unexpected("var"))
		}
	}
}

func (p *parser) apsType() apsType {
	switch {
	case p.accept("int"):
		return intType
	case p.accept("bool"):
		return boolType
	case p.accept("void"):
		return voidType
	}
	p.expect("(")
	if p.accept("vec") {
		content := p.apsType()
		p.expect(")")
		return vectorOf(content)
	}
	parameters := []apsType{p.apsType()}
	for p.accept("*") {
		parameters = append(parameters, p.apsType())
	}
	p.expect("->")
	result := p.apsType()
	p.expect(")")
	return arrow(parameters, result)
}
