// Package equiv runs a piece of code in many ways, and gathers how it can end.
//
// A Search tries every schedule of a parallel program. It is a walk of the
// graph of the program's moments: the machine stops whenever a turn is to be
// given, and comes back to that moment to give the turn to another branch.
//
// An Equivalence is built on that walk. It does not work out beforehand what its
// two sides can reach. It runs them, and each time that one is about to touch a
// cell which the run has not made, that cell becomes an input and is given a
// value. A state is only its inputs, so a long vector costs no more than a short one.
//
//   - explorer.go: the walk; output.go: what has been printed on the way;
//   - outcomes.go: a Search, and what it shows of each outcome;
//   - domain.go, space.go and options.go: what each cell may hold;
//   - draft.go, run.go and trial.go: running both sides from one state;
//   - facts.go: what is compared at the end of a run;
//   - equivalence.go: the order in which states are tried; budget.go: how far each may go;
//   - enumerate.go, numbers.go and random.go: states chosen blindly;
//   - guide.go, line.go, basis.go and force.go: states chosen to flip a condition (guide.go has an example);
//   - one_sided.go: a state from which only one side ends;
//   - shrink.go: making a state from which the sides differ as simple as it can be;
//   - report.go, paths.go and excerpt.go: wording it, so that the difference shows.
//
// All runs are on scratch copies of σ, and print nothing. When the
// context.Context is cancelled the error is context.Canceled; its deadline is a
// runtime error at the place where the code stood.
package equiv

import (
	"context"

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
