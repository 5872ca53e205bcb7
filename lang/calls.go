package lang

import (
	"iter"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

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

// Calls yields the Call of each frame that has one. It is much quicker than Frames, for one who asks at every step.
func (e *Evaluation) Calls() iter.Seq[string] {
	return func(yield func(string) bool) {
		callsLeft := e.Depth()
		for frame := range e.history.Frames() {
			if callsLeft == 0 || !yield(frame.Call()) {
				return
			}
			callsLeft--
		}
	}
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
