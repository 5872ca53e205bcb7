package machine

import (
	"math"
	"testing"
)

// The registers in which each test of an instruction starts, named for what they hold.
const (
	out int32 = iota + 1
	zero
	one
	two
	seven
	minusSeven
	most  // the greatest int64
	least // the least
	huge  // 2⁶⁴
	hugeToo
	yes
	no
	unset
	cell      // holds 5
	unsetCell // for an integer
	packed    // [10, any, 30]
	wide      // [2⁶⁴, any]
	empty
	inPacked // the address of the 30
	pair     // x is 1, and y is 2
	callee   // the primitive first, with its two arguments after it
	argument1
	argument2
)

func fixture(store *Store) []Value {
	vector := vectorOf(store, Int(10), Any(), Int(30))
	registers := []Value{
		out: Nil(), zero: Int(0), one: Int(1), two: Int(2), seven: Int(7), minusSeven: Int(-7),
		most: Int(math.MaxInt64), least: Int(math.MinInt64), huge: twoToThe(64), hugeToo: twoToThe(64),
		yes: Bool(true), no: Bool(false), unset: Any(),
		cell: cellOf(store, Int(5)), unsetCell: cellOf(store, Any()),
		packed: vector, wide: vectorOf(store, twoToThe(64), Any()), empty: vectorOf(store),
		inPacked: addressIn(vector.ptr, KindElement, 2), pair: pairOf(store, Int(1), Int(2)),
		callee: first, argument1: Int(41), argument2: Int(42),
	}
	return registers[1:]
}

// The members that the tests name.
const (
	fieldY int32 = iota
	misplacedY
	methodM
	misplacedM
	missing
)

// onBothPaths runs in, then Halt, once by the inner loop and once by the general path alone.
// A jump of 2 leads to another Halt.
func onBothPaths(t *testing.T, in Instr, inspect func(path string, m *Machine)) {
	t.Helper()
	code := roomyCode(t, in, halt, halt)
	code.Registers = int(argument2) + 1
	code.Slots = []*Slot{{Register: Reg(seven), Holds: KindBool}}
	code.Members = []Member{member("y", 1), member("y", 0), member("m", 0), member("m", 5), member("z", 0)}

	store := new(Store)
	m := start(t, store, code, fixture(store)...)
	m.Run(t.Context(), Forever, nil)
	inspect("quick", m)

	store = new(Store)
	m = start(t, store, code, fixture(store)...)
	for m.status == Paused {
		m.general()
	}
	inspect("general", m)
}

func checkRegister(t *testing.T, in Instr, register int32, want string) {
	t.Helper()
	onBothPaths(t, in, func(path string, m *Machine) {
		if got := contents(m.stack[register]); got != want || !m.Finished() {
			t.Errorf("%v, by the %s path: got %s and fault %v, want %s", in, path, got, m.Fault(), want)
		}
	})
}

const twoToThe64 = "18446744073709551616"

func TestResultsOfMovesAndArithmetic(t *testing.T) {
	tests := map[Instr]string{
		op(Nop, 0, 0, 0):         "nil",
		op(Move, out, seven, 0):  "7",
		op(SmallInt, out, -3, 0): "-3",
		op(Constant, out, 0, 0):  "class Pair",
		op(ExtendRho, out, 0, 0): "ρ",
		op(Close, out, 0, 0):     "⟨child⟩",

		op(Add, out, seven, two):        "9",
		op(Add, out, most, one):         "9223372036854775808",
		op(Add, out, one, huge):         "18446744073709551617",
		op(Sub, out, two, seven):        "-5",
		op(Sub, out, least, one):        "-9223372036854775809",
		op(Sub, out, huge, hugeToo):     "0",
		op(Mul, out, minusSeven, two):   "-14",
		op(Mul, out, least, two):        "-" + twoToThe64,
		op(Div, out, minusSeven, two):   "-3",
		op(Div, out, seven, minusSeven): "-1",
		op(Div, out, huge, least):       "-2",
		op(AddK, out, seven, -8):        "-1",
		op(AddK, out, least, -1):        "-9223372036854775809",
		op(MulK, out, seven, 3):         "21",
		op(MulK, out, least, -1):        "9223372036854775808",
		op(DivK, out, minusSeven, 2):    "-3",
		op(DivK, out, huge, 4):          "4611686018427387904",
	}
	for in, want := range tests {
		checkRegister(t, in, out, want)
	}
}

