package machine

import (
	"errors"
	"fmt"

	"apsrepl/lang/internal/source"
)

// A hinted error comes with its cure.
type hinted struct{ message, hint string }

func (e hinted) Error() string { return e.message }

// A limitError is no fault of the rule being applied.
type limitError hinted

func (e limitError) Error() string { return e.message }

// Mismatch is the error for a value of the wrong kind.
func Mismatch(wanted string, got Value) error {
	what, hint := Brief(got), ""
	switch got.Kind() {
	case KindAny:
		what, hint = "any", "it comes from a cell that was never set: SET it first"
	case KindUndefined:
		hint = "it comes from a variable or a field never written, or a method that ended without return"
	case KindInt:
		what = "the integer " + what
	case KindBool:
		what = "the boolean " + what
	case KindVector:
		what = "the vector " + what
	case KindObject:
		what = "the object " + what
	case KindCell, KindElement:
		what = "an address"
	}
	return hinted{fmt.Sprintf("expected %s, but got %s", wanted, what), hint}
}

func (m *Machine) site() *Site {
	p := m.proto()
	return &p.code.Sites[p.indexOf(m.pc)]
}

// fail ends the run at the current instruction. That is one more step.
func (m *Machine) fail(err error) {
	at := m.site()
	fault := &source.Diagnostic{Kind: source.RuntimeError, Span: at.Span, Message: err.Error(), Rule: at.Needs.String()}
	if e, ok := errors.AsType[hinted](err); ok {
		fault.Hint = e.hint
	}
	if e, ok := errors.AsType[limitError](err); ok || errors.Is(err, ErrTooManyDigits) {
		fault.Rule, fault.Hint = "", e.hint
	}
	m.status, m.fault = Failed, fault
	m.step++
	fault.Calls = m.chain()
}

// chain lists the innermost and the outermost calls, and counts those between.
func (m *Machine) chain() []source.Call {
	const inner, outer = 4, 2
	var calls []source.Call
	rank, named := 0, false
	for frame := range m.Frames() {
		if named {
			calls[len(calls)-1].From = frame.Span
		}
		if left := m.Depth() - rank; left == 0 {
			break
		} else if named = rank < inner || left <= outer; named {
			calls = append(calls, source.Call{Text: frame.Call()})
		} else {
			calls[len(calls)-1].Skipped++
		}
		rank++
	}
	return calls
}
