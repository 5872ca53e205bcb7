package lang

import (
	"context"
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// An Evaluation is one entry being run. Its steps are numbered from 0, and
// finishing or failing is one more after the last Event.
type Evaluation struct {
	context   *Context
	unit      *front.Unit
	config    machine.Config
	history   *machine.History
	earlier   int    // how many entries came before it
	entry     *entry // once it has taken effect
	failed    bool   // it was closed as failed
	onlyReads bool   // see OnlyReads

	restore func() // if it runs in place of an entry that had ended: brings that entry back
}

func (c *Context) newEvaluation(store *machine.Store, unit *front.Unit, config machine.Config) *Evaluation {
	m := machine.NewMachine(store, config, unit.Proto, c.rho, c.State().imports(unit))
	return &Evaluation{
		context: c,
		unit:    unit,
		config:  config,
		history: machine.NewHistory(m),
		earlier: len(c.entries),
	}
}

// OnlyReads says whether the entry only reads a name, a cell or a field. Context.Last passes over such an entry.
func (e *Evaluation) OnlyReads() bool { return e.onlyReads }

// Run goes on to step until, or to an earlier Event for which listen, if given,
// says true. A deadline of ctx is a runtime error, worded by its cause. Steps
// that have run before are replayed in silence.
func (e *Evaluation) Run(ctx context.Context, until int64, listen func(Event) bool) machine.Status {
	if listen == nil {
		return e.history.Run(ctx, until, nil)
	}
	presentation := e.context.presentation()
	return e.history.Run(ctx, until, func(mark *machine.Mark) bool {
		return listen(e.eventAt(mark, &presentation))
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
	presentation := e.context.presentation()
	return e.eventAt(mark, &presentation), mark != nil
}

func (e *Evaluation) eventAt(mark *machine.Mark, presentation *derivation.Presentation) Event {
	return Event{mark: mark, machine: e.history.Machine, presentation: presentation}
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

// How an evaluation ends, and becomes an entry of its context.

// Closed says whether the evaluation has already ended, so that it is now only being revisited.
func (e *Evaluation) Closed() bool { return e.entry != nil || e.failed }

// Close leaves the evaluation. If it stands at its finish, it takes effect;
// otherwise the context is as before it. One that finished or failed can be
// visited again with Seek, and closed again, until the next one starts.
func (e *Evaluation) Close() {
	switch {
	case e.entry != nil:
		e.history.Seek(context.Background(), machine.Forever)
	case e.failed || e.history.Fault() != nil:
		e.failed = true
		e.history.Seek(context.Background(), machine.BeforeStart)
		e.restoreReplaced()
	case e.history.Finished():
		e.restore = nil
		e.entry = e.newEntry()
		e.context.push(e.entry)
	default:
		e.abandon()
	}
}

// abandon undoes an evaluation that was left half way, which cannot be visited again.
func (e *Evaluation) abandon() {
	if e.context.last == e {
		e.context.last = nil
	}
	e.history.Seek(context.Background(), machine.BeforeStart)
	e.restoreReplaced()
}

// newEntry notes what an evaluation that stands at its finish has done.
func (e *Evaluation) newEntry() *entry {
	scheduler, turns := e.history.Scheduler()
	config := e.config
	config.Scheduler = scheduler // with the turns given by hand, so that running it again does the same
	added := e.addedBindings()
	output, _ := e.history.Output()
	var effect *machine.Effect
	if e.onlyReads { // any other gets it when its history is dropped
		effect = e.history.Effect()
	}
	return &entry{
		effect:      effect,
		onlyReads:   e.onlyReads,
		unit:        e.unit,
		config:      config,
		assignments: e.history.Assignments(),
		before:      e.context.rho,
		added:       added,
		output:      output,
		scheduled:   turns > 0 && !scheduler.Leftmost(),
		changes:     e.changedMemory() || len(added) > 0 || len(output) > 0,
	}
}

// addedBindings is what the evaluation has put on top of the context's ρ, oldest first.
func (e *Evaluation) addedBindings() []*machine.Env {
	var added []*machine.Env
	for binding := e.history.Top().Env(); binding != e.context.rho; binding = binding.Parent {
		added = append(added, binding)
	}
	slices.Reverse(added)
	return added
}

// changedMemory says whether a cell that existed before the evaluation holds something else.
func (e *Evaluation) changedMemory() bool {
	for range e.history.Changes() {
		return true
	}
	return false
}
