package machine

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"
)

func zeros(store *Store, count int) Value { return vectorOf(store, make([]Value, count)...) }

func writesText(writes iter.Seq[Write]) string {
	var texts []string
	for write := range writes {
		texts = append(texts, writeText(write))
	}
	return strings.Join(texts, ", ")
}

func TestDroppingAScratchCopyUndoesItsWrites(t *testing.T) {
	store := new(Store)
	tests := []Value{cellOf(store, Int(1)), pairOf(store, Int(1), Nil()), zeros(store, 3*pageCells)}
	for _, v := range tests {
		block := blockOf(v)
		before := contents(v)
		next := store.Next()

		drop := store.Scratch()
		store.Set(block, 0, Int(2))
		store.Set(block, block.Len()-1, cellOf(store, Nil())) // this one widens the vector
		store.Set(block, 0, Int(3))
		drop()

		check(t, "the block", contents(v), before)
		check(t, "the next address", store.Next(), next)
	}
}

func TestScratchCopiesNest(t *testing.T) {
	store := new(Store)
	v := cellOf(store, Int(1))
	dropOuter := store.Scratch()
	dropInner := store.Scratch()
	store.Set(blockOf(v), 0, Int(2))
	dropInner()
	check(t, "the cell after the inner copy", contents(v), "1")

	store.Set(blockOf(v), 0, Int(3))
	dropOuter()
	check(t, "the cell after the outer copy", contents(v), "1")
}

func TestTheTrailSavesEachOldPageOnce(t *testing.T) {
	store := new(Store)
	old := blockOf(zeros(store, 3*pageCells))
	store.newEpoch()
	young := blockOf(cellOf(store, Int(0)))

	store.Set(young, 0, Int(1))
	for _, i := range []int{0, 1, pageCells - 1, 2 * pageCells} {
		store.Set(old, i, Int(1))
	}
	store.Set(old, 1, Int(0))
	check(t, "the number of pages", len(store.pages), 2)
	check(t, "the changes", writesText(store.changes()), "@0: 0 → 1, @63: 0 → 1, @128: 0 → 1")
}

func TestAnImageShowsWhatChangedSince(t *testing.T) {
	store := new(Store)
	vector := blockOf(zeros(store, 4))
	image := ImageOf(vector, 3)
	store.Set(vector, 1, twoToThe(64))
	store.Set(vector, 3, Int(1))
	check(t, "the differences", writesText(image.Differences(vector)), "@1: 0 → "+twoToThe64)
}

func TestFingerprintsIgnoreAddressesAlone(t *testing.T) {
	store := new(Store)
	shared := cellOf(store, Int(1))
	ring := func() Value {
		v := pairOf(store, Int(1), Nil())
		store.Set(blockOf(v), 1, v)
		return v
	}
	states := func() [][]Value {
		return [][]Value{
			{Int(int64(kindTrue))},
			{Bool(true)},
			{twoToThe(64)},
			{twoToThe(65)},
			{cellOf(store, Int(1))},
			{cellOf(store, Int(2))},
			{vectorOf(store, Int(1))},
			{cellOf(store, Int(1)), cellOf(store, Int(1))},
			{shared, shared},
			{pairOf(store, Int(1), Nil())},
			{ring()},
			{first},
		}
	}
	for i, x := range states() {
		for k, y := range states() {
			what := fmt.Sprintf("whether %v and %v have one fingerprint", x, y)
			check(t, what, FingerprintOf(x) == FingerprintOf(y), i == k)
		}
	}
}

func TestAMachinesFingerprintCoversItsPlaceAndItsNames(t *testing.T) {
	// Register 1 has a name and flips at each round. Register 2 has none, and counts.
	code := Code{Registers: 3, Instrs: []Instr{op(Not, 1, 1, 0), op(AddK, 2, 2, 1), op(Jump, 0, 0, -2)}}
	m := start(t, new(Store), traced(code, names("flag")), Bool(true))
	var met []Fingerprint
	m.Run(t.Context(), 100, func(*Mark) bool {
		again := slices.Contains(met, m.Fingerprint())
		met = append(met, m.Fingerprint())
		return again
	})
	check(t, "the first step whose state was met before", m.Step(), 6)
}
