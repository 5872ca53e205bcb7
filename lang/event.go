package lang

import (
	"iter"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// An Event is one step: a judgement begins, or a rule concludes it. It holds
// until its evaluation moves.
type Event struct {
	mark         *machine.Mark
	machine      *machine.Machine
	presentation *derivation.Presentation
}

// Span is the code that the judgement is about.
func (e Event) Span() source.Span { return e.mark.Judgement.Span }

// Concludes says whether a rule concludes the judgement here.
func (e Event) Concludes() bool { return e.mark.Concludes }

// StartsCommand says whether a command, or the body of an expression function, begins here.
func (e Event) StartsCommand() bool { return e.mark.StartsCommand }

// Line is the line whose breakpoint stops here, or 0.
func (e Event) Line() int {
	if e.mark.Concludes {
		return 0
	}
	return e.mark.Judgement.Line
}

// Enters gives the name and the code of the function whose body begins here, if one does.
func (e Event) Enters() (name string, code source.Span, ok bool) {
	if proto := e.mark.Enters; proto != nil {
		return proto.Name, proto.Span, true
	}
	return "", source.Span{}, false
}

// Restricts says whether σ is restricted here, which may free cells.
func (e Event) Restricts() bool { return e.mark.Restricts }

// Rule is the rule that concludes here, or "". It is "" too where the system of rules
// has no such judgement, as for a block in aps0.
func (e Event) Rule() string { return rule.NameOf(e.step().Rule()) }

// OpenRule is the rule that will conclude the judgement that begins here, or "" if that is not known yet.
func (e Event) OpenRule() string { return rule.NameOf(e.step().OpenRule()) }

// IsBy says whether the rule that concludes here has that name, or is of that family.
func (e Event) IsBy(name string) bool {
	by := e.Rule()
	return by == name || rule.Family(by) == name
}

// Value is what the concluded judgement gives, if it gives a value.
func (e Event) Value() (Value, bool) {
	value, ok := e.step().Value()
	return Value{raw: value}, ok
}

// Judgement writes the judgement with its value, and with ρ, σ and ω as the
// rules name them: primed where the code may change them.
func (e Event) Judgement() string { return e.step().Judgement() }

func (e Event) step() derivation.Step {
	return derivation.Step{Presentation: *e.presentation, Machine: e.machine, Mark: e.mark}
}

// A Frame is a call in progress, or the entry itself.
type Frame struct {
	Call string      // the function and its arguments; empty for the entry
	Span source.Span // where it stands

	// Of any frame but the innermost:
	Calling string // the call that it has made, as (fact 2)
	Waiting string // what it will do with that value, as (mul 3 ▢); empty if it only hands it on
}

// Frames yields the frames, innermost first, from the one numbered first on.
func (e *Evaluation) Frames(first int) iter.Seq2[int, Frame] {
	return func(yield func(int, Frame) bool) {
		number := max(first, 0)
		for frame := range e.history.FramesFrom(first) {
			more := yield(number, e.describeFrame(number, frame))
			if !more {
				return
			}
			number++
		}
	}
}

func (e *Evaluation) describeFrame(number int, frame machine.Frame) Frame {
	described := Frame{Span: frame.Span}
	if number < e.Depth() {
		described.Call = frame.Call()
	}
	if number > 0 {
		described.Calling = frame.Calling().Format(e.context.Scalar)
		described.Waiting = frame.Waiting(e.context.Scalar)
	}
	return described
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

// Returned is the call that the current step concludes, if it concludes one.
func (e *Evaluation) Returned() (Return, bool) {
	mark := e.history.Mark()
	if mark == nil {
		return Return{}, false
	}
	call, isCall := e.history.Returned(mark)
	if !isCall {
		return Return{}, false
	}
	verdict := e.history.Verdict(mark)
	hasValue := verdict.HasValue && verdict.Value != machine.Undefined()
	return Return{Value: Value{raw: verdict.Value}, HasValue: hasValue, call: call, context: e.context}, true
}
