package machine

import (
	"context"
	"math"
)

// The outer loop: it passes marks, polls, and hands the instructions to quick.

// pollEvery is about a millisecond of work, counted in steps.
const pollEvery = 1 << 17

// Run goes on to step until, or to an earlier step at which listen, if given,
// says to stop. Cancelling ctx pauses it; a deadline is a runtime error.
func (m *Machine) Run(ctx context.Context, until int64, listen func(*Mark) bool) Status {
	m.heard = false
	m.setGuard()
	m.firstUnseen = m.store.next
	if listen != nil || m.onWrite != nil {
		m.firstUnseen = math.MaxInt64
	}
	pause := Paused
	for m.status == Paused && m.step < until {
		if m.work >= pollEvery {
			cancelled := m.poll(ctx)
			if m.status != Paused {
				break
			}
			if cancelled {
				pause = Interrupted
				until = m.step + 1
			}
		}
		stopped := m.passMarks(until, listen)
		if stopped {
			return pause
		}
		m.fuel = 0 // a listener hears of every mark, so quick may pass none
		if listen == nil {
			m.fuel = min(until-1-m.step, pollEvery) // the last step is left to passMarks, which stops on it
		}
		m.quick()
	}
	if m.status == Paused {
		return pause
	}
	return m.status
}

// setGuard keeps from quick the writes that the trail must save, and all writes while they are watched.
func (m *Machine) setGuard() {
	m.guard = m.store.since
	if m.onWrite != nil {
		m.guard = math.MaxUint32
	}
}

// passMarks takes the steps before the next instruction, and says whether it stopped at one.
func (m *Machine) passMarks(until int64, listen func(*Mark) bool) (stopped bool) {
	var marks []Mark
	if listen != nil {
		proto := m.proto()
		marks = proto.code.Marks[proto.indexOf(m.pc)]
	}
	steps := int(m.pc.Steps)
	for m.passed < steps {
		m.passed++
		m.step++
		m.work++
		if listen != nil {
			m.heard = listen(&marks[m.passed-1])
		}
		if m.heard || m.step >= until {
			return true
		}
	}
	return false
}
