package lang

import (
	"cmp"
	"context"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/vm/machine"
)

// An entry is a finished evaluation, with what it takes to undo and redo it.
type entry struct {
	unit      *front.Unit
	config    machine.Config
	edits     []machine.Edit  // the assignments that were entered at its stops
	effect    *machine.Effect // nil for as long as the entry is Context.last, which a look never is
	before    *machine.Env
	added     []*machine.Env // oldest first
	hidden    []*machine.Env // what each of them hid, or nil
	output    []string
	isLook    bool // it only read a name, a cell or a field
	scheduled bool // it gave turns to branches, and not by default
	changes   bool // it did something to ρ, σ or ω
}

// Len is the number of entries that took effect.
func (c *Context) Len() int { return len(c.entries) }

// Entry is the text of entry i, counted from 0.
func (c *Context) Entry(i int) Source { return sourceOf(c.entries[i].unit) }

// WasSteered says whether entry i owes its path to an assignment or a turn that was given at a stop.
func (c *Context) WasSteered(i int) bool {
	e := c.entries[i]
	return len(e.edits) > 0 || e.config.Scheduler.HasPicks()
}

// Rewind undoes all but the first n entries. Calling restore brings them back,
// in place of any made since.
func (c *Context) Rewind(n int) (restore func()) {
	c.dropLastHistory()
	var undone []*entry
	for len(c.entries) > n {
		e := c.pop()
		c.store.Toggle(e.effect)
		undone = append(undone, e)
	}
	return func() {
		c.Rewind(n)
		for _, e := range slices.Backward(undone) {
			c.store.Toggle(e.effect)
			c.push(e)
		}
	}
}

// Last is the evaluation of the last entry that is not a look, finished or failed, or nil.
// If its history is gone, as after an undo, the entry is run again in silence.
func (c *Context) Last(ctx context.Context) (*Evaluation, error) {
	newest := len(c.entries) - 1
	for newest >= 0 && c.entries[newest].isLook {
		newest--
	}
	if c.last != nil || newest < 0 {
		return c.last, nil
	}
	old := c.entries[newest]
	looks := slices.Clone(c.entries[newest+1:])
	restore := c.Rewind(newest)

	config := old.config
	config.Print = nil
	again := c.newEvaluation(old.unit, config)
	again.history.Inherit(old.edits)
	c.last = again
	status := again.Run(ctx, machine.Forever, nil)
	fault := again.Fault()
	again.Close()
	if status != machine.Finished {
		restore()
		return nil, cmp.Or(fault, ErrInterrupted)
	}
	for _, look := range looks {
		look.before = c.rho // the new run has made its own bindings
		c.push(look)
	}
	return again, nil
}

// dropLastHistory gives up the history of the last evaluation, and keeps only what undoes it.
func (c *Context) dropLastHistory() {
	if c.last != nil && c.last.entry != nil {
		c.last.entry.effect = c.last.history.Effect()
	}
	c.last = nil
}

// push adds an entry, and its bindings to ρ. σ is the caller's concern.
func (c *Context) push(e *entry) {
	e.hidden = nil
	for _, binding := range e.added {
		key := binding.Slot.Key
		e.hidden = append(e.hidden, c.visible[key])
		c.visible[key] = binding
		c.rho = binding
	}
	c.entries = append(c.entries, e)
}

// pop undoes the last push.
func (c *Context) pop() *entry {
	newest := len(c.entries) - 1
	e := c.entries[newest]
	c.entries = slices.Delete(c.entries, newest, newest+1) // which lets the collector have it
	c.rho = e.before
	for i, binding := range slices.Backward(e.added) {
		if e.hidden[i] == nil {
			delete(c.visible, binding.Slot.Key)
		} else {
			c.visible[binding.Slot.Key] = e.hidden[i]
		}
	}
	return e
}

// outputOf is what some entries printed, oldest line first.
func outputOf(entries []*entry) []string {
	var lines []string
	for _, e := range entries {
		lines = append(lines, e.output...)
	}
	return lines
}
