package machine

import (
	"math/big"
	"slices"
	"testing"
	"unique"

	"apsrepl/lang/source"
)

// What the tests build their code and their values with.

// testSpan is where all test code comes from.
var testSpan = source.Span{File: source.New("test", "x"), End: 1}

const testMemory = 1 << 30

func op(code Op, a, b, c int32) Instr { return Instr{Op: code, A: a, B: b, C: c} }

var halt = Instr{Op: Halt}

// withSites gives each instruction a site, if the test has not.
func withSites(code Code) Code {
	if code.Sites == nil {
		code.Sites = slices.Repeat([]Site{{Span: testSpan}}, len(code.Instrs))
	}
	return code
}

// traced puts one mark before each instruction, with scope as its names.
func traced(code Code, scope *Slot) Code {
	code.Instrs = slices.Clone(code.Instrs)
	code.Sites = slices.Repeat([]Site{{Span: testSpan, Scope: scope}}, len(code.Instrs))
	for i := range code.Instrs {
		code.Instrs[i].Steps = 1
		code.Marks = append(code.Marks, []Mark{{Judgement: &Judgement{Line: i}, Scope: scope}})
	}
	return code
}

func install(t *testing.T, proto *Proto, code Code) *Proto {
	t.Helper()
	proto.Span = testSpan
	if err := proto.Install(withSites(code)); err != nil {
		t.Fatal(err)
	}
	return proto
}

// function has one parameter, n.
func function(t *testing.T, name string, code Code) *Proto {
	t.Helper()
	return install(t, &Proto{Name: name, Arity: 1, Params: []*Slot{{Name: "n", Register: 1}}}, code)
}

// start makes a machine for an entry, whose imports are in the registers from 1 on.
func start(t *testing.T, store *Store, code Code, imports ...Value) *Machine {
	t.Helper()
	entry := install(t, &Proto{Entry: true, Arity: len(imports)}, code)
	return NewMachine(store, Config{MaxMemory: testMemory, Keep: 1000}, entry, nil, imports)
}

// finish runs m to an end that is no failure.
func finish(t *testing.T, m *Machine) {
	t.Helper()
	if status := m.Run(t.Context(), Forever, nil); status != Finished {
		t.Fatalf("the run ends with status %d and fault %v", status, m.Fault())
	}
}

// failure runs m to its error.
func failure(t *testing.T, m *Machine) *source.Diagnostic {
	t.Helper()
	if status := m.Run(t.Context(), Forever, nil); status != Failed {
		t.Fatalf("the run ends with status %d, and does not fail", status)
	}
	return m.Fault()
}

// names is a scope with a name for each register from 1 on.
func names(list ...string) *Slot {
	var scope *Slot
	for i, name := range list {
		scope = &Slot{Name: name, Key: name, Register: Reg(i + 1), Parent: scope}
	}
	return scope
}

func cellOf(store *Store, content Value) Value {
	cell := &Cell{Slot: &Slot{Holds: KindInt}, value: content}
	store.place(&cell.header, 1)
	return pointer(KindCell, cell)
}

func vectorOf(store *Store, cells ...Value) Value {
	vector := &Vector{words: make([]int64, len(cells)), holds: KindInt}
	for i, v := range cells {
		vector.put(i, v)
	}
	store.place(&vector.header, int64(len(cells)))
	return pointer(KindVector, vector)
}

func member(name string, index int) Member { return Member{Name: unique.Make(name), Index: index} }

// pairClass has the fields x and y, and the method m.
var pairClass = &Class{
	Name:       "Pair",
	Super:      &Class{Name: "Object"},
	Fields:     []Member{member("x", 0), member("y", 1)},
	FieldOrder: []int{0, 1},
	Methods:    []Member{{Name: unique.Make("m"), Closure: first.Closure()}},
}

// first is a primitive that gives the first of its two arguments.
var first = Primitive("first", nil, Native{Arity: 2, Do: func(args []Value) (Value, error) { return args[0], nil }})

func pairOf(store *Store, x, y Value) Value {
	object := &Object{Class: pairClass, fields: []Value{x, y}}
	store.place(&object.header, 1)
	return pointer(KindObject, object)
}

// twoToThe is a power of 2 past 64 bits.
func twoToThe(exponent uint) Value {
	return pointer(KindInt, &bigInt{n: new(big.Int).Lsh(big.NewInt(1), exponent)})
}

func blockOf(v Value) Block {
	block, _ := v.Place()
	return block
}

// contents is what a program would print for v, or for its cell.
func contents(v Value) string {
	text, _ := Printed(v.Content(), testMemory)
	return text
}

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func checkPanics(t *testing.T, what string, do func()) {
	t.Helper()
	defer func() {
		if recover() == nil {
			t.Errorf("%s does not panic", what)
		}
	}()
	do()
}
