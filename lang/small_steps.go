package lang

import (
	"context"
	"errors"

	"apsrepl/lang/bopl"
	"apsrepl/lang/bopl/transition"
)

var (
	errSmallStepsOfLanguage   = errors.New("only BOPL has small steps")
	errSmallStepsOfExpression = errors.New("only an instruction has small steps, and this is an expression")
)

// A Configuration is ⟨i, σ⟩ in a run that is told by small steps, with the transition that leaves it.
type Configuration struct{ told transition.Configuration }

// SmallSteps runs src, which is BOPL, on a scratch copy. It gives the configurations that
// the run goes through: one more than its transitions. A run that gets stuck, is interrupted,
// or needs more than so many transitions gives its error with the configurations so far.
func (s State) SmallSteps(ctx context.Context, src Source, maxTransitions int) ([]Configuration, error) {
	c := s.context
	if c.language.front != bopl.Language {
		return nil, errSmallStepsOfLanguage
	}
	request := s.request(src.File, src.form())
	request.KeepCore = true
	unit, err := c.translate(request)
	if err != nil {
		return nil, err
	}
	if !transition.IsInstruction(unit.Core) {
		return nil, errSmallStepsOfExpression
	}

	drop := c.store.Scratch()
	defer drop()
	config := c.quietConfig()
	config.Keep = transition.KeptLines
	run := transition.Run{Program: unit.Core, Machine: s.newMachine(unit, config), MaxTransitions: maxTransitions}
	told, err := run.Configurations(ctx)

	configurations := make([]Configuration, len(told))
	for i := range told {
		configurations[i] = Configuration{told: told[i]}
	}
	return configurations, publicError(err)
}

// Code writes as much of the instruction as fits, with … for the rest. It is in three parts,
// of which moving is the atomic unit that runs next, if one does. That unit is never left out.
func (c Configuration) Code(fits func(text string) bool) (before, moving, after string) {
	code := c.told.Rest.Code(fits)
	return code.Before, code.Moving, code.After
}

// Sigma is the number of σ, from 1. Each transition that writes gives σ a new one.
func (c Configuration) Sigma() int { return c.told.Sigma }

// Cells spells σ out: its variables, then fields such as @2.x. They are known in the first configuration,
// and in the last unless its unit stopped after a write. The list of a large σ is not whole.
func (c Configuration) Cells() (cells []Binding, whole, known bool) {
	if c.told.Cells == nil {
		return nil, false, false
	}
	return cellBindings(*c.told.Cells), !c.told.Cells.More, true
}

// Rules names the rules of the transition, outermost first. The last configuration has none.
func (c Configuration) Rules() []string {
	var names []string
	for _, by := range c.told.Rules {
		names = append(names, by.Name)
	}
	return names
}

// Written lists what the transition writes, as Cells does.
func (c Configuration) Written() (cells []Binding, whole bool) {
	return cellBindings(c.told.Written), !c.told.Written.More
}

// Printed is the lines that the transition prints, or that the last unit printed before it stopped.
func (c Configuration) Printed() []string { return c.told.Printed }

// Stuck says whether the run fails here.
func (c Configuration) Stuck() bool { return c.told.Stuck }

func cellBindings(cells transition.Cells) []Binding {
	var bindings []Binding
	for _, cell := range cells.List {
		bindings = append(bindings, Binding{Name: cell.Name, Value: Value{raw: cell.Value}})
	}
	return bindings
}
