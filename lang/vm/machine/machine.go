package machine

import (
	"context"
	"errors"
	"math"

	"apsrepl/lang/source"
)

// Status says why Run returned.
type Status uint8

// The statuses.
const (
	Paused      Status = iota // at the step asked for, or where the listener said
	Interrupted               // at the first step after the context was cancelled
	Choosing                  // in manual mode, several branches could move: see Pick
	Finished
	Failed
)

// ErrInterrupted is the error of any work whose context.Context was cancelled.
var ErrInterrupted = errors.New("interrupted")

// Forever is a step that no run reaches.
const Forever = math.MaxInt64

// BeforeStart is the step of a machine that has passed no mark.
const BeforeStart = -1

// Config is what a run is set up with.
type Config struct {
	Print     func(line string)
	Heartbeat func() // called about once a millisecond
	Keep      int    // how many lines of ω to keep; the others are only counted
	Strict    bool   // reading any is an error
	Any       *Value // the integer that any is read as, or nil
	MaxMemory int64
	Scheduler Scheduler
}

// control is the part of a machine that a checkpoint copies, besides the stack.
type control struct {
	base    int    // where the running function's registers start
	pc      *Instr // the next instruction
	passed  int    // how many of its marks are behind
	step    int64  // the number of the last mark passed
	printed int    // the length of this run's ω
	status  Status // Paused, until it is Finished or Failed
	fault   *source.Diagnostic
	atLimit bool // the fault is a limit
	threads
}

// A Machine runs one entry.
type Machine struct {
	control
	stack       []Value
	calls       []*Instr // the Call of each suspended function
	guard       uint32   // a write to a block older than this takes the general path
	firstUnseen int64    // the address from which no caller of Run can have seen a block
	fuel        int64    // how many steps quick may still pass
	work        int64    // since the last poll, counted in steps

	store       *Store
	config      Config
	output      []string // the lines of ω that are kept
	outputBytes int64
	replaying   bool // this part has run before: it is silent, and within the limits
	heard       bool // the listener stopped the last Run
	onWrite     func(Write)
}

// A Write is one change of a cell.
type Write struct {
	Block      Block
	Index      int
	Old, New   Value
	Assignment *Proto // the code of the Assignment that makes it, or nil
}

// NewMachine prepares to run an entry in the environment rho, with the values of its imports.
func NewMachine(store *Store, config Config, entry *Proto, rho *Env, imports []Value) *Machine {
	m := &Machine{store: store, config: config, stack: make([]Value, entry.code.Registers)}
	m.pc = entry.entry
	m.step = BeforeStart
	closure := &Closure{Proto: entry, Env: rho}
	m.stack[0] = closure.Value()
	copy(m.stack[1:], imports)
	return m
}

// Step is the number of the current step: -1 before the first. Finishing or
// failing takes one more after the last mark.
func (m *Machine) Step() int64 { return m.step }

// Depth is the number of calls in progress.
func (m *Machine) Depth() int { return len(m.calls) }

// Finished says whether the machine stands at the end of a run that did not fail.
func (m *Machine) Finished() bool { return m.status == Finished }

// Fault is the error at which the machine stands, or nil.
func (m *Machine) Fault() *source.Diagnostic { return m.fault }

// Output is the lines printed up to this step, as far as they are kept, and their number.
func (m *Machine) Output() ([]string, int) {
	return m.output[:min(m.printed, len(m.output))], m.printed
}

// OnWrite has watch called after each write; nil ends that.
func (m *Machine) OnWrite(watch func(Write)) { m.onWrite = watch }

// Scheduler is what gives the turns, with the choices made by hand, and how many it has given.
func (m *Machine) Scheduler() (Scheduler, int) { return m.config.Scheduler, m.choices }

// proto is the running function. It needs no test, since register 0 always holds a closure.
func (m *Machine) proto() *Proto { return (*Closure)(m.stack[m.base].ptr).Proto }

// code is that of the running function.
func (m *Machine) code() *Code { return &m.proto().code }

// entryProto is the entry, whose frame is at the bottom of the stack.
func (m *Machine) entryProto() *Proto { return m.stack[0].Closure().Proto }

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
