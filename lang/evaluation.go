package lang

import (
	"context"

	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// beforeStart is the step that comes before all others.
const beforeStart = -1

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
	isLook  bool   // see IsLook

	restore func() // if it runs in place of an entry that had ended: brings that entry back
}

func (c *Context) newEvaluation(unit *front.Unit, config machine.Config) *Evaluation {
	return c.evaluationOn(&c.store, unit, config)
}

// newLook is newEvaluation for a unit that only reads. It runs beside the history of the last evaluation.
func (c *Context) newLook(unit *front.Unit, config machine.Config) *Evaluation {
	look := c.evaluationOn(c.store.Aside(), unit, config)
	look.isLook = true
	return look
}

func (c *Context) evaluationOn(store *machine.Store, unit *front.Unit, config machine.Config) *Evaluation {
	m := machine.NewMachine(store, config, unit.Proto, c.rho, c.State().imports(unit))
	return &Evaluation{
		context: c,
		unit:    unit,
		config:  config,
		history: machine.NewHistory(m),
		earlier: len(c.entries),
	}
}

// IsLook says whether the entry only reads a name, a cell or a field. Context.Last passes over such an entry.
func (e *Evaluation) IsLook() bool { return e.isLook }

// Run goes on to step until, or to an earlier Event for which listen, if given,
// says true. A deadline of ctx is a runtime error, worded by its cause. Steps
// that have run before are replayed in silence.
func (e *Evaluation) Run(ctx context.Context, until int64, listen func(Event) bool) machine.Status {
	if listen == nil {
		return e.history.Run(ctx, until, nil)
	}
	telling := e.context.telling()
	return e.history.Run(ctx, until, func(mark *machine.Mark) bool {
		return listen(e.eventAt(mark, &telling))
	})
}

// Seek goes to any step, forwards or backwards. Step -1 is before the first.
func (e *Evaluation) Seek(ctx context.Context, step int64) machine.Status {
	return e.history.Seek(ctx, step)
}

// Step is the number of the current step.
func (e *Evaluation) Step() int64 { return e.history.Step() }

// Depth is the number of calls in progress.
func (e *Evaluation) Depth() int { return e.history.Depth() }

// Event is the current step, unless the evaluation is before its start or at its end.
func (e *Evaluation) Event() (Event, bool) {
	mark := e.history.Mark()
	telling := e.context.telling()
	return e.eventAt(mark, &telling), mark != nil
}

func (e *Evaluation) eventAt(mark *machine.Mark, telling *derivation.Telling) Event {
	return Event{mark: mark, machine: e.history.Machine, telling: telling}
}

// Span is where the evaluation stands.
func (e *Evaluation) Span() source.Span { return e.history.Top().Span }

// Fault is the runtime error at which the evaluation stands, or nil.
func (e *Evaluation) Fault() error { return asError(e.history.Fault()) }

// A Write is a change of one cell.
type Write struct {
	Address  Address
	Old, New Value
	ByHand   source.Span // the assignment, if it was entered at a stop
}

func writeOf(write machine.Write) Write {
	var byHand source.Span
	if write.Edit != nil {
		byHand = write.Edit.Span
	}
	return Write{
		ByHand:  byHand,
		Address: addressOf(write.Block, write.Index),
		Old:     Value{raw: write.Old},
		New:     Value{raw: write.New},
	}
}

// OnWrite has watch called at each write, just before the step that follows it,
// or for one made by hand at its own step. nil ends that.
func (e *Evaluation) OnWrite(watch func(Write)) {
	if watch == nil {
		e.history.OnWrite(nil)
		return
	}
	e.history.OnWrite(func(write machine.Write) { watch(writeOf(write)) })
}

// State is ρ, σ and ω at this step, with the ρ of that frame. It holds until the evaluation moves.
func (e *Evaluation) State(frame int) State {
	chosen := e.history.Frame(frame)
	return State{context: e.context, rho: chosen.Env(), evaluation: e, frame: chosen}
}

// Threads lists the branches, if a parallel composition is in progress.
func (e *Evaluation) Threads() []machine.Thread { return e.history.Threads() }

// Prefer gives the next turn to a branch, and forgets the steps after this one.
// It says false if the evaluation has been closed, since its future is then settled.
func (e *Evaluation) Prefer(branch int) bool {
	if e.Closed() {
		return false
	}
	e.history.Prefer(branch)
	return true
}
