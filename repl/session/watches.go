package session

import (
	"apsrepl/debugger"
	"apsrepl/lang/source"
)

// Questions about the writes to some cells, which are given as a left value, a vector, an object or an address.

// Watch sets a watch. Its condition comes from Expression, or is nil.
func (s *Session) Watch(cells string, condition *source.File) (*debugger.Point, error) {
	target, err := s.Locate(cells)
	if err != nil {
		return nil, err
	}
	return s.WatchTarget(cells, target, condition)
}

// WatchTarget is Watch for cells that have been found, and that go by a name.
func (s *Session) WatchTarget(name string, target debugger.Target, condition *source.File) (*debugger.Point, error) {
	depth := 0
	if s.Stopped() { // a move may yet reach a step at which the cell is live
		depth = s.paused.Depth() - s.paused.Selected()
	} else if _, live, _ := s.State().Find(target.At); !live {
		return nil, NoCellError{Address: target.Address}
	}
	watch := s.debugger.Watch(s.workspace.context, name, target, s.State(), depth)
	watch.Condition = condition
	return watch, nil
}

// TakeFreedWatches lists the watches whose cell has left σ for good since the last
// call, and that no Stop has told of. Any method that ends at rest may add some.
func (s *Session) TakeFreedWatches() []*debugger.Point {
	freed := s.freed
	s.freed = nil
	return freed
}

func (s *Session) sweepWatches() {
	if s.Stopped() { // in a later file of a reload, which may yet declare what they watch
		return
	}
	s.freed = append(s.freed, s.debugger.Sweep(s.workspace.context)...)
}

// forgetLaterAddresses is for when the run is about to go another way, in which those may be other cells.
func (s *Session) forgetLaterAddresses() {
	deleted := s.debugger.ForgetAddressesFrom(s.workspace.context, s.State().Allocated())
	s.freed = append(s.freed, deleted...)
}

// Writes is the past of some cells in one entry.
type Writes struct {
	Cells   string            // as they were asked for
	Latest  []debugger.Record // oldest first
	Earlier int               // how many writes came before those
}

// When lists the last writes to some cells, at most so many, up to the stop or in the whole of the last entry.
func (s *Session) When(cells string, most int) (Writes, error) {
	endVisit, err := s.visit()
	if err != nil {
		return Writes{}, err
	}
	defer endVisit()
	target, err := s.Locate(cells)
	if err != nil {
		return Writes{}, err
	}
	if target.At >= s.State().Allocated() {
		return Writes{}, UnallocatedError{Address: target.Address}
	}
	ctx, done := s.beginWork()
	defer done()
	records, total, err := s.paused.WritesTo(ctx, target, most)
	if err != nil {
		return Writes{}, err
	}
	return Writes{Cells: cells, Latest: records, Earlier: total - len(records)}, nil
}
