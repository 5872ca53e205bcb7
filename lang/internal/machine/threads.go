package machine

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"apsrepl/lang/internal/source"
)

// threads is the state of a parallel composition. Branches only take turns in
// the entry's own frame, between atomic units, so a branch is just a place in the code.
type threads struct {
	branches []branch
	current  int
	choices  int   // how many turns have been given
	chosenAt int64 // the step at which the last one was
}

type branch struct {
	pc      *Instr // nil when the branch is not alive
	waiting bool   // pc is a Yield, at which it waits for its turn
}

// A Scheduler gives the turns. Its choice depends on nothing but the number of
// the turn, so a replay makes the same ones. Branches are numbered from 1.
type Scheduler struct {
	Schedule []int // the first turns; after them the seed decides, or else the leftmost branch moves
	Seed     *uint64
	Manual   bool // stop with Choosing at each turn
	picked   map[int]int
}

// Leftmost says whether it always gives the turn as it does by default.
func (s Scheduler) Leftmost() bool {
	return len(s.Schedule) == 0 && s.Seed == nil && len(s.picked) == 0
}

func (s *Scheduler) choose(turn int, movable []int) (int, error) {
	switch {
	case slices.Contains(movable, s.picked[turn]):
		return s.picked[turn], nil
	case turn < len(s.Schedule) && slices.Contains(movable, s.Schedule[turn]):
		return s.Schedule[turn], nil
	case turn < len(s.Schedule) && s.picked == nil:
		return 0, limitError{fmt.Sprintf("turn %d of the schedule names branch %d, which cannot move", turn+1, s.Schedule[turn]),
			"the branches that can: " + strings.Trim(strings.ReplaceAll(fmt.Sprint(movable), " ", ", "), "[]")}
	case s.Seed != nil:
		return movable[rand.New(rand.NewPCG(*s.Seed, uint64(turn))).IntN(len(movable))], nil
	}
	return movable[0], nil
}

// parallel does Branches, Spawn, Yield and Join.
func (m *Machine) parallel(in *Instr) (*Instr, error) {
	switch in.Op {
	case Branches:
		m.branches, m.current = make([]branch, in.B), 0
		return in.skip(1), nil
	case Spawn:
		m.branches[in.A] = branch{pc: in.skip(in.C)}
		return in.skip(1), nil
	case Yield:
		m.branches[m.current] = branch{pc: in, waiting: true}
	case Join:
		m.branches[m.current] = branch{}
		if !slices.ContainsFunc(m.branches[in.A:in.B], func(b branch) bool { return b.pc != nil }) {
			m.current = int(in.A)
			return in.skip(in.C), nil
		}
	}
	// A branch just spawned runs up to its first atomic unit, which takes no turn.
	if i := slices.IndexFunc(m.branches, func(b branch) bool { return b.pc != nil && !b.waiting }); i >= 0 {
		m.current = i
		return m.branches[i].pc, nil
	}
	if m.config.Scheduler.Manual {
		m.status = Choosing
		return in, nil
	}
	n, err := m.config.Scheduler.choose(m.choices, m.Movable())
	if err != nil {
		return nil, err
	}
	m.Pick(n)
	return m.pc, nil
}

// Movable lists the branches that wait for a turn.
func (m *Machine) Movable() []int {
	var movable []int
	for i, b := range m.branches {
		if b.waiting {
			movable = append(movable, i+1)
		}
	}
	return movable
}

// Pick gives the turn to branch n.
func (m *Machine) Pick(n int) {
	m.current, m.chosenAt, m.status = n-1, m.step, Paused
	m.choices++
	m.branches[n-1].waiting = false
	m.pc, m.passed = m.branches[n-1].pc.skip(1), 0
}

// A Thread describes a branch that is alive.
type Thread struct {
	Number  int
	Current bool
	Next    source.Span // its atomic unit, about to run or running
}

// Threads lists the live branches of the parallel composition in progress.
func (m *Machine) Threads() []Thread {
	var list []Thread
	entry := m.stack[0].Closure().Proto
	for i, b := range m.branches {
		if b.pc != nil {
			list = append(list, Thread{i + 1, i == m.current, entry.code.Sites[entry.indexOf(b.pc)].Span})
		}
	}
	return list
}

// Prefer gives the next turn to branch n, and forgets the future that was. If
// the current unit has not started, its own turn is given again.
func (h *History) Prefer(n int) {
	step, turn := h.step, h.choices
	if turn > 0 && step == h.chosenAt+1 {
		turn--
		h.Seek(context.Background(), step-1)
	}
	h.forget()
	s := &h.config.Scheduler
	if s.picked == nil {
		s.picked = map[int]int{}
	}
	maps.DeleteFunc(s.picked, func(later, _ int) bool { return later > turn })
	s.picked[turn] = n
	h.Run(context.Background(), step, nil)
}

// Bookmark notes the machine and σ as they are. Each call of back returns
// there; drop does so for the last time. Bookmarks nest.
func (m *Machine) Bookmark() (back, drop func()) {
	point := m.checkpoint()
	undo := m.store.Scratch()
	drop = func() {
		undo()
		m.restore(&point)
	}
	back = func() {
		drop()
		undo = m.store.Scratch()
	}
	return back, drop
}
