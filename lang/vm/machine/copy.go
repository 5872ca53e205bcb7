package machine

import "apsrepl/lang/source"

// What another evaluator has in its ρ and σ can be copied as values of the machine, to be shown in the same ways. No code runs on such a copy.

// CopyCell gives the address of a variable that holds any.
func CopyCell(addr int64, slot *Slot) Value {
	return pointer(KindCell, &Cell{header: header{addr: addr}, Slot: slot, value: Any()})
}

// CopyVector gives a vector whose cells hold any.
func CopyVector(addr int64, length int) Value {
	return pointer(KindVector, &Vector{header: header{addr: addr}, words: make([]int64, length)})
}

// CellOf is the address of cell i of a vector. A variable is its own.
func CellOf(block Value, i int) Value {
	if block.is(KindVector) {
		return addressIn(block.ptr, KindElement, int64(i))
	}
	return block
}

// CopyProto is a function with no instruction. Its closures have all their ρ, as those of traced code do.
func CopyProto(name string, code source.Span) *Proto {
	return &Proto{Name: name, Span: code, code: Code{Marks: [][]Mark{}}, arity: noQuickCall}
}

// A Data is a value that only a rule file knows, such as a pair.
type Data struct {
	Contents
	seen uint32 // see walker
}

// Contents is copied only as far as someone looks, since a list may be long.
type Contents interface {
	// String writes it as the rules do.
	String() string
	// Format writes about so many characters, and leaves to part each number, variable, vector and closure.
	Format(longest int, part func(Value) string) string
	// Holds lists the addresses, the closures and the other data that are its own parts.
	Holds() []Value
}

// Value is the data as a value.
func (d *Data) Value() Value { return pointer(KindData, d) }

// Data is nil for any other kind of value.
func (v Value) Data() *Data { return as[Data](v, KindData) }
