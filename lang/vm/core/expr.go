package core

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// In every node, Needs is the part of a rule that a runtime error there breaks.

// Constant is a value that is known before the run.
type Constant struct {
	Judgement
	Value machine.Value
	By    *rule.Rule
}

// Name is what ρ binds to a name or, for a variable, what its cell holds.
type Name struct {
	Judgement
	Slot  *machine.Slot
	Needs rule.Requirement
	By    *rule.Rule
}

// Address is the address of a variable. Unless it is the Target of an Assign,
// the checker must have noted that the variable escapes.
type Address struct {
	Judgement
	Slot *machine.Slot
	By   *rule.Rule
}

// Bind gives its Value, and binds a name to it for all that follows. It must not
// stand where it might not be evaluated, nor among the arguments of a call.
type Bind struct {
	Judgement
	Slot  *machine.Slot
	Value Expr
	By    *rule.Rule
}

// Last evaluates its parts in order, and gives the value of the last.
type Last struct {
	Judgement
	Parts []Expr
	By    *rule.Rule
}

// Operation evaluates its operands from left to right, and applies an operator to them.
type Operation struct {
	Judgement
	Operator Operator
	Operands []Expr
	Do       func(operands []machine.Value) (machine.Value, error) // for the operator Native
	Needs    rule.Requirement

	By     *rule.Rule
	Choose Choice              // in place of By
	Detail func(Values) string // optional: the computation, as the judgement shows it
}

// Operator is what an Operation computes. An operand of the wrong kind is a runtime error.
type Operator int

// The operators, with their operands.
const (
	Native   Operator = iota // any number: Operation.Do computes
	Add                      // two integers
	Subtract                 // two integers
	Multiply                 // two integers
	Divide                   // two integers
	Less                     // two integers
	Same                     // two values of any kind
	Integer                  // an integer, which it gives back: it only tests the kind
	Not                      // a boolean
	And                      // two booleans
	Or                       // two booleans
	Length                   // a vector
	Nth                      // a vector and an index: what that cell holds
	Element                  // a vector and an index: the address of that cell
	SetNth                   // a vector, an index and a value, which it writes: the vector
)

// Alloc gives a new vector.
type Alloc struct {
	Judgement
	Size  Expr
	Holds machine.Kind // what its cells are for
	Needs rule.Requirement
	By    *rule.Rule
}

// Conditional gives the value of one of two cases.
type Conditional struct {
	Judgement
	Test            Expr
	Then, Otherwise Case
}

// A Case is one side of a Conditional.
type Case struct {
	Value Expr
	By    *rule.Rule
}

// Lazy is an "and" or an "or" that evaluates Right only if Left does not decide.
type Lazy struct {
	Judgement
	Left, Right Expr
	Decisive    bool // the value of Left that decides: false for and, true for or

	ByLeft, ByRight *rule.Rule
}

// Function gives a closure of the current ρ. A call binds the Params of its Proto
// to the arguments and runs Body; unless that returns, it then gives Result.
// Either may be nil.
type Function struct {
	Judgement
	Proto  *machine.Proto
	Self   *machine.Slot // bound to the closure itself, if it is recursive
	Body   Command
	Result Expr
	By     *rule.Rule
}

// Apply gives the value of a call.
type Apply struct {
	Judgement
	Call
}

// A Call evaluates a closure, then its arguments, and runs it. The rule that
// concludes it is that of the closure's Proto.
type Call struct {
	Callee    Expr
	Arguments []Expr
	Needs     rule.Requirement

	// Guard, if set, sees the closure and the arguments first, and may refuse them.
	Guard func(values []machine.Value) error
}

// New gives an object whose fields are undefined.
type New struct {
	Judgement
	Class *Constant
	By    *rule.Rule
}

// ReadField is what a field of an object holds.
type ReadField struct {
	Judgement
	Object Expr
	Field  Member
	Needs  rule.Requirement
	By     *rule.Rule
}

// FieldAddress is the address of a field, for the debugger to watch. It is silent.
type FieldAddress struct {
	Judgement
	Object Expr
	Field  Member
}

// Send evaluates a receiver, then its arguments, and runs the method that the receiver's class has.
type Send struct {
	Judgement
	Receiver  Expr
	Method    Member
	Arguments []Expr
	Instead   Expr // if set, it gives the method to run, whatever the receiver's class
	Needs     rule.Requirement
	By        *rule.Rule
}

// Stuck is a runtime error, in the place of an expression or of a command. Only a
// program that was not type-checked reaches one.
type Stuck struct {
	Judgement
	Err   error
	Needs rule.Requirement
	By    *rule.Rule // the rule that was to conclude it, if there is one
}

func (*Constant) expr()     {}
func (*Name) expr()         {}
func (*Address) expr()      {}
func (*Bind) expr()         {}
func (*Last) expr()         {}
func (*Operation) expr()    {}
func (*Alloc) expr()        {}
func (*Conditional) expr()  {}
func (*Lazy) expr()         {}
func (*Function) expr()     {}
func (*Apply) expr()        {}
func (*New) expr()          {}
func (*ReadField) expr()    {}
func (*FieldAddress) expr() {}
func (*Send) expr()         {}
func (*Stuck) expr()        {}
