package engine

import (
	"context"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A History lets a run go to any step. Evaluation is deterministic, so it restores the checkpoint before
// that step and replays. No term ever changes, so a checkpoint is only a copy of the stack.
type History struct {
	*Run
	Assignments []Assignment // in the order of their steps
	OnAssign    func(Assignment, *term.Store)

	points   []progress // in the order of their steps
	interval int64
	furthest int64
	lines    []string // all that has been printed up to there
}

// An Assignment is a σ that was put in the place of the run's own, by hand.
type Assignment struct {
	Step  int64
	Store *term.Store
	Span  source.Span // of what was entered
}

// The checkpoints thin out as the run goes on, since each may keep a σ of its own alive.
const (
	firstInterval = 1 << 12
	mostPoints    = 24
)

// NewHistory records a run that has not started. It prints a line only the first time that the run comes to it.
func NewHistory(r *Run) *History {
	r.Traced = true
	h := &History{Run: r, points: []progress{r.progress}, interval: firstInterval, furthest: r.step}
	print := r.Print
	r.Print = func(line string) {
		if r.printed <= len(h.lines) {
			return
		}
		h.lines = append(h.lines, line)
		if print != nil && r.step >= h.furthest {
			print(line)
		}
	}
	r.relieve = func() { h.points = slices.Delete(h.points, 1, len(h.points)) }
	return h
}

// Again is a history of the same run with the same assignments, before its start. It prints nothing up to a step.
func (h *History) Again(config Config, silentUntil int64) *History {
	again := NewHistory(h.system.Start(h.goal, h.code, h.from, config))
	if h.system.Frees() && !h.goal.Typing { // earlier entries have put σ/ρ off, which a tree must not show
		again.from.Store = again.Live(h.from.Env)
		again.lastSigma = again.from.Store
	}
	again.Assignments = slices.Clone(h.Assignments)
	again.furthest = silentUntil
	return again
}

// usedSlots counts those of the frames, with the room that the last needs if a rule has so many at most.
func (p *progress) usedSlots(most int) int {
	if len(p.frames) == 0 {
		return 0
	}
	return int(p.frames[len(p.frames)-1].base) + 2*most
}

// copyOver gives a copy that takes the room of another, since a deep stack is dear to allocate.
func (p *progress) copyOver(old progress, most int) progress {
	copied := *p
	copied.frames = append(old.frames[:0], p.frames...)
	copied.slots = append(old.slots[:0], p.slots[:p.usedSlots(most)]...)
	copied.calls = append(old.calls[:0], p.calls...)
	copied.derived = append(old.derived[:0], p.derived...)
	copied.kept = append(old.kept[:0], p.kept...)
	copied.uses = append(old.uses[:0], p.uses...)
	return copied
}

func (h *History) restore(point *progress) {
	h.progress = point.copyOver(h.progress, h.system.mostSlots)
}

// Output is what has been printed up to this step.
func (h *History) Output() []string { return h.lines[:h.printed] }

// Advance is Run.Run, with checkpoints taken and assignments made on the way.
func (h *History) Advance(ctx context.Context, until int64, listen func() bool) machine.Status {
	heard := false
	hear := func() bool {
		h.assign()
		heard = listen != nil && listen()
		return heard
	}
	if listen == nil && len(h.Assignments) == 0 {
		hear = nil
	}

	for h.step < until && h.Status() == machine.Paused && !heard {
		last := &h.points[len(h.points)-1]
		if last.phase >= finished && h.step == last.step-1 { // the end is not replayed: a limit would not strike again
			h.restore(last)
			break
		}
		next := last.step + max(h.interval, 64*int64(len(h.frames))) // copying the stack must cost little beside the steps
		stop := min(until, max(next, h.step+1))
		if last.phase >= finished {
			stop = min(until, last.step-1)
		}
		if h.step < h.furthest { // a shortcut must not hide on which side of it a line is printed
			stop = min(stop, h.furthest)
		}
		status := h.Run.Run(ctx, stop, hear)
		h.furthest = max(h.furthest, h.step)
		if status == machine.Interrupted {
			return status
		}
		if status != machine.Paused || h.step >= last.step+max(h.interval, 64*int64(len(h.frames))) {
			h.addPoint()
		}
	}
	return h.Status()
}

// assign makes the assignments of this step.
func (h *History) assign() {
	for _, assignment := range h.Assignments {
		if assignment.Step != h.step {
			continue
		}
		if h.OnAssign != nil {
			h.OnAssign(assignment, h.Store())
		}
		h.replaceStore(assignment.Store)
	}
}

func (h *History) addPoint() {
	if len(h.points) >= mostPoints {
		kept := 1
		for i := 2; i < len(h.points); i += 2 {
			h.points[kept] = h.points[i]
			kept++
		}
		h.points = slices.Delete(h.points, kept, len(h.points))
		h.interval *= 2
	}
	h.points = slices.Insert(h.points, h.pointsUpTo(h.step), h.copyOver(progress{}, h.system.mostSlots))
}

// pointsUpTo counts the checkpoints that do not come after a step.
func (h *History) pointsUpTo(step int64) int {
	count := 0
	for count < len(h.points) && h.points[count].step <= step {
		count++
	}
	return count
}

// Seek goes to a step, or to the end if that comes first.
func (h *History) Seek(ctx context.Context, step int64) machine.Status {
	nearest := &h.points[max(h.pointsUpTo(step)-1, 0)]
	if step < h.step || nearest.step > h.step {
		h.restore(nearest)
	}
	// Whoever goes back is likely to go further, so a long replay leaves a checkpoint near its end.
	if near := step - firstInterval; step <= h.furthest && near > h.step+4*firstInterval {
		if h.Advance(ctx, near, nil) == machine.Interrupted {
			return machine.Interrupted
		}
		interval := h.interval
		h.addPoint()
		h.interval = interval
	}
	return h.Advance(ctx, step, nil)
}

// Retrace runs a history that has not started up to step, and prints nothing: another has been that way.
func (h *History) Retrace(step int64) {
	h.furthest = step
	h.Advance(context.Background(), step, nil)
}

// Assign replaces σ at this step, and forgets the steps after it.
func (h *History) Assign(store *term.Store, entered source.Span) {
	h.points = slices.Delete(h.points, max(1, h.pointsUpTo(h.step-1)), len(h.points))
	h.Assignments = slices.DeleteFunc(h.Assignments, func(a Assignment) bool { return a.Step > h.step })
	h.Assignments = append(h.Assignments, Assignment{Step: h.step, Store: store, Span: entered})
	h.lines = slices.Clip(h.Output())
	h.furthest = h.step
	h.replaceStore(store)
}
