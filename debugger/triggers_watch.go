package debugger

import "apsrepl/lang"

// What the watches do during a move.

// An activeWatch is a watch during one move.
type activeWatch struct {
	*Point
	current    cellSet // what it stands for at this step
	awaitsFree bool    // it triggers when its cell leaves σ
	nextSearch int64   // the first step at which to search for the cell again
	allocated  int64   // how many addresses had been handed out when its name was last looked up
}

func newActiveWatch(p *Point, state lang.State) *activeWatch {
	current, live := cellsOf(p.cells.Target, state)
	if !live { // the move may yet reach it
		current = p.cells
	}
	return &activeWatch{Point: p, current: current}
}

func (t *triggers) noteWrite(write lang.Write) {
	for _, w := range t.watches {
		if w.tracking != seekingName && w.current.covers(write.Address) {
			t.written = append(t.written, Hit{Point: w.Point, Write: new(write)})
			w.current.update(write)
		}
	}
}

// conditionOfWatch is evaluated where the watch was set, since a write may come from a
// call that has other names. If its own are not in scope there, it is evaluated at the write.
func (t *triggers) conditionOfWatch(p *Point) (bool, error) {
	home := max(innermost, t.session.Depth()-p.depth)
	holds, err := t.condition(p, home)
	if isTypeError(err) {
		return t.condition(p, innermost)
	}
	return holds, err
}

// followName looks the name up before a command of the top level, if it may stand for new cells.
func (t *triggers) followName(w *activeWatch, e lang.Event) {
	if !e.Stop() || t.session.Depth() > 0 {
		return
	}
	allocated := t.session.context.State().Allocated()
	if allocated == w.allocated && w.tracking == followingName {
		return
	}
	w.allocated = allocated
	found := w.findName(t.ctx, t.session.State(innermost))
	if found {
		w.current = w.cells
	}
}

// awaitFrees has each watch also trigger when its cell leaves σ, unless it already has.
func (t *triggers) awaitFrees() {
	for _, w := range t.watches {
		freed := t.searchForCell(w)
		w.awaitsFree = !freed
	}
}

// checkFreed says whether the cell of a watch has just left σ. It says so once.
func (t *triggers) checkFreed(w *activeWatch, e lang.Event) (justFreed bool) {
	timeToSearch := w.awaitsFree && e.Restricts() && t.session.Step() >= w.nextSearch
	if !timeToSearch {
		return false
	}
	justFreed = t.searchForCell(w)
	if justFreed {
		w.awaitsFree = false
		w.toldFreed = true
	}
	return justFreed
}

// searchForCell walks σ. In a large one that takes long, so the next search
// waits in proportion, and the news may come a little late.
func (t *triggers) searchForCell(w *activeWatch) (freed bool) {
	const littleWork = 256
	state := t.session.State(innermost)
	_, live, work := state.Find(w.Address.At)
	if work > littleWork {
		w.nextSearch = t.session.Step() + int64(work)
	}
	wasAllocated := w.Address.At < state.Allocated()
	return wasAllocated && !live
}
