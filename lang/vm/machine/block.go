package machine

import (
	"slices"
	"unique"

	"apsrepl/lang/source"
)

// A Block is a part of σ that is allocated as one: a Cell, a Vector or an Object.
// Go's collector owns it; it is in σ for as long as a root reaches it.
type Block interface {
	Addr() int64
	Len() int
	At(i int) Value
	Holds(i int) Kind // what cell i is declared for: KindInt, KindBool, or KindAny for the rest

	head() *header
	size() int64         // in bytes
	put(i int, v Value)  // writes cell i, with no thought for the trail
	stamp(i int) *uint32 // the epoch in which the page of cell i was made, or last saved
	save(i int) page     // copies the page of cell i
	swap(p *page)        // exchanges a saved page with the block's own
}

// A header is what every block has.
type header struct {
	addr  int64
	epoch uint32 // when it was made, or last saved on the trail
	seen  uint32 // the last walk that met it
}

// Addr is the address of the block's first cell.
func (h *header) Addr() int64 { return h.addr }

func (h *header) head() *header     { return h }
func (h *header) stamp(int) *uint32 { return &h.epoch }

// Extent is how many addresses a block takes.
func Extent(block Block) int64 {
	if vector, ok := block.(*Vector); ok {
		return int64(vector.Len())
	}
	return 1
}

// A Cell is a variable.
type Cell struct {
	header
	value Value
	Slot  *Slot // its declaration
}

// Len is 1.
func (c *Cell) Len() int { return 1 }

// At is the value of the variable.
func (c *Cell) At(int) Value { return c.value }

// Holds is what the variable is declared for.
func (c *Cell) Holds(int) Kind { return c.Slot.Holds }

func (c *Cell) size() int64        { return cellSize }
func (c *Cell) put(_ int, v Value) { c.value = v }
func (c *Cell) save(int) page      { return page{cells: []Value{c.value}} }
func (c *Cell) swap(p *page)       { c.value, p.cells[0] = p.cells[0], c.value }

// exchange swaps what is saved with the start of what is live.
func exchange[T int64 | Value](live, saved []T) {
	for i := range saved {
		live[i], saved[i] = saved[i], live[i]
	}
}

// A Vector is consecutive cells. While it holds only small integers, booleans
// and any, it packs each in one word, which the collector need not read.
type Vector struct {
	header
	words  []int64
	cells  []Value  // in place of words, once something else is stored
	stamps []uint32 // an epoch for each page, once one is saved
	holds  Kind
}

// packedAny is the word for any. It is 0, so that new words need no filling.
const packedAny = 0

// pack gives an integer as an odd word, and an atom as an even one.
func pack(v Value) (word int64, fits bool) {
	word = v.n << 1
	if v.isSmall() {
		return word | 1, word>>1 == v.n
	}
	return word, v.isAtom()
}

func unpack(word int64) Value {
	if word&1 != 0 {
		return Int(word >> 1)
	}
	return atom(Kind(word >> 1))
}

func unpackAll(words []int64) []Value {
	cells := make([]Value, len(words))
	for i, word := range words {
		cells[i] = unpack(word)
	}
	return cells
}

// Value is the vector as a value.
func (v *Vector) Value() Value { return pointer(KindVector, v) }

// Len is the number of cells.
func (v *Vector) Len() int { return len(v.words) + len(v.cells) }

// At is what cell i holds.
func (v *Vector) At(i int) Value {
	if v.isPacked() {
		return unpack(v.words[i])
	}
	return v.cells[i]
}

// Holds is what every cell is declared for.
func (v *Vector) Holds(int) Kind { return v.holds }

func (v *Vector) isPacked() bool { return v.cells == nil }

func (v *Vector) size() int64 {
	return vectorSize + sizeOfWords(len(v.words)) + sizeOfValues(len(v.cells))
}

// widens says whether storing x ends the packing.
func (v *Vector) widens(x Value) bool {
	_, fits := pack(x)
	return !fits && v.isPacked()
}

func (v *Vector) put(i int, x Value) {
	if v.widens(x) {
		v.cells = unpackAll(v.words)
		v.words = nil
	}
	if v.isPacked() {
		v.words[i], _ = pack(x)
	} else {
		v.cells[i] = x
	}
}

func (v *Vector) stamp(i int) *uint32 {
	if v.stamps == nil {
		pages := v.Len()/pageCells + 1
		v.stamps = slices.Repeat([]uint32{v.epoch}, pages)
	}
	return &v.stamps[i/pageCells]
}

func (v *Vector) save(i int) page {
	from := i - i%pageCells
	return v.copyOf(from, from+pageCells)
}

// copyOf is the cells in the range [from, to), as far as they exist.
func (v *Vector) copyOf(from, to int) page {
	to = min(to, v.Len())
	if v.isPacked() {
		return page{from: from, words: slices.Clone(v.words[from:to])}
	}
	return page{from: from, cells: slices.Clone(v.cells[from:to])}
}

func (v *Vector) swap(p *page) {
	if v.isPacked() {
		exchange(v.words[p.from:], p.words)
		return
	}
	if p.isPacked() { // it was saved before the vector widened
		p.cells = unpackAll(p.words)
		p.words = nil
	}
	exchange(v.cells[p.from:], p.cells)
}

// An Object has one address, whatever the number of its fields.
type Object struct {
	header
	Class  *Class
	fields []Value
}

// Value is the object as a value.
func (o *Object) Value() Value { return pointer(KindObject, o) }

// Len is the number of fields.
func (o *Object) Len() int { return len(o.fields) }

// At is what field i holds.
func (o *Object) At(i int) Value { return o.fields[i] }

// Holds is what field i is declared for.
func (o *Object) Holds(i int) Kind { return o.Class.Fields[i].Holds }

func (o *Object) size() int64        { return objectSize + sizeOfValues(len(o.fields)) }
func (o *Object) put(i int, v Value) { o.fields[i] = v }
func (o *Object) save(int) page      { return page{cells: slices.Clone(o.fields)} }
func (o *Object) swap(p *page)       { exchange(o.fields, p.cells) }

func (o *Object) fieldName(i int) string { return o.Class.Fields[i].Name.Value() }

// A Class lists its inherited members first, so that a member has the same
// index in every subclass.
type Class struct {
	Name    string
	Super   *Class
	Fields  []Member
	Methods []Member

	// FieldOrder is the indexes of the fields as they are shown: those that the class declares, then the others.
	FieldOrder []int

	Type Type        // of its objects
	Span source.Span // its declaration; Object has none
}

// A Member is a field or a method.
type Member struct {
	Name    unique.Handle[string]
	Index   int
	Type    Type     // of a field
	Holds   Kind     // of a field
	Closure *Closure // of a method
}

// Value is the class as a value.
func (c *Class) Value() Value { return pointer(KindClass, c) }

// Inherits says whether c is other or descends from it.
func (c *Class) Inherits(other *Class) bool {
	for ancestor := c; ancestor != nil; ancestor = ancestor.Super {
		if ancestor == other {
			return true
		}
	}
	return false
}

// Find is the index of the member called name, or -1.
func Find(members []Member, name unique.Handle[string]) int {
	return slices.IndexFunc(members, func(m Member) bool { return m.Name == name })
}
