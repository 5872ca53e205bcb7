package page

import (
	"context"

	"apsrepl/lang"
)

// The playground's pictures: each is a Run of one step.

// ShortRun is the most steps for which a whole tree is quick to make and to send.
const ShortRun = 4000

// AtRest is the picture of what the entries have left.
func AtRest(telling Telling, state lang.State) *Run {
	r := newRecorder(telling, nil)
	r.recordStep(state, step{})
	r.recordOutput(state, mostOutput)
	return &r.Run
}

// AtStep is the picture of the step at which e stands, with no tree. The changes are those since the last picture.
func AtStep(telling Telling, e *lang.Evaluation, changes []lang.Change) *Run {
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
	return &r.Run
}

// TreeAtStep is the derivation so far. Of a run that is not short, it has only what leads to the step.
func TreeAtStep(ctx context.Context, e *lang.Evaluation) (*Tree, error) {
	const wholeTree = 0
	var tree *lang.Tree
	var err error
	if e.Step() <= ShortRun {
		tree, err = e.Derive(ctx, wholeTree)
	} else {
		tree, err = e.Why(ctx)
	}
	if err != nil {
		return nil, err
	}
	return newTree(tree), nil
}
