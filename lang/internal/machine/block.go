package machine

import (
	"slices"
	"unique"
	"unsafe"
)

// A Block is a part of σ that is allocated as one: a Cell, a Vector or an Object.
// Go's collector owns it; it is in σ for as long as a root reaches it.
type Block interface {
	Addr() int64
	Len() int
	At(i int) Value
	Holds(i int) Kind // what cell i is declared for: KindInt, KindBool, or KindAny for the rest

	head() *header
	size() int64
	put(i int, v Value)
	stamp(i int) *uint32
	swap(p *page)
	save(i int) page
}

type header struct {
	addr  int64
	epoch uint32 // when it was made, or last saved on the trail
	seen  uint32 // the last walk that met it
}

// Addr is the address of the block's first cell.
func (h *header) Addr() int64       { return h.addr }
func (h *header) head() *header     { return h }
func (h *header) stamp(int) *uint32 { return &h.epoch }

const valueSize = int64(unsafe.Sizeof(Value{}))

// A Cell is a variable.
type Cell struct {
	header
	value Value
	Slot  *Slot // its declaration
}

// Len, At and Holds make a Cell a Block.
func (c *Cell) Len() int           { return 1 }
func (c *Cell) At(int) Value       { return c.value }
func (c *Cell) Holds(int) Kind     { return c.Slot.Holds }
func (c *Cell) size() int64        { return 48 }
func (c *Cell) put(_ int, v Value) { c.value = v }
func (c *Cell) save(int) page      { return page{cells: []Value{c.value}} }
func (c *Cell) swap(p *page)       { c.value, p.cells[0] = p.cells[0], c.value }

// A Vector is consecutive cells. While it holds only small integers, booleans
// and any, it packs each in one word, which the collector need not read.
type Vector struct {
	header
	words  []int64
	cells  []Value  // in place of words, once something else is stored
	stamps []uint32 // an epoch for each page, once one is saved
	holds  Kind
}

// pack gives an integer as an odd word, and an atom as an even one: any is 0.
func pack(v Value) (word int64, ok bool) {
	if v.ptr == nil {
		return v.n<<1 | 1, v.n<<1>>1 == v.n
	}
	return v.n << 1, v.isAtom()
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

// Len, At and Holds make a Vector a Block.
func (v *Vector) Len() int       { return len(v.words) + len(v.cells) }
func (v *Vector) Holds(int) Kind { return v.holds }
func (v *Vector) size() int64    { return 96 + 8*int64(len(v.words)) + valueSize*int64(len(v.cells)) }

func (v *Vector) At(i int) Value {
	if v.cells != nil {
		return v.cells[i]
	}
	return unpack(v.words[i])
}

// widens says whether storing x ends the packing.
func (v *Vector) widens(x Value) bool {
	_, ok := pack(x)
	return !ok && v.cells == nil
}

func (v *Vector) put(i int, x Value) {
	if v.widens(x) {
		v.words, v.cells = nil, unpackAll(v.words)
	}
	if v.cells != nil {
		v.cells[i] = x
	} else {
		v.words[i], _ = pack(x)
	}
}

func (v *Vector) stamp(i int) *uint32 {
	if v.stamps == nil {
		v.stamps = slices.Repeat([]uint32{v.epoch}, v.Len()/pageCells+1)
	}
	return &v.stamps[i/pageCells]
}

func (v *Vector) save(i int) page {
	from := i / pageCells * pageCells
	return v.copyOf(from, from+pageCells)
}

// copyOf is the cells from from up to to, or to the end.
func (v *Vector) copyOf(from, to int) page {
	if to = min(to, v.Len()); v.cells != nil {
		return page{from: from, cells: slices.Clone(v.cells[from:to])}
	}
	return page{from: from, words: slices.Clone(v.words[from:to])}
}

func (v *Vector) swap(p *page) {
	if v.cells == nil {
		exchange(v.words[p.from:], p.words)
		return
	}
	if p.cells == nil {
		p.words, p.cells = nil, unpackAll(p.words)
	}
	exchange(v.cells[p.from:], p.cells)
}

func exchange[T any](live, saved []T) {
	for i := range saved {
		live[i], saved[i] = saved[i], live[i]
	}
}

// An Object has one address, whatever the number of its fields.
type Object struct {
	header
	Class  *Class
	fields []Value
}

// Len, At and Holds make an Object a Block.
func (o *Object) Len() int           { return len(o.fields) }
func (o *Object) At(i int) Value     { return o.fields[i] }
func (o *Object) Holds(i int) Kind   { return o.Class.Fields[i].Holds }
func (o *Object) size() int64        { return 48 + valueSize*int64(len(o.fields)) }
func (o *Object) put(i int, v Value) { o.fields[i] = v }
func (o *Object) save(int) page      { return page{cells: slices.Clone(o.fields)} }
func (o *Object) swap(p *page)       { exchange(o.fields, p.cells) }

// A Class lists its inherited members first, so that a member has the same
// index in every subclass.
type Class struct {
	Name    string
	Super   *Class
	Fields  []Member
	Methods []Member
}

// A Member is a field or a method.
type Member struct {
	Name    unique.Handle[string]
	Index   int
	Holds   Kind     // of a field
	Closure *Closure // of a method
}

// Value is the class as a value.
func (c *Class) Value() Value { return pointer(KindClass, c) }

// Inherits says whether c is other or descends from it.
func (c *Class) Inherits(other *Class) bool {
	for c != nil && c != other {
		c = c.Super
	}
	return c != nil
}

// FieldOrder is the indexes of the fields as they are shown: a class's own
// before the inherited ones.
func (c *Class) FieldOrder() []int {
	order := make([]int, 0, len(c.Fields))
	for ; c != nil && c.Super != nil; c = c.Super {
		for i := len(c.Super.Fields); i < len(c.Fields); i++ {
			order = append(order, i)
		}
	}
	return order
}

// Find is the index of the member called name, or -1.
func Find(members []Member, name unique.Handle[string]) int {
	return slices.IndexFunc(members, func(m Member) bool { return m.Name == name })
}
