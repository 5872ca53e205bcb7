package machine

import (
	"fmt"
	"slices"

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
