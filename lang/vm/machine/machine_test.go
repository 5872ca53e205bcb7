package machine

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
)

// callWith is an entry that calls child on n, and leaves the result in register 1.
func callWith(t *testing.T, child *Proto, n int64) *Machine {
	t.Helper()
	instrs := []Instr{op(Close, 2, 0, 0), op(Move, 3, 1, 0), op(Call, 1, 2, 1), halt}
	return start(t, new(Store), Code{Instrs: instrs, Registers: 4, Children: []*Proto{child}}, Int(n))
}

// sumTo adds the integers up to n by recursion, and does atZero at the bottom.
func sumTo(t *testing.T, atZero Instr) *Proto {
	t.Helper()
	return function(t, "sum", Code{Registers: 4, Instrs: []Instr{
		op(JumpIfSameK, 1, 0, 6),
		op(Move, 2, 0, 0),
		op(AddK, 3, 1, -1),
		op(Call, 2, 2, 1),
		op(Add, 2, 2, 1),
		op(Return, 2, 0, 0),
		atZero,
		op(Return, 1, 0, 0),
	}})
}

func TestRecursionGrowsTheStack(t *testing.T) {
	m := callWith(t, sumTo(t, op(Nop, 0, 0, 0)), 10_000)
	finish(t, m)
	check(t, "the sum", m.stack[1], Int(50_005_000))
	check(t, "the depth at the end", m.Depth(), 0)
}

func TestTheLimitOnDepth(t *testing.T) {
	m := callWith(t, function(t, "loop", Code{Registers: 3, Instrs: []Instr{
		op(Move, 1, 0, 0), op(Call, 1, 1, 1), op(Return, 1, 0, 0),
	}}), 0)
	check(t, "the message", failure(t, m).Message, errTooDeep.message)
	check(t, "the depth", m.Depth(), MaxDepth)
}

func TestAFaultShowsBothEndsOfTheStack(t *testing.T) {
	m := callWith(t, sumTo(t, op(Div, 1, 1, 1)), 9)
	var calls []string
	for _, call := range failure(t, m).Calls {
		calls = append(calls, fmt.Sprint(call.Text, " ", call.Skipped))
	}
	want := "sum(n = 0) 0, sum(n = 1) 0, sum(n = 2) 0, sum(n = 3) 4, sum(n = 8) 0, sum(n = 9) 0"
	check(t, "the calls, each with those skipped after it", strings.Join(calls, ", "), want)
}

func TestAClosureCapturesFromRegistersAndFromItsMaker(t *testing.T) {
	inner := function(t, "inner", Code{
		Registers: 3,
		Captures:  []Capture{{Outer: true, Index: 0}, {Index: 1}},
		Instrs:    []Instr{op(Captured, 1, 0, 0), op(Captured, 2, 1, 0), op(Sub, 1, 1, 2), op(Return, 1, 0, 0)},
	})
	outer := function(t, "outer", Code{
		Registers: 4,
		Captures:  []Capture{{Index: 1}},
		Children:  []*Proto{inner},
		Instrs:    []Instr{op(SmallInt, 1, 3, 0), op(Close, 2, 0, 0), op(Call, 1, 2, 1), op(Return, 1, 0, 0)},
	})
	m := callWith(t, outer, 10)
	finish(t, m)
	check(t, "10 - 3", m.stack[1], Int(7))
}

func TestRhoIsTheFramesNamesOnTopOfTheClosures(t *testing.T) {
	child := function(t, "f", traced(Code{Registers: 2, Instrs: []Instr{op(Return, 1, 0, 0)}}, names("n")))
	scope := names("x")
	m := start(t, new(Store), traced(Code{
		Registers: 4,
		Slots:     []*Slot{scope},
		Children:  []*Proto{child},
		Instrs:    []Instr{op(ExtendRho, 2, 0, 0), op(Close, 2, 0, 2), op(SmallInt, 3, 2, 0), op(Call, 1, 2, 1), halt},
	}, scope), Int(1))
	m.Run(t.Context(), Forever, func(*Mark) bool { return m.Depth() == 1 })

	var rho []string
	for binding := range m.Top().Env().All() {
		rho = append(rho, binding.Slot.Name+" = "+binding.Value.String())
	}
	check(t, "ρ", strings.Join(rho, ", "), "n = 2, x = 1")
}