func TestResultsOfTestsAndPrimitives(t *testing.T) {
	tests := map[Instr]string{
		op(Less, out, two, seven):         "true",
		op(Less, out, two, two):           "false",
		op(Less, out, most, huge):         "true",
		op(Same, out, two, two):           "true",
		op(Same, out, two, yes):           "false",
		op(Same, out, huge, hugeToo):      "true",
		op(Same, out, packed, wide):       "false",
		op(Not, out, yes, 0):              "false",
		op(Not, out, no, 0):               "true",
		op(And, out, yes, yes):            "true",
		op(And, out, yes, no):             "false",
		op(And, out, no, yes):             "false",
		op(Or, out, no, no):               "false",
		op(Or, out, yes, no):              "true",
		op(Or, out, no, yes):              "true",
		op(CallNative, out, argument1, 0): "41",
		op(Call, out, callee, 2):          "41",
	}
	for in, want := range tests {
		checkRegister(t, in, out, want)
	}
}

func TestResultsFromMemory(t *testing.T) {
	tests := map[Instr]string{
		op(NewCell, out, seven, 0):          "7",
		op(Load, out, cell, 0):              "5",
		op(Load, out, inPacked, 0):          "30",
		op(Load, out, unsetCell, 0):         "any",
		op(Read, out, seven, 0):             "7",
		op(Read, out, unset, 0):             "any",
		op(Alloc, out, two, int32(KindInt)): "[any, any]",
		op(Length, out, packed, 0):          "3",
		op(Length, out, wide, 0):            "2",
		op(Nth, out, packed, two):           "30",
		op(Nth, out, packed, one):           "any",
		op(Nth, out, wide, zero):            twoToThe64,
		op(Nth, out, wide, one):             "any",
		op(Element, out, packed, two):       "30",

		op(New, out, 0, 0):                  "Pair{x=undefined, y=undefined}",
		op(GetField, out, pair, fieldY):     "2",
		op(GetField, out, pair, misplacedY): "2",
		op(Field, out, pair, fieldY):        "2",
		op(Method, out, pair, methodM):      "⟨first⟩",
		op(Method, out, pair, misplacedM):   "⟨first⟩",
	}
	for in, want := range tests {
		checkRegister(t, in, out, want)
	}
}

func TestWrites(t *testing.T) {
	tests := map[Instr]string{
		op(Assign, cell, seven, 0):            "7",
		op(Assign, inPacked, seven, 0):        "7",
		op(Assign, inPacked, most, 0):         "9223372036854775807",
		op(SetNth, packed, one, yes):          "[10, true, 30]",
		op(SetNth, packed, zero, empty):       "[[], any, 30]",
		op(SetNth, wide, zero, seven):         "[7, any]",
		op(SetField, pair, seven, fieldY):     "Pair{x=1, y=7}",
		op(SetField, pair, seven, misplacedY): "Pair{x=1, y=7}",
	}
	for in, want := range tests {
		checkRegister(t, in, in.A, want)
	}
}

func TestAddressesTaken(t *testing.T) {
	before := new(Store)
	fixture(before)
	tests := map[Instr]int64{
		op(Reserve, 0, 3, 0):       3,
		op(NewCell, out, seven, 0): 1,
		op(Alloc, out, seven, 0):   7,
		op(New, out, 0, 0):         1,
	}
	for in, want := range tests {
		onBothPaths(t, in, func(path string, m *Machine) {
			check(t, "the addresses taken by the "+path+" path", m.store.Next()-before.Next(), want)
		})
	}
}

