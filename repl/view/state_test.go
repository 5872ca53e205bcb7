package view

import (
	"strings"
	"testing"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
)

func TestValues(t *testing.T) {
	formal := inNotation(derivation.Formal)
	tests := []struct {
		view        View
		entry, want string
	}{
		{view: pipe, entry: "CONST k int 121", want: "121"},
		{view: inNotation(derivation.Lecture), entry: "CONST k int 121", want: "#121"},
		{view: formal, entry: "CONST k int 121", want: "inN(121)"},
		{view: pipe, entry: "VAR x int", want: "@0 ↦ any"},
		{view: formal, entry: "VAR x int; SET x 1", want: "inA(@0) ↦ inN(1)"},
		{view: pipe, entry: "CONST v (vec int) (alloc 2)", want: "[any, any] at @0..@1"},
		{view: formal, entry: "CONST v (vec int) (alloc 2)", want: "[any, any] at inB(@0, 2)"},
		{
			view:  View{Width: 20},
			entry: "CONST k (vec int) (alloc 9)",
			want:  "[any, any, any, …] at @0..@8 (9 cells: :print k)",
		},
		{view: pipe, entry: "CONST k int 2; FUN f int [n:int] (mul k n)", want: "⟨[n:int] (mul k n), {k = 2}⟩"},
		{view: formal, entry: "PROC REC p [n:int] [ECHO n]", want: "inPR([n:int] [ECHO n])"},
		{
			view:  pipe,
			entry: "CONST k int " + strings.Repeat("9", 1001),
			want:  "99999999999999999999…99999999999999999999 (1,001 digits: :print k)",
		},
	}
	for _, test := range tests {
		state, _ := enter(t, aps, test.entry)
		newest := lastOf(state.Env(), 1)[0]
		if got := test.view.Value(newest.Value, ":print k"); got != test.want {
			t.Errorf("%s: got %s, want %s", test.entry, got, test.want)
		}
	}
}

func TestEnvIsInColumnsOnlyOnATerminal(t *testing.T) {
	state, _ := enter(t, aps, "CONST b bool true", "CONST b int 1", "VAR long int")
	check(t, pipe.Env(state.WholeEnv()), `
b : bool = true  (shadowed)
b : int = 1
long : @int = @0 ↦ any`)
	var noneLive []lang.Block
	check(t, View{Width: 80}.EnvWithFreed(state.Env(), noneLive), `
b    : int  = 1
long : @int = @0 freed`)
}

func TestDetailOfAClosure(t *testing.T) {
	state, _ := enter(t, aps, "CONST k int 2", "FUN f int [n:int] n")
	check(t, pipe.Detail(aps, state.Env()[1], state.Env()), `
f : (int -> int) = ⟨[n:int] n⟩
its code, at test:1:11:
  1 | FUN f int [n:int] n
the ρ that it captured:
  k : int = 2`)
}

func TestMemory(t *testing.T) {
	state, _ := enter(t, aps, "VAR x int; SET x 7; CONST v (vec int) (alloc 4); VAR y int; VAR z int")
	blocks, _ := state.Memory(0)
	cells := session.Cells{Blocks: blocks, First: 0, Last: 9}
	check(t, pipe.Memory(cells, MemoryLimit{Blocks: 2, CellsOfVector: 2}), `
@0 ↦ 7      x
@1 ↦ any  ┐ (nth v 0)
@2 ↦ any  │ (nth v 1)
… 2 more cells: :mem @3..@4
… and more: :mem @5..@6`)
}

func TestObjectsAndClasses(t *testing.T) {
	const class = "class P is vars Int x; methods Int get() begin return self.x end end"
	state, _ := enter(t, bopl, class, "let P p;", "p := new P; p.x := 1")
	check(t, pipe.Env(state.Env()), `
P : class = P extends Object {x, get()}
p : P = @0 ↦ P{x=1} at @1`)
}

func TestResult(t *testing.T) {
	_, result := enter(t, aps, "VAR x int", "CONST k int 2; SET x k")
	check(t, pipe.Result(session.Answer{Result: result}), `
k : int = 2
@0 ↦ 2  x`)
}

func TestOutputIsNewestFirst(t *testing.T) {
	const two = 2
	output := []string{"1", "2", "3"}
	check(t, []string{pipe.Output(output, NoLimit), pipe.Output(output, two)}, `
ω = 3 · 2 · 1 · ε
ω = 3 · 2 · … 1 older value: :out all`)
}

func TestChangesInBothDirections(t *testing.T) {
	e := start(t, lang.NewContext(aps, lang.Options{}), "VAR x int; SET x 7; ECHO x")
	e.Seek(t.Context(), 0)
	before := e.State(0).Snapshot()
	e.Seek(t.Context(), machine.Forever)
	after := e.State(0).Snapshot()
	check(t, pipe.Changes(after.Since(before)), `
  ρ + x : @int = @0
  σ + @0 ↦ 7  x
  ω + 7`)
	e.Seek(t.Context(), 0)
	check(t, pipe.Changes(e.State(0).Snapshot().Since(after)), `
  ρ − x
  σ − @0 not allocated yet  x
  ω − 7`)
}
