package page

import (
	"context"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
)

// The playground's pictures: each is a Run of one step.

// The lengths of runs, in steps.
const (
	shortRun = 4000      // up to this, a whole tree is quick to make and to send
	longRun  = 2_000_000 // past this, a replay from the start takes more than a second
)

// AtRest is the picture of what the entries have left.
func AtRest(telling Telling, state lang.State) *Run {
	r := newRecorder(telling, nil)
	r.recordStep(state, step{})
	r.recordOutput(state, mostOutput)
	return &r.Run
}

// AtStep is the picture of the step at which e stands, with no tree. The changes are those since the last picture.
func AtStep(telling Telling, e *lang.Evaluation, changes []lang.Change) *Run {
	return &recordMoment(telling, e, changes).Run
}

func recordMoment(telling Telling, e *lang.Evaluation, changes []lang.Change) *recorder {
	r := newRecorder(telling, e)
	r.First = e.Step()
	for _, change := range changes {
		if change.Kind == lang.Written {
			r.noteWrite(change.Write)
		}
	}
	event, atEvent := e.Event()
	switch {
	case e.Fault() != nil:
		r.recordFault()
	case atEvent:
		r.recordEvent(event)
	default: // it has finished
		r.recordStep(e.State(innermost), step{})
	}
	r.recordOutput(e.State(innermost), mostOutput)
	return r
}

// AtEnd is the picture of an entry that has finished or failed, with its tree if the run is short.
func AtEnd(telling Telling, e *lang.Evaluation) *Run {
	r := recordMoment(telling, e, nil)
	r.Tree = ShortTree(e)
	if e.Fault() == nil && r.Tree != nil && len(r.Tree.Nodes) > 0 { // it is at no judgement, so it shows the root
		root := r.Tree.Nodes[0]
		texts := r.Tree.Texts.items
		r.Steps[0].Candidates = r.candidates(texts[root[nodeRule]], texts[root[nodeCode]])
	}
	return &r.Run
}

// ShortTree is the derivation so far, or nil if that could take long.
func ShortTree(e *lang.Evaluation) *Tree {
	if e.Step() > shortRun {
		return nil
	}
	tree, _ := TreeAtStep(context.Background(), e) // which fails only when it is cancelled
	return tree
}

// TreeAtStep is as much of the derivation so far as can be found quickly: all of it, or else
// what leads to the step, or else that of the last few steps.
func TreeAtStep(ctx context.Context, e *lang.Evaluation) (*Tree, error) {
	const wholeTree = 0
	var tree *derivation.Tree
	var err error
	switch {
	case e.Step() <= shortRun:
		tree, err = e.Derive(ctx, wholeTree)
	case e.Step() <= longRun:
		tree, err = e.Why(ctx)
	default:
		tree, err = recentTree(ctx, e)
	}
	if err != nil {
		return nil, err
	}
	return newTree(tree), nil
}
