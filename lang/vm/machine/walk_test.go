package machine

import (
	"fmt"
	"testing"
)

// bound is env, with one more name.
func bound(env *Env, name string, v Value) *Env {
	slot := &Slot{Name: name, Key: name, Shadows: env.Lookup(name) != nil}
	return &Env{Parent: env, Slot: slot, Value: v}
}

// sigma is the addresses of the blocks that roots reach.
func sigma(store *Store, roots Roots) string {
	blocks, _ := store.Reach(roots, 0)
	var addresses []int64
	for _, block := range blocks {
		addresses = append(addresses, block.Addr())
	}
	return fmt.Sprint(addresses)
}

func TestSigmaIsWhatRhoReaches(t *testing.T) {
	store := new(Store)
	a := cellOf(store, Int(0))
	b := cellOf(store, Int(0))
	holder := pairOf(store, b, Nil())
	store.Set(blockOf(holder), 1, holder)
	vector := vectorOf(store, Int(0), a)
	withA := bound(nil, "x", a)
	body := Code{Registers: 2, Instrs: []Instr{op(Return, 1, 0, 0)}}
	plainClosure := &Closure{Proto: function(t, "f", body), Captured: []Value{b}}
	tracedClosure := &Closure{Proto: function(t, "f", traced(body, nil)), Env: withA}

	tests := []struct {
		name string
		rho  *Env
		want string
	}{
		{"nothing", nil, "[]"},
		{"two names", bound(withA, "y", b), "[0 1]"},
		{"a hidden name", bound(withA, "x", b), "[1]"},
		{"an object in a cycle", bound(nil, "o", holder), "[1 2]"},
		{"one cell of a vector", bound(nil, "e", addressIn(vector.ptr, KindElement, 0)), "[0 3]"},
		{"an empty vector", bound(nil, "v", vectorOf(store)), "[]"},
		{"a plain closure", bound(nil, "f", plainClosure.Value()), "[1]"},
		{"a hidden name that a closure sees", bound(bound(withA, "f", tracedClosure.Value()), "x", b), "[0 1]"},
	}
	for _, test := range tests {
		check(t, "σ for "+test.name, sigma(store, Roots{Env: test.rho}), test.want)
	}
}

func TestSigmaIsWhatAFrameNamesOrHolds(t *testing.T) {
	x := &Slot{Name: "x", Register: 1}
	tests := []struct {
		name string
		mark Mark
		want string
	}{
		{"registers with no name", Mark{}, "[]"},
		{"a name", Mark{Scope: x}, "[0]"},
		{"a name hidden by an inner block", Mark{Scope: &Slot{Parent: x, Register: 2, Shadows: true}}, "[0 1]"},
		{"a name declared again", Mark{Scope: &Slot{Parent: x, Register: 2, Replaces: x}}, "[1]"},
		{"a waiting operand", Mark{Held: &Slot{Register: 2}}, "[1]"},
		{"a result", Mark{Conclusion: Conclusion{Value: InRegister(2)}}, "[1]"},
	}
	for _, test := range tests {
		code := traced(Code{Registers: 3, Instrs: []Instr{halt}}, nil)
		test.mark.Judgement = new(Judgement)
		code.Marks[0][0] = test.mark
		store := new(Store)
		m := start(t, store, code, cellOf(store, Nil()), cellOf(store, Nil()))
		m.Run(t.Context(), 0, nil)
		check(t, "σ for "+test.name, sigma(store, Roots{Machine: m}), test.want)
	}
}

func TestTheShortestWayComesFirst(t *testing.T) {
	store := new(Store)
	target := cellOf(store, Int(0))
	rho := bound(bound(nil, "x", target), "o", pairOf(store, Nil(), target))
	blocks, _ := store.ReachWithWays(Roots{Env: rho}, 0)
	ways := blocks[0].Ways
	if len(ways) != 2 {
		t.Fatalf("there are %d ways, want 2", len(ways))
	}
	check(t, "the first way", *ways[0].Route, Route{How: Visible, Slot: ways[0].Slot})
	check(t, "its name", ways[0].Slot.Name, "x")
	check(t, "the second way", *ways[1].Route, Route{How: Inside, Via: ways[1].Via, Block: blocks[1].Block, Index: 1})
	check(t, "the name that it starts from", ways[1].Via.Slot.Name, "o")
}

func TestABudgetBoundsAWalk(t *testing.T) {
	store := new(Store)
	list := Nil()
	for range 100 {
		list = cellOf(store, list)
	}
	roots := Roots{Env: bound(nil, "list", list)}
	blocks, whole := store.Reach(roots, 10)
	check(t, "the blocks found in 10 visits", len(blocks), 10)
	check(t, "whole", whole, false)

	found, visits := store.Find(roots, 95)
	check(t, "the address found", found.Addr(), 95)
	check(t, "the visits", visits, 5)

	found, visits = store.Find(roots, 100)
	check(t, "the block at a free address", found, nil)
	check(t, "the visits", visits, 101)
}
