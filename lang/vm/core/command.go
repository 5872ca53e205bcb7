package core

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// In every node, By is the rule that concludes it. Returned, where there is one,
// concludes it instead when one of its premises has returned, and passes the value up.

// Define binds a name to a value.
type Define struct {
	Judgement
	Slot  *machine.Slot
	Value Expr
	By    *rule.Rule
}

// Variable binds a name to a new cell.
type Variable struct {
	Judgement
	Slot    *machine.Slot
	Initial machine.Value // any, or undefined
	By      *rule.Rule
}

// Assign evaluates Value, then Target, which gives an address, and writes that cell.
type Assign struct {
	Judgement
	Value  Expr
	Target Expr
	By     *rule.Rule
}

// WriteField evaluates Object, then Value, and writes a field.
type WriteField struct {
	Judgement
	Object Expr
	Field  Member
	Value  Expr
	Needs  rule.Requirement
	By     *rule.Rule
}

// Print adds a value to ω.
type Print struct {
	Judgement
	Value  Expr
	At     source.Span // the place of the error, if ω passes a limit
	By     *rule.Rule
	Choose Choice // in place of By; the value is Values.First
}

// Discard evaluates an expression and drops its value, with the cells that only it reached.
type Discard struct {
	Judgement
	Value Expr
	By    *rule.Rule
}

// CallProcedure is an Apply that gives no value.
type CallProcedure struct {
	Judgement
	Call
}

// Return ends the function with a value, or else the Main that it stands in.
type Return struct {
	Judgement
	Value  Expr
	Prints bool // the value is printed too
	By     *rule.Rule
}

// Main is the instructions of a program in a language where they may return.
// A Return ends Body, and the run goes on after it. It is silent.
type Main struct {
	Judgement
	Body Command
}

// Sequence runs its commands in order. The names that they declare stay in scope.
type Sequence struct {
	Judgement
	Commands []Command
	By       *rule.Rule
}

// Block is a Sequence whose names go out of scope at its end.
type Block struct {
	Judgement
	Commands []Command
	By       *rule.Rule
}

// Head is the start of a sequence, "first; rest". Its rule has the rest as its last
// premise, which would nest a long sequence very deep. So the rule is announced as
// soon as First is over, and a tree takes the judgement that begins next for that premise.
type Head struct {
	Judgement
	First        Command
	By, Returned *rule.Rule
}

// If runs one of two arms.
type If struct {
	Judgement
	Test            Expr
	Then, Otherwise Arm
}

// An Arm is one side of an If.
type Arm struct {
	Body         Command
	By, Returned *rule.Rule
}

// Loop runs Body for as long as Test is true.
type Loop struct {
	Judgement
	Before Command // if set, runs before each Test: a branch of a Parallel gives up its turn there
	Test   Expr
	Body   Command

	Done     *rule.Rule // concludes the last round
	Again    *rule.Rule // concludes any other, whose last premise is the next round: see Head
	Returned *rule.Rule
}

// Parallel interleaves its branches. Its premises are their atomic units, in the
// order in which they ran: each command that holds no other, and each test.
// The commands that hold them are silent. A branch declares nothing, and never returns.
type Parallel struct {
	Judgement
	Branches []Command
	By       *rule.Rule
}

// Method gives its code to the method of a class. Nothing happens in the run,
// since a class is known beforehand. A call binds Self and Super, and gives each
// parameter and each local a cell. If Body does not return, the value is undefined.
type Method struct {
	Judgement
	Proto       *machine.Proto // its Params are the parameters, without Self
	Self, Super *machine.Slot
	Superclass  *machine.Class
	Locals      []*machine.Slot
	Body        Command
	By          *rule.Rule
}

// Go has no sum types: these empty methods make each type one of the cases of Command.
func (*Define) command()        {}
func (*Variable) command()      {}
func (*Assign) command()        {}
func (*WriteField) command()    {}
func (*Print) command()         {}
func (*Discard) command()       {}
func (*CallProcedure) command() {}
func (*Return) command()        {}
func (*Main) command()          {}
func (*Sequence) command()      {}
func (*Block) command()         {}
func (*Head) command()          {}
func (*If) command()            {}
func (*Loop) command()          {}
func (*Parallel) command()      {}
func (*Method) command()        {}
func (*Stuck) command()         {}
