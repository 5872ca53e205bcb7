package lang

import (
	"context"
	"iter"

	"apsrepl/lang/derivation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// An Evaluation is one entry being run. Its steps are numbered from 0, and
// finishing or failing is one more after the last Event.
type Evaluation struct {
	run
	context *Context
	earlier int    // how many entries came before it
	entry   *entry // once it has taken effect
	failed  bool   // it was closed as failed

	restore func() // if it runs in place of an entry that had ended: brings that entry back
}

// Steps is the stream of steps of a run. The machine and the engine both give one, and nothing above knows which.
type Steps interface {
	// Run goes on to step until, or to an earlier Event for which listen, if given, says true. A deadline of
	// ctx is a runtime error, worded by its cause. Steps that have run before are replayed in silence.
	Run(ctx context.Context, until int64, listen func(Event) bool) machine.Status
	// Seek goes to any step, forwards or backwards. Step -1 is before the first.
	Seek(ctx context.Context, step int64) machine.Status
	// OnWrite has watch called at each write, just before the step that follows it,
	// or for one made by hand at its own step. nil ends that.
	OnWrite(watch func(Write))

	// Outline describes the text being evaluated.
	Outline() Outline
	// OnlyReads says whether that only reads a name, a cell or a field. Context.Last passes over such an entry.
	OnlyReads() bool

	// Step is the number of the current step.
	Step() int64
	// Event is the current step, unless the run is before its start or at its end.
	Event() (Event, bool)
	// Span is where the run stands.
	Span() source.Span
	// Fault is the runtime error at which it stands, or nil.
	Fault() error
	// Depth is the number of calls in progress.
	Depth() int
	// Frames yields the frames, innermost first, from the one numbered first on.
	Frames(first int) iter.Seq2[int, Frame]
	// Returned is the call that the current step concludes, if it concludes one.
	Returned() (Return, bool)
	// Threads lists the branches, if a parallel composition is in progress.
	Threads() []machine.Thread
	// Assignments lists those that were entered at its stops, and that it replays.
	Assignments() []Assignment
	// Result describes a run that has just been closed at its finish.
	Result() Result
}

// A run is Steps, with what only an Evaluation asks of them.
type run interface {
	Steps
	momentAt(frame int) Moment
	printed() []string
	derivation(earlier []string, depth int) deriver
	prefer(branch int)

	// rehearse finds out whether an assignment would end well, and gives the way to make it in this run, or in one made again.
	rehearse(ctx context.Context, frame int, assignment *source.File, extra *machine.Alias) (assign func(run), err error)
	again() func(print func(string)) run
	retrace(step int64) // goes in silence where another run has been

	finished() bool
	newEntry() *entry // at the finish
}

// A deriver builds the tree of a run.
type deriver interface {
	SoFar(context.Context) (*derivation.Tree, error)
	AtStop(context.Context) (*derivation.Tree, error)
}

func (c *Context) newEvaluation(started run) *Evaluation {
	return &Evaluation{run: started, context: c, earlier: len(c.entries)}
}

// A Write is a change of one cell.
type Write struct {
	Address  Address
	Old, New Value
	ByHand   source.Span // the assignment, if it was entered at a stop
}

func writeOf(write machine.Write) Write {
	var byHand source.Span
	if write.Assignment != nil {
		byHand = write.Assignment.Span
	}
	return Write{
		ByHand:  byHand,
		Address: addressOf(write.Block, write.Index),
		Old:     Value{raw: write.Old},
		New:     Value{raw: write.New},
	}
}

// State is ρ, σ and ω at this step, with the ρ of that frame. It holds until the evaluation moves.
func (e *Evaluation) State(frame int) State {
	return State{Moment: e.momentAt(frame), context: e.context, evaluation: e}
}

// Derive is the derivation up to the current step, down to depth if that is
// positive. It replays the evaluation, and comes back.
func (e *Evaluation) Derive(ctx context.Context, depth int) (*derivation.Tree, error) {
	return e.derivation(e.earlierOutput(), depth).SoFar(ctx)
}

// Why is the part of that derivation which leads to the current step: the judgements that are
// open, down to Tree.Current, with their concluded premises folded. The middle of a long path is skipped.
func (e *Evaluation) Why(ctx context.Context) (*derivation.Tree, error) {
	return e.derivation(e.earlierOutput(), 0).AtStop(ctx)
}

func (e *Evaluation) earlierOutput() []string { return outputOf(e.context.entries[:e.earlier]) }

// Prefer gives the next turn to a branch, and forgets the steps after this one.
// It does nothing if the evaluation has been closed, since its future is then settled.
func (e *Evaluation) Prefer(branch int) {
	if !e.Closed() {
		e.prefer(branch)
	}
}

// How an evaluation ends, and becomes an entry of its context.

// Closed says whether the evaluation has already ended, so that it is now only being revisited.
func (e *Evaluation) Closed() bool { return e.entry != nil || e.failed }

// Close leaves the evaluation. If it stands at its finish, it takes effect;
// otherwise the context is as before it. One that finished or failed can be
// visited again with Seek, and closed again, until the next one starts.
func (e *Evaluation) Close() {
	switch {
	case e.entry != nil:
		e.Seek(context.Background(), machine.Forever)
	case e.failed || e.Fault() != nil:
		e.failed = true
		e.Seek(context.Background(), machine.BeforeStart)
		e.restoreReplaced()
	case e.finished():
		e.restore = nil
		e.takeEffect()
	default:
		e.abandon()
	}
}

// abandon undoes an evaluation that was left half way, which cannot be visited again.
func (e *Evaluation) abandon() {
	if e.context.last == e {
		e.context.last = nil
	}
	e.Seek(context.Background(), machine.BeforeStart)
	e.restoreReplaced()
}

func (e *Evaluation) takeEffect() {
	e.entry = e.newEntry()
	e.entry.Outline = e.Outline()
	e.entry.again = e.again()
	e.entry.output = e.printed()
	e.entry.onlyReads = e.OnlyReads()
	e.entry.assigned = len(e.Assignments()) > 0
	e.entry.changes = e.entry.changes || len(e.entry.output) > 0
	e.context.push(e.entry)
}
