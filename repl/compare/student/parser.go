package main

import (
	"fmt"
	"slices"
)

// A dialect is what one student's parser leaves out of the grammar.
type dialect struct {
	lacks   string // a token that it refuses
	oneEcho bool   // a program has one ECHO, its last command
}

// A parser reads tokens by recursive descent.
type parser struct {
	tokens []string // those not yet read
	echoes int      // how many ECHO it has read
}

func parse(source string, known dialect) (block, error) {
	var program block
	err := catch(func() {
		p := parser{tokens: tokenize(source)}
		program = p.program(known)
	})
	return program, err
}

func (p *parser) program(known dialect) block {
	if slices.Contains(p.tokens, known.lacks) {
		panic(unexpected(known.lacks))
	}
	program := p.block()
	if len(p.tokens) > 0 {
		panic(unexpected(p.peek(0)))
	}
	if known.oneEcho {
		_, endsOnEcho := program[len(program)-1].(echoStatement)
		require(endsOnEcho && p.echoes == 1, "Syntax error: a program has one ECHO, at its end")
	}
	return program
}

func (p *parser) block() block {
	p.expect("[")
	var commands block
	for {
		last := p.command()
		commands = append(commands, last)
		switch last.(type) {
		case constDeclaration, varDeclaration, routine:
			p.expect(";")
		case returnStatement:
			p.expect("]")
			return commands
		default:
			if p.accept("]") {
				return commands
			}
			p.expect(";")
		}
	}
}

func (p *parser) command() command {
	keyword := p.next()
	switch keyword {
	case "CONST":
		return constDeclaration{name: p.name(), declared: p.apsType(), value: p.expression()}
	case "VAR":
		return varDeclaration{name: p.name(), declared: p.apsType()}
	case "FUN":
		return p.function()
	case "PROC":
		return p.procedure()
	case "ECHO":
		p.echoes++
		return echoStatement{value: p.expression()}
	case "RETURN":
		return returnStatement{value: p.expression()}
	case "SET":
		return setStatement{target: p.leftValue(), value: p.expression()}
	case "IF":
		return ifStatement{test: p.expression(), then: p.block(), otherwise: p.block()}
	case "WHILE":
		return whileStatement{test: p.expression(), body: p.block()}
	case "CALL":
		return callStatement{name: p.name(), arguments: p.arguments()}
	}
	panic(unexpected(keyword))
}

func (p *parser) function() routine {
	var function routine
	function.recursive = p.accept("REC")
	function.name = p.name()
	function.result = p.apsType()
	function.parameters = p.parameters()
	opensAbstraction := p.peek(2) == ":"
	if p.peek(0) == "[" && !opensAbstraction {
		function.block = p.block()
	} else {
		refuseVar(function.parameters)
		function.body = p.expression()
	}
	return function
}

func (p *parser) procedure() routine {
	procedure := routine{procedure: true, result: voidType}
	procedure.recursive = p.accept("REC")
	procedure.name = p.name()
	procedure.parameters = p.parameters()
	procedure.block = p.block()
	return procedure
}

func (p *parser) name() string {
	token := p.next()
	if !isName(token) {
		panic(unexpected(token))
	}
	return token
}

// peek looks at a token without reading it. Past the end, it gives "".
func (p *parser) peek(distance int) string {
	if distance >= len(p.tokens) {
		return ""
	}
	return p.tokens[distance]
}

func (p *parser) next() string {
	require(len(p.tokens) > 0, "Syntax error at the end of the file")
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

// accept reads the next token only if it is the one wanted.
func (p *parser) accept(wanted string) bool {
	if p.peek(0) != wanted {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(wanted string) {
	token := p.next()
	if token != wanted {
		panic(unexpected(token))
	}
}

func unexpected(token string) failure {
	return failure(fmt.Sprintf("Syntax error near %s", token))
}
