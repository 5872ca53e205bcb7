package machine

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/source"
)

// threads is the state of a parallel composition. Branches only take turns in
// the entry's own frame, between atomic units, so a branch is just a place in the code.
// Instructions count branches from 0, and everyone outside the package from 1.
type threads struct {
	branches []branch
	current  int   // the index of the one that runs
	choices  int   // how many turns have been given
	chosenAt int64 // the step at which the last one was
}

type branch struct {
	pc      *Instr // nil when the branch is not alive
	waiting bool   // pc is a Yield, at which it waits for its turn
}

func (b branch) isAlive() bool { return b.pc != nil }

// isStarting says, between two turns, whether b has yet to reach its first Yield.
func (b branch) isStarting() bool { return b.isAlive() && !b.waiting }

func (m *Machine) makeBranches(in *Instr) (*Instr, error) {
	m.branches = make([]branch, in.B)
	m.current = 0
	return in.next(), nil
}

func (m *Machine) spawn(in *Instr) (*Instr, error) {
	m.branches[in.A] = branch{pc: in.target()}
	return in.next(), nil
}

func (m *Machine) yield(in *Instr) (*Instr, error) {
	m.branches[m.current] = branch{pc: in, waiting: true}
	return m.switchBranch(in)
}

func (m *Machine) join(in *Instr) (*Instr, error) {
	m.branches[m.current] = branch{}
	siblings := m.branches[in.A:in.B]
	if slices.ContainsFunc(siblings, branch.isAlive) {
		return m.switchBranch(in)
	}
	m.current = int(in.A) // their parent goes on, with the number of the leftmost
	return in.target(), nil
}

// switchBranch finds the branch that runs next, once the current one has stopped at in.
func (m *Machine) switchBranch(in *Instr) (*Instr, error) {
	// A branch just spawned runs up to its first atomic unit, which takes no turn.
	if i := slices.IndexFunc(m.branches, branch.isStarting); i >= 0 {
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

// Pick gives the turn to branch n, which must be movable.
func (m *Machine) Pick(n int) {
	picked := &m.branches[n-1]
	if !picked.waiting { // only a Yield is sure to have an instruction after it
		panic(fmt.Sprintf("machine: branch %d cannot move", n))
	}
	picked.waiting = false
	m.current = n - 1
	m.choices++
	m.chosenAt = m.step

	m.pc = picked.pc.next()
	m.passed = 0
	m.status = Paused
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
	for i, b := range m.branches {
		if b.isAlive() {
			next := m.entryProto().siteOf(b.pc).Span
			list = append(list, Thread{Number: i + 1, Current: i == m.current, Next: next})
		}
	}
	return list
}

// A Scheduler gives the turns. Its choice depends on nothing but the number of
// the turn, so a replay makes the same ones. Branches are numbered from 1.
type Scheduler struct {
	Schedule []int // the first turns; after them the seed decides, or else the leftmost branch moves
	Seed     *uint64
	Manual   bool        // stop with Choosing at each turn
	picked   map[int]int // the branch for each turn that was given by hand
}

// Leftmost says whether it always gives the turn as it does by default.
func (s Scheduler) Leftmost() bool {
	return len(s.Schedule) == 0 && s.Seed == nil && len(s.picked) == 0
}

// HasPicks says whether some turn was given by hand.
func (s Scheduler) HasPicks() bool { return len(s.picked) > 0 }

// pick gives a turn to branch n, and forgets the later turns that were given by hand.
func (s *Scheduler) pick(turn, n int) {
	s.forgetAfter(turn)
	if s.picked == nil {
		s.picked = map[int]int{}
	}
	s.picked[turn] = n
}

// forgetAfter forgets the later turns that were given by hand. It makes a new map, since an entry may keep the old.
func (s *Scheduler) forgetAfter(turn int) {
	s.picked = maps.Clone(s.picked)
	maps.DeleteFunc(s.picked, func(other, _ int) bool { return other > turn })
}

// choose gives a turn, counted from 0, to one of the movable branches.
func (s *Scheduler) choose(turn int, movable []int) (int, error) {
	if picked := s.picked[turn]; slices.Contains(movable, picked) {
		return picked, nil
	}
	if turn < len(s.Schedule) {
		scheduled := s.Schedule[turn]
		if slices.Contains(movable, scheduled) {
			return scheduled, nil
		}
		if s.picked == nil { // after a turn given by hand, the schedule may well not fit
			return 0, cannotMove(turn, scheduled, movable)
		}
	}
	if s.Seed != nil {
		random := rand.New(rand.NewPCG(*s.Seed, uint64(turn)))
		return movable[random.IntN(len(movable))], nil
	}
	return movable[0], nil
}

func cannotMove(turn, scheduled int, movable []int) error {
	numbers := make([]string, len(movable))
	for i, n := range movable {
		numbers[i] = strconv.Itoa(n)
	}
	return limitError{
		message: fmt.Sprintf("turn %d of the schedule names branch %d, which cannot move", turn+1, scheduled),
		hint:    "the branches that can: " + strings.Join(numbers, ", "),
	}
}
