package machine

import (
	"errors"
	"fmt"

	"apsrepl/lang/source"
)

// A hintedError comes with its cure.
type hintedError struct{ message, hint string }

func (e hintedError) Error() string { return e.message }

// A limitError is no fault of the rule being applied.
type limitError struct{ message, hint string }

func (e limitError) Error() string { return e.message }

// Mismatch is the error for a value of the wrong kind.
func Mismatch(wanted string, got Value) error {
	if from := got.origin(); from != nil {
		return unsetError{wanted: wanted, from: from}
	}
	err := hintedError{message: fmt.Sprintf("expected %s, but got %s", wanted, describe(got))}
	if got.is(KindUndefined) {
		err.hint = "it comes from a variable or a field never written, or a method that ended without return"
	}
	return err
}

// describe shows v in a sentence.
func describe(v Value) string {
	switch v.Kind() {
	case KindInt:
		return "the integer " + Brief(v)
	case KindBool:
		return "the boolean " + Brief(v)
	case KindVector:
		return "the vector " + Brief(v)
	case KindObject:
		return "the object " + Brief(v)
	case KindCell, KindElement:
		return "an address"
	default: // the others say what they are
		return Brief(v)
	}
}

// site is that of the current instruction.
func (m *Machine) site() *Site { return m.proto().siteOf(m.pc) }

// fail ends the run at the current instruction. That is one more step.
func (m *Machine) fail(err error) {
	m.fault = diagnose(err, m.site())
	_, m.atLimit = errors.AsType[limitError](err)
	m.status = Failed
	m.step++
	m.fault.Calls = m.callChain()
}

// IsStuck says whether the run has failed because no rule applies, and not at a limit or on a wrong schedule.
func (m *Machine) IsStuck() bool { return m.status == Failed && !m.atLimit }

func diagnose(err error, site *Site) *source.Diagnostic {
	if unset, ok := errors.AsType[unsetError](err); ok {
		err = unset.at(site.Span)
	}
	fault := &source.Diagnostic{Kind: source.RuntimeError, Span: site.Span, Message: err.Error()}
	if limit, ok := errors.AsType[limitError](err); ok {
		fault.Hint = limit.hint
		return fault
	}
	fault.Rule = site.Needs.String()
	if hinted, ok := errors.AsType[hintedError](err); ok {
		fault.Hint = hinted.hint
	}
	return fault
}

// How many calls an error shows, at each end of the stack.
const (
	innermostShown = 4
	outermostShown = 2
)

// callChain lists the innermost and the outermost calls, and counts those between.
func (m *Machine) callChain() []source.Call {
	var calls []source.Call
	depth := m.Depth() // of the frame at hand: 0 for the entry
	calleeShown := false
	for frame := range m.Frames() {
		if calleeShown {
			calls[len(calls)-1].From = frame.Span
		}
		if depth == 0 {
			break
		}
		shown := m.Depth()-depth < innermostShown || depth <= outermostShown
		if shown {
			calls = append(calls, source.Call{Text: frame.Call()})
		} else {
			calls[len(calls)-1].Skipped++
		}
		calleeShown = shown
		depth--
	}
	return calls
}
