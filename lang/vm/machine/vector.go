package machine

import "slices"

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
