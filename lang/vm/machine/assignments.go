package machine

import (
	"context"
	"slices"
)

// An Assignment is one that someone has entered at a step. A History runs it each time that it
// arrives at that step, before anyone looks, so the step is still the same however it is reached.
//
// It keeps the code, and not the cell and the value, because a replay makes its own blocks.
type Assignment struct {
	Step    int64
	Frame   int // whose ρ it is in: 0 is the innermost
	Code    *Proto
	Imports []*Slot // the names that it takes from that ρ
	Extra   *Alias  // one more name, or nil
}

// An Alias gives a name to the block at an address, so that an assignment can reach a cell that is out of its scope.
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

// Assignments lists those of the run, in order.
func (h *History) Assignments() []Assignment { return slices.Clone(h.assignments) }

// Inherit gives a history that has not started the assignments of an earlier run of the same code.
func (h *History) Inherit(assignments []Assignment) { h.assignments = slices.Clone(assignments) }

// OnAssignment has watch called at the step of each assignment, just before it runs; nil ends that.
func (h *History) OnAssignment(watch func(Assignment)) { h.onAssignment = watch }

// AddAssignment runs an assignment at the current step, and forgets the future that was.
// The machine must stand at a mark, and the code must be known to end well from here.
func (h *History) AddAssignment(assignment Assignment) {
	assignment.Step = h.step
	h.config.Scheduler.forgetAfter(h.choices)
	h.forgetAssignmentsAfter(assignment.Step)

	// A checkpoint at this very step would lack the assignment, so the step is reached anew.
	h.Seek(context.Background(), assignment.Step-1)
	h.forgetFuture()
	h.assignments = append(h.assignments, assignment)
	h.replaying = true
	h.runWithAssignments(context.Background(), assignment.Step, nil)
}

func (h *History) forgetAssignmentsAfter(step int64) {
	h.assignments = slices.DeleteFunc(h.assignments, func(assignment Assignment) bool { return assignment.Step > step })
}

// runWithAssignments is Machine.Run, which also runs each assignment on the way.
func (h *History) runWithAssignments(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	for {
		next := slices.IndexFunc(h.assignments, func(assignment Assignment) bool { return assignment.Step > h.step })
		if next < 0 || h.assignments[next].Step > until {
			return h.Machine.Run(ctx, until, listen)
		}
		status := h.Machine.Run(ctx, h.assignments[next].Step-1, listen)
		if status != Paused || h.heard {
			return status
		}
		status = h.takeStepAndAssign(listen)
		if status != Paused || h.heard {
			return status
		}
	}
}

// takeStepAndAssign takes one step, runs its assignments, and only then tells the listener.
func (h *History) takeStepAndAssign(listen func(*Mark) bool) Status {
	status := h.Machine.Run(context.Background(), h.step+1, nil)
	if status != Paused {
		return status
	}
	for _, assignment := range h.assignments {
		if assignment.Step == h.step {
			h.runAssignment(assignment)
		}
	}
	if listen != nil {
		h.heard = listen(h.Mark())
	}
	return Paused
}

// runAssignment uses a machine of its own, on the same σ.
func (h *History) runAssignment(assignment Assignment) {
	if h.onAssignment != nil {
		h.onAssignment(assignment)
	}
	rho := h.Extend(h.Frame(assignment.Frame).Env(), assignment.Extra)
	imports := make([]Value, len(assignment.Imports))
	for i, slot := range assignment.Imports {
		imports[i] = rho.Lookup(slot.Key).Value
	}
	m := NewMachine(h.store, h.config, assignment.Code, rho, imports)
	m.replaying = true
	if h.onWrite != nil {
		m.onWrite = func(write Write) {
			write.Assignment = assignment.Code
			h.onWrite(write)
		}
	}
	m.Run(context.Background(), Forever, nil)
}
