package machine

import "iter"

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
