package derivation

import (
	"cmp"
	"hash/maphash"
	"math/rand/v2"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// For the machine, σ is whatever the roots reach, so a cell goes as soon as nothing leads to it.
// For the rules it stays until one of them writes σ/ρ. So a tree keeps a σ of its own, and
// changes it as the rules do: at an allocation, a write, and a restriction.

// The bounds on following σ.
const (
	maxVisits = 1000    // names and cells looked at, to find what the roots reach
	maxEffort = 300_000 // steps and visits, in all that is folded away
)

// memories gives the terms for the memories that a machine goes through.
type memories struct {
	machine *machine.Machine
	store   *machine.Store
	values  *values

	sigma *rule.Term // as the rules have built it
	heap  heap       // what it holds
	next  int64      // its first free address

	labels map[uint64]*rule.Label // for the fingerprint of each heap

	// A folded part may be too long to follow. If it changes σ, that is looked at afresh.
	effort int
	stale  bool
}

var emptySigma = rule.Constant(rule.Memory, emptySet)

func newMemories(m *machine.Machine, store *machine.Store, values *values) *memories {
	memories := &memories{
		machine: m,
		store:   store,
		values:  values,
		labels:  map[uint64]*rule.Label{},
	}
	memories.survey()
	return memories
}

// survey starts again from what the roots reach.
func (m *memories) survey() {
	reached, whole := m.store.Reach(machine.Roots{Machine: m.machine}, maxVisits)
	m.heap = newHeap()
	for _, live := range reached {
		m.heap.add(m.blockOf(live.Block))
	}
	m.heap.partial = !whole
	m.sigma = m.heap.cells()
	m.next = m.store.Next()
	m.stale = false
}

// current is the σ of this step.
func (m *memories) current() *rule.Term {
	if m.stale {
		m.survey()
		m.heap.partial = m.heap.partial || !m.values.System.Frees() // it has cells that no root reaches
		m.sigma = m.heap.cells()
	}
	switch {
	case m.sigma.IsShortened(): // it has not changed
	case m.heap.isEmpty():
		m.sigma.Abbreviation = emptySigma
	default:
		m.sigma.Label = m.label()
	}
	return m.sigma
}

// label is the same for all the memories with the same cells.
func (m *memories) label() *rule.Label {
	label := m.labels[m.heap.fingerprint]
	if label == nil {
		label = &rule.Label{Letter: m.values.System.Letters.Sigma}
		m.labels[m.heap.fingerprint] = label
		if m.heap.isSmall() {
			m.values.contents[label] = m.heap.cells()
		}
	}
	return label
}

// follows says whether the changes of σ are followed one by one at this step.
func (m *memories) follows(folded bool) bool {
	if folded {
		return m.followsFolded()
	}
	return !m.stale
}

func (m *memories) followsFolded() bool { return !m.stale && m.effort < maxEffort }

// noteStep takes in the blocks that were allocated since the last step.
func (m *memories) noteStep(step Step, folded bool) {
	if m.next == m.store.Next() {
		return
	}
	if !m.follows(folded) {
		m.stale = true
		return
	}
	for _, allocated := range m.newBlocks(step) {
		added := m.blockOf(allocated)
		m.heap.add(added)
		m.sigma = rule.Allocate(m.sigma, added.addresses(), added.content())
	}
	m.next = m.store.Next()
}

// noteAssignment has σ looked at afresh if an assignment has allocated, since no rule says where those blocks are.
func (m *memories) noteAssignment() {
	if m.next != m.store.Next() {
		m.stale = true
	}
}

// newBlocks finds them where the rules put them: in the newest names, or in the value of the step.
func (m *memories) newBlocks(step Step) []machine.Block {
	var blocks []machine.Block
	addIfNew := func(v machine.Value) bool {
		block, _ := v.Place()
		isNew := block != nil && block.Addr() >= m.next
		if isNew {
			blocks = append(blocks, block)
		}
		return isNew
	}
	if value, ok := step.Value(); ok && addIfNew(value) {
		return blocks
	}
	frame := m.machine.Top()
	slot := frame.Scope
	for slot != nil && addIfNew(frame.Get(slot)) {
		slot = slot.Parent
	}
	slices.Reverse(blocks)
	return blocks
}

func (m *memories) noteWrite(write machine.Write, folded bool) {
	if !m.follows(folded) {
		m.stale = m.stale || !machine.Equal(write.Old, write.New)
		return
	}
	value := m.values.of(write.New)
	m.heap.write(write.Block.Addr(), write.Index, m.values.of(write.Old), value)
	if object, ok := write.Block.(*machine.Object); ok {
		field := rule.Constant(rule.Name, object.Class.Fields[write.Index].Name.Value())
		m.sigma = rule.WriteField(m.values.of(object.Value()), field, value, m.sigma)
	} else {
		m.sigma = rule.Update(m.sigma, address(write.Block.Addr()+int64(write.Index)), value)
	}
}

// restrict makes σ/ρ, where ρ is that in which a judgement began.
func (m *memories) restrict(judgement *machine.Judgement, rho *rule.Term) {
	m.sigma = rule.Restrict(m.current(), rho)
	if m.heap.isEmpty() {
		m.values.freed[m.sigma] = nil
		return
	}
	reached, whole := m.store.Reach(machine.Roots{Machine: m.machine, Around: judgement}, maxVisits)
	if !whole {
		m.effort += maxVisits
		m.heap.loseTrack()
		return
	}
	m.effort += len(reached)
	m.values.freed[m.sigma] = m.heap.keepOnly(func(b *block) bool {
		_, found := slices.BinarySearchFunc(reached, b.address, func(live machine.Live, at int64) int {
			return cmp.Compare(live.Addr(), at)
		})
		return found
	})
	m.heap.partial = len(m.heap.blocks) < len(reached)
}

// blockOf copies what a tree needs of a machine's block.
func (m *memories) blockOf(from machine.Block) *block {
	b := &block{address: from.Addr(), extent: machine.Extent(from)}
	count := min(from.Len(), legendCells)
	switch from := from.(type) {
	case *machine.Object:
		b.reference = m.values.of(from.Value())
		b.class = from.Class
		count = from.Len()
	case *machine.Vector:
		b.reference = m.values.of(from.Value())
	}
	for i := range count {
		b.cells = append(b.cells, m.values.of(from.At(i)))
	}
	return b
}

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
func (h *heap) keepOnly(isReached func(*block) bool) (freed []Range) {
	h.blocks = slices.DeleteFunc(h.blocks, func(b *block) bool {
		if isReached(b) {
			return false
		}
		h.fingerprint -= b.fingerprint
		h.extent -= b.extent
		freed = append(freed, b.span())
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
	return vector.AbbreviatedAs(rule.Constant(rule.Value, b.span().String()))
}

func (b *block) span() Range { return Range{First: b.address, Last: b.address + b.extent - 1} }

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
