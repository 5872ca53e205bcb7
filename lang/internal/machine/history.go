package machine

import (
	"context"
	"iter"
	"runtime"
	"slices"
	"sort"
)

// The bounds on a History. It holds up to twice its budget between two audits,
// which leaves room under 256 MiB for the slack of Go's collector.
const (
	maxCheckpoints = 256
	firstInterval  = 1 << 12
	historyBudget  = 48 << 20
)

// A checkpoint is a machine at some step, but for σ: its trail is the way
// between the checkpoint before it and this one.
type checkpoint struct {
	control
	stack []Value
	calls []*Instr
	next  int64
	trail Trail
}

func (c *checkpoint) stackBytes() int64 { return valueSize*int64(len(c.stack)) + 8*int64(len(c.calls)) }

func (m *Machine) checkpoint() checkpoint {
	c := checkpoint{control: m.control, next: m.store.next, calls: slices.Clone(m.calls),
		stack: slices.Clone(m.stack[:m.base+m.proto().code.Registers])}
	c.branches = slices.Clone(c.branches)
	return c
}

// restore puts back all but σ. The stack never shrinks, so it has the room.
func (m *Machine) restore(c *checkpoint) {
	m.control, m.store.next = c.control, c.next
	m.branches = slices.Clone(c.branches)
	copy(m.stack, c.stack)
	m.calls = append(m.calls[:0], c.calls...)
}

// A History lets a machine go to any step. Evaluation is deterministic, so it
// restores the checkpoint before that step and replays.
//
// The machine always stands somewhere after points[at], with the store's trail
// as the way back to it. Trails up to at undo; later ones, already swapped, redo.
// A replay makes its own blocks, which later checkpoints do not know, so on
// reaching the next checkpoint it is dropped in favour of the original.
type History struct {
	*Machine
	points   []checkpoint
	at       int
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
	m.store.cut()
	return &History{Machine: m, points: []checkpoint{m.checkpoint()}, interval: firstInterval, allocated: m.store.allocated}
}

func (h *History) inThePast() bool { return h.at < len(h.points)-1 }

// Run is Machine.Run, with checkpoints taken on the way.
func (h *History) Run(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	h.attended = h.attended || listen != nil || until != Forever
	heard := false
	if inner := listen; inner != nil {
		listen = func(mark *Mark) bool { heard = inner(mark); return heard }
	}
	for {
		var status Status
		if h.replaying = h.inThePast(); h.replaying {
			status = h.replay(ctx, until, listen, &heard)
		} else {
			status = h.explore(ctx, until, listen)
		}
		if status != Paused || heard || h.step >= until {
			return status
		}
	}
}

// replay goes towards the next checkpoint.
func (h *History) replay(ctx context.Context, until int64, listen func(*Mark) bool, heard *bool) Status {
	next := &h.points[h.at+1]
	last := next.step
	if next.status != Paused {
		last-- // the end is not replayed: a time or memory limit would not strike again
	}
	status := h.Machine.Run(ctx, min(until, last), listen)
	if h.step == next.step || h.step == last && until > last && status == Paused && !*heard {
		h.moveTo(h.at + 1)
		if next.status != Paused {
			return next.status
		}
	}
	return status
}

// explore runs a stretch that has never run.
func (h *History) explore(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	status := h.Machine.Run(ctx, min(until, h.step+min(h.interval, pollEvery)), listen)
	if status != Paused {
		return status
	}
	// A checkpoint costs a copy of the stack and, again, of the pages being
	// written, and it keeps young blocks alive. Waiting about as many steps as
	// that is bytes keeps it a small share of the time.
	cost := valueSize*int64(h.base) + h.store.bytes
	young := min(h.live, h.store.allocated-h.allocated, 1<<19)
	if !h.attended {
		young *= 4
	}
	if h.step-h.points[h.at].step >= max(h.interval, 2*cost, 3*young/2) && cost < historyBudget/2 && h.step >= h.resume {
		h.add()
	}
	if len(h.points) > maxCheckpoints {
		h.thin()
	}
	switch {
	case len(h.points) == 1:
	case h.store.bytes > historyBudget || h.store.bytes > historyBudget/4 && !h.attended:
		h.collapse()
	case h.held+h.store.bytes > max(2*historyBudget, h.live/4):
		h.audit()
	}
	return status
}

