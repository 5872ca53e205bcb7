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

// Bookmark notes the machine and σ as they are. Each call of back returns
// there; drop does so for the last time. Bookmarks nest.
func (m *Machine) Bookmark() (back, drop func()) {
	point := m.checkpoint()
	undo := m.store.Scratch()
	drop = func() {
		undo()
		m.restore(&point)
	}
	back = func() {
		drop()
		undo = m.store.Scratch()
	}
	return back, drop
}
