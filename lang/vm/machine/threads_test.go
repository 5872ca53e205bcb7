package machine

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// race has two branches: one prints 1 and then 2, and the other prints 3.
func race(t *testing.T, scheduler Scheduler) *Machine {
	t.Helper()
	yield := op(Yield, 0, 0, 0)
	code := Code{Registers: 4, Instrs: []Instr{
		op(Branches, 0, 2, 0),
		op(Spawn, 1, 0, 6),
		yield, op(Print, 1, 0, 0), yield, op(Print, 2, 0, 0), op(Join, 0, 2, 4),
		yield, op(Print, 3, 0, 0), op(Join, 0, 2, 1),
		op(Branches, 0, 0, 0),
		halt,
	}}
	m := start(t, new(Store), traced(code, nil), Int(1), Int(2), Int(3))
	m.config.Scheduler = scheduler
	return m
}

func order(m *Machine) string {
	lines, _ := m.Output()
	return strings.Join(lines, "")
}

func TestAScheduleGivesTheFirstTurns(t *testing.T) {
	tests := map[string][]int{"123": nil, "312": {2}, "132": {1, 2}}
	for want, schedule := range tests {
		m := race(t, Scheduler{Schedule: schedule})
		finish(t, m)
		check(t, fmt.Sprint("the order for ", schedule), order(m), want)
	}
}

func TestAScheduleThatCannotBeFollowedFails(t *testing.T) {
	check(t, "the hint", failure(t, race(t, Scheduler{Schedule: []int{3}})).Hint, "the branches that can: 1, 2")
	fault := failure(t, race(t, Scheduler{Schedule: []int{2, 2}}))
	check(t, "the message", fault.Message, "turn 2 of the schedule names branch 2, which cannot move")
}

func TestASeedAlwaysGivesTheSameOrder(t *testing.T) {
	orders := map[string]bool{}
	for seed := range uint64(20) {
		m := race(t, Scheduler{Seed: &seed})
		finish(t, m)
		again := race(t, Scheduler{Seed: &seed})
		finish(t, again)
		check(t, "the order of a second run", order(again), order(m))
		orders[order(m)] = true
	}
	check(t, "the orders", fmt.Sprint(slices.Sorted(maps.Keys(orders))), "[123 132 312]")
}

func TestTurnsGivenByHand(t *testing.T) {
	m := race(t, Scheduler{Manual: true})
	turns := []struct {
		movable string
		pick    int
	}{{"[1 2]", 1}, {"[1 2]", 2}, {"[1]", 1}}
	for _, turn := range turns {
		check(t, "the status", m.Run(t.Context(), Forever, nil), Choosing)
		check(t, "the movable branches", fmt.Sprint(m.Movable()), turn.movable)
		m.Pick(turn.pick)
	}
	check(t, "the live branches", fmt.Sprint(m.Threads()), fmt.Sprint([]Thread{{1, true, testSpan}}))
	checkPanics(t, "picking a branch that does not wait", func() { m.Pick(1) })
	finish(t, m)
	check(t, "the order", order(m), "132")
}

func TestPreferChangesTheFutureAndAReplayFollows(t *testing.T) {
	h := NewHistory(race(t, Scheduler{}))
	h.Run(t.Context(), Forever, nil)
	const firstPrint = 4 // the step after Branches, Spawn and a Yield of each branch
	h.Seek(t.Context(), firstPrint)
	h.Prefer(2)
	check(t, "the step", h.Step(), firstPrint)
	for range 2 {
		h.Run(t.Context(), Forever, nil)
		check(t, "the order", order(h.Machine), "312")
		h.Seek(t.Context(), -1)
	}
}
