package derivation

import (
	"cmp"
	"hash/maphash"
	"math/rand/v2"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// legendCells is the most cells of a memory that a legend spells out.
const legendCells = 24

// A heap is what the σ of a tree holds at one step.
type heap struct {
	blocks  []*block // in order of address
	extent  int64    // how many addresses they take
	partial bool     // they may not be exactly those of σ

	// fingerprint is a sum with a term for each block and for each write. A write that
	// undoes another takes its term away, so heaps with the same cells have the same sum.
	fingerprint uint64
}

// A block is a variable, a vector or an object.
type block struct {
	address, extent int64
	cells           []*rule.Term   // of a vector, only the first few
	reference       *rule.Term     // the value that stands for a vector or an object
	class           *machine.Class // of an object
	fingerprint     uint64         // its share of the heap's
}

func newHeap() heap { return heap{fingerprint: rand.Uint64()} }

func (h *heap) isEmpty() bool { return len(h.blocks) == 0 && !h.partial }
func (h *heap) isSmall() bool { return h.extent <= legendCells && !h.partial }

var seed = maphash.MakeSeed()

// hash mixes a cell and what it holds. Equal values are one term, so its pointer will do.
func hash(address int64, index int, content *rule.Term) uint64 {
	type cell struct {
		address int64
		index   int
		content *rule.Term
	}
	return maphash.Comparable(seed, cell{address: address, index: index, content: content})
}

// add takes a block whose address comes after all the others.
func (h *heap) add(b *block) {
	b.fingerprint = hash(b.address, 0, nil)
	h.fingerprint += b.fingerprint
	h.extent += b.extent
	h.blocks = append(h.blocks, b)
}

func (h *heap) write(address int64, index int, old, value *rule.Term) {
	change := hash(address, index, value) - hash(address, index, old)
	h.fingerprint += change
	i, found := slices.BinarySearchFunc(h.blocks, address, func(b *block, at int64) int {
		return cmp.Compare(b.address, at)
	})
	if !found {
		return
	}
	b := h.blocks[i]
	b.fingerprint += change
	if index < len(b.cells) {
		b.cells[index] = value
	}
}

// keepOnly frees the blocks that are not reached, and lists them.
func (h *heap) keepOnly(isReached func(*block) bool) (freed []*block) {
	h.blocks = slices.DeleteFunc(h.blocks, func(b *block) bool {
		if isReached(b) {
			return false
		}
		h.fingerprint -= b.fingerprint
		h.extent -= b.extent
		freed = append(freed, b)
		return true
	})
	return freed
}

// loseTrack notes that some blocks may have been freed, and that it is not known which.
func (h *heap) loseTrack() {
	h.partial = true
	h.fingerprint += rand.Uint64()
}

// CellsForm is the operator that lists the cells of a memory: [@0 = 1; @1 = any].
const CellsForm = "[_]"

var (
	listing = rule.Constructor(rule.Memory, CellsForm)
	andMore = rule.Constant(rule.Value, "…")
)

// cells lists the first few cells.
func (h *heap) cells() *rule.Term {
	var cells []*rule.Term
	for _, b := range h.blocks {
		for i := range min(b.extent, int64(legendCells-len(cells))) {
			cells = append(cells, rule.Binding(address(b.address+i), b.at(i)))
		}
	}
	if !h.isSmall() {
		cells = append(cells, andMore)
	}
	return listing(rule.Tuple(cells, "; "))
}

// addresses is the address of the block, or all those of a vector.
func (b *block) addresses() *rule.Term {
	if b.reference == nil || b.class != nil {
		return address(b.address)
	}
	vector := *b.reference
	return vector.AbbreviatedAs(b.addressRange())
}

func (b *block) addressRange() *rule.Term {
	first := address(b.address)
	if b.extent == 1 {
		return first
	}
	return rule.Constant(rule.Value, first.Text+".."+address(b.address+b.extent-1).Text)
}

// content is what a new block holds at each of its addresses.
func (b *block) content() *rule.Term { return b.at(0) }

var (
	withFields = rule.Constructor(rule.Value, "_{_}")
	fieldIs    = rule.WithNotation(rule.Binding, "_=_")
)

// at is what lies at the ith address of the block. An object has one address for all its fields.
func (b *block) at(i int64) *rule.Term {
	if b.class == nil {
		return b.cells[i]
	}
	var fields []*rule.Term
	for _, field := range b.class.FieldOrder {
		name := rule.Constant(rule.Name, b.class.Fields[field].Name.Value())
		fields = append(fields, fieldIs(name, b.cells[field]))
	}
	all := rule.Tuple(fields, ", ")
	short := withFields(rule.Constant(rule.Name, b.class.Name), all)
	return rule.Object(b.reference, b.class.Term, all).AbbreviatedAs(short)
}
