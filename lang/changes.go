package lang

import (
	"cmp"
	"slices"

	"apsrepl/lang/vm/machine"
)

// The bounds on a Snapshot, which keep a step quick beside a huge memory.
const (
	snapshotVisits = 5000
	snapshotCells  = 1 << 20
	maxChanges     = 12
)

// A Snapshot is a copy of a State, to compare with another of the same evaluation.
type Snapshot struct {
	env       []Binding
	blocks    []Block
	images    []machine.Image // what each block held
	whole     bool            // blocks is all of σ
	allocated int64
	printed   []string
}

// Snapshot copies the state.
func (s State) Snapshot() *Snapshot {
	blocks, whole := s.Memory(snapshotVisits)
	return &Snapshot{
		env:       s.Env(),
		blocks:    blocks,
		images:    imagesOf(blocks),
		whole:     whole,
		allocated: s.Allocated(),
		printed:   s.Printed(),
	}
}

func imagesOf(blocks []Block) []machine.Image {
	images := make([]machine.Image, len(blocks))
	room := snapshotCells
	for i, block := range blocks {
		images[i] = machine.ImageOf(block.live.Block, room)
		room = max(0, room-block.Len())
	}
	return images
}

// ChangeKind is what happened to a part of σ.
type ChangeKind string

// The kinds of Change.
const (
	Allocated   ChangeKind = "allocated"
	Written     ChangeKind = "written"
	Freed       ChangeKind = "freed"
	Unallocated ChangeKind = "not allocated yet" // on the way back
)

// A Change is a block that came or went, or a cell that was written.
type Change struct {
	Kind  ChangeKind
	Block Block
	Write // if Written
	Names []string
}

func writtenIn(block Block, write machine.Write) Change {
	return Change{Kind: Written, Block: block, Write: writeOf(write), Names: block.Names(write.Index)}
}

// Changes is the difference between two snapshots.
type Changes struct {
	Bound, Unbound     []Binding
	Memory             []Change // the first few
	More               int      // how many others
	Printed, Unprinted []string // what ω gained, or lost on the way back
}

// Since compares the snapshot, which must be of the current state, with another.
func (now *Snapshot) Since(old *Snapshot) Changes {
	common := min(len(now.printed), len(old.printed))
	changes := Changes{
		Bound:     without(now.env, old.env),
		Unbound:   without(old.env, now.env),
		Printed:   now.printed[common:],
		Unprinted: old.printed[common:],
	}
	changes.addDepartures(old, now)
	changes.addArrivalsAndWrites(old, now)
	return changes
}

// addDepartures lists the blocks that went. One that a walk cut short has not found may still be there.
func (c *Changes) addDepartures(old, now *Snapshot) {
	for _, block := range old.blocks {
		_, found := indexOfBlock(now.blocks, block.First())
		if block.First() >= now.allocated {
			c.addBlock(Unallocated, block)
		} else if !found && now.whole {
			c.addBlock(Freed, block)
		}
	}
}

func (c *Changes) addArrivalsAndWrites(old, now *Snapshot) {
	for _, block := range now.blocks {
		i, found := indexOfBlock(old.blocks, block.First())
		if found && old.blocks[i].Len() == block.Len() {
			for write := range old.images[i].Differences(block.live.Block) {
				c.addWrite(block, write)
			}
		} else if old.whole || block.First() >= old.allocated {
			c.addBlock(Allocated, block)
		}
	}
}

func (c *Changes) addBlock(kind ChangeKind, block Block) {
	if len(c.Memory) == maxChanges {
		c.More++
		return
	}
	c.Memory = append(c.Memory, Change{Kind: kind, Block: block, Names: block.Names(machine.WholeBlock)})
}

func (c *Changes) addWrite(block Block, write machine.Write) {
	if len(c.Memory) == maxChanges {
		c.More++
		return
	}
	c.Memory = append(c.Memory, writtenIn(block, write))
}

// EnvSince is what ρ has gained and lost since an earlier state of the same call.
func (s State) EnvSince(old State) (bound, unbound []Binding) {
	now := s.Env()
	before := old.Env()
	return without(now, before), without(before, now)
}

// without is the bindings of these that are not among those.
func without(these, those []Binding) []Binding {
	byKey := make(map[string]Binding, len(those))
	for _, binding := range those {
		byKey[binding.slot.Key] = binding
	}
	isAmongThose := func(binding Binding) bool {
		other, bound := byKey[binding.slot.Key]
		return bound && sameBinding(binding, other)
	}
	return slices.DeleteFunc(slices.Clone(these), isAmongThose)
}

// sameBinding compares two bindings of one name.
func sameBinding(a, b Binding) bool {
	// A recursive function binds its own name again, which is no news.
	sameDeclaration := a.slot == b.slot || a.Value.Kind() == Closure
	return sameDeclaration && machine.Alike(b.Value.raw, a.Value.raw)
}

// The bounds on a Result, which keep an entry quick beside a huge ρ or σ.
const (
	resultWrites = 6
	resultNames  = 200
	resultVisits = 2000
)

// A Result is what a finished entry has to show.
type Result struct {
	Declared []Binding
	Value    *Binding // of an expression, named "-"
	Written  []Change // the first few cells, among those that it found and changed
	More     int      // how many others
}

func resultBinding(t machine.Type, value machine.Value) Binding {
	return Binding{Name: "-", Type: t.String(), Value: Value{raw: value}}
}

// namedChanges gives writes in order of address, with the names by which the entry knows their cells.
func namedChanges(writes []machine.Write, used picture) []Change {
	named, _ := used.blocks(resultVisits)
	var changes []Change
	for _, write := range writes {
		block := unnamedBlock(write.Block)
		if i, found := indexOfBlock(named, block.First()); found {
			block = named[i]
		}
		changes = append(changes, writtenIn(block, write))
	}
	slices.SortStableFunc(changes, byAddress)
	return changes
}

func byAddress(a, b Change) int { return cmp.Compare(a.Address.At, b.Address.At) }
