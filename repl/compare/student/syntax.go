package main

import "math/big"

// An expression is one of the types below. So is a left value: an identifier or an element.
type expression interface{ isExpression() }

type (
	number     struct{ value *big.Int }
	identifier struct{ name string }

	// conditional is (if test then otherwise).
	conditional struct{ test, then, otherwise expression }
	conjunction struct{ first, second expression }
	disjunction struct{ first, second expression }

	application struct {
		operator  expression
		arguments []expression
	}
	abstraction struct {
		parameters []parameter
		body       expression
	}

	// element is (nth vector index) as a left value. Elsewhere, nth is an application.
	element struct{ vector, index expression }

	// reference is the argument (adr target).
	reference struct{ target expression }
)

func (number) isExpression()      {}
func (identifier) isExpression()  {}
func (conditional) isExpression() {}
func (conjunction) isExpression() {}
func (disjunction) isExpression() {}
func (application) isExpression() {}
func (abstraction) isExpression() {}
func (element) isExpression()     {}
func (reference) isExpression()   {}

// A parameter written var x:t has the type @t.
type parameter struct {
	name     string
	declared apsType
}

// A command is a declaration or a statement.
type command interface{ isCommand() }

type block []command

type (
	constDeclaration struct {
		name     string
		declared apsType
		value    expression
	}
	varDeclaration struct {
		name     string
		declared apsType
	}

	// routine is a FUN or a PROC. It has a body or a block, never both.
	routine struct {
		name       string
		procedure  bool
		recursive  bool
		result     apsType
		parameters []parameter
		body       expression
		block      block
	}

	echoStatement   struct{ value expression }
	returnStatement struct{ value expression }
	setStatement    struct{ target, value expression }

	ifStatement struct {
		test            expression
		then, otherwise block
	}
	whileStatement struct {
		test expression
		body block
	}
	callStatement struct {
		name      string
		arguments []expression
	}
)

func (constDeclaration) isCommand() {}
func (varDeclaration) isCommand()   {}
func (routine) isCommand()          {}
func (echoStatement) isCommand()    {}
func (returnStatement) isCommand()  {}
func (setStatement) isCommand()     {}
func (ifStatement) isCommand()      {}
func (whileStatement) isCommand()   {}
func (callStatement) isCommand()    {}
