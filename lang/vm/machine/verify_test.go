package machine

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// roomyCode has 4 registers and, in each table, an entry 0 that is sound to use.
func roomyCode(t *testing.T, instrs ...Instr) Code {
	t.Helper()
	return withSites(Code{
		Instrs:    instrs,
		Registers: 4,
		Constants: []Value{pairClass.Value()},
		Children:  []*Proto{capturing(t)},
		Slots:     []*Slot{{Register: 1}},
		Members:   []Member{member("x", 0)},
		Natives:   []Native{*first.Closure().Proto.Primitive},
	})
}

func capturing(t *testing.T, captures ...Capture) *Proto {
	t.Helper()
	return function(t, "child", Code{Instrs: []Instr{op(Return, 1, 0, 0)}, Registers: 2, Captures: captures})
}

func checkRefused(t *testing.T, proto *Proto, code Code, want string) {
	t.Helper()
	err := proto.Install(code)
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%v: got %v, want an error with %q", code.Instrs, err, want)
	}
	if proto.entry != nil {
		t.Errorf("%v is installed", code.Instrs)
	}
}

func TestEveryOpHasItsOperandUses(t *testing.T) {
	for code := range opCount {
		if _, ok := operandUses[code]; !ok {
			t.Errorf("operation %d has no row", code)
		}
	}
	check(t, "the number of rows", len(operandUses), int(opCount))
}

// shapes says again, apart from operandUses, what a, b and c are: a register that is
// written (w) or read (r), the number of an entry in a table (t), a jump (j), or none of those.
var shapes = map[string][]Op{
	"---": {Nop, Halt, Reserve, Branches, Yield},
	"w--": {SmallInt},
	"wr-": {Move, AddK, MulK, DivK, Not, Load, Alloc, Length},
	"ww-": {Call},
	"wt-": {Constant, Captured, New},
	"wtr": {Close},
	"wrr": {Add, Sub, Mul, Div, Less, Same, And, Or, Nth, Element},
	"wrt": {ExtendRho, CallNative, NewCell, Read, GetField, Field, Method},
	"r--": {Return, Print},
	"rr-": {Assign},
	"rrr": {SetNth},
	"rrt": {SetField},
	"--j": {Jump, Spawn, Join},
	"r-j": {JumpIf, JumpUnless, JumpIfLessK, JumpIfNotLessK, JumpIfSameK, JumpIfNotSameK},
	"rrj": {JumpIfLess, JumpIfNotLess, JumpIfSame, JumpIfNotSame},
}

// The operands to try for each letter of a shape, in the second of three instructions.
var (
	soundOperands = map[rune][]int32{'w': {1, 2}, 'r': {0, 2}, 't': {0}, 'j': {-1, 0, 1}, '-': {0}}

	unsoundOperands = map[rune][]int32{
		'w': {math.MinInt32, -1, 0, 4, math.MaxInt32},
		'r': {math.MinInt32, -1, 4, math.MaxInt32},
		't': {math.MinInt32, -1, 1, math.MaxInt32},
		'j': {math.MinInt32, -2, 2, math.MaxInt32},
	}
)

// installWith tries an operation of some shape, with all its operands sound but perhaps one.
func installWith(t *testing.T, operation Op, shape string, position int, operand int32) error {
	t.Helper()
	var operands [3]int32
	for i, letter := range shape {
		operands[i] = soundOperands[letter][0]
	}
	operands[position] = operand
	in := op(operation, operands[0], operands[1], operands[2])
	if operation == Join {
		in.B = 1
	}
	if operation == Return || operation == Captured {
		code := roomyCode(t, op(Nop, 0, 0, 0), in, op(Return, 1, 0, 0))
		code.Captures = []Capture{{}}
		return new(Proto).Install(code)
	}
	entry := &Proto{Entry: true}
	return entry.Install(roomyCode(t, op(Branches, 0, 1, 0), in, halt))
}

func TestEachOperandIsCheckedOnBothSides(t *testing.T) {
	tried := 0
	for shape, operations := range shapes {
		for _, operation := range operations {
			tried++
			checkOperands(t, operation, shape)
		}
	}
	check(t, "the number of operations tried", tried, int(opCount))
}

func checkOperands(t *testing.T, operation Op, shape string) {
	t.Helper()
	for position, letter := range shape {
		for _, operand := range soundOperands[letter] {
			if err := installWith(t, operation, shape, position, operand); err != nil {
				t.Errorf("operation %d is refused with %d as operand %d: %v", operation, operand, position, err)
			}
		}
		for _, operand := range unsoundOperands[letter] {
			if installWith(t, operation, shape, position, operand) == nil {
				t.Errorf("operation %d is accepted with %d as operand %d", operation, operand, position)
			}
		}
	}
}