func (h *History) add() {
	point := h.checkpoint()
	point.trail = h.store.cut()
	h.points = append(h.points, point)
	h.at++

	// It keeps alive at most what was allocated since the last one, and at most what is live.
	kept := h.store.allocated - h.allocated
	if kept > 16*h.live {
		w := h.store.walker()
		w.values(point.stack) // registers no longer in use count too, since they are copied
		h.live, kept = w.bytes, min(kept, w.bytes+point.trail.bytes)
	}
	h.held, h.allocated = h.held+kept+point.stackBytes(), h.store.allocated
}

// thin drops every other checkpoint, and in the end all but the first.
func (h *History) thin() {
	kept := h.points[:1]
	for i := 1; i < len(h.points); i += 2 {
		trail := h.points[i].trail
		if i+1 == len(h.points) {
			trail.absorb(h.store.Trail)
			h.store.Trail = trail
			break
		}
		trail.absorb(h.points[i+1].trail)
		h.points[i+1].trail = trail
		kept = append(kept, h.points[i+1])
	}
	clear(h.points[len(kept):])
	h.points, h.at = kept, len(kept)-1
	h.interval = max(h.interval, h.step/int64(len(kept)))
}

// collapse keeps only the first checkpoint: the program is rewriting more than checkpoints could hold.
func (h *History) collapse() {
	dropped := h.held + h.store.bytes
	h.store.Trail = h.whole()
	h.at, h.held, h.resume = 0, 0, 2*h.step
	h.forget()
	release(dropped - h.store.bytes)
}

// audit thins the checkpoints until what only they keep alive is within the budget.
func (h *History) audit() {
	before := h.weigh()
	for h.held = before; h.held > 5*historyBudget/4 && len(h.points) > 1; h.held = h.weigh() {
		h.thin()
	}
	release(before - h.held)
}

// release runs the collector once much has been dropped, which it would otherwise let pile up.
func release(bytes int64) {
	if bytes > historyBudget/2 {
		runtime.GC()
	}
}

// weigh is the bytes that only the checkpoints keep alive.
func (h *History) weigh() int64 {
	w := h.footprint()
	h.live = w.bytes
	w.trail(&h.store.Trail)
	for i := range h.points {
		w.bytes += h.points[i].stackBytes()
		w.values(h.points[i].stack)
		w.trail(&h.points[i].trail)
	}
	return w.bytes - h.live
}

// moveTo puts the machine and σ at checkpoint i.
func (h *History) moveTo(i int) {
	h.store.swap()
	for ; h.at > i; h.at-- {
		h.points[h.at].trail.swap()
	}
	for h.at < i {
		h.at++
		h.points[h.at].trail.swap()
	}
	h.restore(&h.points[i])
	h.store.cut()
	release(h.store.allocated - h.allocated) // what a replay made is now dropped
	h.allocated = h.store.allocated
}

// Seek goes to step, or to the end if that comes first. Step -1 is before the start.
func (h *History) Seek(ctx context.Context, step int64) Status {
	if step < h.step && !h.inThePast() && h.step > h.points[h.at].step {
		h.add() // the way back to the present
	}
	i := sort.Search(len(h.points), func(i int) bool { return h.points[i].step > step }) - 1
	if step < h.step || i > h.at {
		h.moveTo(i)
	}
	return h.Run(ctx, step, nil)
}

// forget drops the future, which is about to go another way.
func (h *History) forget() {
	clear(h.points[h.at+1:])
	h.points = h.points[:h.at+1]
}

// whole is the trail from the start to the present.
func (h *History) whole() Trail {
	all := Trail{since: h.store.since}
	if len(h.points) > 1 {
		all.since = h.points[1].trail.since
	}
	for _, point := range h.points[1:] {
		all.absorb(point.trail)
	}
	all.absorb(h.store.Trail)
	return all
}

// Changes yields the cells that existed before the run and now differ. The
// machine must stand at the furthest step reached, as for Effect.
func (h *History) Changes() iter.Seq[Write] {
	all := h.whole()
	return all.changes()
}

// Effect ends the history, and keeps only what is needed to undo the run.
func (h *History) Effect() *Effect {
	effect := &Effect{trail: h.whole(), other: h.points[0].next}
	h.store.cut()
	return effect
}
