package debugger

import (
	"context"

	"apsrepl/lang"
)

// tracking says how a watch knows its cells.
type tracking int

const (
	byAddress     tracking = iota // the usual way
	seekingName                   // its address is about to mean something else, and its name has not been found again
	followingName                 // it has been found, and is looked up again until the entry ends
)

// Watch adds a watch on a cell of c's σ. An object's own address stands for all its fields.
func (d *Debugger) Watch(c *lang.Context, text string, address lang.Address) *Point {
	p := &Point{Kind: Watch, Text: text, context: c}
	p.aim(cellSet{Target: Target{Cells: lang.Cells{Address: address}}})
	return d.add(p)
}

// WatchTarget adds a watch on a target that was found in a state of c, at that depth of calls.
// If the caller gives it a Condition, it stops only at a write after which that holds.
func (d *Debugger) WatchTarget(c *lang.Context, text string, target Target, state lang.State, depth int) *Point {
	p := &Point{Kind: Watch, Text: text, context: c, depth: depth}
	cells, _ := cellsOf(target, state)
	p.aim(cells)
	return d.add(p)
}

func (p *Point) aim(cells cellSet) {
	p.cells = cells
	p.Address = cells.Address
	p.Count = cells.Count
}

func (p *Point) isWatchIn(c *lang.Context) bool { return p.Kind == Watch && p.context == c }

// ForgetAddressesFrom is for when the addresses from first on are about to be handed out anew, as in a reload
// or on a new path. A watch on a name of the top level will look it up again. A watch on an address stays.
// A watch on a local name is deleted, and is listed unless its cell was already freed.
func (d *Debugger) ForgetAddressesFrom(c *lang.Context, first int64) (deleted []*Point) {
	for _, p := range d.Points() {
		if !p.isWatchIn(c) || p.cells.Name == nil || p.Address.At < first {
			continue
		}
		if p.depth == 0 && !p.Freed {
			p.tracking = seekingName
			p.toldFreed = false
			continue
		}
		d.Delete(p.Number)
		if !p.Freed {
			p.Lost = true
			deleted = append(deleted, p)
		}
	}
	return deleted
}

// findName aims the watch at what its name designates in a state, and says whether there is such a thing.
func (p *Point) findName(ctx context.Context, state lang.State) bool {
	found, err := state.LocateCells(ctx, p.cells.Name)
	if err != nil {
		return false
	}
	cells, _ := cellsOf(Target{Cells: found, Name: p.cells.Name}, state)
	p.aim(cells)
	p.tracking = followingName
	return true
}

// Sweep marks the watches whose cell is no longer in c's σ, between two entries, and
// lists those that no stop has told of. They stay until the next evaluation, since the last can be reopened.
func (d *Debugger) Sweep(c *lang.Context) []*Point {
	var untold []*Point
	for _, p := range d.points {
		if !p.isWatchIn(c) || p.Freed {
			continue
		}
		p.settleAtRest(c.State())
		if p.Freed && !p.toldFreed {
			untold = append(untold, p)
		}
	}
	return untold
}

// settleAtRest finds out whether the watch still has its cell. From here on it goes by its address.
func (p *Point) settleAtRest(state lang.State) {
	if p.tracking == byAddress {
		_, live, _ := state.Find(p.Address.At)
		p.Freed = !live
		return
	}
	found := p.findName(context.Background(), state)
	p.Freed = !found
	p.Lost = p.tracking == seekingName
	p.tracking = byAddress
}
