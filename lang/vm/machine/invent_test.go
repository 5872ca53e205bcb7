package machine

import (
	"fmt"
	"testing"
	"unsafe"
)

func TestAnInventedBlockOutlivesAScratchCopyUnchanged(t *testing.T) {
	store := &Store{}
	cellOf(store, Int(0))
	pair := InventObject(pairClass)
	drop := store.Scratch()
	store.Adopt(blockOf(pair))
	store.Set(blockOf(pair), 0, Int(1))
	check(t, "its address", pair.String(), "Pair@1")
	drop()
	check(t, "the object", contents(pair), "Pair{x=undefined, y=undefined}")
	check(t, "the first free address", store.Next(), 1)
}

func TestFingerprintSinceKnowsOlderBlocksByAddress(t *testing.T) {
	store := &Store{}
	one := pairOf(store, Nil(), Nil())
	twin := pairOf(store, Nil(), Nil())
	m := start(t, store, Code{Registers: 1, Instrs: []Instr{halt}})
	for first, same := range map[int64]bool{0: true, store.Next(): false} {
		ofOne, _ := m.FingerprintSince(first, []Value{one})
		ofTwin, _ := m.FingerprintSince(first, []Value{twin})
		check(t, fmt.Sprint("the likeness since ", first), ofOne == ofTwin, same)
	}
}

func TestThePlaceOfAPointerDoesNotChangeTheBytesHashed(t *testing.T) {
	var ofNil, ofGlobal, ofHeap digest
	ofNil.pointer(nil)
	ofGlobal.pointer(unsafe.Pointer(&nowhere))
	ofHeap.pointer(cellOf(&Store{}, Int(0)).ptr)
	check(t, "the bytes of a global", len(ofGlobal.bytes), len(ofNil.bytes))
	check(t, "the bytes of a cell", len(ofHeap.bytes), len(ofNil.bytes))
}
