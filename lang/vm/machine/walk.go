package machine

import (
	"cmp"
	"slices"
)

// A walker visits what some roots reach, breadth first. It defines σ: the roots
// are the current ρ, every suspended ρ and every pending value. A shadowed binding keeps nothing alive.
//
// It keeps no set of what it has met. It stamps each thing's field seen, with a
// number that no other walk uses.
type walker struct {
	met   uint32 // the stamp of what this walk has met
	shown uint32 // the stamp of an Env that it has met, with all that the Env shows

	queue  []arrival
	bytes  int64 // of all that it has met
	budget int   // visits left, or unbounded

	onBlock    func(sighting) // optional: told of each way to a block
	withRoutes bool           // build the Routes
}

const unbounded = -1

// An arrival is a block, a closure or some data whose contents are still to be visited.
type arrival struct {
	value Value
	route *Route
}

// A sighting is one way to a block.
type sighting struct {
	block Block
	way   Way
	first bool
}

func (s *Store) newWalker() *walker {
	if s.main != nil { // they stamp the same blocks
		return s.main.newWalker()
	}
	s.walks += 2 // one stamp for met, and one for shown
	return &walker{met: s.walks, shown: s.walks + 1, budget: unbounded}
}

// walk visits all that roots reach.
func (w *walker) walk(roots Roots) {
	w.env(roots.Env, Route{How: Visible})
	if roots.Machine != nil {
		w.frames(roots.Machine, roots.Around)
	}
	for _, frame := range roots.Suspended {
		w.env(frame.Env, Route{How: Suspended, Owner: frame})
	}
	for _, v := range roots.Pending {
		w.reach(v, Route{How: Pending})
	}
	w.drain()
	for _, v := range roots.Unreached {
		w.reach(v, Route{How: Unreached})
	}
	w.drain()
}

// walkValues visits all that values reach.
func (w *walker) walkValues(values []Value) {
	for _, v := range values {
		w.reach(v, Route{})
	}
	w.drain()
}

// walkTrail visits all that a trail keeps alive.
func (w *walker) walkTrail(t *Trail) {
	w.bytes += t.bytes
	for _, p := range t.pages {
		w.meetBlock(p.block)
		w.walkValues(p.cells)
	}
}

func (w *walker) exhausted() bool { return w.budget == 0 }

func (w *walker) countVisit() {
	if w.budget > 0 {
		w.budget--
	}
}

func (w *walker) isNew(seen uint32) bool { return seen != w.met && seen != w.shown }

// meet stamps and counts a thing of so many bytes, if this is the first time.
func (w *walker) meet(seen *uint32, bytes int64) (first bool) {
	if !w.isNew(*seen) {
		return false
	}
	*seen = w.met
	w.bytes += bytes
	return true
}

func (w *walker) meetBlock(block Block) (first bool) {
	seen := &block.head().seen
	if !w.isNew(*seen) { // before asking for its size
		return false
	}
	return w.meet(seen, block.size())
}

// reach meets v at the end of route, and queues it if it is new and may hold other values.
func (w *walker) reach(v Value, route Route) {
	if v.isSmall() || v.isAtom() {
		return
	}
	var kept *Route
	if w.withRoutes {
		kept = new(route)
	}
	first := false
	if block, i := v.Place(); block != nil {
		first = w.meetBlock(block)
		if w.onBlock != nil {
			w.onBlock(sighting{block: block, way: Way{Route: kept, Cell: i}, first: first})
		}
	} else if closure := v.Closure(); closure != nil && closure.Proto.Primitive == nil {
		first = w.meet(&closure.seen, closure.size())
	} else if n := v.bigInt(); n != nil {
		w.meet(&n.seen, n.size())
	} else if from := v.origin(); from != nil {
		w.meet(&from.seen, originSize)
	} else if data := v.Data(); data != nil {
		first = w.meet(&data.seen, 0)
	}
	if first {
		w.queue = append(w.queue, arrival{value: v, route: kept})
	}
}

