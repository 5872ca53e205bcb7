package lang

import (
	"context"
	"errors"

	"apsrepl/lang/bopl"
	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// Typing is the typing derivation of src, down to depth if that is positive. With a
// type error it gives both the error and the tree up to the stuck judgement.
func (s State) Typing(src Source, depth int) (*derivation.Tree, error) {
	proof := &front.Proof{MaxDepth: depth}
	request := s.request(src.File, src.form())
	request.NoCheck = false
	request.Plain = true
	request.Proof = proof
	_, err := s.context.translate(request)
	return proof.Tree, err
}

// Derive is the evaluation derivation of src, which it runs on a scratch copy.
// When that fails, or has no end in sight, it gives the error and the partial
// tree; after a type error that is the typing tree.
func (s State) Derive(ctx context.Context, src Source, depth int) (*derivation.Tree, error) {
	c := s.context
	unit, err := s.tracedCode(src)
	if source.Is(err, source.TypeError) {
		return s.Typing(src, depth)
	}
	if err != nil {
		return nil, err
	}

	drop := c.store.Scratch()
	defer drop()
	config := c.quietConfig()
	config.Keep = derivation.MaxNodes
	run := derivation.Run{
		Presentation: c.presentation(),
		History:      machine.NewHistory(s.newMachine(unit, config)),
		Store:        &c.store,
		Output:       s.Output(),
		MaxDepth:     depth,
	}
	return run.Whole(ctx)
}

// Derive is the derivation up to the current step, down to depth if that is
// positive. It replays the evaluation, and comes back.
func (e *Evaluation) Derive(ctx context.Context, depth int) (*derivation.Tree, error) {
	return e.derivation(depth).SoFar(ctx)
}

// Why is the part of that derivation which leads to the current step: the judgements that are
// open, down to Tree.Current, with their concluded premises folded. The middle of a long path is skipped.
func (e *Evaluation) Why(ctx context.Context) (*derivation.Tree, error) {
	return e.derivation(0).AtStop(ctx)
}

func (e *Evaluation) derivation(depth int) derivation.Run {
	return derivation.Run{
		Presentation: e.context.presentation(),
		History:      e.history,
		Store:        &e.context.store,
		Output:       outputOf(e.context.entries[:e.earlier]),
		MaxDepth:     depth,
	}
}

var (
	errSmallStepsOfLanguage   = errors.New("only BOPL has small steps")
	errSmallStepsOfExpression = errors.New("only an instruction has small steps, and this is an expression")
)

// SmallSteps runs src, which is BOPL, on a scratch copy. It gives the configurations that
// the run goes through: one more than its transitions. A run that gets stuck, is interrupted,
// or needs more than so many transitions gives its error with the configurations so far.
func (s State) SmallSteps(ctx context.Context, src Source, maxTransitions int) ([]transition.Configuration, error) {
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
	return run.Configurations(ctx)
}
