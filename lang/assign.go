package lang

import (
	"context"
	"errors"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The reasons why Assign refuses a text that has no error of its own.
var (
	ErrNotAnAssignment = errors.New("this is not an assignment")
	ErrNoStep          = errors.New("the run has ended at this step, so nothing could follow a write")
)

// Assign runs an assignment at the current step, in the ρ of a frame. The steps after this one
// are forgotten, and every later replay makes the same write. With an error, nothing has changed.
// On an evaluation that has been closed, it starts with RunAgain.
func (e *Evaluation) Assign(ctx context.Context, frame int, assignment *source.File) error {
	return e.assign(ctx, frame, assignment, nil)
}

// assign is Assign in a ρ that has one more name, unless extra is nil.
func (e *Evaluation) assign(ctx context.Context, frame int, assignment *source.File, extra *machine.Alias) error {
	state := e.State(frame)
	state.rho = e.history.Extend(state.rho, extra)
	unit, err := e.context.translate(state.question(assignment, front.Entry))
	if err != nil {
		return err
	}
	if !unit.OnlyAssigns {
		return ErrNotAnAssignment
	}
	if e.history.Mark() == nil {
		return ErrNoStep
	}
	err = state.rehearse(ctx, unit)
	if err != nil {
		return err
	}
	if e.Closed() || e.isLook { // the one has taken effect, and the other runs on a store that only reads
		e.RunAgain()
	}
	e.history.AddEdit(machine.Edit{Frame: frame, Code: unit.Proto, Imports: unit.Imports, Extra: extra})
	return nil
}

// rehearse runs unit on a scratch copy, to find out whether it ends well.
func (s State) rehearse(ctx context.Context, unit *front.Unit) error {
	drop := s.context.store.Scratch()
	defer drop()
	_, err := s.answer(ctx, &Query{Loud: true}, unit)
	return err
}

// RunAgain opens the last evaluation again, by a silent second run up to the same step.
// If the second run finishes, it takes the place of the first. Otherwise the first comes back.
func (e *Evaluation) RunAgain() {
	step := e.Step()
	first := e.history
	e.setAsideFirstRun()

	c := e.context
	e.config.Scheduler, _ = first.Scheduler()
	e.config.Print = c.Print
	e.history = machine.NewHistory(c.State().newMachine(e.unit, e.config))
	e.history.Inherit(first.Edits())
	e.history.Retrace(step)
	c.last = e
}

// setAsideFirstRun puts the context back as it was before the evaluation, which is then open again.
func (e *Evaluation) setAsideFirstRun() {
	e.Close()
	restore := e.context.Rewind(e.earlier)
	if !e.failed { // else there is nothing to bring back
		e.restore = restore
	}
	e.entry = nil
	e.failed = false
	e.isLook = false
}

// restoreReplaced brings back the entry that RunAgain has set aside, if there is one.
func (e *Evaluation) restoreReplaced() {
	if e.restore != nil {
		e.restore()
		e.restore = nil
	}
}

// An Assignment is one that was entered at a step.
type Assignment struct {
	Step int64
	Span source.Span
}

// Assignments lists those that the evaluation replays, in order.
func (e *Evaluation) Assignments() []Assignment {
	var assignments []Assignment
	for _, edit := range e.history.Edits() {
		assignments = append(assignments, Assignment{Step: edit.Step, Span: edit.Code.Span})
	}
	return assignments
}
