package machine

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// Each idiom is tried with many operands, usual or not, up to each of its steps and past them all.
func TestAnIdiomDoesWhatItsInstructionsDo(t *testing.T) {
	const tries = 400
	random := rand.New(rand.NewPCG(1, 2))
	for _, each := range idioms {
		finished := 0
		for range tries {
			code := randomIdiom(random, each)
			for until := range int64(len(code.Instrs) + 3) {
				quick := startOnFixture(t, code)
				quick.Run(t.Context(), until, nil)
				oneByOne := startOnFixture(t, code)
				oneByOne.Run(t.Context(), until, func(*Mark) bool { return false })
				if got, want := allOf(quick), allOf(oneByOne); got != want {
					t.Fatalf("%v up to step %d:\n got %s\nwant %s", code.Instrs, until, got, want)
				}
				if quick.Finished() {
					finished++
				}
			}
		}
		if finished == 0 {
			t.Errorf("%v never ran without an error", each.ops)
		}
	}
}

// randomIdiom is a function that has the idiom after a Nop, since a run starts with one instruction alone.
func randomIdiom(random *rand.Rand, wanted idiom) Code {
	operands := []int32{out, out, one, two, most, huge, cell, cell, unsetCell, packed, packed, wide, inPacked, callee}
	for {
		instrs := []Instr{op(Nop, 0, 0, 0)}
		for _, each := range wanted.ops {
			var abc [3]int32
			for i, use := range operandUses[each] {
				switch use {
				case jumpOffset, quantity:
					abc[i] = 2
				case read, written, unchecked:
					abc[i] = operands[random.IntN(len(operands))]
				}
			}
			instrs = append(instrs, op(each, abc[0], abc[1], abc[2]))
		}
		if name, _ := idiomAt(instrs[1:]); name == wanted.name {
			return traced(Code{
				Instrs:    append(instrs, op(Return, one, 0, 0), op(Return, two, 0, 0)),
				Registers: int(argument2) + 1,
				Constants: []Value{Bool(true)},
				Captures:  []Capture{{}},
			}, nil)
		}
	}
}

// startOnFixture makes a machine that calls code with the fixture as its arguments.
func startOnFixture(t *testing.T, code Code) *Machine {
	store := new(Store)
	arguments := fixture(store)
	callee := &Closure{Proto: install(t, &Proto{Arity: len(arguments)}, code), Captured: []Value{arguments[cell-1]}}
	caller := Code{Registers: len(arguments) + 2, Instrs: []Instr{op(Call, 1, 1, int32(len(arguments))), halt}}
	return start(t, store, traced(caller, nil), append([]Value{callee.Value()}, arguments...)...)
}

func allOf(m *Machine) string {
	var all strings.Builder
	fmt.Fprintln(&all, m.step, m.status, m.proto().indexOf(m.pc))
	for _, register := range m.stack[1:] {
		all.WriteString(contents(register) + " ")
	}
	return all.String()
}
