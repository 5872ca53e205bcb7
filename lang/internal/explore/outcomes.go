package explore

import (
	"context"
	"slices"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// An Outcome is one way in which a program can end.
type Outcome struct {
	Output    []string
	Variables []Setting
	Value     string             // of an expression
	Fault     *source.Diagnostic // in place of the variables
	Schedule  []int              // one that leads to it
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
	MaxStates int // past so many, the search is incomplete
}

// Outcomes does the search. With an error it gives what it had found by then.
func (s Search) Outcomes(ctx context.Context) (Outcomes, error) {
	x := &explorer{
		from:      s.From,
		code:      s.Code,
		maxStates: s.MaxStates,
		observe:   s.observe,
		output:    &output{},
	}
	err := x.run(ctx)
	return x.found, err
}

// observe looks at the names that the code imports, then at those that it declares.
func (s Search) observe(m *machine.Machine) observation {
	var seen observation
	for i, slot := range s.Code.Unit.Imports {
		seen.addName(slot, s.Code.Imports[i])
	}
	top := m.Top()
	var declared []*machine.Slot
	for slot := top.Scope; slot != nil; slot = slot.Parent {
		declared = append(declared, slot)
	}
	for _, slot := range slices.Backward(declared) {
		seen.addName(slot, top.Get(slot))
	}
	if s.Code.isExpression() {
		seen.addResult(s.Code.result(m))
	}
	return seen
}

// An observation is what counts in the final state of a run that did not fail.
type observation struct {
	roots     []machine.Value // two final states are the same if all that these reach is the same
	variables []Setting       // what is shown of it
	value     string
}

// addName makes a name count, and shows it if it is a variable.
func (o *observation) addName(slot *machine.Slot, bound machine.Value) {
	o.roots = append(o.roots, bound.Content())
	if slot.Variable {
		o.show(slot.Name, bound)
	}
}

func (o *observation) addResult(result machine.Value) {
	o.roots = append(o.roots, result)
	o.value = printed(result)
}

func (o *observation) show(name string, bound machine.Value) {
	o.variables = append(o.variables, Setting{Name: name, Value: printed(bound.Content())})
}

// printed is v as a program prints it, cut if it is long.
func printed(v machine.Value) string {
	const (
		width    = 200
		maxBytes = 4 * width // a character takes up to four
	)
	if closure := v.Closure(); closure != nil && closure.Proto.Primitive == nil {
		return "the function " + closure.Proto.Span.Excerpt(width)
	}
	text, _ := machine.Printed(v, maxBytes)
	return source.Cut(text, width)
}
