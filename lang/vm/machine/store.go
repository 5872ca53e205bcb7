package machine

// A Store hands out addresses and keeps the trail: what each written part of σ
// held when the current epoch began. Undoing so costs what changed, not what exists.
type Store struct {
	Trail            // of the current epoch
	next      int64  // the first free address
	epochs    uint32 // the last epoch handed out
	walks     uint32 // the last stamp handed to a walk
	used      int64  // at least the bytes in use
	allocated int64  // all bytes ever, the trail's included
	main      *Store // if this one is an Aside
}

// Aside gives a store for a run that only reads σ. That run then leaves alone the trail of s, which a History may need.
func (s *Store) Aside() *Store { return &Store{next: s.next, main: s} }

// Next is the first address not yet allocated.
func (s *Store) Next() int64 { return s.next }

// place gives a new block the next count addresses.
func (s *Store) place(block *header, count int64) {
	block.addr = s.next
	block.epoch = s.since
	s.next += count
}

// Set writes a cell, after saving its page if this is the epoch's first write there.
func (s *Store) Set(block Block, i int, v Value) {
	if block.head().epoch < s.since {
		s.saveOnce(block, i)
	}
	block.put(i, v)
}

// saveOnce puts the page of cell i on the trail, unless this epoch has done so.
func (s *Store) saveOnce(block Block, i int) {
	stamp := block.stamp(i)
	if *stamp >= s.since {
		return
	}
	saved := block.save(i)
	saved.block = block
	saved.stamp = *stamp
	*stamp = s.since
	s.add(saved)
	s.allocated += saved.size()
}

// newEpoch starts one, and gives the trail of the one that ends.
func (s *Store) newEpoch() Trail {
	ended := s.Trail
	s.epochs++
	s.Trail = Trail{since: s.epochs}
	return ended
}

// Scratch starts a scratch copy of σ. Calling drop undoes all that happened since.
func (s *Store) Scratch() (drop func()) {
	outer := s.newEpoch()
	next := s.next
	return func() {
		s.swap()
		s.Trail = outer
		s.next = next
	}
}

// An Effect is what a finished entry did to σ.
type Effect struct {
	trail     Trail
	otherNext int64 // the first free address of the other version
}

// Toggle undoes an effect, or redoes one that was undone.
func (s *Store) Toggle(e *Effect) {
	e.trail.swap()
	s.next, e.otherNext = e.otherNext, s.next
}
