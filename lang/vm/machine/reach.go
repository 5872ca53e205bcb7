package machine

import (
	"cmp"
	"slices"
)

// Roots is where a walk starts: a ρ whose names come first, and a machine's frames. Either may be nil.
type Roots struct {
	Env     *Env
	Machine *Machine

	// Around, if set, is a judgement of the innermost frame. The names that it has declared are no roots.
	Around *Judgement
}

// A Live is a block of σ, with the first few ways to it.
type Live struct {
	Block
	Ways []Way
}

// maxWays is how many ways to one block are kept.
const maxWays = 12

// A Way leads to cell Cell of a block, or to all of it if Cell is negative.
type Way struct {
	*Route
	Cell int
}

// A Route is a way from a root to a value.
type Route struct {
	How   How
	Slot  *Slot    // the name, if Visible, Suspended or Enclosed
	Owner *Closure // of the name, if Suspended or Enclosed
	Via   *Route
	Block Block
	Index int
}

// How is the last leg of a Route.
type How uint8

// The legs of a Route.
const (
	Visible   How = iota // a name of the current ρ
	Suspended            // a name of a call in progress, or a hidden one
	Pending              // an operand that waits for its operation
	Enclosed             // a name in the ρ of the closure that Via reaches
	Inside               // cell Index of the block that Via reaches
)

// Reach is σ, in order of address. With a positive budget it makes at most so
// many visits, and says whether that was enough.
func (s *Store) Reach(roots Roots, budget int) (blocks []Live, whole bool) {
	return takeCensus(s.newWalker(), roots, budget)
}

// ReachWithWays is Reach, and also gives each block its Ways.
func (s *Store) ReachWithWays(roots Roots, budget int) (blocks []Live, whole bool) {
	w := s.newWalker()
	w.withRoutes = true
	return takeCensus(w, roots, budget)
}

func takeCensus(w *walker, roots Roots, budget int) (blocks []Live, whole bool) {
	found := census{positions: map[Block]int{}}
	w.onBlock = found.note
	if budget > 0 {
		w.budget = budget
	}
	w.walk(roots)
	return found.byAddress(), !w.exhausted()
}

// A census gathers the blocks that a walk meets.
type census struct {
	blocks    []Live
	positions map[Block]int // in blocks; only kept for a walk with routes
}

func (c *census) note(s sighting) {
	if s.first {
		c.blocks = append(c.blocks, Live{Block: s.block})
	}
	if s.way.Route == nil {
		return
	}
	if s.first {
		c.positions[s.block] = len(c.blocks) - 1
	}
	live := &c.blocks[c.positions[s.block]]
	if len(live.Ways) < maxWays {
		live.Ways = append(live.Ways, s.way)
	}
}

// byAddress leaves out empty vectors, which have no address.
func (c *census) byAddress() []Live {
	blocks := slices.DeleteFunc(c.blocks, func(live Live) bool { return Extent(live.Block) == 0 })
	slices.SortFunc(blocks, func(a, b Live) int { return cmp.Compare(a.Addr(), b.Addr()) })
	return blocks
}

// Find is the live block that has address addr, or nil, and the visits that the search took.
func (s *Store) Find(roots Roots, addr int64) (found Block, visits int) {
	const plenty = 1 << 60 // a budget that only serves to count
	w := s.newWalker()
	w.budget = plenty
	w.onBlock = func(met sighting) {
		if found == nil && hasAddress(met.block, addr) {
			found = met.block
			visits = plenty - w.budget
			w.budget = 0 // which ends the walk
		}
	}
	w.walk(roots)
	if found == nil {
		visits = plenty - w.budget
	}
	return found, visits
}

func hasAddress(block Block, addr int64) bool {
	return block.Addr() <= addr && addr < block.Addr()+Extent(block)
}
