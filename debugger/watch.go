package debugger

import (
	"cmp"
	"context"
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// tracking says how a watch knows its cells.
type tracking int

const (
	byAddress     tracking = iota // the usual way
	seekingName                   // its address is about to mean something else, and its name has not been found again
	followingName                 // it has been found, and is looked up again until the entry ends
)

// Watch adds a watch on a target that was found in a state of c, at that depth of calls.
// If the caller gives it a Condition, it stops only at a write after which that holds.
func (d *Debugger) Watch(c *lang.Context, text string, target Target, state lang.State, depth int) *Point {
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

// A Target is the cells that a watch, or a question about the past, is about.
type Target struct {
	lang.Cells

	// Name is the left value that they were found by, or nil for an address. A name also stands for
	// the vector or the object that its cells hold, and for the rows of a vector of vectors.
	Name *lang.Query

	// Deep has an address stand for as much as a name does.
	Deep bool
}

func (t Target) isDeep() bool { return t.Name != nil || t.Deep }

// Find makes the target of a name, as it is in a state.
func Find(ctx context.Context, state lang.State, name *source.File) (Target, error) {
	query := &lang.Query{File: name, Budget: MostSteps}
	cells, err := state.LocateCells(ctx, query)
	return Target{Cells: cells, Name: query}, err
}

// has says whether an address is that of one of the target's own cells.
func (t Target) has(address lang.Address) bool {
	inRange := t.At <= address.At && address.At < t.At+max(t.Count, 1)
	return inRange && (t.Field == "" || t.Field == address.Field)
}

// A cellSet is the cells that a Target stands for at some step.
type cellSet struct {
	Target
	isVariable bool     // it is one cell, and no whole object
	held       []extent // in order
}

// An extent is the addresses of one vector or object.
type extent struct{ first, last int64 }

// cellsOf gives the cells that a target stands for in a state, and says whether it is in σ there.
func cellsOf(target Target, state lang.State) (cells cellSet, live bool) {
	cells = cellSet{Target: target}
	if !target.isDeep() {
		return cells, true
	}
	block, live, _ := state.Find(target.At)
	if !live {
		return cells, false
	}
	switch {
	case target.Count > 0:
		cells.addRows(block, map[int64]bool{})
	case block.Kind() == lang.Object && target.Field == "": // an object stands for its own fields alone
	default:
		cells.isVariable = true
		cells.addBlock(contentOf(block, target.Address), map[int64]bool{})
	}
	cells.sort()
	return cells, true
}

// contentOf is what a block holds at an address. If it has no such field, that is a value which leads nowhere.
func contentOf(block lang.Block, address lang.Address) lang.Value {
	for i := int(address.At - block.First()); i < block.Len(); i++ { // the fields of an object share its number
		at, content := block.Cell(i)
		if at == address {
			return content
		}
	}
	return lang.Value{}
}

// addBlock takes in the cells of a value, unless its block has been met.
func (c *cellSet) addBlock(value lang.Value, visited map[int64]bool) {
	block, inMemory := value.Block()
	if !inMemory || block.Len() == 0 || visited[block.First()] {
		return
	}
	visited[block.First()] = true
	c.held = append(c.held, extent{first: block.First(), last: block.Last()})
	if block.Kind() == lang.Vector {
		c.addRows(block, visited)
	}
}

func (c *cellSet) addRows(vector lang.Block, visited map[int64]bool) {
	for i := range vector.Len() {
		_, content := vector.Cell(i)
		if content.Kind() == lang.Vector {
			c.addBlock(content, visited)
		} else if content.Kind() != lang.Unset { // all its cells have one type, so none holds a row
			return
		}
	}
}

func (c *cellSet) sort() {
	slices.SortFunc(c.held, func(a, b extent) int { return cmp.Compare(a.first, b.first) })
}

// covers says whether a write at an address concerns whoever watches the target.
func (c *cellSet) covers(address lang.Address) bool {
	_, isHeld := slices.BinarySearchFunc(c.held, address.At, extent.compare)
	return isHeld || c.has(address)
}

// compare is 0 for an address that lies in e.
func (e extent) compare(at int64) int {
	if e.last < at {
		return -1
	}
	if e.first > at {
		return +1
	}
	return 0
}

// update follows a write that the set covers, which may give it other cells.
func (c *cellSet) update(write lang.Write) {
	isNewContent := c.isVariable && c.has(write.Address)
	isNewRow := c.isDeep() && write.New.Kind() == lang.Vector
	if isNewContent {
		c.held = nil
	}
	if isNewContent || isNewRow {
		c.held = slices.Clone(c.held) // the point may share it
		c.addBlock(write.New, map[int64]bool{})
		c.sort()
	}
}

// A Record is a write in the past.
type Record struct {
	Step int64 // the first that sees it
	Span source.Span
	lang.Write
}

// WritesTo lists the last writes up to this step, at most keep of them, and counts them all.
// They are those to the cells that a target stands for at this step.
func (s *Debuggee) WritesTo(ctx context.Context, target Target, keep int) (records []Record, total int, err error) {
	cells, _ := cellsOf(target, s.Current())
	now := s.Step()
	s.jump(machine.BeforeStart)
	defer s.jump(now)

	s.OnWrite(func(w lang.Write) {
		if !cells.covers(w.Address) {
			return
		}
		total++
		records = append(records, s.recordOf(w))
		if len(records) > keep {
			records = records[1:]
		}
	})
	defer s.OnWrite(nil)

	status := s.Run(ctx, now, nil)
	if status == machine.Interrupted {
		return nil, 0, machine.ErrInterrupted
	}
	return records, total, nil
}

// recordOf is for a write that is being made.
func (s *Debuggee) recordOf(write lang.Write) Record {
	if write.ByHand.File != nil {
		return Record{Step: s.Step(), Span: write.ByHand, Write: write}
	}
	return Record{Step: s.Step() + 1, Span: s.Span(), Write: write}
}
