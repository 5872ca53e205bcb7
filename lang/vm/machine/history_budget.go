package machine

import "runtime"

// When a History takes a checkpoint, and when it gives some up. None of this
// changes what a run does, only how long it takes to go back.

// The bounds on a History. It holds up to twice its budget between two audits.
const (
	maxCheckpoints = 256
	firstInterval  = 1 << 12 // in steps
	historyBudget  = 48 << 20

	auditAbove         = 2 * historyBudget
	auditDownTo        = 5 * historyBudget / 4
	maxCheckpointCost  = historyBudget / 2
	maxTrail           = historyBudget
	maxUnattendedTrail = historyBudget / 4
	collectAbove       = historyBudget / 2
)

// What a checkpoint is taken to cost and to keep alive.
const (
	maxYoungBytes    = 1 << 19 // no more new blocks than this count as a cost
	unattendedYoung  = 16      // they count so many times more while no one is stepping
	unattendedCopies = 8       // and so do the copies
	remeasureRatio   = 16      // once this many times the live memory is allocated, that is too loose a bound
	liveShare        = 4       // no audit until the history may hold one part in so many of the live memory
)

func (h *History) allocatedSinceCheckpoint() int64 { return h.store.allocated - h.allocated }

// checkpointIsDue weighs the cost of a checkpoint: a copy of the stack and, again,
// of the pages being written, and it keeps young blocks alive. Waiting about as many
// steps as that is bytes keeps it a small share of the time.
func (h *History) checkpointIsDue() bool {
	copied := sizeOfValues(h.base) + h.store.bytes
	if h.step < h.resume || copied >= maxCheckpointCost {
		return false
	}
	young := min(h.live, h.allocatedSinceCheckpoint(), maxYoungBytes)
	stepsForCopies := 2 * copied
	stepsForYoung := 3 * young / 2
	if !h.attended {
		stepsForCopies *= unattendedCopies
		stepsForYoung *= unattendedYoung
	}
	return h.stepsSinceCheckpoint() >= max(h.interval, stepsForCopies, stepsForYoung)
}

func (h *History) addCheckpoint() {
	point := h.checkpoint()
	point.trail = h.store.newEpoch()
	h.points = append(h.points, point)
	h.at++

	// It keeps alive at most what was allocated since the last one, and at most what is live.
	kept := h.allocatedSinceCheckpoint()
	if kept > remeasureRatio*h.live {
		w := h.store.newWalker()
		w.walkValues(point.stack) // registers no longer in use count too, since they are copied
		h.live = w.bytes
		kept = min(kept, h.live+point.trail.bytes)
	}
	h.held += kept + point.stackBytes()
	h.allocated = h.store.allocated
}

func (h *History) keepWithinBudget() {
	if len(h.points) > maxCheckpoints {
		h.thin()
	}
	if len(h.points) == 1 { // the start is never given up
		return
	}
	if h.trailIsTooLong() {
		h.collapse()
	} else if h.auditIsDue() {
		h.audit()
	}
}

func (h *History) trailIsTooLong() bool {
	if h.attended {
		return h.store.bytes > maxTrail
	}
	return h.store.bytes > maxUnattendedTrail
}

func (h *History) auditIsDue() bool {
	return h.held+h.store.bytes > max(auditAbove, h.live/liveShare)
}

// thin drops every other checkpoint, and in the end all but the first. The trail
// of one that is dropped joins the trail that follows it.
func (h *History) thin() {
	kept := h.points[:1]
	for i := 1; i < len(h.points); i += 2 {
		following := &h.store.Trail
		isLast := i+1 == len(h.points)
		if !isLast {
			following = &h.points[i+1].trail
		}
		joined := h.points[i].trail
		joined.absorb(*following)
		*following = joined
		if !isLast {
			kept = append(kept, h.points[i+1])
		}
	}
	clear(h.points[len(kept):])
	h.points = kept
	h.at = len(kept) - 1
	h.interval = max(h.interval, h.step/int64(len(kept)))
}

// collapse keeps only the first checkpoint: the program is rewriting more than checkpoints could hold.
func (h *History) collapse() {
	before := h.held + h.store.bytes
	h.store.Trail = h.wholeTrail()
	h.at = 0
	h.forgetFuture()
	h.held = 0
	h.resume = 2 * h.step // try again when the run is twice as long
	collectAfterDropping(before - h.store.bytes)
}

// audit thins the checkpoints until what only they keep alive is within the budget.
func (h *History) audit() {
	h.measure()
	before := h.held
	for h.held > auditDownTo && len(h.points) > 1 {
		h.thin()
		h.measure()
	}
	collectAfterDropping(before - h.held)
}

// measure makes live and held exact.
func (h *History) measure() {
	w := h.footprint()
	h.live = w.bytes
	w.walkTrail(&h.store.Trail)
	for i := range h.points {
		point := &h.points[i]
		w.bytes += point.stackBytes()
		w.walkValues(point.stack)
		w.walkTrail(&point.trail)
	}
	h.held = w.bytes - h.live
}

// collectAfterDropping runs the collector once much has been dropped, which it would otherwise let pile up.
func collectAfterDropping(bytes int64) {
	if bytes > collectAbove {
		runtime.GC()
	}
}