func TestEachMarkIsAStepAndTheEndIsOneMore(t *testing.T) {
	nop := op(Nop, 0, 0, 0)
	m := start(t, new(Store), traced(Code{Registers: 1, Instrs: []Instr{nop, nop, nop, nop, halt}}, nil))
	check(t, "the step before the start", m.Step(), -1)

	check(t, "the status", m.Run(t.Context(), 2, nil), Paused)
	check(t, "the mark of step 2", m.Mark().Judgement.Line, 2)

	m.Run(t.Context(), Forever, func(*Mark) bool { return true })
	check(t, "the step at which the listener stops", m.Step(), 3)

	finish(t, m)
	check(t, "the last step", m.Step(), 5)
	check(t, "the mark at the end", m.Mark(), nil)
}

func TestAnEndlessLoopHeedsItsContext(t *testing.T) {
	m := start(t, new(Store), traced(Code{Registers: 1, Instrs: []Instr{op(Jump, 0, 0, 0)}}, nil))
	cancelled, cancel := context.WithCancel(t.Context())
	m.config.Heartbeat = cancel
	check(t, "the status once cancelled", m.Run(cancelled, Forever, nil), Interrupted)

	late, cancel := context.WithDeadlineCause(t.Context(), time.Time{}, errors.New("too late"))
	defer cancel()
	check(t, "the status past the deadline", m.Run(late, Forever, nil), Failed)
	check(t, "the message", m.Fault().Message, "too late")
}

func TestOnlyWhatIsReachableCountsAgainstTheLimit(t *testing.T) {
	// 1,000 times over, it makes a pair that holds the one before.
	code := Code{
		Registers: 4,
		Constants: []Value{pairClass.Value()},
		Members:   []Member{member("x", 0)},
		Instrs: []Instr{
			op(New, 2, 0, 0), op(SetField, 2, 1, 0), op(Move, 1, 2, 0),
			op(AddK, 3, 3, 1), op(JumpIfLessK, 3, 1000, -4), halt,
		},
	}
	unnamed := start(t, new(Store), traced(code, nil))
	unnamed.config.MaxMemory = 10 << 10
	finish(t, unnamed)

	named := start(t, new(Store), traced(code, names("list")))
	named.config.MaxMemory = 10 << 10
	check(t, "the message", failure(t, named).Message, "the memory limit of 10 KiB is passed")
}

func TestOutputIsKeptUpToALimit(t *testing.T) {
	code := Code{Registers: 3, Instrs: []Instr{op(Print, 1, 0, 0), op(Print, 2, 0, 0), halt}}
	var printed []string
	m := start(t, new(Store), code, Int(1), Bool(true))
	m.config.Keep = 1
	m.config.Print = func(line string) { printed = append(printed, line) }
	finish(t, m)
	check(t, "what is printed", fmt.Sprint(printed), "[1 true]")
	check(t, "what is kept, and the count", fmt.Sprint(m.Output()), "[1] 2")
}

func TestAWatcherSeesEveryWrite(t *testing.T) {
	store := new(Store)
	code := Code{Registers: 4, Instrs: []Instr{op(Assign, 1, 3, 0), op(SetNth, 2, 3, 3), halt}}
	m := start(t, store, code, cellOf(store, Int(5)), vectorOf(store, Int(6), Int(7)), Int(1))
	var writes []string
	m.OnWrite(func(write Write) { writes = append(writes, writeText(write)) })
	finish(t, m)
	check(t, "the writes", fmt.Sprint(writes), "[@0: 5 → 1 @2: 7 → 1]")
}

func writeText(write Write) string {
	return fmt.Sprintf("%s: %v → %v", AddressOf(write.Block, write.Index), write.Old, write.New)
}
