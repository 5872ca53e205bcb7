package machine

import "iter"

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

// A Trail is the other version of the pages written since an epoch began.
type Trail struct {
	since uint32 // that epoch
	pages []page
	bytes int64
}

func (t *Trail) add(p page) {
	t.pages = append(t.pages, p)
	t.bytes += p.size()
}

// swap exchanges the two versions of each page: it undoes the writes, or redoes them.
func (t *Trail) swap() {
	for i := range t.pages {
		p := &t.pages[i]
		p.block.swap(p)
		stamp := p.block.stamp(p.from)
		*stamp, p.stamp = p.stamp, *stamp
	}
}

// absorb extends t over the epoch that followed it. Pages that t has already
// saved, or that were made during t, need no second version.
func (t *Trail) absorb(later Trail) {
	for _, p := range later.pages {
		if p.stamp < t.since {
			t.add(p)
		}
	}
}

// changes yields the cells whose saved value differs from the current one.
func (t *Trail) changes() iter.Seq[Write] {
	return func(yield func(Write) bool) {
		for _, p := range t.pages {
			more := p.yieldDifferences(p.block, yield)
			if !more {
				return
			}
		}
	}
}

// pageCells is how much of a vector is saved at once. Any other block is one page.
const pageCells = 64

// A page is a copy of some cells of a block.
type page struct {
	block Block
	from  int    // the index of the first
	stamp uint32 // the block's stamp for these cells, in this version
	words []int64
	cells []Value // in place of words, as in a Vector
}

func (p *page) isPacked() bool { return p.cells == nil }

func (p *page) size() int64 { return pageSize + sizeOfWords(len(p.words)) + sizeOfValues(len(p.cells)) }

// at is the copy of the block's cell from+offset.
func (p *page) at(offset int) Value {
	if p.isPacked() {
		return unpack(p.words[offset])
	}
	return p.cells[offset]
}

// yieldDifferences yields the cells in which block differs from p, and says whether yield wants more.
func (p *page) yieldDifferences(block Block, yield func(Write) bool) (more bool) {
	vector, isVector := block.(*Vector)
	bothPacked := isVector && vector.isPacked() && p.isPacked()
	for offset := range len(p.words) + len(p.cells) {
		i := p.from + offset
		if bothPacked && p.words[offset] == vector.words[i] { // the usual case, with nothing to unpack
			continue
		}
		write := Write{Block: block, Index: i, Old: p.at(offset), New: block.At(i)}
		if Alike(write.Old, write.New) {
			continue
		}
		if !yield(write) {
			return false
		}
	}
	return true
}

// An Image is what the first cells of a block held at some moment.
type Image struct{ page }

// ImageOf copies up to limit cells.
func ImageOf(block Block, limit int) Image {
	if vector, ok := block.(*Vector); ok {
		return Image{page: vector.copyOf(0, limit)}
	}
	return Image{page: block.save(0)}
}

// Differences yields the cells in which block, which is at the same address, differs from the image.
func (im Image) Differences(block Block) iter.Seq[Write] {
	return func(yield func(Write) bool) { im.yieldDifferences(block, yield) }
}
