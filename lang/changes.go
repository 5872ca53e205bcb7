package lang

import (
	"slices"

	"apsrepl/lang/internal/machine"
)

// The bounds on a Snapshot, which keep a step quick beside a huge memory.
const (
	snapshotVisits = 5000
	snapshotCells  = 1 << 20
	maxChanges     = 12
)

// A Snapshot is a copy of a State, to compare with another of the same evaluation.
type Snapshot struct {
	env     []Binding
	blocks  []machine.Live
	images  []machine.Image
	whole   bool
	next    int64
	printed []string
}

// Snapshot copies the state.
func (s State) Snapshot() *Snapshot {
	shot := &Snapshot{next: s.Allocated(), printed: s.Printed(), env: s.Env()}
	shot.blocks, shot.whole = s.context.store.Reach(s.roots(), snapshotVisits, true)
	room := snapshotCells
	for _, live := range shot.blocks {
		shot.images = append(shot.images, machine.ImageOf(live.Block, room))
		room = max(0, room-live.Len())
	}
	return shot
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

// Changes is the difference between two snapshots.
type Changes struct {
	Bound, Unbound     []Binding
	Memory             []Change // the first few
	More               int      // how many others
	Printed, Unprinted []string // what ω gained, or lost on the way back
}

func written(block Block, w machine.Write) Change {
	return Change{Written, block, Write{addressOf(w.Block, w.Index), Value{w.Old}, Value{w.New}}, block.Names(w.Index)}
}

// Since compares the snapshot, which must be of the current state, with another.
func (now *Snapshot) Since(old *Snapshot) Changes {
	changes := Changes{Bound: missing(now.env, old.env), Unbound: missing(old.env, now.env)}
	add := func(change func() Change) {
		if len(changes.Memory) < maxChanges {
			changes.Memory = append(changes.Memory, change())
		} else {
			changes.More++
		}
	}
	whole := func(kind ChangeKind, live machine.Live) {
		add(func() Change { return Change{Kind: kind, Block: Block{live}, Names: Block{live}.Names(-1)} })
	}
	for _, live := range old.blocks {
		if _, found := search(now.blocks, live.Addr()); live.Addr() >= now.next {
			whole(Unallocated, live)
		} else if !found && now.whole {
			whole(Freed, live)
		}
	}
	for _, live := range now.blocks {
		if i, found := search(old.blocks, live.Addr()); found && old.blocks[i].Len() == live.Len() {
			for w := range old.images[i].Differences(live.Block) {
				add(func() Change { return written(Block{live}, w) })
			}
		} else if old.whole || live.Addr() >= old.next {
			whole(Allocated, live)
		}
	}
	common := min(len(now.printed), len(old.printed))
	changes.Printed, changes.Unprinted = now.printed[common:], old.printed[common:]
	return changes
}

// missing is the bindings of these that are not among those.
func missing(these, those []Binding) []Binding {
	byKey := make(map[string]Binding, len(those))
	for _, b := range those {
		byKey[b.slot.Key] = b
	}
	return slices.DeleteFunc(slices.Clone(these), func(b Binding) bool {
		other, bound := byKey[b.slot.Key] // a recursive function binds its own name again, which is no news
		return bound && (other.slot == b.slot || b.Value.Kind() == Closure) && machine.Alike(other.Value.v, b.Value.v)
	})
}
