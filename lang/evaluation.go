package lang

import (
	"context"
	"iter"
	"slices"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
)

// Status says why an evaluation stopped advancing.
type Status = machine.Status

// The statuses.
const (
	Paused      = machine.Paused      // at the step asked for, or where the listener said
	Interrupted = machine.Interrupted // the context.Context was cancelled; it can go on
	Finished    = machine.Finished
	Failed      = machine.Failed
)

// End is a step that comes after all others.
const End = machine.Forever

// An Evaluation is one entry being run. Its steps are numbered from 0, and
// finishing or failing is one more after the last Event.
type Evaluation struct {
	context *Context
	unit    *front.Unit
	config  machine.Config
	history *machine.History
	earlier int    // how many entries came before it
	entry   *entry // once it has taken effect
	failed  bool   // it was closed as failed
}

func (c *Context) evaluation(unit *front.Unit, config machine.Config) *Evaluation {
	history := machine.NewHistory(c.State().newMachine(unit, config))
	return &Evaluation{context: c, unit: unit, config: config, history: history, earlier: len(c.entries)}
}

// Outline describes the text being evaluated.
func (e *Evaluation) Outline() Outline { return outlineOf(e.unit) }

// Run goes on to step until, or to an earlier Event for which listen, if given,
// says true. A deadline of ctx is a runtime error, worded by its cause. Steps
// that have run before are replayed in silence.
func (e *Evaluation) Run(ctx context.Context, until int64, listen func(Event) bool) Status {
	if listen == nil {
		return e.history.Run(ctx, until, nil)
	}
	m := e.history.Machine
	return e.history.Run(ctx, until, func(mark *machine.Mark) bool { return listen(Event{mark, m}) })
}

// Seek goes to any step, forwards or backwards. Step -1 is before the first.
func (e *Evaluation) Seek(ctx context.Context, step int64) Status { return e.history.Seek(ctx, step) }

// Step is the number of the current step.
func (e *Evaluation) Step() int64 { return e.history.Step() }

// Depth is the number of calls in progress.
func (e *Evaluation) Depth() int { return e.history.Depth() }

// Event is the current step, unless the evaluation is before its start or at its end.
func (e *Evaluation) Event() (Event, bool) {
	mark := e.history.Mark()
	return Event{mark, e.history.Machine}, mark != nil
}

// Span is where the evaluation stands.
func (e *Evaluation) Span() Span { return e.history.Top().Span }

// Fault is the runtime error at which the evaluation stands, or nil.
func (e *Evaluation) Fault() error { return asError(e.history.Fault()) }

// A Write is a change of one cell.
type Write struct {
	Address  Address
	Old, New Value
}

// OnWrite has watch called at each write, just before the step that follows it. nil ends that.
func (e *Evaluation) OnWrite(watch func(Write)) {
	if watch == nil {
		e.history.OnWrite(nil)
		return
	}
	e.history.OnWrite(func(w machine.Write) { watch(Write{addressOf(w.Block, w.Index), Value{w.Old}, Value{w.New}}) })
}

// A Frame is a call in progress, or the entry itself.
type Frame struct {
	Call string // the function and its arguments; empty for the entry
	Span Span   // where it stands
}

// Frames yields the frames, innermost first, from the one numbered first on.
func (e *Evaluation) Frames(first int) iter.Seq2[int, Frame] {
	return func(yield func(int, Frame) bool) {
		n := 0
		for frame := range e.history.Frames() {
			if n >= first {
				shown := Frame{Span: frame.Span}
				if n < e.Depth() {
					shown.Call = frame.Call()
				}
				if !yield(n, shown) {
					return
				}
			}
			n++
		}
	}
}

// State is ρ, σ and ω at this step, with the ρ of that frame. It holds until the evaluation moves.
func (e *Evaluation) State(frame int) State {
	s := State{context: e.context, evaluation: e}
	for s.frame = range e.history.Frames() {
		if frame--; frame < 0 {
			break
		}
	}
	s.rho = s.frame.Env()
	return s
}

// A Thread is a live branch of a parallel composition, at the atomic unit Next.
type Thread = machine.Thread

// Threads lists the branches, if a parallel composition is in progress.
func (e *Evaluation) Threads() []Thread { return e.history.Threads() }

// Prefer gives the next turn to a branch, and forgets the steps after this one.
// It says false if the evaluation has been closed, since its future is then settled.
func (e *Evaluation) Prefer(branch int) bool {
	if !e.Closed() {
		e.history.Prefer(branch)
	}
	return !e.Closed()
}

// Closed says whether the evaluation has already ended, so that it is now only being revisited.
func (e *Evaluation) Closed() bool { return e.entry != nil || e.failed }

// Close leaves the evaluation. If it stands at its finish, it takes effect;
// otherwise the context is as before it. One that finished or failed can be
// visited again with Seek, and closed again, until the next one starts.
func (e *Evaluation) Close() {
	h, background := e.history, context.Background()
	switch {
	case e.entry != nil:
		h.Seek(background, End)
	case !e.failed && h.Finished():
		e.commit()
	default:
		if e.failed = e.failed || h.Fault() != nil; !e.failed && e.context.last == e {
			e.context.last = nil
		}
		h.Seek(background, -1)
	}
}

func (e *Evaluation) commit() {
	c := e.context
	e.entry = &entry{unit: e.unit, config: e.config, before: c.rho}
	scheduler, turns := e.history.Scheduler()
	e.entry.config.Scheduler, e.entry.scheduled = scheduler, turns > 0 && !scheduler.Leftmost()
	for binding := e.history.Top().Env(); binding != c.rho; binding = binding.Parent {
		e.entry.added = append(e.entry.added, binding)
	}
	slices.Reverse(e.entry.added)
	e.entry.output, _ = e.history.Output()
	e.entry.changes = len(e.entry.added) > 0 || len(e.entry.output) > 0
	for range e.history.Changes() {
		e.entry.changes = true
		break
	}
	c.push(e.entry)
}
