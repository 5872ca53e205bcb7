package compare

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"time"

	"apsrepl/lang/generate/sampler"
)

// shrink gives the smallest program that it can reach from a difference. If ctx is cancelled, that is the best so far.
func (e *examination) shrink(ctx context.Context, shrinker sampler.Sampler, start trial) finding {
	best := start
	shrinker.Shrink(ctx, start.sample, func(candidates iter.Seq[sampler.Sample]) (sampler.Sample, bool) {
		found, ok := e.firstDiffering(ctx, best, candidates)
		if ok {
			best = found
		}
		return found.sample, ok
	})

	// A candidate had little time, and other runs beside it. So the result must differ once more,
	// alone and with all its time. If it does not, the program that we started from may still.
	confirmed := e.secondLook(ctx, best)
	if !e.differs(confirmed) {
		confirmed = e.secondLook(ctx, start)
	}
	return finding{trial: confirmed, rules: e.role.rulesOf(confirmed.sample)}
}

// secondLook runs a difference again, alone. If that cannot be done, as after Ctrl-C, the first look stands.
func (e *examination) secondLook(ctx context.Context, t trial) trial {
	again := e.tryAlone(ctx, t)
	if again.err != nil {
		return t
	}
	if !e.differs(again) && t.outcome.ending != hung {
		e.isErratic = true
	}
	return again
}

// firstDiffering takes a run that hangs only in place of another: it costs time, and shows less.
func (e *examination) firstDiffering(ctx context.Context, best trial, candidates iter.Seq[sampler.Sample]) (trial, bool) {
	tryOne := func(ctx context.Context, candidate sampler.Sample) trial {
		return e.try(ctx, best.name, candidate, e.patienceForCandidate())
	}
	for t := range inOrder(ctx, e.Jobs, candidates, tryOne) {
		if t.err != nil {
			break
		}
		e.shrinkRuns++
		e.showShrinking(best)
		isNewHang := t.outcome.ending == hung && best.outcome.ending != hung
		if e.differs(t) && !isNewHang {
			return t, true
		}
	}
	return trial{}, false
}

// patienceForCandidate is ample, going by the quickest of the known programs.
// It is shorter for a command that has hung, since many candidates may then cost all of it.
func (e *examination) patienceForCandidate() time.Duration {
	const margin = 4
	least := 1500 * time.Millisecond
	if e.command.hasHung.Load() {
		least = 200 * time.Millisecond
	}
	byTime := func(a, b trial) int { return cmp.Compare(a.outcome.took, b.outcome.took) }
	quickest := slices.MinFunc(e.known, byTime).outcome.took
	return min(e.Timeout, least+margin*quickest)
}
