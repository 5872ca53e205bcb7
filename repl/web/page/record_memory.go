package page

import (
	"slices"

	"apsrepl/lang"
)

// The most of σ that one step shows.
const (
	mostBlocks   = 60
	mostCells    = 39 // with the mark for those left out, a vector fills four lines of ten
	mostPointers = 9  // or one line, if arrows leave its cells
	walkBudget   = 1500
)

// memoryMayDiffer says whether σ has to be walked again, at a step with that list of frames.
func (r *recorder) memoryMayDiffer(state lang.State, frames numberOf[frame]) bool {
	return r.stale || r.allocated != state.Allocated() || r.lastStep().Frames != frames
}

// recordMemory lists in s the blocks that differ from those last recorded.
func (r *recorder) recordMemory(state lang.State, s *step) {
	blocks, whole := state.Memory(walkBudget)
	s.Partial = !whole
	if len(blocks) > mostBlocks { // keep the oldest and the newest
		blocks = slices.Delete(blocks, mostBlocks/2, len(blocks)-mostBlocks/2)
		s.Partial = true
	}
	live := map[int64]bool{}
	for _, b := range blocks {
		shown := r.block(b)
		live[shown.At] = true
		if r.hasChanged(shown) {
			number := len(r.Blocks)
			r.Blocks = append(r.Blocks, shown)
			r.blockAt[shown.At] = number
			s.Set = append(s.Set, number)
		}
	}
	for at := range r.blockAt {
		if !live[at] {
			s.Gone = append(s.Gone, at)
			delete(r.blockAt, at)
		}
	}
	slices.Sort(s.Gone)
	r.allocated = state.Allocated()
	r.stale = false
}

// hasChanged says whether b differs from what was last recorded at its address.
func (r *recorder) hasChanged(b block) bool {
	number, known := r.blockAt[b.At]
	if !known {
		return true
	}
	old := r.Blocks[number]
	return old.Last != b.Last || !slices.Equal(old.Cells, b.Cells)
}

func (r *recorder) block(b lang.Block) block {
	shown := block{At: b.First(), Kind: b.Kind(), Class: b.Class(), Length: b.Len(), Cells: []numberOf[value]{}}
	for _, index := range r.shownCells(b) {
		at, x := b.Cell(index)
		shown.Cells = append(shown.Cells, r.Values.number(r.value(x, longestCaptureChain)))
		shown.Last = index
		if at.Field != "" {
			shown.Fields = append(shown.Fields, at.Field)
		}
	}
	return shown
}

// shownCells lists the indices of the first cells of a block. A long vector ends with its last
// cell or, if the last write was among those left out, with the cell that was written.
func (r *recorder) shownCells(b lang.Block) []int {
	shown := countShown(b)
	var indices []int
	for index := range shown {
		indices = append(indices, index)
	}
	if shown == b.Len() {
		return indices
	}
	last := b.Len() - 1
	written := r.lastWrite.At - b.First() // an index, if the write was in this block
	isWrittenCellHidden := r.writes > 0 && int64(shown-1) <= written && written < int64(b.Len())
	if isWrittenCellHidden {
		last = int(written)
	}
	indices[shown-1] = last
	return indices
}

func countShown(b lang.Block) int {
	if b.Kind() != lang.Vector {
		return b.Len()
	}
	most := mostCellsOf(b)
	if b.Len() <= most+1 { // the mark would take the room of one
		return b.Len()
	}
	return most
}

func mostCellsOf(vector lang.Block) int {
	for index := range min(vector.Len(), mostCells) {
		_, x := vector.Cell(index)
		if x.Kind() == lang.Vector || x.Kind() == lang.Closure {
			return mostPointers
		}
	}
	return mostCells
}
