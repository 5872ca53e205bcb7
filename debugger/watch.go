package debugger

import (
	"context"

	"apsrepl/lang"
)

// Watch adds a watch on a cell of c's σ. An object's own address stands for all its fields.
func (d *Debugger) Watch(c *lang.Context, text string, address lang.Address) *Point {
	p := &Point{Kind: Watch, Text: text, context: c}
	p.aim(cellSet{Target: Target{Cells: lang.Cells{Address: address}}})
	return d.add(p)
}

// WatchAll adds a watch on a target that was found in a state of c, under so many calls.
// If the caller gives it a Condition, it stops only at a write after which that holds.
func (d *Debugger) WatchAll(c *lang.Context, text string, target Target, state lang.State, depth int) *Point {
	p := &Point{Kind: Watch, Text: text, context: c, depth: depth}
	cells, _ := cellsOf(target, state)
	p.aim(cells)
	return d.add(p)
}

func (p *Point) aim(cells cellSet) {
	p.cells = cells
	p.Address = cells.Address
	p.Count = cells.Count
	p.adrift = false
}

func (p *Point) isWatchIn(c *lang.Context) bool { return p.Kind == Watch && p.context == c }

// Reallocate says that the addresses from first on are about to be handed out anew, as in a reload or on a
// new path. A watch that has one by a name of the top level will follow that name. Any other that has one
// by a name is deleted, since it would report the writes to some other cell; those still in use are listed.
func (d *Debugger) Reallocate(c *lang.Context, first int64) (deleted []*Point) {
	for _, p := range d.Points() {
		if !p.isWatchIn(c) || p.cells.Name == nil || p.Address.At < first {
			continue
		}
		if p.depth == 0 && !p.Freed {
			p.following = true
			p.adrift = true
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
	found, err := state.LocateAll(ctx, p.cells.Name)
	if err != nil {
		return false
	}
	cells, _ := cellsOf(Target{Cells: found, Name: p.cells.Name}, state)
	p.aim(cells)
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
		p.Freed = !p.isLive(c.State())
		p.Lost = p.Freed && p.following && p.adrift
		p.following = false
		if p.Freed && !p.toldFreed {
			untold = append(untold, p)
		}
	}
	return untold
}

func (p *Point) isLive(atRest lang.State) bool {
	if p.following {
		return p.findName(context.Background(), atRest)
	}
	_, live, _ := atRest.Find(p.Address.At)
	return live
}
