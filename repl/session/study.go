package session

import (
	"context"

	"apsrepl/lang"
	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/derivation"
	"apsrepl/lang/equiv"
	"apsrepl/lang/source"
)

// The ways to study an entry as a whole. None of them changes the context.

// AnyDepth is the depth of a tree in which nothing is folded for being deep.
const AnyDepth = 0

// Why is the derivation of the last entry or, at a stop, the part built so far.
// After a type error it is the typing tree, up to the judgement that is stuck.
func (s *Session) Why(depth int) (*derivation.Tree, error) {
	if entry := s.workspace.illTyped; entry != nil && !s.Stopped() {
		tree, _ := s.Typing(*entry, depth) // the entry itself gave that error
		return tree, nil
	}
	if entry := s.workspace.lastRead; entry != nil && !s.Stopped() {
		tree, err := s.Derive(*entry, depth) // the same tree as then, since nothing has changed
		if tree == nil {
			return nil, err
		}
		return tree, nil // the entry itself gave any error
	}
	endVisit, err := s.visit()
	if err != nil {
		return nil, err
	}
	defer endVisit()
	ctx, done := s.beginWork()
	defer done()
	return s.paused.Derive(ctx, depth)
}

// WhyTyped is the typing tree of the last entry, where Why gives its evaluation. Otherwise it is nil.
func (s *Session) WhyTyped() *derivation.Tree {
	context := s.workspace.context
	entry := s.workspace.lastRead
	if s.Stopped() || s.workspace.illTyped != nil || (entry == nil && context.Len() == 0) {
		return nil
	}
	if entry == nil {
		entry = new(context.Entry(context.Len() - 1))
		restore := context.Rewind(context.Len() - 1) // to the Γ in which it was typed
		defer restore()
	}
	tree, _ := s.Typing(*entry, AnyDepth)
	return tree
}

// WhyHere is the part of the derivation that leads to the stop.
func (s *Session) WhyHere() (*derivation.Tree, error) {
	if !s.Stopped() {
		return nil, ErrNotStopped
	}
	ctx, done := s.beginWork()
	defer done()
	return s.paused.Why(ctx)
}

// Derive is the evaluation tree of a source. With an error it may also give the tree so far.
func (s *Session) Derive(source lang.Source, depth int) (*derivation.Tree, error) {
	ctx, done := s.beginRun()
	defer done()
	return s.State().Derive(ctx, source, depth)
}

// Typing is the typing tree of a source. With a type error it also gives the tree so far.
func (s *Session) Typing(source lang.Source, depth int) (*derivation.Tree, error) {
	return s.State().Typing(source, depth)
}

// TreeForQuiz is Typing or Derive, but it takes a program as if nothing had been entered before it.
func (s *Session) TreeForQuiz(source lang.Source, typing bool) (*derivation.Tree, error) {
	state := s.State()
	if source.Program {
		state = lang.NewContext(s.Language(), s.workspace.context.Options).State()
	}
	if typing {
		return state.Typing(source, AnyDepth)
	}
	ctx, done := s.beginRun()
	defer done()
	return state.Derive(ctx, source, AnyDepth)
}

// Outcomes tries every schedule of a source.
func (s *Session) Outcomes(source lang.Source) (equiv.Outcomes, error) {
	ctx, done := s.beginRun()
	defer done()
	return s.State().Outcomes(ctx, source)
}

// Compare looks for a state from which two instructions, or two expressions, differ.
func (s *Session) Compare(left, right string) (equiv.Comparison, error) {
	ctx, done := s.beginRun()
	defer done()
	return s.State().Compare(ctx, source.New("<left>", left), source.New("<right>", right))
}

// A Recorder goes through the steps of an evaluation, to keep what it wants of
// them. It must put the evaluation back at the step where it found it.
type Recorder func(ctx context.Context, evaluation *lang.Evaluation) error

// RecordLast lends the stopped entry, or else the last one, to a recorder.
func (s *Session) RecordLast(record Recorder) error {
	endVisit, err := s.visit()
	if err != nil {
		return err
	}
	defer endVisit()
	ctx, done := s.beginRun()
	defer done()
	return record(ctx, s.paused.Evaluation)
}

// Record checks a source, and lends its evaluation to a recorder before the first step.
// Its output is in the evaluation's ω, and is not printed.
func (s *Session) Record(source lang.Source, record Recorder) error {
	if s.Stopped() {
		return ErrStopped
	}
	// Start copies the options, so this evaluation stays silent once they are put back.
	s.workspace.context.Print = nil
	evaluation, err := s.workspace.context.Start(source)
	s.workspace.context.Print = s.config.Options.Print
	if err != nil {
		return err
	}
	defer evaluation.Close()
	ctx, done := s.beginRun()
	defer done()
	return record(ctx, evaluation)
}

// SmallSteps is the configurations that a BOPL source goes through, on a scratch
// copy, for at most so many transitions. With an error it may also give those so far.
func (s *Session) SmallSteps(source lang.Source, maxTransitions int) ([]transition.Configuration, error) {
	ctx, done := s.beginRun()
	defer done()
	return s.State().SmallSteps(ctx, source, maxTransitions)
}
