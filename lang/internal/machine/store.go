package machine

import (
	"iter"

	"apsrepl/lang/internal/source"
)

// A Store hands out addresses and keeps the trail: what each written part of σ
// held when the current epoch began. Undoing so costs what changed, not what exists.
type Store struct {
	Trail            // of the current epoch
	next      int64  // the first free address
	epochs    uint32 // the last epoch handed out
	walks     uint32 // the last mark handed to a walk
	used      int64  // at least the bytes in use
	allocated int64  // all bytes ever, the trail's included
	warned    map[source.Span]bool
}

// A Trail is the other version of the pages written since an epoch began.
type Trail struct {
	since uint32
	pages []page
	bytes int64
}

// pageCells is how much of a vector is saved at once.
const pageCells = 64

type page struct {
	block Block
	from  int
	stamp uint32
	words []int64
	cells []Value
}

func (p *page) size() int64 { return 80 + 8*int64(len(p.words)) + valueSize*int64(len(p.cells)) }

// Next is the first address not yet allocated.
func (s *Store) Next() int64 { return s.next }

func (s *Store) firstWarning(at source.Span) bool {
	if s.warned == nil {
		s.warned = map[source.Span]bool{}
	}
	first := !s.warned[at]
	s.warned[at] = true
	return first
}

// Set writes a cell, after saving its page if this is the epoch's first write there.
func (s *Store) Set(block Block, i int, v Value) {
	if block.head().epoch < s.since {
		if stamp := block.stamp(i); *stamp < s.since {
			saved := block.save(i)
			saved.block, saved.stamp, *stamp = block, *stamp, s.since
			s.pages = append(s.pages, saved)
			s.bytes += saved.size()
			s.allocated += saved.size()
		}
	}
	block.put(i, v)
}

// cut starts a new epoch, and gives the trail of the one that ends.
func (s *Store) cut() Trail {
	ended := s.Trail
	s.epochs++
	s.Trail = Trail{since: s.epochs}
	return ended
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
			t.pages = append(t.pages, p)
			t.bytes += p.size()
		}
	}
}

// Scratch starts a scratch copy of σ. Calling drop undoes all that happened since.
func (s *Store) Scratch() (drop func()) {
	outer, next := s.cut(), s.next
	return func() {
		s.swap()
		s.Trail, s.next = outer, next
	}
}

// An Effect is what a finished entry did to σ.
type Effect struct {
	trail Trail
	other int64 // the first free address of the other version
}

// Toggle undoes an effect, or redoes one that was undone.
func (s *Store) Toggle(e *Effect) {
	e.trail.swap()
	s.next, e.other = e.other, s.next
}

// changes yields the cells whose saved value differs from the current one.
func (t *Trail) changes() iter.Seq[Write] {
	return func(yield func(Write) bool) {
		for _, p := range t.pages {
			if !p.compare(p.block, yield) {
				return
			}
		}
	}
}