func TestUnsoundInstructions(t *testing.T) {
	twoBranches := op(Branches, 0, 2, 0)
	tests := []struct {
		instrs []Instr
		want   string
	}{
		{nil, "no instruction"},
		{[]Instr{op(Nop, 0, 0, 0)}, "runs past"},
		{[]Instr{halt, op(JumpIf, 1, 0, -1)}, "runs past"},
		{[]Instr{op(Call, 1, 1, 0)}, "runs past"},
		{[]Instr{twoBranches, op(Yield, 0, 0, 0)}, "runs past"},
		{[]Instr{op(opCount, 0, 0, 0), halt}, "there is no operation"},
		{[]Instr{halt, op(Move, 0, 1, 0), halt}, "instruction 1: it overwrites register 0"},
		{[]Instr{op(Return, 1, 0, 0)}, "no caller"},
		{[]Instr{op(Call, 1, 2, 2), halt}, "register 4 is out of range"},
		{[]Instr{op(Call, 1, 2, math.MaxInt32), halt}, "out of range"},
		{[]Instr{op(Call, 1, 2, -1), halt}, "negative"},
		{[]Instr{op(CallNative, 1, 3, 0), halt}, "register 4 is out of range"},
		{[]Instr{op(Reserve, 0, -1, 0), halt}, "negative"},
		{[]Instr{op(Branches, 0, -1, 0), halt}, "negative"},
		{[]Instr{op(Yield, 0, 0, 0), halt}, "branch 0 is out of range"},
		{[]Instr{twoBranches, op(Branches, 0, 0, 0), op(Yield, 0, 0, 0), halt}, "branch 0 is out of range"},
		{[]Instr{twoBranches, op(Spawn, 2, 0, 1), halt}, "branch 2 is out of range"},
		{[]Instr{twoBranches, op(Spawn, -1, 0, 1), halt}, "branch -1 is out of range"},
		{[]Instr{twoBranches, op(Join, -1, 2, 1), halt}, "branch -1 is out of range"},
		{[]Instr{twoBranches, op(Join, 0, 3, 1), halt}, "branch 2 is out of range"},
		{[]Instr{twoBranches, op(Join, 1, 1, 1), halt}, "branch 1 is out of range"},
	}
	for _, test := range tests {
		checkRefused(t, &Proto{Entry: true}, roomyCode(t, test.instrs...), test.want)
	}
}

func TestOnlyAnEntryHaltsOrHasBranches(t *testing.T) {
	for _, operation := range []Op{Halt, Branches, Spawn, Yield, Join} {
		checkRefused(t, new(Proto), roomyCode(t, op(operation, 0, 1, 1), op(Return, 1, 0, 0)), "only an entry")
	}
}

func TestTheFrameHoldsTheArguments(t *testing.T) {
	for _, arity := range []int{-1, 4} {
		want := fmt.Sprintf("cannot hold its closure and %d arguments", arity)
		checkRefused(t, &Proto{Entry: true, Arity: arity}, roomyCode(t, halt), want)
	}
}

// usesEveryTable is sound, traced code.
func usesEveryTable(t *testing.T) Code {
	t.Helper()
	code := roomyCode(t,
		op(New, 1, 0, 0), op(Close, 1, 0, 0), op(ExtendRho, 1, 0, 0), op(CallNative, 1, 2, 0), op(Call, 1, 1, 2),
		op(Branches, 0, 1, 0), op(Yield, 0, 0, 0), op(Join, 0, 1, 1), halt)
	return traced(code, nil)
}

func TestUnsoundTables(t *testing.T) {
	entry := install(t, &Proto{Entry: true}, roomyCode(t, halt))
	tests := []struct {
		spoil func(*Code)
		want  string
	}{
		{func(c *Code) { c.Registers = 0 }, "cannot hold its closure"},
		{func(c *Code) { c.Sites = c.Sites[1:] }, "8 sites for 9 instructions"},
		{func(c *Code) { c.Captures = []Capture{{}} }, "an entry captures nothing"},
		{func(c *Code) { c.Constants[0] = Int(1) }, "constant 0 is no class"},
		{func(c *Code) { c.Natives[0].Arity = -1 }, "negative number of arguments"},

		{func(c *Code) { c.Slots[0] = nil }, "slot 0 is missing"},
		{func(c *Code) { c.Slots[0].Register = 4 }, "register 4 is out of range"},
		{func(c *Code) { c.Slots[0].Register = -1 }, "register -1 is out of range"},

		{func(c *Code) { c.Children[0] = nil }, "child 0 has no code"},
		{func(c *Code) { c.Children[0] = new(Proto) }, "child 0 has no code"},
		{func(c *Code) { c.Children[0] = entry }, "child 0 is an entry"},
		{func(c *Code) { c.Children[0] = capturing(t, Capture{Index: 4}) }, "captures, register 4"},
		{func(c *Code) { c.Children[0] = capturing(t, Capture{Index: -1}) }, "captures, register -1"},
		{func(c *Code) { c.Children[0] = capturing(t, Capture{Outer: true}) }, "captures, captured value 0"},

		{func(c *Code) { c.Marks = c.Marks[1:] }, "8 lists of marks for 9 instructions"},
		{func(c *Code) { c.Instrs[0].Steps = 0 }, "0 steps for 1 marks"},
		{func(c *Code) { c.Instrs[0].Steps = 2 }, "2 steps for 1 marks"},
		{func(c *Code) { c.Marks[0][0].Value = InRegister(4) }, "in a mark, register 4"},
		{func(c *Code) { c.Marks[0][0].Value = InRegister(-1) }, "in a mark, register -1"},
	}
	for _, test := range tests {
		code := usesEveryTable(t)
		test.spoil(&code)
		checkRefused(t, &Proto{Entry: true}, code, test.want)
	}
}

func TestSoundCodeCostsNoAllocation(t *testing.T) {
	code := usesEveryTable(t)
	entry := &Proto{Entry: true}
	allocations := testing.AllocsPerRun(10, func() {
		if err := entry.Install(code); err != nil {
			t.Fatal(err)
		}
	})
	check(t, "the number of allocations", allocations, 0)
}

func TestAnEntryIsNeverCalled(t *testing.T) {
	entry := install(t, &Proto{Entry: true}, Code{Instrs: []Instr{halt}, Registers: 1})
	closure := &Closure{Proto: entry}
	m := start(t, new(Store), roomyCode(t, op(Call, 1, 1, 0), halt), closure.Value())
	m.growCalls(1) // so that quick has the room to make the call
	checkPanics(t, "the call", func() { m.Run(t.Context(), Forever, nil) })
}
