package lang

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// An Event is one step: a judgement begins, or a rule concludes it. It holds until its evaluation moves.
type Event interface {
	// Span is the code that the judgement is about.
	Span() source.Span
	// Judgement writes it with its value, and with ρ, σ and ω as the rules name them: primed where the code may change them.
	Judgement() string

	// StartsCommand says whether a command, or the body of an expression function, begins here.
	StartsCommand() bool
	// Line is the line whose breakpoint stops here, or 0.
	Line() int
	// Enters gives the name and the code of the function whose body begins here, if one does.
	Enters() (name string, code source.Span, ok bool)
	// OpenRule is the rule that will conclude the judgement that begins here, or "" if that is not known yet.
	OpenRule() string

	// Concludes says whether a rule concludes the judgement here.
	Concludes() bool
	// Rule is that rule, or "".
	Rule() string
	// Value is what the concluded judgement gives, if it gives a value.
	Value() (Value, bool)
	// Restricts says whether σ is restricted here, which may free cells.
	Restricts() bool
}

// IsBy says whether the rule that concludes an event has that name, or is of that family.
func IsBy(e Event, name string) bool {
	by := e.Rule()
	return by == name || rule.Family(by) == name
}

// A Frame is a call in progress, or the entry itself.
type Frame struct {
	Call string      // the function and its arguments; empty for the entry
	Span source.Span // where it stands

	// Of any frame but the innermost:
	Calling string // the call that it has made, as (fact 2)
	Waiting string // what it will do with that value, as (mul 3 ▢); empty if it only hands it on
}

// A Return is a call that has come back. It holds after its evaluation has moved.
type Return struct {
	Value    Value
	HasValue bool // false for a procedure, and for a method that returns nothing

	call    machine.Application
	context *Context
}

// Call writes the call with the values of its arguments, as (fact 2).
func (r Return) Call() string { return r.call.Format(r.context.Scalar) }
