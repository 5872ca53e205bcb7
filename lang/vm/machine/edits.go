package machine

import (
	"context"
	"slices"
)

// An Edit is an assignment that someone has entered at a step. A History runs it each time that it
// arrives at that step, before anyone looks, so the step is still the same however it is reached.
//
// It keeps the code, and not the cell and the value, because a replay makes its own blocks.
type Edit struct {
	Step    int64
	Frame   int // whose ρ it is in: 0 is the innermost
	Code    *Proto
	Imports []*Slot // the names that it takes from that ρ
	Extra   *Alias  // one more name, or nil
}

// An Alias gives a name to the block at an address, so that an edit can reach a cell that is out of its scope.
type Alias struct {
	Slot *Slot
	At   int64
}

// Extend adds an alias, whose block must be live, to a ρ of the current step. A nil one adds nothing.
func (m *Machine) Extend(rho *Env, alias *Alias) *Env {
	if alias == nil {
		return rho
	}
	block, _ := m.store.Find(Roots{Env: rho, Machine: m}, alias.At)
	return &Env{Parent: rho, Slot: alias.Slot, Value: valueThatDesignates(block)}
}

// Edits lists those of the run, in order.
func (h *History) Edits() []Edit { return slices.Clone(h.edits) }

// Inherit gives a history that has not started the edits of an earlier run of the same code.
func (h *History) Inherit(edits []Edit) { h.edits = slices.Clone(edits) }

// OnEdit has watch called at the step of each edit, just before it runs; nil ends that.
func (h *History) OnEdit(watch func(Edit)) { h.onEdit = watch }

// AddEdit runs an edit at the current step, and forgets the future that was.
// The machine must stand at a mark, and the code must be known to end well from here.
func (h *History) AddEdit(edit Edit) {
	edit.Step = h.step
	h.config.Scheduler.forgetAfter(h.choices)
	h.forgetEditsAfter(edit.Step)

	// A checkpoint at this very step would lack the edit, so the step is reached anew.
	h.Seek(context.Background(), edit.Step-1)
	h.forgetFuture()
	h.edits = append(h.edits, edit)
	h.replaying = true
	h.runWithEdits(context.Background(), edit.Step, nil)
}

func (h *History) forgetEditsAfter(step int64) {
	h.edits = slices.DeleteFunc(h.edits, func(edit Edit) bool { return edit.Step > step })
}

// runWithEdits is Machine.Run, which also runs each edit on the way.
func (h *History) runWithEdits(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	for {
		next := slices.IndexFunc(h.edits, func(edit Edit) bool { return edit.Step > h.step })
		if next < 0 || h.edits[next].Step > until {
			return h.Machine.Run(ctx, until, listen)
		}
		status := h.Machine.Run(ctx, h.edits[next].Step-1, listen)
		if status != Paused || h.heard {
			return status
		}
		status = h.takeEditedStep(listen)
		if status != Paused || h.heard {
			return status
		}
	}
}

// takeEditedStep takes one step, runs its edits, and only then tells the listener.
func (h *History) takeEditedStep(listen func(*Mark) bool) Status {
	status := h.Machine.Run(context.Background(), h.step+1, nil)
	if status != Paused {
		return status
	}
	for _, edit := range h.edits {
		if edit.Step == h.step {
			h.runEdit(edit)
		}
	}
	if listen != nil {
		h.heard = listen(h.Mark())
	}
	return Paused
}

// runEdit uses a machine of its own, on the same σ.
func (h *History) runEdit(edit Edit) {
	if h.onEdit != nil {
		h.onEdit(edit)
	}
	rho := h.Extend(h.Frame(edit.Frame).Env(), edit.Extra)
	imports := make([]Value, len(edit.Imports))
	for i, slot := range edit.Imports {
		imports[i] = rho.Lookup(slot.Key).Value
	}
	m := NewMachine(h.store, h.config, edit.Code, rho, imports)
	m.replaying = true
	if h.onWrite != nil {
		m.onWrite = func(write Write) {
			write.Edit = edit.Code
			h.onWrite(write)
		}
	}
	m.Run(context.Background(), Forever, nil)
}
