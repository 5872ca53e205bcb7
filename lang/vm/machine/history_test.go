package machine

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

const (
	busyRounds = 4000
	busyCells  = 2 * pageCells
)

// busy counts in register 3. At each round it writes an old cell and an old vector, makes a cell, and prints.
func busy(t *testing.T, last Instr) *Machine {
	t.Helper()
	store := new(Store)
	code := Code{Registers: 6, Slots: []*Slot{{}}, Instrs: []Instr{
		op(Assign, 1, 3, 0),
		op(DivK, 4, 3, busyRounds/busyCells+1),
		op(SetNth, 2, 4, 3),
		op(NewCell, 5, 3, 0),
		op(Print, 3, 0, 0),
		op(AddK, 3, 3, 1),
		op(JumpIfLessK, 3, busyRounds, -6),
		last,
		halt,
	}}
	return start(t, store, traced(code, names("cell", "vector")), cellOf(store, Int(-1)), zeros(store, busyCells))
}

// state is all that can be seen of a busy machine.
func state(m *Machine) string {
	_, printed := m.Output()
	return fmt.Sprintln(m.Step(), m.status, m.stack[1:], contents(m.stack[1]), contents(m.stack[2]),
		m.store.Next(), printed)
}

// checkSeeks goes to steps in no order, and compares each with a run that went straight there.
func checkSeeks(t *testing.T, h *History, last Instr) {
	t.Helper()
	end := h.Step()
	steps := []int64{-1, end, 0, end - 1, end + 10, firstInterval - 1, firstInterval, firstInterval - 2}
	random := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		steps = append(steps, random.Int64N(end))
	}
	for _, step := range steps {
		straight := busy(t, last)
		check(t, "the status", h.Seek(t.Context(), step), straight.Run(t.Context(), step, nil))
		check(t, "the state", state(h.Machine), state(straight))
	}
}

func TestSeekGivesTheStateOfAStraightRun(t *testing.T) {
	failing := op(Not, 3, 3, 0)
	tests := []struct {
		name   string
		last   Instr
		reduce func(*History)
	}{
		{"a run that ends", halt, func(*History) {}},
		{"a run that fails", failing, func(*History) {}},
		{"after thinning", halt, (*History).thin},
		{"after an audit", halt, (*History).audit},
		{"after collapsing", halt, (*History).collapse},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			h := NewHistory(busy(t, test.last))
			h.attended = true
			h.Run(t.Context(), Forever, nil)
			if len(h.points) < 4 {
				t.Fatalf("there are only %d checkpoints", len(h.points))
			}
			test.reduce(h)
			checkSeeks(t, h, test.last)
		})
	}
}

func TestAReplayIsSilent(t *testing.T) {
	h := NewHistory(busy(t, halt))
	lines := 0
	h.config.Print = func(string) { lines++ }
	h.Seek(t.Context(), 10_000)
	h.Seek(t.Context(), 5)
	h.Run(t.Context(), Forever, nil)
	check(t, "the number of lines", lines, busyRounds)
}

func TestAListenerHearsEachStepOnceAcrossCheckpoints(t *testing.T) {
	h := NewHistory(busy(t, halt))
	h.Run(t.Context(), Forever, nil)
	end := h.Step()
	h.Seek(t.Context(), -1)
	for step := range end {
		h.Run(t.Context(), Forever, func(*Mark) bool { return true })
		if h.Step() != step {
			t.Fatalf("it stops at step %d, want %d", h.Step(), step)
		}
	}
}

func TestCheckpointsThinOut(t *testing.T) {
	h := NewHistory(start(t, new(Store), traced(Code{Registers: 1, Instrs: []Instr{op(Jump, 0, 0, 0)}}, nil)))
	h.Seek(t.Context(), 3*maxCheckpoints*firstInterval)
	if count := len(h.points); count < maxCheckpoints/2 || count > maxCheckpoints {
		t.Errorf("there are %d checkpoints", count)
	}
}

func TestAnEffectIsUndoneAndRedone(t *testing.T) {
	m := busy(t, halt)
	memory := func() string { return fmt.Sprint(contents(m.stack[1]), contents(m.stack[2]), m.store.Next()) }
	before := memory()
	h := NewHistory(m)
	h.Run(t.Context(), Forever, nil)
	after := memory()
	for write := range h.Changes() {
		check(t, "the first change", writeText(write), "@0: -1 → 3999")
		break
	}

	effect := h.Effect()
	m.store.Toggle(effect)
	check(t, "σ undone", memory(), before)
	m.store.Toggle(effect)
	check(t, "σ redone", memory(), after)
}

func TestABookmarkCanBeReturnedToAgain(t *testing.T) {
	m := busy(t, halt)
	m.Run(t.Context(), 100, nil)
	want := state(m)
	bookmark := m.Bookmark()
	for _, comeBack := range []func(){bookmark.Back, bookmark.Back, bookmark.Drop} {
		finish(t, m)
		comeBack()
		check(t, "the state", state(m), want)
	}
}
