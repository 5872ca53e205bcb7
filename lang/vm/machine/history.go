package machine

import (
	"context"
	"iter"
	"slices"
	"sort"
)

// A History lets a machine go to any step. Evaluation is deterministic, so it
// restores the checkpoint before that step and replays.
//
// The machine always stands somewhere after points[at], with the store's trail
// as the way back to it. Trails up to at undo; later ones, already swapped, redo.
// A replay makes its own blocks, which later checkpoints do not know, so on
// reaching the next checkpoint it is dropped in favour of the original.
type History struct {
	*Machine
	points       []checkpoint
	at           int
	assignments  []Assignment
	onAssignment func(Assignment)

	// When to take a checkpoint: see history_budget.go.
	resume   int64 // the step before which to take none
	attended bool  // someone is stepping, so going back is likely and worth more checkpoints
	interval int64 // steps between checkpoints: it doubles when they thin out

	// Measuring the history is a long walk, so between two an upper bound is kept.
	held      int64 // at least the bytes that the checkpoints keep alive
	live      int64 // the program's own memory, when last measured
	allocated int64 // the store's count at the last checkpoint
}

// NewHistory records m from its start.
func NewHistory(m *Machine) *History {
	m.store.newEpoch()
	return &History{
		Machine:   m,
		points:    []checkpoint{m.checkpoint()},
		interval:  firstInterval,
		allocated: m.store.allocated,
	}
}

func (h *History) inThePast() bool { return h.at < len(h.points)-1 }

func (h *History) stepsSinceCheckpoint() int64 { return h.step - h.points[h.at].step }

// Run is Machine.Run, with checkpoints taken on the way.
func (h *History) Run(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	if listen != nil || until != Forever {
		h.attended = true
	}
	for {
		var status Status
		h.replaying = h.inThePast()
		if h.replaying {
			status = h.replay(ctx, until, listen)
		} else {
			status = h.explore(ctx, until, listen)
		}
		if status != Paused || h.heard || h.step >= until {
			return status
		}
	}
}

// replay goes towards the next checkpoint.
func (h *History) replay(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	next := &h.points[h.at+1]
	isEnd := next.status != Paused
	last := next.step
	if isEnd {
		last-- // the end is not replayed: a time or memory limit would not strike again
	}
	status := h.runWithAssignments(ctx, min(until, last), listen)

	wantsMore := until > last && status == Paused && !h.heard
	arrived := h.step == next.step || h.step == last && wantsMore
	if !arrived {
		return status
	}
	h.moveTo(h.at + 1)
	if isEnd {
		return next.status
	}
	return status
}

// explore runs a stretch that has never run.
func (h *History) explore(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	stretch := min(h.interval, pollEvery)
	status := h.runWithAssignments(ctx, min(until, h.step+stretch), listen)
	if status != Paused {
		return status
	}
	if h.checkpointIsDue() {
		h.addCheckpoint()
	}
	h.keepWithinBudget()
	return status
}

// Retrace runs a history that has not started up to step, and prints nothing: another has been that way.
func (h *History) Retrace(step int64) {
	loud := h.config
	h.config.Print = nil
	h.Run(context.Background(), step, nil)
	h.config = loud
}

// Seek goes to step, or to the end if that comes first. Step -1 is before the start.
func (h *History) Seek(ctx context.Context, step int64) Status {
	backwards := step < h.step
	if backwards && !h.inThePast() && h.stepsSinceCheckpoint() > 0 {
		h.addCheckpoint() // the way back to the present
	}
	nearest := h.lastCheckpointUpTo(step)
	if backwards || nearest > h.at {
		h.moveTo(nearest)
	}
	return h.Run(ctx, step, nil)
}

func (h *History) lastCheckpointUpTo(step int64) int {
	firstAfter := sort.Search(len(h.points), func(i int) bool { return h.points[i].step > step })
	return firstAfter - 1
}

// moveTo puts the machine and σ at checkpoint i.
func (h *History) moveTo(i int) {
	h.store.swap()
	for h.at > i {
		h.points[h.at].trail.swap()
		h.at--
	}
	for h.at < i {
		h.at++
		h.points[h.at].trail.swap()
	}
	h.restore(&h.points[i])
	h.store.newEpoch()
	collectAfterDropping(h.allocatedSinceCheckpoint()) // what a replay made
	h.allocated = h.store.allocated
}

// Prefer gives the next turn to branch n, and forgets the future that was. If
// the current unit has not started, its own turn is given again.
func (h *History) Prefer(n int) {
	step := h.step
	turn := h.choices
	justChosen := turn > 0 && step == h.chosenAt+1
	if justChosen {
		turn--
		h.Seek(context.Background(), step-1)
	}
	h.forgetFuture()
	h.forgetAssignmentsAfter(step)
	h.config.Scheduler.pick(turn, n)
	h.Run(context.Background(), step, nil)
}

// forgetFuture drops the later checkpoints, since the run is about to go another way.
func (h *History) forgetFuture() {
	clear(h.points[h.at+1:])
	h.points = h.points[:h.at+1]
}

// wholeTrail is the trail from the start to the present.
func (h *History) wholeTrail() Trail {
	whole := Trail{since: h.store.since}
	if len(h.points) > 1 {
		whole.since = h.points[1].trail.since
	}
	for _, point := range h.points[1:] {
		whole.absorb(point.trail)
	}
	whole.absorb(h.store.Trail)
	return whole
}

// Changes yields the cells that existed before the run and now differ. The
// machine must stand at the furthest step reached, as for Effect.
func (h *History) Changes() iter.Seq[Write] {
	whole := h.wholeTrail()
	return whole.changes()
}

// Effect ends the history, and keeps only what is needed to undo the run.
func (h *History) Effect() *Effect {
	effect := &Effect{trail: h.wholeTrail(), otherNext: h.points[0].next}
	h.store.newEpoch()
	return effect
}

// A checkpoint is a machine at some step, but for σ: its trail is the way
// between the checkpoint before it and this one.
type checkpoint struct {
	control
	stack []Value
	calls []*Instr
	next  int64 // the store's first free address
	trail Trail
}

func (c *checkpoint) stackBytes() int64 {
	return sizeOfValues(len(c.stack)) + sizeOfCalls(len(c.calls))
}

func (m *Machine) checkpoint() checkpoint {
	top := m.base + m.code().Registers
	point := checkpoint{
		control: m.control,
		stack:   slices.Clone(m.stack[:top]),
		calls:   slices.Clone(m.calls),
		next:    m.store.next,
	}
	point.branches = slices.Clone(m.branches)
	return point
}

// restore puts back all but σ. The stack never shrinks, so it has the room.
func (m *Machine) restore(point *checkpoint) {
	m.control = point.control
	m.branches = slices.Clone(point.branches)
	copy(m.stack, point.stack)
	m.calls = append(m.calls[:0], point.calls...)
	m.store.next = point.next
}

// A Bookmark is a machine and σ as they were at some moment. Bookmarks nest.
type Bookmark struct {
	machine     *Machine
	point       checkpoint
	dropScratch func() // undoes what has happened to σ since
}

// Bookmark notes the machine and σ as they are.
func (m *Machine) Bookmark() *Bookmark {
	return &Bookmark{machine: m, point: m.checkpoint(), dropScratch: m.store.Scratch()}
}

// Back returns to the bookmark, which can be used again.
func (b *Bookmark) Back() {
	b.Drop()
	b.dropScratch = b.machine.store.Scratch()
}

// Drop returns to the bookmark for the last time.
func (b *Bookmark) Drop() {
	b.dropScratch()
	b.machine.restore(&b.point)
}
