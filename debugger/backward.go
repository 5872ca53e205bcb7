package debugger

import (
	"context"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/vm/machine"
)

// The stretches of the past that a move backwards replays, in steps. Most
// moves end in the first; the limit bounds the memory that the candidates take.
const (
	firstStretch   = 1 << 9
	stretchGrowth  = 8
	longestStretch = 1 << 20
)

// A candidate is a past step at which a move backwards may stop.
type candidate struct {
	step  int64
	depth int
	hits  []Hit
}

// Backward is Forward in reverse. It looks through ever longer stretches of the past, nearest first.
func (s *Debuggee) Backward(ctx context.Context, move Move, count int) Stop {
	if move != Finish {
		return s.backward(ctx, s.newGoal(move, count))
	}
	stop := Stop{Reason: Arrived}
	for ; count > 0 && stop.Reason == Arrived; count-- { // each leaves another call
		stop = s.backward(ctx, s.newGoal(Finish, 1))
	}
	return stop
}

func (s *Debuggee) backward(ctx context.Context, g *goal) Stop {
	s.selected = innermost
	s.interval.followed = false
	step, stop := s.searchPast(ctx, g)
	s.jump(step)
	return stop
}

// searchPast finds the step at which a move backwards ends. It leaves the evaluation anywhere.
func (s *Debuggee) searchPast(ctx context.Context, g *goal) (int64, Stop) {
	now := s.Step()
	err := s.countHitsBefore(ctx, now)
	if err != nil {
		return now, Stop{Reason: Interrupted}
	}
	length := int64(firstStretch)
	for end := now; end > 0; {
		first := max(0, end-length)
		candidates, err := s.scan(ctx, g, first, end)
		if err != nil {
			return now, Stop{Reason: Interrupted}
		}
		for _, seen := range slices.Backward(candidates) {
			reached := g.count(seen.depth)
			stopsEarly := g.move != Continue // which counts the hits themselves
			if seen.hits != nil && (reached || stopsEarly) {
				return seen.step, Stop{Reason: Triggered, Hits: seen.hits}
			}
			if reached {
				return seen.step, Stop{Reason: Arrived}
			}
		}
		end = first
		length = min(stretchGrowth*length, longestStretch)
	}
	return 0, Stop{Reason: AtStart}
}

// countHitsBefore replays all the steps before end, if a breakpoint skips its
// first hits: those are counted from the start, and a search goes the other way.
func (s *Debuggee) countHitsBefore(ctx context.Context, end int64) error {
	skipsHits := func(p *Point) bool { return p.Hit > 1 }
	if !slices.ContainsFunc(s.debugger.points, skipsHits) {
		return nil
	}
	err := interruption(s.Seek(ctx, machine.BeforeStart))
	if err != nil {
		return err
	}
	t := s.newTriggers(ctx)
	defer t.close()
	status := s.Run(ctx, end-1, func(e lang.Event) bool {
		t.at(e)
		return false
	})
	return interruption(status)
}

// scan replays the steps from first up to end, and lists those at which the move may stop.
func (s *Debuggee) scan(ctx context.Context, g *goal, first, end int64) ([]candidate, error) {
	err := interruption(s.Seek(ctx, first-1))
	if err != nil {
		return nil, err
	}
	t := s.newTriggers(ctx)
	defer t.close()
	if g.move == Continue && t.isEmpty() {
		return nil, nil
	}
	var candidates []candidate
	status := s.Run(ctx, end-1, func(e lang.Event) bool {
		hits := t.at(e)
		if hits != nil || g.wantsBackwards(e) {
			candidates = append(candidates, candidate{step: s.Step(), depth: s.Depth(), hits: hits})
		}
		return false
	})
	return candidates, interruption(status)
}

// interruption is the error of a replay that was cut short, or nil.
func interruption(status machine.Status) error {
	if status == machine.Interrupted {
		return machine.ErrInterrupted
	}
	return nil
}
