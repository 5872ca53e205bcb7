package term

import (
	"iter"
	"slices"
)

// A Store is σ. The zero value is the empty one.
type Store struct {
	Next   int64 // the first address that has never been used
	cells  table // nil for a cell that holds any
	blocks *blocks
}

// A Block is some cells that were allocated as one.
type Block struct {
	First, Len int64
	IsVector   bool // else it is a variable
	By         Term // the code that allocated it
}

// blocks is a list, newest first.
type blocks struct {
	newest *Block
	older  *blocks
}

// Form is that of a state.
func (*Store) Form() *Form { return OpaqueForm }

// Alloc gives a block the next addresses.
func (s *Store) Alloc(block *Block) (Address, *Store) {
	block.First = s.Next
	grown := &Store{Next: s.Next + block.Len, cells: s.cells, blocks: s.blocks}
	if block.Len > 0 {
		grown.blocks = &blocks{newest: block, older: s.blocks}
	}
	return Address{Block: block, At: block.First}, grown
}

// Has says whether an address has been allocated. No term holds the address of a cell that has been freed since.
func (s *Store) Has(at int64) bool { return 0 <= at && at < s.Next }

// Get is σ(a), for an address that σ has.
func (s *Store) Get(at int64) Term {
	if value := s.cells.get(at); value != nil {
		return value
	}
	return Any
}

// Set is σ[a := value].
func (s *Store) Set(at int64, value Term) *Store {
	return &Store{Next: s.Next, cells: s.cells.set(at, value), blocks: s.blocks}
}

// Blocks yields them, newest first.
func (s *Store) Blocks() iter.Seq[*Block] {
	return func(yield func(*Block) bool) {
		for list := s.blocks; list != nil && yield(list.newest); {
			list = list.older
		}
	}
}

// AddressOf finds the block that has an address. That is nil if there is none.
func (s *Store) AddressOf(at int64) Address {
	for block := range s.Blocks() {
		if block.First <= at && at < block.First+block.Len {
			return Address{Block: block, At: at}
		}
	}
	return Address{At: at}
}

// Written yields the cells of a block that have been written, in order of address.
func (s *Store) Written(block *Block) iter.Seq2[int64, Term] {
	return s.cells.between(block.First, block.First+block.Len)
}

// ChangedSince lists in order the addresses at which σ holds something else than another did.
func (s *Store) ChangedSince(old *Store) []int64 {
	var changed []int64
	s.cells.differences(old.cells, func(at int64) {
		if !Equal(s.Get(at), old.Get(at)) {
			changed = append(changed, at)
		}
	})
	return changed
}

func (s *Store) equal(other *Store) bool {
	mine := s.blocks
	theirs := other.blocks
	for mine != theirs {
		if mine == nil || theirs == nil || mine.newest.First != theirs.newest.First {
			return false
		}
		mine = mine.older
		theirs = theirs.older
	}
	return s.Next == other.Next && len(s.ChangedSince(other)) == 0
}

// Restrict is σ/ρ: it keeps the blocks that some roots reach, through ρ, σ and the parts of values.
// It also counts the terms that it has looked at. Past a budget of those, it gives σ as it is.
// The blocks below address keeps stay, whatever leads to them.
func (s *Store) Restrict(roots iter.Seq[Term], keeps int64, budget int) (restricted *Store, freed []*Block, visits int) {
	w := walk{store: s, blocks: map[int64]bool{}, met: map[Term]bool{}}
	for root := range roots {
		w.reach(root)
		for len(w.queue) > 0 && w.visits <= budget {
			w.visitNext()
		}
		if w.visits > budget {
			return s, nil, w.visits
		}
	}
	restricted, freed = s.Keeping(func(block *Block) bool { return w.blocks[block.First] || block.First < keeps })
	return restricted, freed, w.visits + len(w.blocks) + len(freed)
}

// Keeping is a new σ with only some of the blocks. It lists the others, in order of address.
func (s *Store) Keeping(isKept func(*Block) bool) (restricted *Store, freed []*Block) {
	var kept []*Block
	for block := range s.Blocks() {
		if isKept(block) {
			kept = append(kept, block)
		} else {
			freed = append(freed, block)
		}
	}
	if freed == nil {
		return new(*s), nil
	}

	restricted = &Store{Next: s.Next, cells: s.cells}
	for _, block := range slices.Backward(kept) {
		restricted.blocks = &blocks{newest: block, older: restricted.blocks}
	}
	for _, block := range freed {
		for at := range s.Written(block) {
			restricted.cells = restricted.cells.set(at, nil)
		}
	}
	slices.Reverse(freed)
	return restricted, freed
}

// A walk finds the blocks that terms lead to. It has a queue, since a value may be too deep to recurse on.
type walk struct {
	store  *Store
	queue  []Term
	blocks map[int64]bool // by their first address
	met    map[Term]bool
	visits int
}

func (w *walk) reach(t Term) {
	w.visits++
	switch t := t.(type) {
	case Address:
		if t.Block.Len > 0 && !w.blocks[t.Block.First] {
			w.blocks[t.Block.First] = true
			w.queue = append(w.queue, t)
		}
	case *Node:
		isInteger := len(t.Parts) == 1 && t.Parts[0].Form() == NumForm
		if t.Place == nil && !isInteger { // code holds no address
			w.meet(t)
		}
	case *Env, *Function:
		w.meet(t)
	}
}

func (w *walk) meet(t Term) {
	if !w.met[t] {
		w.met[t] = true
		w.queue = append(w.queue, t)
	}
}

func (w *walk) visitNext() {
	last := len(w.queue) - 1
	next := w.queue[last]
	w.queue = w.queue[:last]
	switch t := next.(type) {
	case Address:
		for _, value := range w.store.Written(t.Block) {
			w.reach(value)
		}
	case *Node:
		w.reachAll(t.Parts)
	case *Function:
		w.reachAll(t.Captured)
	case *Env:
		w.reachVisible(t)
	}
}

func (w *walk) reachAll(terms []Term) {
	for _, t := range terms {
		w.reach(t)
	}
}

// reachVisible passes over a binding that another hides. Environments share their older bindings,
// so it stops at one from which a walk has already started.
func (w *walk) reachVisible(env *Env) {
	for binding := range env.All() {
		if binding != env && w.met[binding] {
			return
		}
		if env.Lookup(binding.Name) == binding {
			w.reach(binding.Value)
		}
	}
}
