package machine

import (
	"cmp"
	"iter"
	"slices"
)

// A walker visits what some roots reach, breadth first. It defines σ: the roots
// are the current ρ, every suspended ρ and every pending value.
type walker struct {
	mark   uint32 // in seen: met by this walk; mark+1 on an Env: and so is all that it shows
	queue  []arrival
	bytes  int64
	budget int // visits left, or negative for no bound

	found func(Block, int, *Route, bool) // optional: told of each way to a block, and whether it is the first
	named bool                           // build the Routes
}

type arrival struct {
	value Value
	route *Route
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

// A Route is a way from a root to a value.
type Route struct {
	How   How
	Name  string
	Owner *Closure // of the name, if Suspended or Enclosed
	Via   *Route
	Block Block
	Index int
}

func (s *Store) walker() *walker {
	s.walks += 2
	return &walker{mark: s.walks, budget: -1}
}

func (w *walker) spent() bool { return w.budget == 0 }

func (w *walker) pay() bool {
	if w.budget > 0 {
		w.budget--
		return true
	}
	return w.budget < 0
}

// first stamps seen, and says whether it was not stamped yet.
func (w *walker) first(seen *uint32) bool {
	if *seen&^1 == w.mark {
		return false
	}
	*seen = w.mark
	return true
}

func (w *walker) reach(v Value, route Route) {
	if v.ptr == nil || v.isAtom() {
		return
	}
	var kept *Route
	if w.named {
		kept = new(Route)
		*kept = route
	}
	fresh := false
	if block, i := v.Place(); block != nil {
		if fresh = w.first(&block.head().seen); fresh {
			w.bytes += block.size()
		}
		if w.found != nil {
			w.found(block, i, kept, fresh)
		}
	} else if closure := v.Closure(); closure != nil && closure.Proto.Primitive == nil {
		if fresh = w.first(&closure.seen); fresh {
			w.bytes += closure.size()
		}
	} else if n := as[bigInt](v, KindInt); n != nil && w.first(&n.seen) {
		w.bytes += n.size()
	}
	if fresh {
		w.queue = append(w.queue, arrival{v, kept})
	}
}

// drain follows all that has been reached.
func (w *walker) drain() {
	var level []arrival
	for len(w.queue) > 0 {
		level, w.queue = w.queue, level[:0]
		for _, a := range level {
			if closure := a.value.Closure(); closure != nil {
				w.closure(closure, Route{How: Enclosed, Owner: closure, Via: a.route})
				continue
			}
			block, _ := a.value.Place()
			if vector, ok := block.(*Vector); ok && vector.cells == nil {
				continue
			}
			for i := 0; i < block.Len() && w.pay(); i++ {
				w.reach(block.At(i), Route{How: Inside, Via: a.route, Block: block, Index: i})
			}
		}
	}
}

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
	var hidden map[string]bool
	for ; env != nil && w.pay(); env = env.Parent {
		if env.seen == w.mark+1 {
			return
		}
		if w.first(&env.seen) {
			w.bytes += envSize
		}
		if len(hidden) == 0 {
			env.seen = w.mark + 1
		}
		if !hidden[env.Slot.Key] {
			route.Name = env.Slot.Name
			w.reach(env.Value, route)
		}
		if !env.Slot.Shadows {
			delete(hidden, env.Slot.Key)
		} else if hidden == nil {
			hidden = map[string]bool{env.Slot.Key: true}
		} else {
			hidden[env.Slot.Key] = true
		}
	}
}

func (w *walker) frames(frames iter.Seq[Frame]) {
	for frame := range frames {
		if !w.pay() {
			return
		}
		route := Route{How: Suspended, Owner: frame.Closure}
		var replaced map[*Slot]bool
		for slot := frame.Scope; slot != nil && w.pay(); slot = slot.Parent {
			if route.Name = slot.Name; !replaced[slot] {
				w.reach(frame.Get(slot), route)
			}
			if slot.Replaces != nil {
				if replaced == nil {
					replaced = map[*Slot]bool{}
				}
				replaced[slot.Replaces] = true
			}
		}
		for slot := frame.held; slot != nil; slot = slot.Parent {
			w.reach(frame.Get(slot), Route{How: Pending})
		}
		if result, ok := frame.result.get(frame.registers); ok {
			w.reach(result, Route{How: Pending})
		}
		w.closure(frame.Closure, route)
	}
}

func (w *walker) values(values []Value) {
	for _, v := range values {
		w.reach(v, Route{})
	}
	w.drain()
}

func (w *walker) trail(t *Trail) {
	w.bytes += t.bytes
	for _, p := range t.pages {
		if w.first(&p.block.head().seen) {
			w.bytes += p.block.size()
		}
		w.values(p.cells)
	}
}

// footprint walks the memory that the program can still use.
func (m *Machine) footprint() *walker {
	w := m.store.walker()
	w.bytes = valueSize*int64(len(m.stack)) + 8*int64(cap(m.calls)) + m.outBytes
	w.frames(m.Frames())
	w.drain()
	return w
}

// Roots is where a walk starts: a ρ whose names come first, and a machine's frames. Either may be nil.
type Roots struct {
	Env     *Env
	Machine *Machine
}

// A Live is a block of σ, with the first few ways to it.
type Live struct {
	Block
	Ways []Way
}

// A Way leads to cell Cell of a block, or to all of it if Cell is negative.
type Way struct {
	*Route
	Cell int
}

// Reach is σ, in order of address. With a positive budget it makes at most so
// many visits, and says whether that was enough.
func (s *Store) Reach(roots Roots, budget int, named bool) (blocks []Live, whole bool) {
	const maxWays = 12
	w, index := s.walker(), map[Block]int{}
	if w.named = named; budget > 0 {
		w.budget = budget
	}
	w.found = func(block Block, cell int, route *Route, first bool) {
		if first {
			blocks = append(blocks, Live{Block: block})
		}
		if named {
			if first {
				index[block] = len(blocks) - 1
			}
			if live := &blocks[index[block]]; len(live.Ways) < maxWays {
				live.Ways = append(live.Ways, Way{route, cell})
			}
		}
	}
	w.env(roots.Env, Route{How: Visible})
	if roots.Machine != nil {
		w.frames(roots.Machine.Frames())
	}
	w.drain()
	blocks = slices.DeleteFunc(blocks, func(live Live) bool { return Extent(live.Block) == 0 })
	slices.SortFunc(blocks, func(a, b Live) int { return cmp.Compare(a.Addr(), b.Addr()) })
	return blocks, !w.spent()
}

// Extent is how many addresses a block takes.
func Extent(block Block) int64 {
	if vector, ok := block.(*Vector); ok {
		return int64(vector.Len())
	}
	return 1
}

// Find is the live block that has address addr, or nil, and the visits that the search took.
func (s *Store) Find(roots Roots, addr int64) (found Block, visits int) {
	const plenty = 1 << 60
	w := s.walker()
	w.budget = plenty
	w.found = func(block Block, _ int, _ *Route, _ bool) {
		if found == nil && block.Addr() <= addr && addr < block.Addr()+Extent(block) {
			found, visits, w.budget = block, plenty-w.budget, 0
		}
	}
	w.env(roots.Env, Route{})
	if roots.Machine != nil {
		w.frames(roots.Machine.Frames())
	}
	if w.drain(); found == nil {
		visits = plenty - w.budget
	}
	return found, visits
}
