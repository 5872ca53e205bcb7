// Package explore runs a piece of code in many ways, and gathers how it can end.
//
// A Search tries every schedule of a parallel program. It is a walk of the
// graph of the program's states, in which the machine stops whenever a turn is
// to be given, and comes back there to give it to another branch.
//
// An Equivalence is built on that walk. It finds the cells that two pieces of
// code can reach (reach.go), chooses values to put in them (candidates.go),
// compares the outcomes of the two sides from each such state (equivalence.go),
// and makes a state from which they differ as simple as it can (shrink.go).
//
// All runs are on scratch copies of σ, and print nothing. When the
// context.Context is cancelled the error is context.Canceled; its deadline is a
// runtime error at the place where the code stood.
package explore

import (
	"context"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// A Start is the state from which code is run.
type Start struct {
	Store  *machine.Store
	Rho    *machine.Env
	Config machine.Config // its Print and its Scheduler are not used
}

// Code is a unit of plain code, with what ρ binds to each name that it imports.
type Code struct {
	Unit    *front.Unit
	Imports []machine.Value
}

func (c Code) isExpression() bool { return c.Unit.Type != nil }

// result is the value of an expression that m has run to its end.
func (c Code) result(m *machine.Machine) machine.Value {
	return m.Top().Value(c.Unit.Result)
}

// interruption is the error for a context.Context that is done.
func interruption(ctx context.Context, m *machine.Machine) error {
	if ctx.Err() == context.Canceled {
		return context.Canceled
	}
	return &source.Diagnostic{
		Kind:    source.RuntimeError,
		Span:    m.Top().Span,
		Message: context.Cause(ctx).Error(),
	}
}