func TestJumps(t *testing.T) {
	tests := []struct {
		jump, opposite Op
		a, b           int32
		taken          bool
	}{
		{Jump, Nop, 0, 0, true},
		{JumpIf, JumpUnless, yes, 0, true},
		{JumpIf, JumpUnless, no, 0, false},
		{JumpIfLess, JumpIfNotLess, one, two, true},
		{JumpIfLess, JumpIfNotLess, two, two, false},
		{JumpIfLess, JumpIfNotLess, most, huge, true},
		{JumpIfLessK, JumpIfNotLessK, seven, 8, true},
		{JumpIfLessK, JumpIfNotLessK, seven, 7, false},
		{JumpIfLessK, JumpIfNotLessK, huge, 8, false},
		{JumpIfSame, JumpIfNotSame, pair, pair, true},
		{JumpIfSame, JumpIfNotSame, one, two, false},
		{JumpIfSame, JumpIfNotSame, huge, hugeToo, true},
		{JumpIfSameK, JumpIfNotSameK, seven, 7, true},
		{JumpIfSameK, JumpIfNotSameK, huge, int32(KindInt), false},
	}
	for _, test := range tests {
		checkJump(t, op(test.jump, test.a, test.b, 2), test.taken)
		checkJump(t, op(test.opposite, test.a, test.b, 2), !test.taken)
	}
}

func checkJump(t *testing.T, in Instr, want bool) {
	t.Helper()
	onBothPaths(t, in, func(path string, m *Machine) {
		if taken := m.proto().indexOf(m.pc) == 2; taken != want || !m.Finished() {
			t.Errorf("%v, by the %s path: taken is %t, with fault %v", in, path, taken, m.Fault())
		}
	})
}

func TestFaults(t *testing.T) {
	tests := map[Instr]string{
		op(Add, out, yes, one):     "expected an integer, but got the boolean true",
		op(Less, out, one, unset):  "expected an integer, but got any",
		op(MulK, out, cell, 2):     "expected an integer, but got an address",
		op(Div, out, one, zero):    "division by zero",
		op(DivK, out, one, 0):      "division by zero",
		op(Not, out, two, 0):       "expected a boolean, but got the integer 2",
		op(And, out, no, one):      "expected a boolean, but got the integer 1",
		op(Or, out, two, one):      "expected a boolean, but got the integer 2",
		op(JumpIf, two, 0, 2):      "expected a boolean, but got the integer 2",
		op(JumpIfLess, one, no, 2): "expected an integer, but got the boolean false",
		op(JumpIfLessK, out, 0, 2): "expected an integer, but got nil",
		op(Call, out, seven, 0):    "expected a function or a procedure, but got the integer 7",
		op(Call, out, callee, 1):   "first takes 2 arguments, but is given 1",

		op(Load, out, empty, 0):          "expected an address, but got the vector []",
		op(Assign, seven, one, 0):        "expected an address, but got the integer 7",
		op(Alloc, out, yes, 0):           "expected an integer, but got the boolean true",
		op(Alloc, out, minusSeven, 0):    "a vector cannot have a negative size, here -7",
		op(Alloc, out, most, 0):          "the memory limit of 1.0 GiB is passed",
		op(Alloc, out, huge, 0):          "the memory limit of 1.0 GiB is passed",
		op(Length, out, pair, 0):         "expected a vector, but got the object Pair{x=1, y=2}",
		op(Nth, out, empty, zero):        "index 0 is out of range: the vector is empty",
		op(Nth, out, packed, minusSeven): "index -7 is out of range: the vector has 3 cells, from 0 to 2",
		op(Nth, out, packed, yes):        "expected an integer, but got the boolean true",
		op(SetNth, wide, two, one):       "index 2 is out of range: the vector has 2 cells, from 0 to 1",
		op(Element, out, wide, two):      "index 2 is out of range: the vector has 2 cells, from 0 to 1",
		op(GetField, out, out, fieldY):   "expected an object with a field y, but got nil",
		op(SetField, pair, one, missing): "class Pair has no field z",
		op(Field, out, pair, missing):    "class Pair has no field z",
		op(Method, out, out, methodM):    "expected an object with a method m, but got nil",
		op(Method, out, pair, missing):   "class Pair has no method z",
	}
	for in, want := range tests {
		onBothPaths(t, in, func(path string, m *Machine) {
			if fault := m.Fault(); fault == nil || fault.Message != want {
				t.Errorf("%v, by the %s path: got %v, want %s", in, path, fault, want)
			}
			check(t, "the result of what failed", m.stack[out], Nil())
		})
	}
}

func TestAnUnknownOperationPanics(t *testing.T) {
	m := start(t, new(Store), roomyCode(t, halt))
	checkPanics(t, "execute", func() { m.execute(&Instr{Op: opCount}, m.stack) })
}