// drain follows all that has been reached, a level at a time. Two slices take turns as the queue.
func (w *walker) drain() {
	var level []arrival
	for len(w.queue) > 0 {
		level, w.queue = w.queue, level[:0]
		for _, a := range level {
			if closure := a.value.Closure(); closure != nil {
				w.closure(closure, Route{How: Enclosed, Owner: closure, Via: a.route})
			} else if data := a.value.Data(); data != nil {
				w.parts(data, a.route)
			} else {
				w.cells(a)
			}
		}
	}
}

// cells reaches what a block holds.
func (w *walker) cells(a arrival) {
	block, _ := a.value.Place()
	if vector, ok := block.(*Vector); ok && vector.isPacked() {
		return // words lead nowhere
	}
	for i := range block.Len() {
		if w.exhausted() {
			return
		}
		w.countVisit()
		w.reach(block.At(i), Route{How: Inside, Via: a.route, Block: block, Index: i})
	}
}

// parts reaches what some data holds. All of a list has one route, however long it is.
func (w *walker) parts(data *Data, via *Route) {
	if w.exhausted() {
		return
	}
	w.countVisit()
	route := Route{How: Held, Via: via}
	if via != nil && via.How == Held {
		route = *via
	}
	for _, part := range data.Holds() {
		w.reach(part, route)
	}
}

// closure reaches a closure's ρ, of which plain code has only what it captured.
func (w *walker) closure(closure *Closure, route Route) {
	if closure.Proto.traced() {
		w.env(closure.Env, route)
		return
	}
	for _, v := range closure.Captured {
		w.reach(v, route)
	}
}

// env reaches the visible bindings. Environments share their tails, so it
// stops at one that has been walked with nothing hidden.
func (w *walker) env(env *Env, route Route) {
	var hidden map[string]bool // the keys whose next binding is hidden; most walks need no map
	for ; env != nil && !w.exhausted(); env = env.Parent {
		w.countVisit()
		if env.seen == w.shown {
			return
		}
		w.meet(&env.seen, envSize)
		if len(hidden) == 0 {
			env.seen = w.shown
		}
		slot := env.Slot
		if !hidden[slot.Key] {
			route.Slot = slot
			w.reach(env.Value, route)
		}
		if !slot.Shadows {
			delete(hidden, slot.Key)
			continue
		}
		if hidden == nil {
			hidden = map[string]bool{}
		}
		hidden[slot.Key] = true
	}
}

func (w *walker) frames(m *Machine, around *Judgement) {
	for frame := range m.Frames() {
		if w.exhausted() {
			return
		}
		if around != nil {
			frame.Scope = around.Scope
			around = nil // the other frames keep their own
		}
		w.countVisit()
		route := Route{How: Suspended, Owner: frame.Closure}
		w.scope(&frame, &route)
		w.pending(&frame)
		w.closure(frame.Closure, route)
	}
}

// scope reaches the frame's own names, but for those that were declared again in the same block.
// It puts each name in route.
func (w *walker) scope(frame *Frame, route *Route) {
	var replaced map[*Slot]bool // most walks need no map
	for slot := frame.Scope; slot != nil && !w.exhausted(); slot = slot.Parent {
		w.countVisit()
		route.Slot = slot
		if !replaced[slot] {
			w.reach(frame.registers[slot.Register], *route)
		}
		if slot.Replaces == nil {
			continue
		}
		if replaced == nil {
			replaced = map[*Slot]bool{}
		}
		replaced[slot.Replaces] = true
	}
}

// pending reaches the values that the frame has computed, and not yet used.
func (w *walker) pending(frame *Frame) {
	for slot := frame.held; slot != nil; slot = slot.Parent {
		w.reach(frame.registers[slot.Register], Route{How: Pending})
	}
	if result, ok := frame.result.get(frame.registers); ok {
		w.reach(result, Route{How: Pending})
	}
}

// Roots is where a walk starts: a ρ whose names come first, and a machine's frames. Either may be nil.
type Roots struct {
	Env     *Env
	Machine *Machine

	// Around, if set, is a judgement of the innermost frame. The names that it has declared are no roots.
	Around *Judgement

	// In the place of a machine, for a copy: see copy.go.
	Suspended []*Closure // each is the name and the ρ of a call in progress
	Pending   []Value
	Unreached []Value // the blocks of a σ that is never restricted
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
	Held                 // a part of the data that Via reaches
	Unreached            // no name leads there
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
