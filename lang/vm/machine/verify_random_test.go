package machine

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const (
	randomPrograms  = 5000
	randomLength    = 8
	randomRegisters = 8
	randomSteps     = 30
	margin          = 4 // how far outside its range a random operand may fall
)

// Random code that the verifier accepts runs on two machines, an instruction at a time.
// One uses the inner loop. The other uses the general path, on a slice that is exactly the
// frame, so Go itself objects to any register outside it. The two must never differ.
func TestAcceptedCodeStaysInItsFrameAndItsCode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ran := map[Op]bool{}
	for range randomPrograms {
		child := &Proto{Name: "child", Arity: 1, Span: testSpan}
		code := roomyCode(t, op(Return, 1, 0, 0))
		code.Captures = []Capture{{Index: 1}, {Index: 2}}
		installRandom(random, child, code)

		entry := &Proto{Entry: true, Arity: randomRegisters - 1}
		code = roomyCode(t, op(Branches, 0, 2, 0), halt) // or few would have any branch
		code.Children = []*Proto{child}
		installRandom(random, entry, code)

		runSideBySide(t, entry, ran)
		if t.Failed() {
			t.Fatalf("the entry is %v, and its child %v", entry.code.Instrs, child.code.Instrs)
		}
	}
	check(t, "the number of operations that ran", len(ran), int(opCount))
}

// installRandom puts random instructions before the last one of code: each is the
// first that the verifier accepts. Every instruction is a step.
func installRandom(random *rand.Rand, proto *Proto, code Code) {
	code.Registers = randomRegisters
	from := len(code.Instrs) - 1
	code.Instrs = slices.Insert(code.Instrs, from, make([]Instr, randomLength)...)
	code.Sites = slices.Repeat(code.Sites[:1], len(code.Instrs))
	for i := range code.Instrs {
		code.Instrs[i].Steps = 1
	}
	for at := from; at < from+randomLength; at++ {
		code.Instrs[at] = randomInstr(random)
		for proto.Install(code) != nil {
			code.Instrs[at] = randomInstr(random)
		}
	}
}

func randomInstr(random *rand.Rand) Instr {
	in := op(Op(random.IntN(int(opCount))), randomOperand(random), randomOperand(random), randomOperand(random))
	in.Steps = 1
	return in
}

// randomOperand is as often 0 or 1 as anything else, since the tables are short.
func randomOperand(random *rand.Rand) int32 {
	if random.IntN(2) == 0 {
		return random.Int32N(2)
	}
	return random.Int32N(randomRegisters+2*margin) - margin
}

// untouched fills the stack around the entry's frame.
var untouched = Int(0x5afe)

// paddedMachine has a value of each sort in its registers. It also gives the registers below its stack.
func paddedMachine(entry *Proto) (m *Machine, below []Value) {
	store := new(Store)
	closure := &Closure{Proto: entry.code.Children[0], Captured: []Value{Int(2), Bool(false)}}
	imports := []Value{
		closure.Value(), Int(1), Int(math.MaxInt64), Bool(true),
		cellOf(store, Int(3)), vectorOf(store, Int(4), Any()), pairOf(store, Int(5), Nil()),
	}
	m = NewMachine(store, Config{MaxMemory: 1 << 20}, entry, nil, imports)
	padded := slices.Repeat([]Value{untouched}, margin+3*randomRegisters)
	copy(padded[margin:], m.stack)
	m.stack = padded[margin:]
	return m, padded[:margin]
}

func runSideBySide(t *testing.T, entry *Proto, ran map[Op]bool) {
	quick, below := paddedMachine(entry)
	general, _ := paddedMachine(entry)
	quick.Run(t.Context(), 0, nil)
	for step := int64(1); step < randomSteps && general.status == Paused; step++ {
		if lacksBranches(general) {
			return
		}
		ran[general.pc.Op] = true
		executeInFrame(general)
		quick.Run(t.Context(), step, nil)

		proto := quick.proto()
		if at := proto.indexOf(quick.pc); at < 0 || at >= len(proto.code.Instrs) {
			t.Errorf("step %d leaves the code", step)
		}
		check(t, "the next instruction", quick.pc, general.pc)
		check(t, "the status", quick.status, general.status)
		if !slices.EqualFunc(quick.stack, general.stack, sameContent) {
			t.Errorf("after step %d the registers are %v, want %v", step, quick.stack, general.stack)
		}
		if slices.ContainsFunc(below, func(v Value) bool { return v != untouched }) {
			t.Errorf("step %d writes below the stack", step)
		}
	}
}

// lacksBranches says whether the next instruction needs branches that a jump has kept
// from being made. The verifier leaves that to Go, which panics.
func lacksBranches(m *Machine) bool {
	switch m.pc.Op {
	case Spawn:
		return int(m.pc.A) >= len(m.branches)
	case Yield:
		return len(m.branches) == 0
	case Join:
		return int(m.pc.B) > len(m.branches)
	default:
		return false
	}
}

func executeInFrame(m *Machine) {
	frame := slices.Clip(m.stack[m.base : m.base+m.code().Registers])
	next, err := m.execute(m.pc, frame)
	if err != nil {
		m.fail(err)
		return
	}
	m.pc = next
}

func sameContent(x, y Value) bool { return Alike(x, y) || x.is(kindEnv) && y.is(kindEnv) }
