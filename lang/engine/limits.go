package engine

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"
	"slices"

	"github.com/dustin/go-humanize"

	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// The limits on time, on memory and on depth.

// pollEvery is how many steps go by between two looks at the outside.
const pollEvery = 1 << 14

// The judgements in progress are bounded in all, and within one call, where only a rule that loops makes many.
const (
	mostFrames       = 10_000_000
	mostFramesInCall = 1_000_000
)

func (r *Run) failTooDeep() {
	hint := "does the recursion come closer to its base case at each call?"
	if len(r.calls) > machine.MaxDepth {
		r.hitLimit("the depth of calls has passed its limit of "+humanize.Comma(machine.MaxDepth), hint)
	} else {
		r.hitLimit("the depth of the derivation has passed its limit of "+humanize.Comma(mostFrames), hint)
	}
}

// regressEvery is how many frames there are between two looks for a regress. A prime gives each frame of a cycle its turn.
const regressEvery = 257

// checkRegress fails if the newest judgement is also one of the last few in progress, or is too deep in its call.
func (r *Run) checkRegress() {
	const longestCycle = 16
	const hint = "a premise is about smaller code, or starts from a newer state such as σ′"
	givenTo := func(f *frame) slots { return r.slots[f.base:][:len(f.relation.Given)] }
	top := len(r.frames) - 1
	for i := top - longestCycle; i < top; i++ {
		if r.frames[i].relation == r.top().relation && slices.Equal(givenTo(&r.frames[i]), givenTo(r.top())) {
			r.hitLimit("this judgement needs itself as a premise, so the depth of its derivation would pass any limit", hint)
			return
		}
	}
	call := 0
	if len(r.calls) > 0 {
		call = r.calls[len(r.calls)-1]
	}
	if top-call > mostFramesInCall {
		r.hitLimit("the depth of the derivation has passed its limit of "+humanize.Comma(mostFramesInCall)+" with no call", hint)
	}
}

// poll gives the outside its turn, and says whether the run is to stop. At a limit, the run fails.
func (r *Run) poll(ctx context.Context) (interrupted bool) {
	r.untilPoll = pollEvery
	if r.Heartbeat != nil {
		r.Heartbeat()
	}
	if r.allocated > r.nextRestriction && r.system.leavesGarbage && !r.Traced && r.AtJudgement() {
		r.Collect()
	}
	err := ctx.Err()
	if errors.Is(err, context.DeadlineExceeded) {
		r.hitLimit(context.Cause(ctx).Error(), "")
	} else if err == nil && r.step > 0 && r.isOverMemory() {
		r.outOfMemory()
	}
	if r.fault != nil {
		r.step++
	}
	return err != nil && r.fault == nil
}

// isOverMemory asks Go's collector how much the run has added to the heap, since terms share too much to be counted.
func (r *Run) isOverMemory() bool {
	live := liveHeap()
	if r.heapAtRest == 0 {
		r.heapAtRest = live + 1
	}
	if live-r.heapAtRest-r.spareBytes() <= r.MaxMemory {
		return false
	}
	if r.relieve != nil {
		r.relieve()
	}
	runtime.GC()
	return liveHeap()-r.heapAtRest-r.spareBytes() > r.MaxMemory
}

// spareBytes is the room in the large stacks, which the system lends only once it is written.
func (r *Run) spareBytes() int64 {
	const frameSize, slotSize = 64, 16
	frames := cap(r.frames) - len(r.frames)
	slots := len(r.slots) - r.usedSlots(0) + cap(r.kept) - len(r.kept)
	return int64(frames*frameSize + slots*slotSize)
}

// liveHeap is what the last collection has found in use.
func liveHeap() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

func (r *Run) outOfMemory() term.Term {
	return r.hitLimit("the memory limit of "+humanize.IBytes(uint64(r.MaxMemory))+" is passed", "--max-memory sets the limit")
}
