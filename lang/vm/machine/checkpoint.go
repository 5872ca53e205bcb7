package machine

import "slices"

// A checkpoint is a machine at some step, but for σ: its trail is the way
// between the checkpoint before it and this one.
type checkpoint struct {
	control
	stack []Value
	calls []*Instr
	next  int64 // the store's first free address
	trail Trail
}

func (c *checkpoint) stackBytes() int64 {
	return sizeOfValues(len(c.stack)) + sizeOfCalls(len(c.calls))
}

func (m *Machine) checkpoint() checkpoint {
	top := m.base + m.code().Registers
	point := checkpoint{
		control: m.control,
		stack:   slices.Clone(m.stack[:top]),
		calls:   slices.Clone(m.calls),
		next:    m.store.next,
	}
	point.branches = slices.Clone(m.branches)
	return point
}

// restore puts back all but σ. The stack never shrinks, so it has the room.
func (m *Machine) restore(point *checkpoint) {
	m.control = point.control
	m.branches = slices.Clone(point.branches)
	copy(m.stack, point.stack)
	m.calls = append(m.calls[:0], point.calls...)
	m.store.next = point.next
}

// A Bookmark is a machine and σ as they were at some moment. Bookmarks nest.
type Bookmark struct {
	machine     *Machine
	point       checkpoint
	dropScratch func() // undoes what has happened to σ since
}

// Bookmark notes the machine and σ as they are.
func (m *Machine) Bookmark() *Bookmark {
	return &Bookmark{machine: m, point: m.checkpoint(), dropScratch: m.store.Scratch()}
}

// Back returns to the bookmark, which can be used again.
func (b *Bookmark) Back() {
	b.Drop()
	b.dropScratch = b.machine.store.Scratch()
}

// Drop returns to the bookmark for the last time.
func (b *Bookmark) Drop() {
	b.dropScratch()
	b.machine.restore(&b.point)
}
