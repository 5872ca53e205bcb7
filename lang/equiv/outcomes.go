package equiv

import (
	"context"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Start is the state from which code is run.
type Start struct {
	Store  *machine.Store
	Rho    *machine.Env
	Config machine.Config // its Print and its Scheduler are not used
}

// Code is a compiled unit, with what ρ binds to each name that it imports.
type Code struct {
	Unit    *front.Unit
	Imports []machine.Value
}

func (c Code) isExpression() bool { return c.Unit.Type != nil }

// result is the value of an expression that m has run to its end.
func (c Code) result(m *machine.Machine) machine.Value {
	return m.Top().Value(c.Unit.Result)
}

// An Outcome is one way in which a program can end.
type Outcome struct {
	Output    []string
	Variables []Setting
	Value     string             // of an expression
	Fault     *source.Diagnostic // in place of the variables
	Schedule  []int              // one that leads to it

	ending ending
	facts  []fact // in a comparison, from which its report takes the variables and the value
}

// A Setting is a variable or a cell, and its value as a program would print it.
type Setting struct{ Name, Value string }

// Outcomes is the result of trying every schedule.
type Outcomes struct {
	List       []Outcome
	Endless    []int // the start of a schedule that can loop for ever; not nil if there is one
	Incomplete bool  // a limit stopped the search
}

// A Search asks for the outcomes of some code under every schedule.
type Search struct {
	From      Start
	Code      Code
	MaxStates int // past so many moments, the search is incomplete
}

const (
	strideOfSearch  = 512 // in steps
	samplesOfSearch = 256
)

// Outcomes does the search. With an error it gives what it had found by then.
func (s Search) Outcomes(ctx context.Context) (Outcomes, error) {
	x := &explorer{
		from:       s.From,
		code:       s.Code,
		maxMoments: s.MaxStates,
		maxSamples: samplesOfSearch,
		runner:     s,
		output:     &output{},
	}
	err := x.run(ctx)
	return x.found, err
}

func (s Search) runStride(m *machine.Machine) machine.Status {
	return m.Run(context.Background(), m.Step()+strideOfSearch, nil)
}

func (s Search) position(m *machine.Machine) machine.Fingerprint { return m.Fingerprint() }

func (s Search) givesUp() bool { return false }

// observe looks at the names that the code imports, then at those that it declares.
// Two final states are the same if all that these reach is the same.
func (s Search) observe(m *machine.Machine) Outcome {
	var outcome Outcome
	var roots []machine.Value
	add := func(slot *machine.Slot, bound machine.Value) {
		roots = append(roots, bound.Content())
		if slot.Variable {
			outcome.Variables = append(outcome.Variables, Setting{Name: slot.Name, Value: printed(bound.Content())})
		}
	}
	for i, slot := range s.Code.Unit.Imports {
		add(slot, s.Code.Imports[i])
	}
	top := m.Top()
	var declared []*machine.Slot
	for slot := top.Scope; slot != nil; slot = slot.Parent {
		declared = append(declared, slot)
	}
	for _, slot := range slices.Backward(declared) {
		add(slot, top.Get(slot))
	}
	if s.Code.isExpression() {
		roots = append(roots, s.Code.result(m))
		outcome.Value = printed(s.Code.result(m))
	}
	outcome.ending.memory = machine.FingerprintOf(roots)
	return outcome
}

// printed is v as a program prints it, cut if it is long.
func printed(v machine.Value) string {
	const (
		width    = 200
		maxBytes = 4 * width // a character takes up to four
	)
	if closure := v.Closure(); closure != nil && closure.Proto.Primitive == nil {
		return functionPrefix + closure.Proto.Span.Excerpt(width)
	}
	text, _ := machine.Printed(v, maxBytes)
	return source.Cut(text, width)
}
