package lang

import (
	"context"
	"errors"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
)

// The reasons why Assign refuses a text that has no error of its own.
var (
	ErrNotAnAssignment = errors.New("this is not an assignment")
	ErrNoStep          = errors.New("the run has ended at this step, so nothing could follow a write")
)

// Assign runs an assignment at the current step, in the ρ of a frame. The steps after this one
// are forgotten, and every later replay makes the same write. With an error, nothing has changed.
// On an evaluation that has been closed, it starts with RunAgain.
func (e *Evaluation) Assign(ctx context.Context, frame int, assignment *File) error {
	state := e.State(frame)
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
	if e.Closed() || e.isLook { // neither can write as it stands
		e.RunAgain()
	}
	e.history.AddEdit(machine.Edit{Frame: frame, Code: unit.Proto, Imports: unit.Imports})
	return nil
}

// rehearse runs unit on a scratch copy, to find out whether it ends well.
func (s State) rehearse(ctx context.Context, unit *front.Unit) error {
	drop := s.context.store.Scratch()
	defer drop()
	_, err := s.answer(ctx, &Query{Loud: true}, unit)
	return err
}

// RunAgain opens the last evaluation again, by a new and silent run up to the same step. If it
// then finishes it takes effect in place of its first run, and otherwise the context is as that run left it.
func (e *Evaluation) RunAgain() {
	c := e.context
	step := e.Step()
	edits := e.history.Edits()
	e.config.Scheduler, _ = e.history.Scheduler()
	e.config.Print = c.Print
	e.config.Warn = c.Warn

	e.Close()
	restore := c.Rewind(e.earlier)
	if !e.failed { // else there is nothing to bring back
		e.restore = restore
	}
	e.entry = nil
	e.failed = false
	e.isLook = false
	c.last = e

	e.history = machine.NewHistory(c.State().newMachine(e.unit, e.config))
	e.history.Inherit(edits)
	e.history.Retrace(step)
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
	Span Span
}

// Assignments lists those that the evaluation replays, in order.
func (e *Evaluation) Assignments() []Assignment {
	var assignments []Assignment
	for _, edit := range e.history.Edits() {
		assignments = append(assignments, Assignment{Step: edit.Step, Span: edit.Code.Span})
	}
	return assignments
}
