package lang

import (
	"context"
	"slices"

	"apsrepl/lang/vm/machine"
)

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
		e.history.Seek(context.Background(), beforeStart)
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
	e.history.Seek(context.Background(), beforeStart)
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
	if e.isLook { // any other gets it when its history is dropped
		effect = e.history.Effect()
	}
	return &entry{
		effect:    effect,
		isLook:    e.isLook,
		unit:      e.unit,
		config:    config,
		edits:     e.history.Edits(),
		before:    e.context.rho,
		added:     added,
		output:    output,
		scheduled: turns > 0 && !scheduler.Leftmost(),
		changes:   e.changedMemory() || len(added) > 0 || len(output) > 0,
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
