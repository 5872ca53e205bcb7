package machine

import "testing"

// declaresTwice makes a variable in register 1, notes its address in register 2, and makes it again.
func declaresTwice(t *testing.T, slot *Slot) *Machine {
	t.Helper()
	code := Code{Registers: 4, Slots: []*Slot{slot}, Instrs: []Instr{
		op(NewCell, 1, 3, 0),
		op(Move, 2, 1, 0),
		op(AddK, 3, 3, 1),
		op(NewCell, 1, 3, 0),
		halt,
	}}
	return start(t, new(Store), traced(code, nil))
}

func TestACellServesAgainOnlyIfNothingKnowsOfIt(t *testing.T) {
	straight := func(m *Machine) { m.Run(t.Context(), Forever, nil) }
	tests := map[string]struct {
		slot   Slot
		run    func(*Machine)
		serves bool
	}{
		"nothing does":         {Slot{}, straight, true},
		"its address is taken": {Slot{Escapes: true}, straight, false},
		"a closure keeps it":   {Slot{Kept: true}, straight, false},
		"a listener has heard": {Slot{}, func(m *Machine) { m.Run(t.Context(), Forever, func(*Mark) bool { return false }) }, false},
		"the run has paused":   {Slot{}, func(m *Machine) { m.Run(t.Context(), 1, nil); straight(m) }, false},
		"writes are watched":   {Slot{}, func(m *Machine) { m.OnWrite(func(Write) {}); straight(m) }, false},
	}
	for name, test := range tests {
		m := declaresTwice(t, &test.slot)
		test.run(m)
		first, second := m.stack[2].cell(), m.stack[1].cell()
		check(t, name+": whether it serves again", first == second, test.serves)
		check(t, name+": the second address", second.Addr(), 1)
		check(t, name+": the second content", second.value, Int(1))
	}
}
