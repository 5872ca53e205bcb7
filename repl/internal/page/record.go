package page

import (
	"context"
	"errors"
	"slices"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

const (
	beforeStart = -1 // the step at which an evaluation stands before its first
	innermost   = 0  // the number of the frame that is running
)

// mostText is the most columns for a name, a type or some code.
const mostText = 60

// A recorder listens to an evaluation and fills a run.
type recorder struct {
	run
	Telling
	evaluation  *lang.Evaluation
	fileNumbers map[*lang.File]int
	earlier     []string // the last lines of ω from before the entry

	// σ as it was last recorded.
	blockAt   map[int64]int // the number of the block at each address
	allocated int64
	stale     bool // a write or a restriction has come since
}

func newRecorder(telling Telling, e *lang.Evaluation) *recorder {
	return &recorder{
		run:         newRun(),
		Telling:     telling,
		evaluation:  e,
		fileNumbers: map[*lang.File]int{},
		blockAt:     map[int64]int{},
		stale:       true,
	}
}

// record fills the run with at most so many steps, and one more for an error.
func (r *recorder) record(ctx context.Context, steps int64) error {
	const mostEarlier, wholeTree = 100, 0
	e := r.evaluation
	e.Seek(context.Background(), beforeStart)
	output := e.State(innermost).Output()
	r.earlier = output[max(0, len(output)-mostEarlier):]

	err := r.recordSteps(ctx, steps)
	if err != nil {
		return err
	}
	r.recordFault()
	r.recordOutput()
	r.recordRules()
	tree, err := e.Derive(ctx, wholeTree)
	if err != nil {
		return err
	}
	r.recordTree(tree)
	return nil
}

// recordSteps leaves the evaluation at its end, or at the last step recorded if the run is cut.
func (r *recorder) recordSteps(ctx context.Context, steps int64) error {
	e := r.evaluation
	last := steps - 1
	e.OnWrite(func(lang.Write) { r.stale = true })
	status := e.Run(ctx, last, func(event lang.Event) bool {
		r.recordEvent(event)
		return false
	})
	e.OnWrite(nil)
	if status == lang.Paused {
		status = e.Run(ctx, last+1, nil) // the next step may be the end
	}
	if status == lang.Interrupted {
		return lang.ErrInterrupted
	}
	if status == lang.Paused {
		r.Cut = true
		e.Seek(context.Background(), last)
	}
	return nil
}

func (r *recorder) recordEvent(event lang.Event) {
	if event.Restricts() {
		r.stale = true
	}
	r.recordStep(step{Stop: event.Stop(), Rule: r.text(event.Rule()), Judgement: r.text(event.Judgement())})
}

// recordFault adds the step at which the evaluation fails, if it does.
func (r *recorder) recordFault() {
	fault, failed := errors.AsType[*lang.Diagnostic](r.evaluation.Fault())
	if !failed {
		return
	}
	r.Error = r.View.Diagnostic(fault)
	r.stale = true
	r.recordStep(step{Stop: true})
}

// recordStep completes s with the state of the evaluation, and adds it.
func (r *recorder) recordStep(s step) {
	state := r.evaluation.State(innermost)
	s.Env = r.env(state)
	s.Span = r.span(r.evaluation.Span())
	s.Calls = r.calls()
	s.Printed = len(r.earlier) + len(state.Printed())
	if r.memoryMayDiffer(state, s.Env) {
		r.recordMemory(state, &s)
	} else {
		s.Partial = r.lastStep().Partial
	}
	r.Steps = append(r.Steps, s)
}

func (r *recorder) lastStep() step { return r.Steps[len(r.Steps)-1] }

func (r *recorder) recordOutput() {
	const mostLine = 200
	printed := r.evaluation.State(innermost).Printed()
	for _, line := range slices.Concat(r.earlier, printed) {
		r.Output = append(r.Output, view.Cut(line, mostLine))
	}
}

// text gives the number of a text.
func (r *recorder) text(text string) int { return r.Texts.number(text) }
