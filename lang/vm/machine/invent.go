package machine

// An invented block is made outside any run, to try code on a state that no entry has
// built. It is older than every epoch, so dropping a scratch copy undoes all writes to it.

// InventCell gives the address of a variable that holds undefined.
func InventCell(slot *Slot) Value {
	return pointer(KindCell, &Cell{Slot: slot, value: Undefined()})
}

// InventVector gives a vector whose cells hold any.
func InventVector(length int, holds Kind) Value {
	return pointer(KindVector, &Vector{words: make([]int64, length), holds: holds})
}

// InventObject gives an object whose fields hold undefined.
func InventObject(class *Class) Value {
	fields := make([]Value, len(class.Fields))
	for i := range fields {
		fields[i] = Undefined()
	}
	return pointer(KindObject, &Object{Class: class, fields: fields})
}

// Adopt gives an invented block the next free addresses. Each scratch copy that uses it must do so.
func (s *Store) Adopt(block Block) {
	block.head().addr = s.next
	s.next += Extent(block)
}

// Disown takes those addresses back, so that a later run which meets the block does not take it for one of its own.
func Disown(block Block) { block.head().addr = 0 }
