package lang

import (
	"context"
	"errors"

	"apsrepl/lang/bopl"
	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/equiv"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// What only the machine can do: run some code in many ways.

// maxStates is the limit on an exploration of schedules.
const maxStates = 1_000_000

// Outcomes explores every interleaving of src, on a scratch copy.
func (s State) Outcomes(ctx context.Context, src Source) (equiv.Outcomes, error) {
	m, err := s.onMachine(ctx)
	if err != nil {
		return equiv.Outcomes{}, err
	}
	unit, err := m.plainCode(src.File, src.form())
	if err != nil {
		return equiv.Outcomes{}, err
	}
	search := equiv.Search{From: m.origin(), Code: m.codeToExplore(unit), MaxStates: maxStates}
	return search.Outcomes(ctx)
}

// Compare tests the semantic equivalence of two instructions, or two
// expressions, over many values of the cells that they touch. It can only
// find a difference, never prove that there is none.
func (s State) Compare(ctx context.Context, left, right *source.File) (equiv.Comparison, error) {
	m, err := s.onMachine(ctx)
	if err != nil {
		return equiv.Comparison{}, err
	}

	// The code is traced, since in plain code a closure does not show the constants that it uses.
	leftUnit, err := m.translate(m.request(left, front.Entry))
	if err != nil {
		return equiv.Comparison{}, err
	}
	rightUnit, err := m.translate(m.request(right, front.Entry))
	if err != nil {
		return equiv.Comparison{}, err
	}
	claim := equiv.Equivalence{
		From:     m.origin(),
		Left:     m.codeToExplore(leftUnit),
		Right:    m.codeToExplore(rightUnit),
		Language: s.context.language.front,
	}
	return claim.Test(ctx)
}

func (m machineMoment) origin() equiv.Start {
	return equiv.Start{Store: &m.store, Rho: m.rho, Config: m.config(nil)}
}

func (m machineMoment) codeToExplore(unit *front.Unit) equiv.Code {
	return equiv.Code{Unit: unit, Imports: m.imports(unit)}
}

var (
	errSmallStepsOfLanguage   = errors.New("only BOPL has small steps")
	errSmallStepsOfExpression = errors.New("only an instruction has small steps, and this is an expression")
)

// SmallSteps runs src, which is BOPL, on a scratch copy. It gives the configurations that
// the run goes through: one more than its transitions. A run that gets stuck, is interrupted,
// or needs more than so many transitions gives its error with the configurations so far.
func (s State) SmallSteps(ctx context.Context, src Source, maxTransitions int) ([]transition.Configuration, error) {
	if s.context.language.front != bopl.Language {
		return nil, errSmallStepsOfLanguage
	}
	m, err := s.onMachine(ctx)
	if err != nil {
		return nil, err
	}
	request := m.request(src.File, src.form())
	request.KeepCore = true
	unit, err := m.translate(request)
	if err != nil {
		return nil, err
	}
	if !transition.IsInstruction(unit.Core) {
		return nil, errSmallStepsOfExpression
	}

	drop := m.store.Scratch()
	defer drop()
	config := m.config(nil)
	config.Keep = transition.KeptLines
	run := transition.Run{Program: unit.Core, Machine: m.newMachine(unit, config), MaxTransitions: maxTransitions}
	return run.Configurations(ctx)
}
